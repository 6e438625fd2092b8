/** The ways to take a result along: its link, its command, its Python, and its files. */

import { button, make } from "./dom.js";

const SAID_MS = 1500;
/** A browser may still be reading a blob for a while after the click. */
const SAVING_MS = 60_000;

export function copyable(label: string, text: string): HTMLElement {
  const code = make("code", {}, text);
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      // Only a secure page has the clipboard.
      getSelection()?.selectAllChildren(code);
      copy.textContent = "Selected";
    }
    setTimeout(() => copy.replaceChildren("Copy"), SAID_MS);
  });
  copy.ariaLabel = `Copy: ${label}`;
  return make("div", { className: "line" }, make("span", {}, label), code, copy);
}

export function save(blob: Blob, words: string[], ending: string): void {
  const name = words
    .join(" ")
    .replace(/[^a-z\d]+/gi, "-")
    .slice(0, 60)
    .replace(/-$/, "");
  const href = URL.createObjectURL(blob);
  make("a", { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}
