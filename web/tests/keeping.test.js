// Nothing that the visitor gave is lost, and nothing that they did not give is held against them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FIELDS } from "../dist/fields.js";
import { command, settled } from "./site.js";
import {
  button,
  choose,
  download,
  drop,
  enter,
  enterField,
  field,
  folder,
  input,
  inView,
  line,
  page,
  press,
  testBoth,
  tick,
  travel,
  type,
  visit,
} from "./visitor.js";

testBoth("a space's file keeps the rest of the question", async () => {
  await visit("");
  await enterField("Nucleus");
  await choose("Parity", "+");
  await type("Occupation limits", "f7/2=10..16");
  assert.match(await drop("fp.snt"), /\b24687109\b/);
  const words = "space fp.snt --nucleus 56Ni --parity + --occupy f7/2=10..16";
  assert.equal(await line("Command"), `jcount ${words}`);
  command([...words.split(" "), "--write-partitions", "made.ptn"], folder);
  assert.equal(await download(".ptn"), readFileSync(join(folder, "made.ptn"), "utf8"));
});

testBoth("every question is as it was left after a visit to all the others", async () => {
  await visit("");
  await type("Shells", "(7/2)^4");
  await choose("Question", "Mean energies from pair energies");
  await type("Pair energies", "0=-3,2=-1");
  await type("Only this J", "2");
  await enterField("Atom");
  await choose("Question", "Lines between two configurations");
  await type("Configuration", "2p2");
  await type("Second configuration", "2p 3d");
  const tour = async () => {
    const asked = [];
    for (const { name, questions } of FIELDS.slice(0, 2)) {
      await enterField(name);
      for (const { label } of questions) {
        await choose("Question", label);
        asked.push(decodeURIComponent(new URL(page.url()).hash));
      }
    }
    return asked;
  };
  const asked = await tour();
  assert.deepEqual(asked.slice(0, 8), [
    "#levels (7/2)^4 -J 2",
    "#states (7/2)^4",
    "#levels -j 3/2..41/2 -N 4 -J 2",
    "#energies (7/2)^4 --pairs 0=-3,2=-1 -J 2",
    "#cfp (7/2)^4 -J 2",
    "#levels 2p2",
    "#terms 2p2",
    '#lines 2p2 "2p 3d"',
  ]);
  await page.reload();
  await settled(page);
  assert.deepEqual(await tour(), asked);
});

testBoth("an open list outlasts a visit to another question", async () => {
  await visit("terms 3d3");
  await drop("list.txt");
  assert.equal(await line("Command"), "jcount terms --input list.txt");
  await choose("Question", "CSFs of an active space");
  assert.match(await choose("Question", "Levels of each J"), /total levels\s+13\b/);
});

testBoth("a second FCIDUMP keeps the frozen orbitals", async () => {
  await visit("");
  await drop("integrals");
  await type("Frozen", "1");
  assert.match(await drop(["other", "&FCI NORB=5,NELEC=6 /"]), /CAS\(4,4\)/);
});

testBoth("Back and Forward go through the questions that were entered", async () => {
  await visit("");
  await enter("Shells", "(5/2)^2");
  await input("Shells").clear();
  await page.keyboard.type("(7/2)^2\n", { delay: 150 });
  await settled(page);
  assert.match(await travel(-1), /total states\s+15\b/);
  assert.equal(await input("Shells").inputValue(), "(5/2)^2");
  assert.match(await travel(-1), /total states\s+210\b/);
  assert.match(await travel(2), /total states\s+28\b/);
});

testBoth("Back leaves the work on other questions alone", async () => {
  await visit("");
  await enterField("Spins");
  await type("Spins", "5x1/2");
  await travel(-2);
  assert.match(await enterField("Spins"), /of all M\s+32\b/);
});

testBoth("Stop during a download keeps the answer, which can still be read on", async () => {
  const answer = await visit("spins 2000x1/2 --ring");
  await button("CSV").click();
  await inView(button("Stop"));
  assert.equal(await press("Stop"), answer);
  await press("Next rows");
  assert.equal(await page.getByLabel("First row shown").inputValue(), "101");
});

testBoth("a link reopens under the field that it was typed in", async () => {
  for (const [name, label, text] of [
    ["Shell", "Shells", "(g9/2)^4"],
    ["Shell", "Shells", "g9/2^4"],
    ["Atom", "Configuration", "(7/2)^2"],
  ]) {
    await visit(name === "Atom" ? "levels 3d2" : "");
    const answer = await type(label, text);
    const link = await line("Link");
    await page.goto("about:blank");
    await page.goto(link);
    assert.deepEqual([await settled(page), await field()], [answer, name]);
  }
});

testBoth("an example gives way to what the visitor asks", async () => {
  for (const [name, act, expected] of [
    ["Nucleus", () => drop("two.snt"), /needs a nucleus/],
    ["Nucleus", () => type("Model space", "sd"), /needs a nucleus/],
    ["Nucleus", () => type("Valence protons", "2"), /42Ti/],
    ["Nucleus", () => type("Nmax", "0"), /--nucleus 56Ni --nmax 0/],
    ["Nucleus", () => tick("Chart"), /of 441/],
    ["Molecule", () => drop("integrals"), /152\s+321/],
    ["Molecule", () => press("N₂ in D2h").then(() => type("Orbitals", "CAS(2,2)")), /CAS\(2,2\)/],
    [
      "Shell",
      () => press("J = 0 against j").then(() => type("Particles", "3")),
      /Read as -j 3\/2..41\/2 -N 3/,
    ],
  ]) {
    await visit("");
    await enterField(name);
    assert.match(await act(), expected);
    assert.equal(await page.locator(".fault").count(), 0, `${act}`);
  }
});

testBoth("an example stays through a half-typed word and a fault of the visitor's", async () => {
  await visit("");
  await enterField("Nucleus");
  assert.match(await type("Nucleus", "48C"), /48C needs a model space/);
  assert.match(await type("Nucleus", "48Cr"), /\b1963461\b/);
  assert.match(await type("Only this J", "1/2"), /J = 1\/2/);
  assert.equal(await input("Model space").inputValue(), "pf");
  await enterField("Symbol");
  await type("Arguments", "1 1");
  assert.equal(await input("Kind").inputValue(), "9j");
});
