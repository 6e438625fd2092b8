// Opening and closing files.

import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { settled } from "./site.js";
import {
  drop,
  FILES,
  field,
  folder,
  input,
  line,
  page,
  press,
  site,
  testBoth,
  travel,
  type,
  visit,
  warning,
} from "./visitor.js";

const openFiles = () => page.locator("#files button:first-child").allInnerTexts();

testBoth("dropped files are counted, and none is sent", async () => {
  await visit("");
  const earlier = site.requests.length;
  assert.match(await drop("two.snt"), /needs a nucleus/);
  assert.match(await type("Nucleus", "18O"), /total levels\s+6\b/);
  assert.match(await type("Monopole", "1"), /total levels\s+3\b/);
  assert.match(await drop("two.ptn"), /total levels\s+5\b/);
  assert.match(await drop("rcsfgenerate.log"), /total\s+104\b/);
  assert.match(await drop("integrals"), /152\s+321/);
  assert.equal(await field(), "Molecule");
  assert.match(await drop("two.ptn", "two.snt"), /total levels\s+5\b/);
  assert.match(await drop(["letter.txt", "hello"]), /total levels\s+5\b/);
  assert.match(await warning(), /letter.txt is no file that jcount reads/);
  assert.deepEqual(await openFiles(), ["two.snt", "two.ptn", "rcsfgenerate.log", "integrals"]);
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

testBoth("a file that cannot be read leaves those that come with it alone", async () => {
  await visit("");
  assert.match(await drop("integrals", ["letter.txt", "hello"]), /152\s+321/);
  assert.match(await warning(), /letter.txt is no file/);
  assert.deepEqual(await openFiles(), ["integrals"]);
});

testBoth("a file can be closed, in the list or from an error", async () => {
  for (const way of ["Close integrals", "Go on without integrals"]) {
    await visit("");
    await drop("integrals");
    assert.match(await type("Orbitals", "CAS(6,8)"), /NORB/);
    assert.match(await press(way), /1176\s+3136/);
    assert.deepEqual(await openFiles(), []);
  }
});

testBoth("what a file replaces is named, and comes back when it is closed", async () => {
  const answer = await visit("csfs 1s2 --active 2s,2p --excitations 2");
  assert.match(await drop("rcsfgenerate.log"), /total\s+104\b/);
  assert.match(await page.locator("#files").innerText(), /in place of “References” = 1s2, /);
  assert.equal(await press("Close rcsfgenerate.log"), answer);
});

testBoth("an open file can be used again", async () => {
  await visit("space --neutrons 2");
  const answer = await drop("two.snt");
  assert.notEqual(await drop("mixed.snt"), answer);
  assert.equal(await press("Use two.snt"), answer);
});

testBoth("a file with one fault gets the line from its own reader", async () => {
  await visit("");
  for (const [name, text, number] of [
    ["iron.txt", "3d6 4s2\n3d7 4s3\n3d8\n", 2],
    ["water", " &FCI NORB=7,\n NELEC=x,\n &END\n", 2],
    ["answers", FILES["rcsfgenerate.log"].replace("\n2\n", "\ntwo\n"), 7],
  ]) {
    assert.match(await drop([name, text]), new RegExp(`${name}(:|, line )${number}\\b`));
  }
});

testBoth("a script is counted with its answer files, in whatever order they come", async () => {
  const script = ["run.sh", "#!/bin/sh\nrcsfgenerate < small\nrcsfgenerate < large\n"];
  const small = ["small", FILES["rcsfgenerate.log"].replace("4s,4p,4d,4f", "2s,2p")];
  const large = ["large", FILES["rcsfgenerate.log"]];
  for (const drops of [
    [[script, small, large]],
    [[small, script, large]],
    [[script], [small], [large]],
    [[large], [small], [script]],
  ]) {
    await visit("");
    for (const files of drops) await drop(...files);
    assert.match(await settled(page), /\b104\b/);
    assert.equal(await line("Command"), "jcount csfs --input run.sh");
  }
});

testBoth("one file never stands for two of its name", async () => {
  const answers = ["answers", FILES["rcsfgenerate.log"]];
  const count = async (...lines) => {
    await visit("");
    return drop(["run.sh", `#!/bin/sh\n${lines.join("\n")}\n`], answers);
  };
  for (const second of ["rcsfgenerate < b/answers", "cat b/answers | rcsfgenerate"]) {
    const answer = await count("rcsfgenerate < a/answers", second);
    assert.match(answer, /cannot tell a\/answers from b\/answers/);
  }
  const loop = await count("for d in a b; do", "cd $d", "rcsfgenerate < answers", "cd ..", "done");
  assert.match(loop, /cannot tell a\/answers from b\/answers/);
  assert.match(await count("rcsfgenerate < a/answers", "rcsfgenerate < ./a/answers"), /\b104\b/);
  assert.match(await count("cp a/answers .", "rcsfgenerate < answers"), /\b104\b/);
  await visit("lines a/list.txt b/list.txt");
  assert.match(await drop("list.txt"), /cannot tell a\/list.txt from b\/list.txt/);
});

testBoth("a .ptn may name its .snt by another path than the link does", async () => {
  await visit("space snt/two.snt --partitions two.ptn");
  const ptn = `# partition file of two.snt  Z=0  N=2  parity=+1\n${FILES["two.ptn"]}`;
  assert.match(await drop("two.snt", ["two.ptn", ptn]), /total levels\s+5\b/);
});

testBoth("a file that a link names can be done without", async () => {
  await visit("space two.snt --partitions two.ptn --neutrons 2");
  assert.doesNotMatch(await drop("two.snt"), /Go on without two.snt/);
  assert.match(await press("Go on without two.ptn"), /total levels\s+6\b/);
});

testBoth("a link's nucleus beside its space fills the form, and stays for a file", async () => {
  for (const pair of ["pf 56Ni", "56Ni pf"]) {
    await visit(`space ${pair} --occupy f7/2=10..16`);
    assert.equal(await input("Nucleus").inputValue(), "56Ni");
    assert.match(await drop("fp.snt"), /56Ni in fp.snt.*total levels\s+24\s?687\s?109/s);
  }
});

testBoth("a nucleus that is typed beside its space stays for a file", async () => {
  await visit("space sd");
  const answer = await type("Model space", "pf 48Cr");
  assert.match(await drop("fp.snt"), /48Cr in fp.snt.*total levels\s+1\s?963\s?461/s);
  assert.equal(await press("Close fp.snt"), answer);
});

testBoth("a .ptn alone asks for its .snt", async () => {
  await visit("");
  assert.match(await drop("two.ptn"), /Open the \.snt/);
  assert.match(await drop("two.snt"), /total levels\s+5\b/);
});

test("the history keeps each file of one name apart", async () => {
  await visit("");
  for (const size of [4, 6]) {
    const answer = await drop(["FCIDUMP", `&FCI NORB=${size},NELEC=${size} /`]);
    assert.ok(answer.includes(`CAS(${size},${size})`));
  }
  assert.match(await travel(-1), /CAS\(4,4\)/);
  assert.match(await type("Orbitals", "3"), /CAS\(4,3\), FCIDUMP/);
});

test("only the start of a huge FCIDUMP is read", async () => {
  const path = join(folder, "FCIDUMP");
  writeFileSync(path, FILES.integrals);
  truncateSync(path, 10e9);
  await visit("");
  await page.locator("#chooser").setInputFiles(path);
  await page.getByRole("heading", { name: "CAS(8,7)" }).waitFor();
  assert.match(await settled(page), /152\s+321/);
});

test("text from a link or a file stays text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>$x$";
  assert.ok((await visit(`levels '${markup}'`)).includes("<img"));
  await drop([`${markup}.snt`, FILES["two.snt"]]);
  assert.ok((await type("Nucleus", "18O")).includes(`18O in ${markup}.snt`));
  assert.equal(await page.locator("b, img[src=x], .katex").count(), 0);
});
