// Prints the page's size and speed, for bench/run.

import { split } from "../dist/words.js";
import { examples, inBrowser } from "./examples.js";
import { compressedBytes, open } from "./site.js";

const SLOW_MS = 100;
const LONG = ["levels (999/2)^500", "levels -j 3/2..2000001/2 -N 4 -J 0", "cfp (13/2)^7"];

const shown = [...examples(), ...LONG.map((line) => ({ words: split(line) }))];

/** In a new browser, so that nothing has been compiled or cached. */
async function once() {
  const site = await open();
  const page = await site.browser.newPage();
  await page.goto(site.url, { waitUntil: "commit" });
  const first = await page.waitForFunction(
    () => document.querySelector("#result table") && performance.now(),
  );
  const times = [await first.jsonValue(), ...(await inBrowser(page, shown)).map(({ ms }) => ms)];
  await site.close();
  return times;
}

const runs = [await once(), await once(), await once()];
const [first, ...times] = runs[0].map(
  (_, place) => runs.map((run) => run[place]).sort((a, b) => a - b)[1],
);
const timed = shown.map(({ words }, place) => [`\`${words.join(" ")}\``, times[place]]);
const manual = timed.slice(0, -LONG.length).sort((a, b) => b[1] - a[1]);
const quick = manual.filter(([, ms]) => ms <= SLOW_MS);
const rows = [
  ["From opening to the first answer", first],
  [
    `The median of the ${manual.length} examples in the manual and the help`,
    manual[manual.length >> 1][1],
  ],
  [`The slowest of the ${quick.length} quickest`, quick[0][1]],
  ...manual.filter(([, ms]) => ms > SLOW_MS),
  ...timed.slice(-LONG.length),
];
console.log("### The page\n\n| What | Size or time |\n|---|--:|");
console.log(`| All its files, with gzip | ${Math.round(compressedBytes() / 1000)} kB |`);
for (const [what, ms] of rows) {
  console.log(
    `| ${what} | ${ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`} |`,
  );
}
console.log();
