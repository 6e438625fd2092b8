/** The state as the address, and as a step of the browser's history. */

import { EMPTY, linked, questionFor, returned, type State, visited, wordsOf } from "./state.js";
import { fromFragment, toFragment } from "./words.js";

/** The history holds a mark in place of each file, so no file outlasts the visit. */
type Step = Omit<State, "files"> & { marks: string[] };

/** Every file that has been open, with a mark that no earlier visit has used. */
const marks = new Map<File, string>();

function markOf(file: File): string {
  const mark = marks.get(file) ?? `${performance.timeOrigin} ${marks.size}`;
  marks.set(file, mark);
  return mark;
}

/** The fragment is the command. The field is named only if the command would suggest another. */
export function linkTo(state: State): string {
  const words = wordsOf(state);
  const link = new URL(toFragment(words), location.href);
  if (questionFor(words).field === state.field) link.searchParams.delete("field");
  else link.searchParams.set("field", state.field);
  return link.href;
}

export function record(state: State, how: "pushState" | "replaceState"): void {
  const { files, ...rest } = state;
  const step: Step = { ...rest, marks: [...files.values()].map(markOf) };
  history[how](step, "", linkTo(state));
  document.title = `${wordsOf(state).join(" ")} · jcount`;
}

/** The state of this step of the history, if the page has recorded one for this very address. */
function recorded(): State | undefined {
  const step: Partial<Step> | null = history.state;
  if (step?.marks === undefined) return undefined;
  const { marks: open, ...rest } = step;
  const files = [...marks].filter(([, mark]) => open.includes(mark));
  const state = { ...EMPTY, ...rest, files: new Map(files.map(([file]) => [file.name, file])) };
  return linkTo(state) === location.href ? state : undefined;
}

/** The state after the browser has gone to another address. */
export function followed(now: State): State {
  const then = recorded();
  if (then !== undefined) return returned(now, then);
  const words = fromFragment(location.hash);
  const field = new URLSearchParams(location.search).get("field");
  return words.length > 0 ? linked(now, words, field) : visited(now);
}
