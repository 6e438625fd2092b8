/** The ways to take a result along: its link, its command, its Python, and its files. */

import { button, make } from "./dom.js";
import { join } from "./words.js";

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

/** Six letters and digits that follow from a text, by the hash FNV-1a. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 1).toString(36).padStart(6, "0");
}

/** The start of the command, and a checksum of all of it, so that two questions get two names. */
export function fileName(words: string[], ending: string): string {
  const signs: Record<string, string> = { "+": "plus", "-": "minus" };
  const start = words
    .map((word) => word.replace(/[+-]$/, (sign) => ` ${signs[sign]}`))
    .join(" ")
    .replace(/[^a-z\d]+/gi, "-")
    .slice(0, 60)
    .replace(/-$/, "");
  return `${start}-${checksum(join(words))}.${ending}`;
}

function save(blob: Blob, download: string): void {
  const href = URL.createObjectURL(blob);
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}

/** A button that saves a file, unless its making is stopped or refused. */
export function download(
  label: string,
  name: string,
  made: () => Promise<Blob | undefined>,
): HTMLElement {
  return button(label, async () => {
    const blob = await made();
    if (blob !== undefined) save(blob, name);
  });
}
