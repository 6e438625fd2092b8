/** An error or a note, with its place marked and a button for each command that may be meant. */

import { button, make } from "./dom.js";
import type { Said } from "./protocol.js";
import { join } from "./words.js";

export type Follow = (words: string[]) => void;

function details({ excerpt, tries }: Said, follow: Follow): HTMLElement[] {
  const [first = " ", ...rest] = excerpt?.[1] ?? "";
  const buttons = tries.map((words) => button(`Try ${join(words)}`, () => follow(words)));
  return [
    ...(excerpt ? [make("pre", {}, excerpt[0], make("mark", {}, first), rest.join(""))] : []),
    ...(tries.length > 0 ? [make("div", { className: "buttons" }, ...buttons)] : []),
  ];
}

export function fault(said: Said, follow: Follow): HTMLElement {
  return make(
    "div",
    { className: "fault" },
    make("p", {}, said.sentence),
    ...details(said, follow),
  );
}

export function note(said: Said, follow: Follow): HTMLElement {
  const parts = [make("strong", {}, "Note: "), said.sentence, ...details(said, follow)];
  return make("div", { className: "note" }, ...parts);
}
