/** Ties the form, the address and the dropped files to the answer. */

import { Answering } from "./answering.js";
import { Stopped } from "./counter.js";
import { FIELDS } from "./fields.js";
import { Files, isNamedIn, pathOf } from "./files.js";
import { Form } from "./form.js";
import { fromFragment, split, toFragment } from "./words.js";

/** A pause in typing. Browsers also limit how often the address may change. */
const PAUSE_MS = 120;

let timer: number | undefined;

const files = new Files((dropped) => void take(dropped));
const form = new Form({
  edited(words) {
    answering.expire();
    clearTimeout(timer);
    timer = setTimeout(() => ask(words, "replaceState"), PAUSE_MS);
  },
  jumped: (words) => ask(words, "pushState"),
});

const answering = new Answering(files, form, (words) => {
  form.fill(words);
  void ask(words, "pushState");
});

function ask(words: string[], how: "pushState" | "replaceState"): Promise<void> {
  clearTimeout(timer);
  // Many files have one name, so each step of the history keeps its own.
  history[how](files.marks(), "", toFragment(words));
  document.title = `${words.join(" ")} · jcount`;
  return answering.ask(words);
}

function follow(): void {
  const given = fromFragment(location.hash);
  const words = given.length > 0 ? given : split(FIELDS[0].examples[0][1]);
  files.restore(Array.isArray(history.state) ? history.state : []);
  form.fill(words);
  void ask(words, "replaceState");
  if (given.length > 0) answering.reveal();
}

/** The command for some files. A space and its partitions go together, even if they come apart. */
function commandFor(readers: string[][]): string[] {
  const now = form.words();
  const [last = []] = readers.slice(-1);
  if (last[0] !== "space") return last;
  const isSame = now[0] === "space";
  const given = (length: number): string[] | undefined =>
    readers.findLast((reader) => reader[0] === "space" && reader.length === length)?.slice(1);
  const kept = (flag: string): string[] =>
    isSame && now.includes(flag) ? now.slice(now.indexOf(flag)).slice(0, 2) : [];
  const space = given(2) ?? now.slice(1, 2).filter((word) => isSame && !word.startsWith("-"));
  // Partitions that came first are waiting for their space. They give the nucleus too.
  const partitions = given(3) ?? (files.areIn(now.slice(1, 2)) ? [] : kept("--partitions"));
  return ["space", ...space, ...(partitions.length > 0 ? partitions : kept("--nucleus"))];
}

async function take(dropped: File[]): Promise<void> {
  clearTimeout(timer);
  const readers: string[][] = [];
  try {
    for (const file of dropped) {
      const reader = await answering.recognise(file);
      if (reader.length === 0) {
        throw new Error(
          `${file.name} is no file that jcount reads: drop a model space (.snt, .sps, .sp), partitions (.ptn), ` +
            "the log or a script of rcsfgenerate, a list of configurations, or an FCIDUMP",
        );
      }
      readers.push([...reader, pathOf(file)]);
    }
  } catch (error) {
    if (error instanceof Stopped) return;
    await ask(fromFragment(location.hash), "replaceState");
    answering.warn(error as Error);
    return;
  }
  // A link may have been waiting for these very files.
  const linked = fromFragment(location.hash);
  const isAwaited = dropped.every((file) => isNamedIn(linked, file));
  const words = isAwaited ? linked : commandFor(readers);
  form.fill(words);
  void ask(words, "pushState");
  answering.reveal();
}

addEventListener("popstate", follow);
follow();
