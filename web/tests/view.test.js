// What happens is in view.

import assert from "node:assert/strict";
import { test } from "node:test";
import { FIELDS } from "../dist/fields.js";
import { settled } from "./site.js";
import {
  button,
  download,
  drop,
  enterField,
  FILES,
  input,
  inView,
  isAsWideAsWindow,
  page,
  plotUnscaled,
  press,
  testBoth,
  type,
  visit,
  warning,
} from "./visitor.js";

const LONG = "(2799/2)^1400";

testBoth("every example's answer starts on the first screen, and fits its width", async (size) => {
  await visit("");
  for (const { name, examples } of FIELDS) {
    await enterField(name);
    for (const [label] of examples) {
      await press(label);
      const top = await page.locator("#result").evaluate((element) => element.offsetTop);
      assert.ok(top < size.height, `${label} starts at ${top}`);
      assert.equal(await page.locator(".fault, .katex-error").count(), 0, label);
      assert.ok(await isAsWideAsWindow(), label);
      if (await page.locator("#result img").count()) await plotUnscaled();
    }
  }
});

testBoth("an error is in view, and its input is not red while the next is counted", async () => {
  await visit("");
  await type("Shells", "(3/2)^5");
  await inView(page.locator(".fault p"));
  await type("Shells", "(3/2)^x");
  assert.equal(await input("Shells").getAttribute("aria-invalid"), "true");
  await input("Shells").fill(LONG);
  await inView(button("Stop"));
  assert.equal(await input("Shells").getAttribute("aria-invalid"), null);
});

testBoth("an answer that is out of view is told where the visitor types", async () => {
  await visit("space sd --nucleus 24Mg --total");
  for (const [text, gist] of [
    ["--nonsense", /^Error: space has no option --nonsense/],
    ["-J 0", /total levels 1161\b/],
  ]) {
    await type("Other options", text);
    await inView(page.getByRole("status"));
    assert.match(await page.getByRole("status").innerText(), gist);
  }
  await press("Show");
  await inView(page.locator("#result h2"));
  await button("Show").waitFor({ state: "hidden" });
});

testBoth("a refusal of a download or of a file is in view", async () => {
  await visit("space --neutrons 2");
  await drop("mixed.snt");
  await press(".ptn");
  await inView(page.getByRole("alert"));
  assert.match(await warning(), /holds one parity/);
  await press("Dismiss");
  await page.getByRole("alert").waitFor({ state: "hidden" });
  await drop(["letter.txt", "hello"]);
  await inView(page.getByRole("alert"));
});

testBoth("long work shows its progress, and a new question or Stop ends it", async () => {
  await visit("levels (9/2)^4");
  for (const [end, said] of [
    [() => input("Shells").fill("(5/2)^2"), /total states\s+15\b/],
    [() => button("Stop").click(), /Stopped/],
  ]) {
    await input("Shells").fill(LONG);
    await page.waitForFunction(() => document.querySelector("#bar").value > 0);
    await inView(page.locator("#bar"));
    const closed = page.workers().at(-1).waitForEvent("close");
    await end();
    await closed;
    assert.match(await settled(page), said);
  }
});

testBoth("a long suggestion, name or help does not widen the page", async () => {
  const long = "space --nucleus 24Mg --occupy d5/2=4..8 --occupy s1/2=0..2 --parity + -J 0..4";
  assert.match(await visit(long), /Try space sd/);
  assert.ok(await isAsWideAsWindow());
  await drop([`${"long_name_".repeat(20)}.snt`, FILES["two.snt"]]);
  assert.ok(await isAsWideAsWindow());
  await visit("space --help");
  assert.ok(await isAsWideAsWindow());
});

testBoth("whatever is cut off shows that it scrolls, until its end is reached", async () => {
  for (const [question, name, sign] of [
    ["levels (699/2)^350 -J 0..3", "Table", "more-right"],
    ["levels (99/2)^4", "Table", "more-below"],
    ["formula levels -N 40", "Formula", "more-below"],
  ]) {
    await visit(question);
    await page.locator(`.${sign} > [aria-label=${name}]`).evaluate((box) => box.scrollTo(1e6, 1e6));
    await page.locator(`.${sign} > [aria-label=${name}]`).waitFor({ state: "detached" });
  }
  await visit("levels (3/2)^2");
  assert.equal(await page.locator(".more-right, .more-below").count(), 0);
});

testBoth("a typeset formula is shown to its end", async () => {
  await visit("formula levels -N 5");
  const cut = await page
    .getByRole("region", { name: "Formula" })
    .evaluate((box) => box.scrollHeight - box.clientHeight);
  assert.ok(cut <= 2, `${cut} px are cut off`);
});

testBoth("what was asked for is the first thing after the title", async () => {
  const scan = "space --nucleus 12C --scan --nmax";
  for (const [question, verdict] of [
    [`${scan} 12 --fits 256GB`, "The last step that fits is 10."],
    [`${scan} 6 --fits 256GB`, "Every step fits. The scan ended at step 6, before"],
    [`${scan} 2 --fits 1B`, "No step fits."],
    ["space pf --nucleus 56Ni --fits 1GB", "It does not fit"],
    ["space pf --nucleus 56Ni --fits 1TB", "It fits"],
    ["verify ninej-total -j 1/2..9/2", "Every check holds."],
  ]) {
    await visit(question);
    const first = page.locator(".head + *");
    assert.ok((await first.innerText()).startsWith(verdict), question);
    await inView(first);
  }
});

test("a million rows are shown a page at a time", async () => {
  assert.match(await visit("levels -j 3/2..2000001/2 -N 4 -J 0"), /of 1,000,000/);
  assert.equal(await page.locator("tbody tr").count(), 100);
  assert.match(await press("Last rows"), /\b2000001\/2\s+0\s+333334/);
  await page.getByLabel("First row shown").clear();
  await page.keyboard.type("500000\n");
  await page.getByRole("cell", { name: "1000001/2" }).waitFor();
  assert.ok((await download("CSV")).endsWith("\n2000001/2,0,333334\n"));
});
