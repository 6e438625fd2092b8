// Links and forms give back the command that they were made from.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { FIELDS } from "../dist/fields.js";
import { toValues, toWords } from "../dist/inputs.js";
import { fileName } from "../dist/share.js";
import { fromFragment, shellLine, split, toFragment } from "../dist/words.js";
import { command } from "./site.js";

/** Seeded lists of awkward words. */
function* commands(cases) {
  const pieces = [..." \t\n\"'\\$`!#%&*(),;=|^~π²a1-", "%41", "-J", "--total", "--x", "a'", "😀"];
  let seed = 2021;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const some = (most, make) => Array.from({ length: below(most) }, make);
  for (let made = 0; made < cases; made += 1) {
    yield ["levels", ...some(5, () => some(5, () => pieces[below(pieces.length)]).join(""))];
  }
}

test("any command comes back from its link", () => {
  for (const words of commands(5000)) {
    assert.deepEqual(fromFragment(new URL(toFragment(words), "http://localhost").hash), words);
  }
  assert.equal(toFragment(["levels", "(9/2)^4"]), "#levels%20(9/2)^4");
  assert.deepEqual(fromFragment("#jcount ci 3a' 100%"), ["ci", "3a'", "100%"]);
});

test("a shell reads a command line as its words", () => {
  const all = [...commands(500)];
  const script = `jcount() { printf '%s\\0' "$@"; printf '\\1'; }\n${all.map(shellLine).join("\n")}`;
  const calls = execFileSync("sh", { input: script, encoding: "utf8" }).split("\x01").slice(0, -1);
  assert.deepEqual(
    calls.map((call) => call.split("\0").slice(0, -1)),
    all,
  );
});

test("a form keeps every word that it is filled with", () => {
  for (const question of FIELDS.flatMap((field) => field.questions)) {
    for (const [, ...words] of commands(1000)) {
      const back = toWords(question.inputs, toValues(question.inputs, words));
      const hasPhrase = question.inputs.some(({ kind }) => kind === "phrase");
      const kept = (all) => (hasPhrase ? (all.join(" ").match(/\S+/g) ?? []) : all).toSorted();
      assert.deepEqual(kept(back), kept(words), question.label);
    }
  }
});

test("every example has a question whose inputs give it", () => {
  for (const { examples, questions } of FIELDS) {
    for (const [command, ...words] of examples.map(([, line]) => split(line))) {
      const own = questions.filter((question) => question.command === command);
      assert.ok(
        own.some(({ inputs }) => !toValues(inputs, words).has(inputs.at(-1).key)),
        `${words}`,
      );
    }
  }
});

test("every flag of the command has an input, unless it is about the output", () => {
  const output = ["--format", "--threads", "--estimate", "--plot", "--write-partitions", "-h"];
  const forms = FIELDS.flatMap((field) => field.questions);
  const names = [...command(["--help"]).matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
  assert.ok(names.length > 13);
  for (const name of names.filter((own) => !["completions", "man", "help"].includes(own))) {
    const inputs = forms.filter((own) => own.command === name).flatMap((own) => own.inputs);
    const flags = [...command([name, "--help"]).matchAll(/^ {2,6}(--?[\w-]+)/gm)];
    const lacking = flags
      .map(([, flag]) => flag)
      .filter((flag) => !output.includes(flag) && !inputs.some((input) => input.flag === flag));
    assert.deepEqual([name, inputs.length > 0, lacking], [name, true, []]);
  }
});

test("blanks part the spaces of a molecule, but not the parts of one", () => {
  const [{ inputs }] = FIELDS.find(({ name }) => name === "Molecule").questions;
  const words = (text) => toWords(inputs, new Map([[inputs[0].key, text]]));
  assert.deepEqual(words("CAS (6, 8)"), ["CAS (6, 8)"]);
  assert.deepEqual(words(" 3a1 + b1  2, 0, 1 = 0..2 7"), ["3a1 + b1", "2, 0, 1 = 0..2", "7"]);
  assert.deepEqual(words("3 a1 + 1 b1=0..2 a1 0 b2"), ["3 a1 + 1 b1=0..2", "a1", "0", "b2"]);
  assert.deepEqual(words("[3,0] [1,1]"), ["[3,0]", "[1,1]"]);
});

test("no two inputs of a question share a value", () => {
  for (const { label, inputs } of FIELDS.flatMap((field) => field.questions))
    assert.equal(new Set(inputs.map(({ key }) => key)).size, inputs.length, label);
});

test("questions that differ only in a sign, a case or their ends are saved under two names", () => {
  const long = "space a_long_name_of_an_interaction.snt --nucleus 56Ni --occupy f7/2=10..16 -J";
  const lines = ["states 3d2 -M 1", "states 3d2 -M -1", "levels -j 2", "levels -J 2"];
  const names = [...lines, `${long} 0`, `${long} 2`].map((line) => fileName(split(line), "csv"));
  assert.equal(new Set(names.map((name) => name.toLowerCase())).size, 6);
});
