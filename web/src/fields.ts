/** The fields of the page, each with its questions, their inputs, and some examples. */

import type { Input, Question } from "./inputs.js";

type Example = [label: string, command: string];

export interface Field {
  name: string;
  questions: [Question, ...Question[]];
  /** The first opens with the field. */
  examples: [Example, ...Example[]];
}

function text(label: string, flag: string, placeholder: string, hint?: string): Input {
  return { label, flag, kind: "text", placeholder, ...(hint && { hint }) };
}

function subject(label: string, hint: string, kind: Input["kind"] = "phrase"): Input {
  return { label, kind, hint };
}

function toggle(label: string, flag: string): Input {
  return { label, flag, kind: "switch" };
}

function choice(label: string, flag: string, choices: [string, string][]): Input {
  return { label, flag, kind: "choice", choices };
}

function file(label: string, flag: string): Input {
  return { label, flag, kind: "file" };
}

function rare(...inputs: Input[]): Input[] {
  return inputs.map((input) => ({ ...input, rare: true }));
}

function plain(...values: string[]): [string, string][] {
  return values.map((value) => [value, value]);
}

const only = (label: string): Input => text(`Only this ${label}`, `-${label}`, "like 2, or 0..4");
const J = only("J");
const TOTAL = toggle("Totals only", "--total");
const BOSONS = toggle("Bosons", "--bosons");
const SENIORITY = toggle("By seniority", "--seniority");
const PARITY = choice("Parity", "--parity", [["", "usual"], ...plain("+", "-", "both")]);
const SHELLS = subject("Shells", "N particles of spin j are (j)^N: (9/2)^4, or (7/2)^3 (5/2)^2");
const SHELL = subject("Shells", "One shell, like (7/2)^3");
const CONFIGURATION = subject("Configuration", "Like [Ar] 3d6 4s2, 3d7.(4F).4s or 3d8 | 3d7 4s");
const LIST = file("List of configurations", "--input");

const shell: Field = {
  name: "Shell",
  questions: [
    {
      label: "Levels of each J",
      command: "levels",
      start: "(9/2)^4",
      inputs: [
        SHELLS,
        J,
        BOSONS,
        SENIORITY,
        TOTAL,
        ...rare(toggle("Smooth form, for four fermions", "--approx")),
      ],
      suits: /^[^a-z*]*( -|$)|[πν]|[pn]:|--bosons/i,
    },
    {
      label: "States of each M",
      command: "states",
      start: "(9/2)^4",
      inputs: [SHELLS, only("M"), BOSONS, TOTAL],
    },
    {
      label: "Levels over a range of j or N",
      command: "levels",
      start: "-j 3/2..41/2 -N 4 -J 0",
      inputs: [
        text("Spin j", "-j", "9/2 or 3/2..41/2"),
        text("Particles", "-N", "4 or 2..6"),
        J,
        BOSONS,
        SENIORITY,
        TOTAL,
      ],
    },
    {
      label: "Mean energies from pair energies",
      command: "energies",
      start: "(7/2)^3",
      inputs: [
        SHELL,
        text("Pair energies", "--pairs", "like 0=-3.11,2=-1.586"),
        J,
        BOSONS,
        toggle("Matrices", "--matrix"),
      ],
    },
    { label: "Fractional parentage", command: "cfp", start: "(5/2)^3", inputs: [SHELL, J, BOSONS] },
  ],
  examples: [
    ["(9/2)⁴", "levels (9/2)^4"],
    ["By seniority", "levels (11/2)^6 --seniority"],
    ["sd bosons", 'levels "(s d)^8" --bosons'],
    ["J = 0 against j", "levels -j 3/2..41/2 -N 4 -J 0"],
    ["Pair energies", "energies (7/2)^3"],
  ],
};

const atom: Field = {
  name: "Atom",
  questions: [
    {
      label: "Levels of each J",
      command: "levels",
      start: '"3d6 4s2"',
      inputs: [
        CONFIGURATION,
        LIST,
        J,
        PARITY,
        TOTAL,
        ...rare(
          toggle("By configuration", "--by-configuration"),
          toggle("Read 3d as j = l + 1/2", "--jj"),
        ),
      ],
    },
    {
      label: "LS terms",
      command: "terms",
      start: "3d3",
      inputs: [
        CONFIGURATION,
        LIST,
        toggle("Split by J", "--levels"),
        SENIORITY,
        TOTAL,
        ...rare(only("S"), only("L"), PARITY),
      ],
    },
    {
      label: "Lines between two configurations",
      command: "lines",
      start: '3d4 "3d3 4p"',
      inputs: [
        subject("Configuration", "Like 3d4", "text"),
        subject("Second configuration", "Of as many electrons, like 3d3 4p", "text"),
        text("Multipole", "--multipole", "E1"),
        TOTAL,
      ],
    },
    {
      label: "CSFs of an active space",
      command: "csfs",
      start: '"1s2 2s2" --active 4s,4p,4d,4f --excitations 2',
      inputs: [
        subject("References", "Like 1s2 2s2 or 1s(2,i)2s(2,*), with ; between several", "list"),
        file("Log or script of rcsfgenerate", "--input"),
        {
          ...text(
            "Active set",
            "--active",
            "like 4s,4p,4d,4f",
            "The highest n of each l, with ; between layers",
          ),
          kind: "list",
        },
        text("Excitations", "--excitations", "like 2"),
        choice("Closed core", "--core", [
          ["", "none"],
          ...plain("He", "Ne", "Ar", "Kr", "Xe", "Rn"),
        ]),
        J,
        TOTAL,
        ...rare(
          PARITY,
          toggle("By configuration", "--by-configuration"),
          toggle("Both parities from each reference", "--any-parity"),
        ),
      ],
    },
  ],
  examples: [
    ["Terms of 3d³", "terms 3d3"],
    ["Levels of Gd", 'levels "[Xe] 4f7 5d 6s2"'],
    ["Lines 3d⁴ – 3d³4p", 'lines 3d4 "3d3 4p"'],
    ["Doubles from iron", 'csfs "3d6 4s2" --active 6s,6p,6d,6f --excitations 2 --core Ar'],
  ],
};

const nucleus: Field = {
  name: "Nucleus",
  questions: [
    {
      label: "Shell-model dimensions",
      command: "space",
      start: "pf --nucleus 56Ni",
      inputs: [
        subject(
          "Model space",
          "Like p, sd, pf, jj44 or jj56, or a dropped file. Empty for no core",
          "text",
        ),
        file("Partitions", "--partitions"),
        text("Nucleus", "--nucleus", "like 56Ni"),
        text("Nmax", "--nmax", "for no core"),
        J,
        PARITY,
        toggle("By isospin", "--isospin"),
        toggle("Scan the truncation", "--scan"),
        toggle("Chart of all nuclei", "--chart"),
        ...rare(
          text("Valence protons", "--protons", "in place of a nucleus"),
          text("Valence neutrons", "--neutrons", "in place of a nucleus"),
          text("Quanta above the least", "--hw", "like 0..2"),
          text("Memory for a scan", "--fits", "like 256GB"),
          {
            ...text("Occupation limits", "--occupy", "like f7/2=12..16", "With ; between several"),
            kind: "list",
          },
          toggle("Non-zero matrix elements", "--elements"),
          toggle("List the named spaces", "--list"),
        ),
      ],
    },
  ],
  examples: [
    ["⁵⁶Ni in pf", "space pf --nucleus 56Ni"],
    ["²⁸Si by isospin", "space sd --nucleus 28Si --isospin"],
    ["Which Nmax fits?", "space --nucleus 12C --nmax 12 --scan --fits 256GB"],
    ["Chart of jj44", "space jj44 --chart"],
    ["Named spaces", "space --list"],
  ],
};

const molecule: Field = {
  name: "Molecule",
  questions: [
    {
      label: "CSFs and determinants",
      command: "ci",
      start: "CAS(6,8)",
      inputs: [
        subject(
          "Orbitals",
          "CAS(6,8), or spaces like 8 or 3a1+b1+2b2. =0..2 bounds a space's electrons",
          "words",
        ),
        file("FCIDUMP", "--fcidump"),
        text("Electrons", "-N", "in all the spaces"),
        choice("Point group", "--group", [
          ["", "none"],
          ...plain("D2h", "C2v", "C2h", "D2", "Cs", "Ci", "C2", "C1"),
        ]),
        text("Only irrep", "--irrep", "like B1u"),
        text("Only this S", "-S", "a singlet is 0"),
        ...rare(
          text("RAS holes, electrons", "--ras", "like 2,2"),
          choice("Order of irreps", "--order", [
            ["", "not given"],
            ["cotton", "Cotton: Psi4, PySCF"],
            ["molpro", "Molpro"],
          ]),
          choice("A file's first irrep", "--first-irrep", [["", "not given"], ...plain("0", "1")]),
          toggle("Cumulative bounds, as in GAS", "--cumulative"),
          TOTAL,
        ),
      ],
    },
  ],
  examples: [
    ["CAS(6,8)", "ci CAS(6,8)"],
    ["N₂ in D2h", "ci 2ag+b2g+b3g+2b1u+b2u+b3u -N 10 --group D2h"],
    ["CISD of water", "ci 3a1+b1+b2 4a1+b1+3b2=0..2 -N 10 --group C2v"],
    ["RAS", "ci 2 6 16 -N 10 --ras 2,2"],
  ],
};

const spins: Field = {
  name: "Spins",
  questions: [
    {
      label: "Multiplets of each total spin",
      command: "spins",
      start: '"8x2 4x3/2"',
      inputs: [
        subject("Spins", "How many of each size: 30x5/2, or 8x2 4x3/2"),
        only("S"),
        text("Only this k", "-k", "for a ring"),
        toggle("On a ring, by momentum", "--ring"),
        TOTAL,
      ],
    },
  ],
  examples: [
    ["Mn₁₂", 'spins "8x2 4x3/2"'],
    ["Fe₃₀", "spins 30x5/2"],
    ["A ring of 28 at k = 0", "spins 28x1/2 -k 0 --ring"],
  ],
};

const formula: Field = {
  name: "Formula",
  questions: [
    {
      label: "Closed form for any j",
      command: "formula",
      start: "levels -N 4",
      inputs: [
        {
          label: "Quantity",
          kind: "choice",
          choices: [
            ["levels", "Levels, Q(J)"],
            ["states", "States, P(M)"],
            ["total", "Total levels"],
          ],
        },
        text("Particles", "-N", "like 4"),
        BOSONS,
      ],
    },
    {
      label: "Check the paper's identities",
      command: "verify",
      start: "ninej-total -j 1/2..9/2",
      inputs: [
        subject("Identities", "Like sixj or ninej-total. Empty for all", "words"),
        text("Spin j", "-j", "9/2 or 1/2..21/2"),
      ],
    },
  ],
  examples: [
    ["Q(J) of four fermions", "formula levels -N 4"],
    ["Total for six", "formula total -N 6"],
    ["A 9j sum rule", "verify ninej-total -j 1/2..9/2"],
  ],
};

const symbol: Field = {
  name: "Symbol",
  questions: [
    {
      label: "Exact value",
      command: "wigner",
      start: "9j 3/2 3/2 1 2 2 2 1/2 1/2 1",
      inputs: [
        {
          label: "Kind",
          kind: "choice",
          choices: [
            ...plain("3j", "6j", "9j"),
            ["cg", "Clebsch–Gordan"],
            ["dunlap-judd", "Dunlap–Judd"],
          ],
        },
        subject(
          "Arguments",
          "Row by row, like 7/2 or 3.5. Clebsch–Gordan takes j1 m1 j2 m2 J M",
          "numbers",
        ),
      ],
    },
  ],
  examples: [
    ["9j", "wigner 9j 3/2 3/2 1 2 2 2 1/2 1/2 1"],
    ["6j", "wigner 6j 2 2 2 3/2 3/2 3/2"],
    ["3j", "wigner 3j 2 6 4 0 0 0"],
    ["Clebsch–Gordan", "wigner cg 1/2 -1/2 5/2 3/2 3 1"],
  ],
};

export const FIELDS: [Field, ...Field[]] = [shell, atom, nucleus, molecule, spins, formula, symbol];
