/** An error or a note, with its place marked and a button for each command that may be meant. */

import { button, make } from "./dom.js";
import type { Fault, Said } from "./protocol.js";
import { questionOf, type State, valuesOf } from "./state.js";
import { join } from "./words.js";

export type Follow = (words: string[]) => void;

function details({ excerpt, tries }: Said, follow: Follow, more: HTMLElement[]): HTMLElement[] {
  const [first = " ", ...rest] = excerpt?.[1] ?? "";
  const buttons = [
    ...tries.map((words) => button(`Try ${join(words)}`, () => follow(words))),
    ...more,
  ];
  return [
    ...(excerpt ? [make("pre", {}, excerpt[0], make("mark", {}, first), rest.join(""))] : []),
    ...(buttons.length > 0 ? [make("div", { className: "buttons" }, ...buttons)] : []),
  ];
}

/** `more` are other ways out, which follow the suggestions. */
export function fault(said: Said, follow: Follow, more: HTMLElement[] = []): HTMLElement {
  return make(
    "div",
    { className: "fault" },
    make("p", {}, said.sentence),
    ...details(said, follow, more),
  );
}

export function note(said: Said, follow: Follow): HTMLElement {
  const parts = [make("strong", {}, "Note: "), said.sentence, ...details(said, follow, [])];
  return make("div", { className: "note" }, ...parts);
}

export function prompt(said: Said, follow: Follow): HTMLElement {
  return make("div", { className: "prompt" }, said.sentence, ...details(said, follow, []));
}

/** A question that is only incomplete is no error. This asks for what it lacks, if the form shows that. */
export function requestIn(state: State, { missing, named, said }: Fault): Said | undefined {
  const [{ inputs, start }, values] = [questionOf(state), valuesOf(state)];
  const needs = inputs.find((input) => input.needs && values.get(input.key))?.needs;
  if (missing.length > 0 && needs !== undefined) return { sentence: needs, tries: [] };
  const shown = inputs.filter(({ rare, kind }) => !rare && kind !== "file");
  const ways = missing
    .map((set) => set.map((name) => shown.find((own) => own.name === name)))
    // A second argument is read as the first while that is empty.
    .map((set) => set.map((own) => (own && values.get(own.key)?.trim() ? inputs[0] : own)))
    .filter((set) => !set.includes(undefined))
    .map((set) => set.map((input) => `“${input?.label}”`).join(" and "));
  if (ways.length > 0)
    return { sentence: `Fill in ${ways.join(" or ")}, or try an example.`, tries: [] };
  // Only the library knows that a space needs a nucleus, and it asks in its own words.
  const mentioned = inputs.filter(({ name }) => named.includes(name));
  const isRequest =
    mentioned.some(({ key }) => start.has(key)) && !mentioned.some(({ key }) => values.get(key));
  return isRequest ? said : undefined;
}
