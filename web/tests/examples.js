// The commands that the manual and the help show, as the shell passes them on.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, JCOUNT, ROOT } from "./site.js";

/** Stands for jcount. It keeps each call in a folder, with the files and the input that it had. */
const RECORDER = `#!/bin/sh
kept=$(mktemp -d "$KEPT/XXXXXX")
find . -maxdepth 1 -type f -exec cp {} "$kept" \\;
cat > "$kept/input.txt"
printf '%s\\0' "$@" > "$kept.words"
exec "$JCOUNT" "$@" < "$kept/input.txt"
`;

/** Those that say how or where the result is written. */
const OUTPUT = ["--format", "--plot", "--write-partitions"];

function lines() {
  const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
  const shown = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => [...readFileSync(join(ROOT, page), "utf8").matchAll(/^\$ (.*)$/gm)])
    .map(([, line]) => line.replace("cargo run --release --", "jcount"));
  const names = [
    ...command(["--help"])
      .split("Options:")[0]
      .matchAll(/^ {2}(\w+) {2}/gm),
  ];
  const helped = names
    .filter(([, name]) => name !== "help")
    .flatMap(([, name]) => [...command([name, "--help"]).matchAll(/^ {2}(jcount .*)$/gm)]);
  return [...shown, ...helped.map(([, line]) => line)];
}

/** Each with its words, its files by name, and what the command gives as JSON or as an error. */
export function examples() {
  const [work, kept, bin] = [0, 1, 2].map(() => mkdtempSync(join(tmpdir(), "jcount-")));
  writeFileSync(join(bin, "jcount"), RECORDER, { mode: 0o755 });
  const env = { ...process.env, JCOUNT, KEPT: kept, PATH: `${bin}:${process.env.PATH}` };
  execFileSync("sh", ["-c", `${lines().join("\n")}\ntrue`], { cwd: work, env, stdio: "ignore" });
  const calls = readdirSync(kept)
    .filter((name) => name.endsWith(".words"))
    .map((name) => {
      const cwd = join(kept, name.replace(".words", ""));
      const words = readFileSync(join(kept, name), "utf8")
        .split("\0")
        .slice(0, -1)
        .filter((word, place, all) => !OUTPUT.includes(word) && !OUTPUT.includes(all[place - 1]))
        .map((word, place, all) =>
          word === "-" && all[place - 1] !== "--parity" ? "input.txt" : word,
        );
      const used = readdirSync(cwd).filter((file) => words.includes(file));
      const files = Object.fromEntries(
        used.map((file) => [file, readFileSync(join(cwd, file), "utf8")]),
      );
      return { words, files, ...native(words, cwd) };
    });
  for (const folder of [work, kept, bin]) rmSync(folder, { recursive: true });
  return calls.filter(({ words }) => !["man", "completions"].includes(words[0]));
}

export function native(words, cwd) {
  const options = { cwd, encoding: "utf8", maxBuffer: 1 << 30 };
  const { status, stdout, stderr } = spawnSync(JCOUNT, [...words, "--format", "json"], options);
  // A suggested command repeats the format, which the page was not given.
  const error = stderr.replace(/^error: | --format json/g, "").trimEnd();
  return status === 0 ? { json: stdout } : { error };
}

/** What the page's own worker gives for each, with the milliseconds until it has answered. */
export function inBrowser(page, calls) {
  return page.evaluate(async (all) => {
    const { Counter } = await import("./counter.js");
    const counter = new Counter(() => {});
    await counter.call("ask", ["levels", "1s"], []);
    const results = [];
    for (const { words, files = {} } of all) {
      const dropped = Object.entries(files).map(([name, text]) => new File([text], name));
      const start = performance.now();
      try {
        const { python } = await counter.call("ask", words, dropped);
        const ms = performance.now() - start;
        const { blob } = await counter.call("write", "json");
        results.push({ ms, python, json: await blob.text() });
      } catch (error) {
        results.push({ ms: performance.now() - start, error: error.message });
      }
    }
    return results;
  }, calls);
}
