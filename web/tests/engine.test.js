// The WebAssembly build, in Chromium, against the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { split } from "../dist/words.js";
import { examples, inBrowser, native } from "./examples.js";
import { compressedBytes, open, ROOT } from "./site.js";

/** Runs each line, and prints its rows and its totals, or its one number. */
const EVALUATE = `
import json, sys, warnings
warnings.simplefilter("ignore")
for line in json.load(sys.stdin):
    imports, call = line.split("; ", 1)
    exec(imports)
    got = eval(call)
    rows = getattr(got, "rows", None)
    print(json.dumps([{k: str(v) for k, v in row.items()} for row in rows] if rows is not None else str(got)))
`;

let site;
let page;
let shown;
let answers;

before(async () => {
  site = await open();
  page = await site.browser.newPage();
  await page.goto(site.url);
  shown = examples();
  answers = await inBrowser(page, shown);
});
after(() => site.close());

test("the manual's examples give the command's own JSON, or its error", () => {
  assert.ok(shown.length > 100 && shown.some(({ files }) => Object.keys(files).length > 0));
  for (const [place, { words, json, error }] of shown.entries()) {
    assert.deepEqual([words, answers[place].json, answers[place].error], [words, json, error]);
  }
});

test("the Python line of each gives the same answer", () => {
  const cwd = mkdtempSync(join(tmpdir(), "jcount-"));
  const all = shown.map((own, place) => ({ ...own, ...answers[place] })).filter(({ json }) => json);
  // One file may have several contents in the course of the manual.
  const groups = [all.filter(({ files }) => Object.keys(files).length === 0)];
  groups.push(...all.filter((own) => !groups[0].includes(own)).map((own) => [own]));
  for (const group of groups) {
    for (const [name, text] of Object.entries(group[0].files)) writeFileSync(join(cwd, name), text);
    const input = JSON.stringify(group.map(({ python }) => python));
    const options = { cwd, input, encoding: "utf8", maxBuffer: 1 << 30 };
    const lines = execFileSync(
      join(ROOT, "target/venv/bin/python"),
      ["-c", EVALUATE],
      options,
    ).split("\n");
    for (const [place, { json, python }] of group.entries()) {
      const [got, { rows, ...fields }] = [JSON.parse(lines[place]), JSON.parse(json)];
      const counts = (list) =>
        list.map((row) => row.count ?? row.m_scheme ?? row.square ?? row.left);
      if (Array.isArray(got)) {
        assert.deepEqual(counts(got), counts(rows), python);
      } else {
        const sum = rows.reduce(
          (total, row) => total + BigInt(row.count ?? row.nonzeros ?? row.m_scheme ?? 0),
          0n,
        );
        const known = [...Object.values(fields).map((value) => String(value).trim()), String(sum)];
        assert.ok(known.includes(got.trim()), `${python} gave ${got}`);
      }
    }
  }
  rmSync(cwd, { recursive: true });
});

test("numbers past 32 bits give the command's answer, or a stated limit", async () => {
  const big = [2n ** 32n, 2n ** 32n + 3n, 2n ** 33n + 1n, 2n ** 31n + 2n, 2n ** 40n + 5n];
  const lines = [
    "levels -j @ -N 5 -J @",
    "levels -j @ -N 5 --total",
    "levels -j @ -N 3 -J 0..3 --method closed-form",
    "levels -j @ -N 0 --method recurrence",
    "levels -j @ -N 0 --method enumerate",
    "levels -j 1 -N @ --bosons -J @",
    "levels -j 0 -N @ --bosons",
    "levels -j @ -N @ -J 3",
    "levels -j @ -N 1 -J @ --method product",
    "levels -j @ -N 2",
    "levels -j 4 -N 3 -J @",
    "levels -j 4 -N 3 -J 0..@",
    "levels -j 1..@ -N 3 -J 0",
    "levels -j @ -N 2..4 --total",
    "states -j 4 -N 3 -M -@",
    "states -j @ -N 4 -M -@",
    'levels "(@)^3 (5/2)^2" -J 7',
    'levels "(0 1)^@" --bosons -J 0',
    'levels "(0 @)^2" -J 0',
    "levels 1[@]1",
    "levels @s2 @p3",
    "terms -l @ -N 1",
    "terms 3d3 -L @",
    "lines 3d2 3d2 --multipole E@",
    "csfs 1s2 --active 2s,2p --excitations @",
    "csfs 1s2 --active 2s,2p --excitations 2 -J @",
    "space sd --protons @",
    "space sd --nucleus 20Ne -J @",
    "space sd --nucleus 20Ne --elements -M @",
    "space sd --nucleus 20Ne --max-weight @",
    "space --nucleus 4He --nmax 2 --scan --fits 1TB --vectors @",
    "energies (7/2)^3 -L @",
    "cfp (7/2)^4 -J @",
    "ci -N 4 2=0..3 2 -S @",
    "ci -N 4 2 2 2 --ras @,@",
    "ci -N @ 4",
    "spins @x0 2x1",
    "spins 2x@ -S 0",
    "spins 4x1 --ring -k @",
    "wigner 3j 1 1 0 @ -@ 0",
    "wigner dunlap-judd 1 1 @",
    "formula total -N @",
  ];
  const calls = lines.flatMap((line) =>
    big.map((n) => ({ words: split(line.replaceAll("@", n)) })),
  );
  let answered = 0;
  for (const [place, { json, error }] of (await inBrowser(page, calls)).entries()) {
    const { words } = calls[place];
    if (/too large.*limit/s.test(error)) continue;
    const want = native(words);
    assert.equal(json, want.json, `${words}: ${error}`);
    assert.ok(json ?? want.error.startsWith(error), `${words}: ${error}`);
    answered += json ? 1 : 0;
  }
  assert.ok(answered > 90, `only ${answered} were answered`);
});

test("counts of many words match", async () => {
  const calls = [
    "levels (299/2)^150",
    "levels (9999/2)^20 -J 0..50",
    "levels -j 19/2..4001/2 -N 20 -J 0",
    "levels 20*30",
    "terms -l 30 -N 20",
    "space --nucleus 40Ca --nmax 12 --isospin",
    "energies (41/2)^12",
    "cfp (11/2)^6",
    "spins 360x3/2 --ring -S 0..2",
    "ci -N 100 30ag+20b1u+25b2g=60..100 40b3u+9au --group D2h",
    "formula levels -N 14",
    "wigner 9j 80 90 70 60 75 85 95 65 77",
  ].map((line) => ({ words: split(line) }));
  for (const [place, { json }] of (await inBrowser(page, calls)).entries()) {
    assert.ok(
      json !== undefined && json === native(calls[place].words).json,
      `${calls[place].words}`,
    );
  }
});

test("the limits are those of a browser", async () => {
  const lines = [
    "levels (3999/2)^2000",
    "levels -j 9999999/2 -N 5",
    "space sd --protons 2 --write-partitions x.ptn",
  ];
  const [slow, long, written] = await inBrowser(
    page,
    lines.map((line) => ({ words: split(line) })),
  );
  assert.match(slow.error, /too large.*the limit is (20 s|1 GB)\..*installed command/);
  assert.match(long.error, /the limit is 10000000\./);
  assert.match(written.error, /download the \.ptn/);
});

test("the whole site is under 3 MB compressed", () => {
  const bytes = compressedBytes();
  assert.ok(bytes > 100_000 && bytes < 3_000_000, `${bytes} bytes`);
});
