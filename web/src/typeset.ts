/** Typesets the library's LaTeX with KaTeX, which is fetched when it is first needed. */

import type Katex from "katex";
import { make } from "./dom.js";

declare const katex: typeof Katex;

/** More characters than this would hold the page up. */
export const LONGEST = 12_000;

/** A display, an aligned display, or mathematics within a line. */
const MATHEMATICS =
  /\\\[(.*?)\\\]|\{\\allowdisplaybreaks\s*(\\begin.*?\\end\{align\*\})\}|\$(.*?)\$/gs;

let loaded: Promise<unknown> | undefined;

function load(element: HTMLElement): Promise<unknown> {
  return new Promise((resolve, reject) => {
    [element.onload, element.onerror] = [resolve, reject];
    document.head.append(element);
  });
}

function set(element: Element): void {
  const source = element.textContent;
  const parts: (Node | string)[] = [];
  let end = 0;
  for (const { 0: whole, 1: display, 2: aligned, 3: inline, index } of source.matchAll(
    MATHEMATICS,
  )) {
    const own = make("span");
    // KaTeX lets the fractions of one line touch those of the next.
    const spaced = aligned
      ?.replaceAll("\\\\[1ex]", "\\\\[3ex]")
      .replaceAll("\\\\\n", "\\\\[1.5ex]\n");
    katex.render(display ?? spaced ?? inline ?? "", own, {
      displayMode: inline === undefined,
      fleqn: true,
      throwOnError: false,
    });
    parts.push(source.slice(end, index), own);
    end = index + whole.length;
  }
  element.replaceChildren(...parts, source.slice(end));
}

/** Sets each element of the class `latex`. If KaTeX cannot be had, they stay as their source. */
export async function typeset(within: Element): Promise<void> {
  const all = [...within.querySelectorAll(".latex")];
  if (all.length === 0) return;
  const file = (name: string): string => new URL(`built/${name}`, import.meta.url).href;
  loaded ??= Promise.all([
    load(make("script", { src: file("katex.min.js") })),
    load(make("link", { rel: "stylesheet", href: file("katex.min.css") })),
  ]);
  try {
    await loaded;
    for (const element of all) {
      if (!element.isConnected) return;
      if (element.textContent.length <= LONGEST) set(element);
      element.classList.add("set");
      // Many equations are set between the page's other work.
      if (all.length > 20) await new Promise((resolve) => setTimeout(resolve));
    }
  } catch {
    loaded = undefined;
    for (const element of all) element.classList.add("set");
  }
}
