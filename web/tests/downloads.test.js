// What the page saves.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { command } from "./site.js";
import {
  button,
  choose,
  download,
  drop,
  FILES,
  folder,
  inView,
  line,
  page,
  site,
  testBoth,
  visit,
  warning,
} from "./visitor.js";

testBoth("the downloads are the command's files", async () => {
  await visit("terms 4f3");
  assert.equal(await download("CSV"), command(["terms", "4f3", "--format", "csv"]));
  assert.equal(await download("LaTeX"), command(["terms", "4f3", "--format", "latex"]));
  command(["terms", "4f3", "--plot", "plot.svg"], folder);
  assert.equal(await download("SVG"), readFileSync(join(folder, "plot.svg"), "utf8"));
  assert.equal(await line("Python"), 'import jcount; jcount.terms("4f3")');
});

testBoth("a .snt of any name gives the command's .ptn", async () => {
  for (const name of ["two.snt", "two.snt.txt", "two.dat"]) {
    await visit("space --neutrons 2");
    await drop([name, FILES["two.snt"]]);
    writeFileSync(join(folder, name), FILES["two.snt"]);
    command(["space", name, "--neutrons", "2", "--write-partitions", "made.ptn"], folder);
    assert.equal(await download(".ptn"), readFileSync(join(folder, "made.ptn"), "utf8"));
  }
});

testBoth("the downloads of two parities have two names", async () => {
  await visit("space --neutrons 2");
  await drop("mixed.snt");
  for (const [parity, name] of [
    ["+", /parity-plus-.*\.ptn$/],
    ["-", /parity-minus-.*\.ptn$/],
  ]) {
    await choose("Parity", parity);
    assert.match((await site.saved(page, () => button(".ptn").click())).name, name);
  }
});

testBoth("the download of an empty .ptn has the command's note", async () => {
  await visit("space --neutrons 2 --parity -");
  await drop("two.snt");
  await download(".ptn");
  assert.match(await warning(), /^Note: the space is empty, and KSHELL will stop/);
  await inView(page.getByRole("alert"));
  await choose("Parity", "+");
  await download(".ptn");
  assert.ok(await page.locator("#warning").isHidden());
});

test("a download past its limit is refused, and the answer stays", async () => {
  await visit("spins 2000x1/2 --ring");
  await button("CSV").click();
  await page.getByText("the limit in a browser is 500 MB").waitFor({ timeout: 120_000 });
  assert.equal(await page.locator("tbody tr").count(), 100);
});
