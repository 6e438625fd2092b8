// Errors, prompts and other messages.

import assert from "node:assert/strict";
import { drop, page, press, testBoth, type, visit, warning } from "./visitor.js";

testBoth("an error points at its place, and no old answer stays beside it", async () => {
  await visit("levels 3d6 4s2");
  const said = await type("Configuration", "3d6 4s3");
  assert.match(said, /holds at most 2/);
  assert.doesNotMatch(said, /total/);
  assert.equal(await page.locator(".fault mark").innerText(), "4");
  assert.equal(await page.locator("[aria-invalid=true]").inputValue(), "3d6 4s3");
  assert.ok(await page.locator("#share").isHidden());
  await type("Configuration", "3d6");
  assert.match(await type("Only this J", "x"), /not a whole or half-integer/);
  assert.equal(await page.locator("[aria-invalid=true]").inputValue(), "x");
});

testBoth("a message names the form's inputs, and what was meant is a button", async () => {
  assert.match(await visit("spins 4x1 -k 0"), /“On a ring, by momentum”/);
  for (const [link, label, answer] of [
    ["space --nucleus 24Mg", "Try space sd --nucleus 24Mg", /28503/],
    ["4f7", "Try terms 4f7", /total terms\s+119\b/],
    ["ci CAS(6,8) --multiplicity 3", "Try ci CAS(6,8) -S 1", /1512/],
  ]) {
    await visit(link);
    assert.match(await press(label), answer);
  }
});

testBoth("an incomplete question says which input it needs", async () => {
  for (const [link, said] of [
    ["levels", "“Shells”"],
    ["levels -j 9/2", "“Particles”"],
    ["space", "“Model space” or “Nmax”"],
    ["csfs 1s2", "“Active set” and “Excitations”"],
  ]) {
    assert.equal(await visit(link), `Fill in ${said}, or try an example.`);
  }
});

testBoth("a table without rows does not deny that there are states", async () => {
  assert.match(await visit("energies (7/2)^1"), /There are no rows to list/);
  assert.match(await visit("lines 3d2 3d2"), /There are no lines/);
});

testBoth("a limit has its unit, and comes with the command", async () => {
  const said = await visit("levels (3999/2)^2000");
  assert.match(said, /the limit is (1 GB|20 s)\..*installed command.*jcount levels "\(3999/s);
});

testBoth("the help is no error, and leaves the inputs as they are", async () => {
  await visit("space sd --nucleus 24Mg --nonsense");
  const help = await press("Try space --help");
  assert.match(help, /Usage: jcount space/);
  assert.doesNotMatch(help, /--write-partitions|--plot/);
  assert.equal(await page.locator(".fault").count(), 0);
  assert.match(await type("Other options", ""), /28503/);
  assert.match(await visit("--help"), /Commands:/);
  assert.equal(await page.locator(".fault").count(), 0);
});

testBoth("the refusal of a .ptn names the download, and no flag", async () => {
  await visit("space --chart");
  await drop("two.snt");
  await press(".ptn");
  assert.match(await warning(), /the download of a \.ptn .* go with “Chart of all nuclei”/);
});
