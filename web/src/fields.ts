/**
 * The fields of the page, each with its forms and some examples.
 *
 * A form only says which options of its command stand in front. Their labels and kinds are declared
 * in jcount-commands, and every option that no form puts in front is under "More options".
 */

import { DECLARED } from "./built/declared.js";
import { type Input, OTHER, type Question, toValues } from "./inputs.js";
import { split } from "./words.js";

type Example = [label: string, command: string];

export interface Field {
  name: string;
  questions: Question[];
  /** The first opens with the field. */
  examples: [Example, ...Example[]];
}

/** The name of an option, or that with the words that this form has for it. */
type Shown = string | (Partial<Input> & { name: string });

/** A question as it is written below, before the rarer options are added to it. */
interface Form {
  label: string;
  command: string;
  start: string;
  shown: (Partial<Input> & { name: string })[];
  suits?: RegExp;
}

type Written = Omit<Field, "questions"> & { questions: Form[] };

function form(label: string, command: string, start: string, shown: Shown[]): Form {
  const named = shown.map((own) => (typeof own === "string" ? { name: own } : own));
  return { label, command, start, shown: named };
}

const hinted = (name: string, hint: string): Shown => ({ name, hint });
const SHELLS = hinted("system", "N particles of spin j are (j)^N: (9/2)^4, or (7/2)^3 (5/2)^2");
const SHELL = hinted("shell", "One shell, like (7/2)^3");
const LIKE_A_CONFIGURATION = "Like [Ar] 3d6 4s2, 3d7.(4F).4s or 3d8 | 3d7 4s";

const shell: Written = {
  name: "Shell",
  questions: [
    {
      ...form("Levels of each J", "levels", "(9/2)^4", [
        SHELLS,
        "J",
        "bosons",
        "seniority",
        "total",
      ]),
      suits: /^[^a-z*]*( -|$)|\/2\)|[πν]|[pn]:|--bosons/i,
    },
    form("States of each M", "states", "(9/2)^4", [SHELLS, "M", "bosons", "total"]),
    form("Levels over a range of j or N", "levels", "-j 3/2..41/2 -N 4 -J 0", [
      { name: "j", placeholder: "9/2 or 3/2..41/2" },
      { name: "n", placeholder: "4 or 2..6" },
      ...["J", "bosons", "seniority", "total"],
    ]),
    form("Mean energies from pair energies", "energies", "(7/2)^3", [
      SHELL,
      ...["pairs", "J", "bosons", "matrix"],
    ]),
    form("Fractional parentage", "cfp", "(5/2)^3", [SHELL, "J", "bosons"]),
  ],
  examples: [
    ["(9/2)⁴", "levels (9/2)^4"],
    ["By seniority", "levels (11/2)^6 --seniority"],
    ["sd bosons", 'levels "(s d)^8" --bosons'],
    ["J = 0 against j", "levels -j 3/2..41/2 -N 4 -J 0"],
    ["Pair energies", "energies (7/2)^3"],
  ],
};

const atom: Written = {
  name: "Atom",
  questions: [
    form("Levels of each J", "levels", '"3d6 4s2"', [
      { name: "system", label: "Configuration", hint: LIKE_A_CONFIGURATION },
      { name: "input", replaces: ["system", "j", "n"] },
      ...["J", "parity", "total"],
    ]),
    form("LS terms", "terms", "3d3", [
      hinted("configuration", LIKE_A_CONFIGURATION),
      { name: "input", replaces: ["configuration", "l", "n"] },
      ...["levels", "seniority", "total"],
    ]),
    form("Lines between two configurations", "lines", '3d4 "3d3 4p"', [
      hinted("first", "Like 3d4"),
      hinted("second", "Of as many electrons, like 3d3 4p"),
      { name: "input", replaces: ["second"] },
      ...["multipole", "total"],
    ]),
    form("CSFs of an active space", "csfs", '"1s2 2s2" --active 4s,4p,4d,4f --excitations 2', [
      hinted("references", "Like 1s2 2s2 or 1s(2,i)2s(2,*), with ; between several"),
      { name: "input", replaces: ["references", "active", "excitations", "core"] },
      hinted("active", "The highest n of each l, with ; between layers"),
      ...["excitations", "core", "J", "total"],
    ]),
  ],
  examples: [
    ["Terms of 3d³", "terms 3d3"],
    ["Levels of Gd", 'levels "[Xe] 4f7 5d 6s2"'],
    ["Lines 3d⁴ – 3d³4p", 'lines 3d4 "3d3 4p"'],
    ["Doubles from iron", 'csfs "3d6 4s2" --active 6s,6p,6d,6f --excitations 2 --core Ar'],
  ],
};

const nucleus: Written = {
  name: "Nucleus",
  questions: [
    form("Shell-model dimensions", "space", "pf --nucleus 56Ni", [
      {
        name: "space",
        hint: "Like p, sd, pf, jj44 or jj56, or an open file. Empty for no core",
        replaces: ["orbits", "emax", "list"],
      },
      {
        name: "partitions",
        replaces: ["nucleus", "protons", "neutrons", "parity", "monopole"],
        needs: "A .ptn names no orbits. Open the .snt file that it was made for.",
      },
      "nucleus",
      { name: "nmax", placeholder: "for no core" },
      ...["J", "parity", "isospin", "scan", "chart"],
      { name: "occupy", hint: "With ; between several", rare: true },
    ]),
  ],
  examples: [
    ["⁵⁶Ni in pf", "space pf --nucleus 56Ni"],
    ["²⁸Si by isospin", "space sd --nucleus 28Si --isospin"],
    ["Which Nmax fits?", "space --nucleus 12C --nmax 12 --scan --fits 256GB"],
    ["Chart of jj44", "space jj44 --chart"],
    ["Named spaces", "space --list"],
  ],
};

const molecule: Written = {
  name: "Molecule",
  questions: [
    form("CSFs and determinants", "ci", "CAS(6,8)", [
      hinted(
        "spaces",
        "CAS(6,8), or spaces like 8, 3a1+b1+2b2 or 2sg+pu. =0..2 bounds a space's electrons",
      ),
      "fcidump",
      { name: "n", placeholder: "in all the spaces" },
      ...["group", "irrep"],
      { name: "S", placeholder: "a singlet is 0" },
    ]),
  ],
  examples: [
    ["CAS(6,8)", "ci CAS(6,8)"],
    ["N₂ in D2h", "ci 2ag+b2g+b3g+2b1u+b2u+b3u -N 10 --group D2h"],
    ["N₂ by term", "ci 2sg+2su+pu+pg -N 10 --group Dinfh -S 0"],
    ["CISD of water", "ci 3a1+b1+b2 4a1+b1+3b2=0..2 -N 10 --group C2v"],
    ["RAS", "ci 2 6 16 -N 10 --ras 2,2"],
  ],
};

const spins: Written = {
  name: "Spins",
  questions: [
    form("Multiplets of each total spin", "spins", '"8x2 4x3/2"', [
      hinted("cluster", "How many of each size: 30x5/2, or 8x2 4x3/2"),
      ...["S", "k", "ring", "total"],
    ]),
  ],
  examples: [
    ["Mn₁₂", 'spins "8x2 4x3/2"'],
    ["Fe₃₀", "spins 30x5/2"],
    ["A ring of 28 at k = 0", "spins 28x1/2 -k 0 --ring"],
  ],
};

const formula: Written = {
  name: "Formula",
  questions: [
    form("Closed form for any j", "formula", "levels -N 4", ["quantity", "n", "bosons"]),
    form("Check the paper's identities", "verify", "ninej-total -j 1/2..9/2", [
      hinted("names", "Like sixj or ninej-total. Empty for all"),
      "j",
    ]),
  ],
  examples: [
    ["Q(J) of four fermions", "formula levels -N 4"],
    ["Total for six", "formula total -N 6"],
    ["A 9j sum rule", "verify ninej-total -j 1/2..9/2"],
  ],
};

const symbol: Written = {
  name: "Symbol",
  questions: [
    form("Exact value", "wigner", "9j 3/2 3/2 1 2 2 2 1/2 1/2 1", [
      "symbol",
      hinted("numbers", "Row by row, like 7/2 or 3.5. Clebsch–Gordan takes j1 m1 j2 m2 J M"),
    ]),
  ],
  examples: [
    ["9j", "wigner 9j 3/2 3/2 1 2 2 2 1/2 1/2 1"],
    ["6j", "wigner 6j 2 2 2 3/2 3/2 3/2"],
    ["3j", "wigner 3j 2 6 4 0 0 0"],
    ["Clebsch–Gordan", "wigner cg 1/2 -1/2 5/2 3/2 3 1"],
  ],
};

const WRITTEN = [shell, atom, nucleus, molecule, spins, formula, symbol];

const OTHER_OPTIONS = {
  name: OTHER,
  label: "Other options",
  kind: "text",
  hint: "As on the command line; --help lists them",
  rare: true,
} as const;

function completed(field: string, { shown, start, ...question }: Form): Question {
  const { command } = question;
  const declared = DECLARED[command] ?? [];
  const front = shown.map((changes) => {
    const input = declared.find(({ name }) => name === changes.name);
    if (input === undefined) throw new Error(`${command} has no option ${changes.name}`);
    return { ...input, ...changes };
  });
  const placed = WRITTEN.flatMap(({ questions }) => questions)
    .filter((own) => own.command === command)
    .flatMap((own) => own.shown.map(({ name }) => name));
  const rest = declared.filter(({ name }) => !placed.includes(name));
  // The questions of a field share an input that has one label and stands in one place. So the
  // "Spin j" of a sweep stays out of the "More options" of another question, where it would clash.
  const keyed = [...front, ...rest.map((input) => ({ ...input, rare: true }))].map(
    (input): Input => ({ ...input, key: `${field}${input.rare ? ", more" : ""}: ${input.label}` }),
  );
  const other: Input = { ...OTHER_OPTIONS, key: `${field}, other: ${command}` };
  const inputs = keyed.concat(other) as Question["inputs"];
  return { ...question, field, inputs, start: toValues(inputs, split(start)) };
}

export const FIELDS = WRITTEN.map((field) => ({
  ...field,
  questions: field.questions.map((own) => completed(field.name, own)),
})) as [Field, ...Field[]];

/** For a link that starts with no subcommand, such as `6j 1 1 1 1 1 1` or `--help`. */
export const ANY_COMMAND: Question = {
  field: "",
  label: "",
  command: "",
  inputs: [{ ...OTHER_OPTIONS, key: "Command", label: "Command", rare: false }],
  start: new Map(),
};

export const QUESTIONS = [...FIELDS.flatMap(({ questions }) => questions), ANY_COMMAND];
