// Asking by form, link and keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import { FIELDS } from "../dist/fields.js";
import { settled } from "./site.js";
import {
  button,
  choose,
  enterField,
  field,
  input,
  line,
  page,
  plotUnscaled,
  site,
  testBoth,
  type,
  visit,
} from "./visitor.js";

test("each field opens with an answer, and a link to each example opens in its field", async () => {
  const first = {
    Shell: /total levels\s+18\b/,
    Atom: /total terms\s+8\b/,
    Nucleus: /15443684\s+1087455228/,
    Molecule: /1176\s+3136/,
    Spins: /total states of all M\s+100000000/,
    Formula: /576/,
    Symbol: /sqrt\(210\)\/300/,
  };
  await visit("");
  for (const { name } of FIELDS) assert.match(await enterField(name), first[name]);
  for (const { name, examples } of FIELDS) {
    for (const [label, link] of examples) {
      await page.goto(`${site.url}#${encodeURI(link)}`);
      await page.waitForFunction((title) => document.title.startsWith(title), link.split(" ")[0]);
      await settled(page);
      assert.equal(await field(), name, label);
    }
  }
});

test("every question opens with an answer, or says which input it needs", async () => {
  await visit("");
  for (const { name, questions } of FIELDS.filter((own) => own.questions.length > 1)) {
    await enterField(name);
    for (const { label, command } of [...questions, questions[0]]) {
      const said = command === "lines" ? /^Fill in “Second configuration”,/ : /Read as|Levels of 4/;
      assert.match(await choose("Question", label), said, label);
    }
  }
});

test("the answer follows the typing, with its reading, notes, plot and formulas", async () => {
  await visit("levels 3d2");
  assert.match(await type("Configuration", "1s22s"), /Read as 1s2 2s1.*Note: /s);
  await plotUnscaled();
  await page.getByRole("combobox", { name: "Question" }).selectOption("LS terms");
  assert.match(await settled(page), /total terms\s+1\b/);
  assert.equal(await line("Command"), "jcount terms 1s22s");
  for (const typeset of ["formula levels -N 5", "wigner 6j 1 1 1 1 1 1", "energies (7/2)^3"]) {
    await visit(typeset);
    assert.ok((await page.locator("#result .katex .mfrac").count()) > 0, typeset);
  }
});

testBoth("a link brings back the result and the form", async () => {
  await page.goto(`${site.url}#levels%20(9/2)^4`);
  assert.match(await settled(page), /total states\s+210/);
  assert.equal(page.url(), `${site.url}#levels%20(9/2)^4`);
  await enterField("Molecule");
  await type("Orbitals", "3a' + a'' 2a'=0..1");
  await type("Electrons", "4");
  const result = await choose("Point group", "Cs");
  await button("Copy: Link").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  assert.equal(await settled(page), result);
  assert.match(result, /CI vector/);
  assert.equal(await input("Orbitals").inputValue(), "3a' + a'' 2a'=0..1");
  await visit("levels (7/2)^3 --method enumerate --threads 1");
  assert.equal(await input("Method").inputValue(), "enumerate");
  assert.equal(await input("Other options").inputValue(), "--threads 1");
});

test("a link that the inputs cannot hold is answered all the same", async () => {
  for (const [link, answer] of [
    ["6j 1 1 1 1 1 1", /1\/6/],
    ["jcount --threads 1 levels 9/2^4", /total states\s+210/],
    ["space sd 24Mg", /28503/],
    ["ci --threads 1 2 -N 2 3=0..1", /Read as -N 2 2 3=0..1/],
  ]) {
    assert.match(await visit(link), answer);
  }
});

test("the keyboard alone reaches an answer", async () => {
  await visit("");
  await page.keyboard.press("Tab");
  for (let step = 0; step < 4; step += 1) await page.keyboard.press("ArrowRight");
  for (const _ of [...FIELDS[4].examples, "the first input"]) await page.keyboard.press("Tab");
  await page.keyboard.type("5x1/2\n");
  assert.match(await settled(page), /total states of all M\s+32\b/);
});
