// The page, used as a visitor uses it.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { FIELDS } from "../dist/fields.js";
import { command, FIREFOX, open, ROOT, settled } from "./site.js";

const FILES = {
  "two.snt": "1 2 8 8\n1 0 2 5 -1\n2 0 2 5 1\n3 1 0 1 1\n2 0\n2 2 0.0\n3 3 5.0\n0 0\n",
  "two.ptn": "0 2 1\n1 2\n1 0\n1 2 0\n2 1 1\n2\n1 1\n1 2\n",
  "rcsfgenerate.log": "*\n0\n1s(2,*)2s(2,*)\n*\n4s,4p,4d,4f\n0 0\n2\nn\n",
  integrals: " &FCI NORB=7,NELEC=8,MS2=0,\n ORBSYM=1,1,3,1,2,1,3,\n ISYM=1,\n &END\n",
};

let site;
let page;
let faults;
let folder;

before(async () => {
  site = await open();
  folder = mkdtempSync(join(tmpdir(), "jcount-"));
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});
beforeEach(async () => {
  page = await site.browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(20_000);
  faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    const isOwn = request.url().replace("blob:", "").startsWith(new URL(site.url).origin);
    if (!isOwn || request.method() !== "GET") faults.push(request.url());
  });
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(faults, []);
});

async function visit(line) {
  await page.goto("about:blank");
  await page.goto(`${site.url}#${encodeURI(line)}`);
  return settled(page);
}

async function type(label, text) {
  await page.getByRole("textbox", { name: label }).fill(text);
  return settled(page);
}

async function typeRare(label, text) {
  // A message that names a rare input has unfolded them already.
  if (await page.locator("details:not([open])").count())
    await page.getByText("More options").click();
  return type(label, text);
}

async function drop(...names) {
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    },
    names.map((name) => [name, FILES[name] ?? "hello"]),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  return settled(page);
}

async function download(label) {
  const click = () => page.getByRole("button", { name: label, exact: true }).click();
  return readFileSync(await site.saved(page, click), "utf8");
}

const line = (label) => page.locator(".line", { hasText: label }).locator("code").innerText();
const field = () => page.locator("#fields :checked + span").innerText();

/** Whether the plot is shown at the size that it was drawn for, so that its text can be read. */
function isPlotUnscaled() {
  const ratio = (image) => image.clientWidth / image.naturalWidth;
  return page
    .locator("#result img")
    .evaluate(ratio)
    .then((own) => Math.abs(own - 1) < 0.02);
}

test("each field answers its examples, at a phone's width too", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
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
  for (const { name, examples } of FIELDS) {
    await page.getByRole("radio", { name }).check();
    assert.match(await settled(page), first[name]);
    for (const [label] of examples) {
      await page.getByRole("button", { name: label, exact: true }).click();
      await settled(page);
      assert.equal(await page.locator(".fault, .katex-error").count(), 0, label);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360), label);
      if (await page.locator("#result img").count()) assert.ok(await isPlotUnscaled(), label);
      await page.reload();
      await settled(page);
      assert.equal(await field(), name, label);
    }
  }
});

test("the answer follows the typing, with its reading, notes, plot and formulas", async () => {
  await visit("levels 3d2");
  assert.match(await type("Configuration", "1s22s"), /Read as 1s2 2s1.*Note: /s);
  assert.ok(await isPlotUnscaled());
  await page.getByRole("combobox", { name: "Question" }).selectOption("LS terms");
  assert.match(await settled(page), /total terms\s+1\b/);
  assert.equal(await line("Command"), "jcount terms 1s22s");
  for (const typeset of ["formula levels -N 5", "wigner 6j 1 1 1 1 1 1", "energies (7/2)^3"]) {
    await visit(typeset);
    assert.ok((await page.locator("#result .katex .mfrac").count()) > 0, typeset);
  }
});

test("a link brings back the result and the form, and the history goes back", async () => {
  await page.goto(`${site.url}#levels%20(9/2)^4`);
  assert.match(await settled(page), /total states\s+210/);
  await page.getByRole("radio", { name: "Molecule" }).check();
  await type(/^Orbitals/, "3a' + a'' 2a'=0..1");
  await type(/^Electrons/, "4");
  await page.getByLabel("Point group").selectOption("Cs");
  const result = await settled(page);
  await page.getByRole("button", { name: "Copy: Link" }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goBack();
  await page.getByText("total states").waitFor();
  await page.goto("about:blank");
  await page.goto(link);
  assert.equal(await settled(page), result);
  assert.match(result, /CI vector/);
  assert.equal(
    await page.getByRole("textbox", { name: /^Orbitals/ }).inputValue(),
    "3a' + a'' 2a'=0..1",
  );
  await visit("levels (7/2)^3 --method enumerate --threads 1");
  assert.equal(await page.getByLabel("Method").inputValue(), "enumerate");
  assert.equal(await page.getByLabel("Other options").inputValue(), "--threads 1");
});

test("the downloads are the command's files", async () => {
  await visit("terms 4f3");
  assert.equal(await download("CSV"), command(["terms", "4f3", "--format", "csv"]));
  assert.equal(await download("LaTeX"), command(["terms", "4f3", "--format", "latex"]));
  command(["terms", "4f3", "--plot", "plot.svg"], folder);
  assert.equal(await download("SVG"), readFileSync(join(folder, "plot.svg"), "utf8"));
  assert.equal(await line("Python"), 'import jcount; jcount.terms("4f3")');
});

test("a space from a .snt can be downloaded as the command's .ptn", async () => {
  const words = ["space", "two.snt", "--neutrons", "2"];
  await visit(words.join(" "));
  await drop("two.snt");
  writeFileSync(join(folder, "two.snt"), FILES["two.snt"]);
  command([...words, "--write-partitions", "made.ptn"], folder);
  assert.equal(await download(".ptn"), readFileSync(join(folder, "made.ptn"), "utf8"));
});

test("axe finds no fault, in either theme and at either width", async () => {
  const axe = readFileSync(join(ROOT, "web/node_modules/axe-core/axe.min.js"), "utf8");
  for (const [width, colorScheme] of [
    [1200, "light"],
    [360, "dark"],
  ]) {
    await page.setViewportSize({ width, height: 700 });
    if (!FIREFOX) await page.emulateMedia({ colorScheme });
    for (const question of [
      "levels (99/2)^4",
      "space sd 24Mg",
      "levels 3d11",
      "terms 1s22s",
      "formula levels -N 4",
    ]) {
      await visit(question);
      await page.evaluate(axe);
      const { violations } = await page.evaluate("axe.run()");
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      assert.deepEqual(found, [], question);
    }
  }
});

test("an error points at its place, and no old answer stays beside it", async () => {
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

test("a message names the form's inputs, and what was probably meant is a button", async () => {
  assert.match(await visit("spins 4x1 -k 0"), /“On a ring, by momentum”/);
  for (const [link, button, answer] of [
    ["space --nucleus 24Mg", "Try space sd --nucleus 24Mg", /28503/],
    ["4f7", "Try terms 4f7", /total terms\s+119\b/],
    ["ci CAS(6,8) --multiplicity 3", "Try ci CAS(6,8) -S 1", /1512/],
  ]) {
    await visit(link);
    await page.getByRole("button", { name: button, exact: true }).click();
    assert.match(await settled(page), answer);
  }
});

test("dropped files are counted, and none is sent", async () => {
  await visit("");
  const earlier = site.requests.length;
  assert.match(await drop("two.snt"), /needs a nucleus/);
  assert.match(await type(/^Nucleus --/, "18O"), /total levels\s+6\b/);
  assert.match(await typeRare("Monopole", "1"), /total levels\s+3\b/);
  assert.match(await drop("two.ptn"), /total levels\s+5\b/);
  assert.match(await drop("rcsfgenerate.log"), /total\s+104\b/);
  assert.match(await drop("integrals"), /152\s+321/);
  assert.equal(await field(), "Molecule");
  assert.match(await drop("two.ptn", "two.snt"), /total levels\s+5\b/);
  assert.match(await drop("letter.txt"), /letter.txt is no file that jcount reads.*total levels/s);
  assert.deepEqual(
    site.requests.slice(earlier).filter((request) => !/^GET [\w/.-]+$/.test(request)),
    [],
  );
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  assert.match(await settled(page), /cannot read two.snt: the page does not have it/);
  await drop("two.snt");
  assert.match(await drop("two.ptn"), /total levels\s+5\b/);
});

test("the history keeps each file of one name apart", async () => {
  await visit("");
  for (const size of [4, 6]) {
    FILES.FCIDUMP = `&FCI NORB=${size},NELEC=${size} /`;
    assert.ok((await drop("FCIDUMP")).includes(`CAS(${size},${size})`));
  }
  await page.goBack();
  await page.getByRole("heading", { name: "CAS(4,4)" }).waitFor();
  assert.match(await type(/^Orbitals/, "3"), /CAS\(4,3\), FCIDUMP/);
});

test("every question opens with an answer, or says which input it needs", async () => {
  await visit("");
  for (const { name, questions } of FIELDS.filter((own) => own.questions.length > 1)) {
    await page.getByRole("radio", { name }).check();
    for (const { label, command: own } of [...questions, questions[0]]) {
      await page.getByRole("combobox", { name: "Question" }).selectOption(label);
      const said = await settled(page);
      assert.match(
        said,
        own === "lines" ? /^Fill in “Second configuration”,/ : /Read as|Levels of 4/,
        label,
      );
    }
  }
  for (const [link, said] of [
    ["levels", "“Shells”"],
    ["levels -j 9/2", "“Particles”"],
    ["space", "“Model space” or “Nmax”"],
    ["csfs 1s2", "“Active set” and “Excitations”"],
  ]) {
    assert.equal(await visit(link), `Fill in ${said}, or try an example.`);
  }
  assert.match(await visit("levels (3999/2)^2000"), /installed command.*jcount levels "\(3999/s);
});

test("only the start of a huge FCIDUMP is read", async () => {
  const path = join(folder, "FCIDUMP");
  writeFileSync(path, FILES.integrals);
  truncateSync(path, 10e9);
  await visit("");
  await page.locator("#chooser").setInputFiles(path);
  await page.getByText("CI vector").waitFor();
  assert.match(await settled(page), /152\s+321/);
});

test("long work shows its progress, and a new question or Stop ends it", async () => {
  await visit("levels (9/2)^4");
  for (const [end, said] of [
    [() => page.getByLabel("Shells").fill("(5/2)^2"), /total states\s+15\b/],
    [() => page.getByRole("button", { name: "Stop" }).click(), /Stopped/],
  ]) {
    await page.getByLabel("Shells").fill("(2799/2)^1400");
    await page.waitForFunction(() => document.querySelector("#bar").value > 0);
    const closed = page.workers().at(-1).waitForEvent("close");
    await end();
    await closed;
    assert.match(await settled(page), said);
  }
});

test("a million rows are shown a page at a time", async () => {
  assert.match(await visit("levels -j 3/2..2000001/2 -N 4 -J 0"), /of 1,000,000/);
  assert.equal(await page.locator("tbody tr").count(), 100);
  await page.getByRole("button", { name: "Last rows" }).click();
  await page.getByRole("cell", { name: "2000001/2" }).waitFor();
  await page.getByLabel("First row shown").clear();
  await page.keyboard.type("500000\n");
  await page.getByRole("cell", { name: "1000001/2" }).waitFor();
  assert.ok((await download("CSV")).endsWith("\n2000001/2,0,333334\n"));
});

test("a download past its limit is refused, and the answer stays", async () => {
  await visit("spins 2000x1/2 --ring");
  await page.getByRole("button", { name: "CSV" }).click();
  await page
    .locator("#result")
    .getByText("the limit in a browser is 500 MB")
    .waitFor({ timeout: 120_000 });
  assert.equal(await page.locator("tbody tr").count(), 100);
});

test("text from a link or a file stays text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>$x$";
  assert.ok((await visit(`levels '${markup}'`)).includes("<img"));
  FILES[`${markup}.snt`] = FILES["two.snt"];
  await drop(`${markup}.snt`);
  assert.ok((await type(/^Nucleus --/, "18O")).includes(`18O in ${markup}.snt`));
  assert.equal(await page.locator("b, img[src=x], .katex").count(), 0);
});

test("the keyboard alone reaches an answer", async () => {
  await visit("");
  await page.keyboard.press("Tab");
  for (let step = 0; step < 4; step += 1) await page.keyboard.press("ArrowRight");
  for (const _ of [...FIELDS[4].examples, "the first input"]) await page.keyboard.press("Tab");
  await page.keyboard.type("5x1/2\n");
  assert.match(await settled(page), /total states of all M\s+32\b/);
});

// Playwright cannot change the colour scheme of Firefox.
test("the colours follow the system", { skip: Boolean(FIREFOX) }, async () => {
  await visit("");
  const shade = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    return page.evaluate(() =>
      Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)),
    );
  };
  assert.ok((await shade("light")) > 200 && (await shade("dark")) < 50);
});

test("the README's picture", { skip: process.env.JCOUNT_BLESS !== "1" }, async () => {
  await page.setViewportSize({ width: 1200, height: 700 });
  assert.match(await visit("levels (15/2)^4"), /total levels\s+86\b/);
  await page.screenshot({ path: join(ROOT, "docs/figures/page.png") });
});
