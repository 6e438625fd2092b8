// Colours, access, and the picture in the README.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { FIREFOX, ROOT } from "./site.js";
import { drop, page, visit } from "./visitor.js";

test("axe finds no fault, in either theme and at either width", async () => {
  const axe = readFileSync(join(ROOT, "web/node_modules/axe-core/axe.min.js"), "utf8");
  for (const [width, colorScheme] of [
    [1280, "light"],
    [390, "dark"],
  ]) {
    await page.setViewportSize({ width, height: 700 });
    if (!FIREFOX) await page.emulateMedia({ colorScheme });
    for (const question of [
      "levels (99/2)^4",
      "space --neutrons 2 --fits 1GB",
      "levels 3d11",
      "terms 1s22s",
      "formula levels -N 4",
    ]) {
      await visit(question);
      if (question.startsWith("space")) await drop("two.snt", ["letter.txt", "hello"]);
      await page.evaluate(axe);
      const { violations } = await page.evaluate("axe.run()");
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      assert.deepEqual(found, [], question);
    }
  }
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
