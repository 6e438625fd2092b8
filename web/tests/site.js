// Serves web/dist on this machine, and opens it in Chromium.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "web/dist");
export const JCOUNT = process.env.JCOUNT ?? join(ROOT, "target/debug/jcount");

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

/** The site lies in a folder, as it does on many hosts. `requests` lists what the server has had. */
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
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", find]).toString().trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  const url = `http://127.0.0.1:${server.address().port}/folder/index.html`;
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, url, requests, close };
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
