// The plot beside a table.

import assert from "node:assert/strict";
import { page, plotUnscaled, testBoth, type, visit } from "./visitor.js";

/** Keeps each blob that the page makes, since an image's own address is revoked once it has loaded. */
function keepBlobs() {
  const create = URL.createObjectURL;
  globalThis.blobs = new Map();
  URL.createObjectURL = (blob) => {
    const address = create(blob);
    globalThis.blobs.set(address, blob);
    return address;
  };
}

/** The markers of the plot that is shown, read off its axes by their labels as a reader would. */
function plottedPoints() {
  return page.locator("#result img").evaluate(async ({ src }) => {
    const text = await globalThis.blobs.get(src).text();
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const scale = (anchor, along) => {
      const ticks = [...svg.querySelectorAll(`text[text-anchor=${anchor}]`)]
        .filter((label) => /^\d+$/.test(label.textContent))
        .map((label) => [Number(label.getAttribute(along)), Number(label.textContent)]);
      const [[from, least], [to, most]] = [ticks[0], ticks.at(-1)];
      return (place) => least + ((place - from) * (most - least)) / (to - from);
    };
    const [across, up] = [scale("middle", "x"), scale("end", "y")];
    const markers = svg.querySelector("path").getAttribute("d");
    return [...markers.matchAll(/M([\d.]+) ([\d.]+)/g)].map(([, x, y]) => [across(x), up(y)]);
  });
}

testBoth("a plot's points are its table's", async () => {
  await page.addInitScript(keepBlobs);
  await visit("levels (9/2)^4");
  for (const shells of ["(15/2)^4", "(7/2)^2 (5/2)^2"]) {
    await type("Shells", shells);
    const rows = await page.locator("tbody tr").allInnerTexts();
    // A label's baseline lies a little below its tick, which rounding makes up for.
    const points = (await plottedPoints()).map((point) => point.map((at) => Math.round(at) + 0));
    assert.ok(rows.length > 10);
    assert.deepEqual(
      points,
      rows.map((row) => row.trim().split(/\s+/).map(Number)),
    );
  }
});

testBoth("a chart stands above its rows", async () => {
  await visit("space pf --chart");
  const chart = await page.locator("#result img").boundingBox();
  assert.ok(chart.y + chart.height <= (await page.locator("table").boundingBox()).y);
});

testBoth("a plot is drawn again when the window turns", async ({ width, height }) => {
  await visit("levels (15/2)^4");
  const drawnFor = () => page.locator("#result img").evaluate((image) => image.naturalWidth);
  const before = await drawnFor();
  await page.setViewportSize({ width: height, height: width });
  await plotUnscaled();
  assert.notEqual(await drawnFor(), before);
});
