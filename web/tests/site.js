// Serves web/dist on this machine, and opens it in Chromium, or in the Firefox that FIREFOX names.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium, firefox } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** DIST may name another build of the site, such as a released one to measure against. */
export const DIST = process.env.DIST ?? join(ROOT, "web/dist");
export const JCOUNT = process.env.JCOUNT ?? join(ROOT, "target/debug/jcount");
export const FIREFOX = process.env.FIREFOX;

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Of all the site's files, each with gzip. */
export function compressedBytes() {
  const files = readdirSync(DIST, { recursive: true }).filter((name) => name.includes("."));
  return files.reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0);
}

export function command(words, cwd) {
  return execFileSync(JCOUNT, words, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 30 });
}

function launchChromium() {
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", find]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

/**
 * This channel drives Mozilla's own Firefox, and not Playwright's patched one. Playwright is held
 * at 1.64, because later versions send a command that Firefox ESR 153 does not know.
 */
function launchFirefox(downloadsPath) {
  return firefox.launch({ channel: "moz-firefox", executablePath: FIREFOX, downloadsPath });
}

/** The file that a click makes Chromium save. */
async function savedByChromium(page, click) {
  const [file] = await Promise.all([page.waitForEvent("download"), click()]);
  return { name: file.suggestedFilename(), path: await file.path() };
}

/** Playwright misses Firefox's downloads of a blob, so this watches the folder for a whole file. */
async function savedByFirefox(folder, click) {
  const old = readdirSync(folder);
  await click();
  for (const end = Date.now() + 60_000; Date.now() < end; await setTimeout(50)) {
    const names = readdirSync(folder).filter((name) => !old.includes(name));
    if (names.length !== 1 || names[0].endsWith(".part")) continue;
    const path = join(folder, names[0]);
    if (statSync(path).size > 0) return { name: names[0], path };
  }
  throw new Error("Firefox saved no file");
}

/**
 * The site lies in a folder, as it does on many hosts. `requests` lists what the server has had,
 * and `saved(page, click)` gives the name and the path of the file that a click downloads.
 */
export async function open() {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const path = new URL(request.url, "http://localhost").pathname.replace("/folder/", "");
    const body = await readFile(join(DIST, path)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain" });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const downloads = mkdtempSync(join(tmpdir(), "jcount-"));
  const browser = await (FIREFOX ? launchFirefox(downloads) : launchChromium());
  const saved = FIREFOX ? (_, click) => savedByFirefox(downloads, click) : savedByChromium;
  const url = `http://127.0.0.1:${server.address().port}/folder/index.html`;
  const close = async () => {
    await browser.close();
    server.close();
    rmSync(downloads, { recursive: true, force: true });
  };
  return { browser, url, requests, saved, close };
}

/** Waits until the page has answered what it was last asked, and has drawn and typeset that. */
export async function settled(page) {
  await page.waitForFunction(
    () =>
      document.querySelector("#said").textContent !== "" &&
      document.querySelector("#working").hidden &&
      !document.querySelector("[aria-busy], .latex:not(.set)") &&
      [...document.images].every((image) => image.complete),
  );
  return page.locator("#result").innerText();
}
