/** What opening and closing a file do to the state. Files stay in this tab, and a command names them. */

import { QUESTIONS } from "./fields.js";
import { type Input, inputOf } from "./inputs.js";
import type { Recognised } from "./protocol.js";
import {
  exampleKeys,
  merged,
  questionOf,
  type State,
  spaceAndNucleus,
  turned,
  typed,
  valuesOf,
  without,
  withoutExamples,
  wordsOf,
} from "./state.js";
import { split } from "./words.js";

/** A file's name as an argument, which cannot be taken for an option or for a named space. */
function pathOf(name: string): string {
  return /^\w.*\./.test(name) || /^fcidump$/i.test(name) ? name : `./${name}`;
}

function isPathTo(name: string, word: string): boolean {
  return word === name || word.endsWith(`/${name}`) || word.endsWith(`=${name}`);
}

/** The names of the open files that the question names. */
export function filesInUse(state: State): string[] {
  const words = wordsOf(state);
  return [...state.files.keys()].filter((name) => words.some((word) => isPathTo(name, word)));
}

/** What the inputs for files hold that is no open file, as after a link or a reload. */
export function filesAbsent(state: State): string[] {
  const [values, open] = [valuesOf(state), [...state.files.keys()]];
  const inputs = questionOf(state).inputs.filter(({ kind }) => kind === "file");
  const paths = inputs.map(({ key }) => values.get(key) ?? "");
  return paths.filter((path) => path !== "" && !open.some((name) => isPathTo(name, path)));
}

export function withFiles(state: State, files: File[]): State {
  const added = files.map((file) => [file.name, file] as const);
  return { ...state, files: merged(state.files, added) };
}

/** The question that is shown if it takes such a file, as three take a list, or else the first. */
function inputFor(state: State, command: string, option: string): [State, Input] | undefined {
  const readers = QUESTIONS.filter((own) => own.command === command);
  const key = readers.map((own) => inputOf(own, option)).find(Boolean)?.key;
  for (const question of [questionOf(state), ...readers]) {
    const input = question.inputs.find((own) => own.key === key);
    if (input !== undefined) return [turned(state, question), input];
  }
  return undefined;
}

/** Puts a file into its input. All else that was given stays, but for what the file itself says. */
function used(state: State, input: Input, name: string): State {
  const question = questionOf(state);
  const path = [[input.key, pathOf(name)]] as const;
  const held = state.given.get(input.key) ?? "";
  // A nucleus that was typed beside its space moves to its own input, and so stays.
  const [pair, nucleus] = [spaceAndNucleus(split(held)), inputOf(question, "nucleus")];
  if (input.name === "space" && pair && nucleus && !state.given.get(nucleus.key)) {
    const apart = typed(typed(state, [[input.key, pair[0]]]), [[nucleus.key, pair[1]]]);
    return used(apart, input, name);
  }
  const isFile = input.kind === "file" || [...state.files.keys()].some((n) => isPathTo(n, held));
  // What was typed beside one file is meant for the next too.
  if (held !== "" && isFile) return typed(state, path);
  const keys = [input.name, ...(input.replaces ?? [])].map((own) => inputOf(question, own)?.key);
  const replaced = new Map([...state.given].filter(([key, text]) => text && keys.includes(key)));
  // The nucleus of an example may suit another space, but no example suits any other file.
  const examples = exampleKeys(state).filter((key) => input.kind === "file" || keys.includes(key));
  return {
    ...withoutExamples(state, examples),
    given: merged(without(state.given, [...replaced.keys()]), path),
    replaced: merged(state.replaced, [[input.key, replaced]]),
  };
}

/**
 * Opens some files, and gives the names of those that it cannot read. `kinds` says what each is,
 * and what each file in use is. A file that the question names already, or that a script reads,
 * changes no input.
 */
export function opened(
  state: State,
  files: File[],
  kinds: ReadonlyMap<string, Recognised>,
): [State, unread: string[]] {
  const awaited = [
    ...filesInUse(withFiles(state, files)),
    ...[...kinds.values()].flatMap(({ reads }) => reads),
  ];
  const names = files.map(({ name }) => name).filter((name) => !awaited.includes(name));
  const unread = names.filter((name) => kinds.get(name)?.reader.length === 0);
  const kept = files.filter(({ name }) => !unread.includes(name));
  // The last file is the one asked about, and a script that reads others comes after the rest.
  const rank = (name: string): number => Math.sign(kinds.get(name)?.reads.length ?? 0);
  let next = withFiles(state, kept);
  for (const name of names.sort((a, b) => rank(a) - rank(b))) {
    const [command, option] = kinds.get(name)?.reader ?? [];
    const place = command && option && inputFor(next, command, option);
    if (place) next = used(...place, name);
  }
  return [next, unread];
}

/** Takes a file out of every input, and brings back what it replaced where nothing was typed since. */
export function closed(state: State, name: string): State {
  const keys = [...state.given].filter(([, text]) => isPathTo(name, text)).map(([key]) => key);
  const emptied = keys.map((key) => [key, ""] as const);
  const given = merged(state.given, emptied);
  const earlier = keys.flatMap((key) => [...(state.replaced.get(key) ?? [])]);
  const back = earlier.filter(([key]) => !given.get(key));
  return {
    ...state,
    given: merged(given, back),
    replaced: without(state.replaced, keys),
    files: without(state.files, [name]),
  };
}

/** What a file in use has replaced, in the words of the form. */
export function replacedBy(state: State, name: string): string[] {
  const { inputs } = questionOf(state);
  const holder = inputs.find(({ key }) => isPathTo(name, valuesOf(state).get(key) ?? ""));
  const replaced = state.replaced.get(holder?.key ?? "");
  return inputs.flatMap(({ key, label, kind }) => {
    const text = replaced?.get(key);
    return text === undefined ? [] : [kind === "switch" ? `“${label}”` : `“${label}” = ${text}`];
  });
}
