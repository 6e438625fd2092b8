// What a visitor does on the page. A test file that imports this gets a new tab for each test.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { open, settled } from "./site.js";

const DESK = { width: 1280, height: 720 };
/** What a phone's browser leaves of a screen of 390 by 844. */
const PHONE = { width: 390, height: 664 };

export const FILES = {
  "two.snt": "1 2 8 8\n1 0 2 5 -1\n2 0 2 5 1\n3 1 0 1 1\n2 0\n2 2 0.0\n3 3 5.0\n0 0\n",
  "two.ptn": "0 2 1\n1 2\n1 0\n1 2 0\n2 1 1\n2\n1 1\n1 2\n",
  "fp.snt":
    "4 4 20 20\n1 0 3 7 -1\n2 1 1 3 -1\n3 0 3 5 -1\n4 1 1 1 -1\n" +
    "5 0 3 7 1\n6 1 1 3 1\n7 0 3 5 1\n8 1 1 1 1\n0 0\n0 0\n",
  "mixed.snt": "1 2 8 8\n1 0 2 5 -1\n2 0 2 5 1\n3 0 3 7 1\n0 0\n0 0\n",
  "rcsfgenerate.log": "*\n0\n1s(2,*)2s(2,*)\n*\n4s,4p,4d,4f\n0 0\n2\nn\n",
  "list.txt": "3d2\n3d 4s\n",
  integrals: " &FCI NORB=7,NELEC=8,MS2=0,\n ORBSYM=1,1,3,1,2,1,3,\n ISYM=1,\n &END\n",
};

export let site;
export let page;
/** A folder for the files that the command reads and writes. */
export let folder;
let faults;

before(async () => {
  site = await open();
  folder = mkdtempSync(join(tmpdir(), "jcount-"));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});
beforeEach(async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  page = await site.browser.newPage({ permissions, viewport: DESK });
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

/** A test that is run at a desk and on a phone. */
export function testBoth(name, body) {
  for (const size of [DESK, PHONE]) {
    test(`${name}, at ${size.width} px`, async () => {
      await page.setViewportSize(size);
      await body(size);
    });
  }
}

// Each action waits for the answer, and gives its text.

export async function visit(line) {
  await page.goto("about:blank");
  await page.goto(`${site.url}#${encodeURI(line)}`);
  return settled(page);
}

/** The input whose label starts with this text, whether it is folded away or not. */
export function input(label) {
  return page.locator("form label", { hasText: new RegExp(`^${label}`) }).locator("input, select");
}

async function unfolded(label) {
  if (await input(label).isHidden()) await page.getByText("More options").click();
  return input(label);
}

export async function type(label, text) {
  await (await unfolded(label)).fill(text);
  return settled(page);
}

export async function enter(label, text) {
  await (await unfolded(label)).fill(text);
  await page.keyboard.press("Enter");
  return settled(page);
}

export async function tick(label) {
  await (await unfolded(label)).check();
  return settled(page);
}

export async function choose(label, option) {
  await (await unfolded(label)).selectOption(option);
  return settled(page);
}

export async function enterField(name) {
  await page.getByRole("radio", { name }).check();
  return settled(page);
}

export const button = (name) => page.getByRole("button", { name, exact: true });

export async function press(name) {
  await button(name).click();
  return settled(page);
}

/** Goes so many steps through the history. */
export async function travel(steps) {
  await page.evaluate(
    (own) =>
      new Promise((resolve) => {
        addEventListener("popstate", () => resolve(), { once: true });
        history.go(own);
      }),
    steps,
  );
  return settled(page);
}

/** Each file is a name of `FILES`, or a name with its text. */
export async function drop(...files) {
  const dataTransfer = await page.evaluateHandle(
    (all) => {
      const transfer = new DataTransfer();
      for (const [name, text] of all) transfer.items.add(new File([text], name));
      return transfer;
    },
    files.map((file) => (Array.isArray(file) ? file : [file, FILES[file]])),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  return settled(page);
}

export async function download(label) {
  return readFileSync((await site.saved(page, () => button(label).click())).path, "utf8");
}

/** The link, the command or the line of Python that is offered below the answer. */
export const line = (label) =>
  page.locator(".line", { hasText: label }).locator("code").innerText();
export const field = () => page.locator("#fields :checked + span").innerText();
export const warning = () => page.getByRole("alert").innerText();

/** Waits until an element lies wholly within the window, with nothing over it. */
export async function inView(locator) {
  await page.waitForFunction(
    (element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const isWithin = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      const uppermost = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
      return isWithin && element.contains(uppermost);
    },
    await locator.elementHandle(),
  );
}

export function isAsWideAsWindow() {
  return page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
}

/** Waits until the plot is shown at the size that it was drawn for, so that its text can be read. */
export async function plotUnscaled() {
  await page.waitForFunction(() => {
    const image = document.querySelector("#result img");
    return Math.abs(image.clientWidth / image.naturalWidth - 1) < 0.02;
  });
}
