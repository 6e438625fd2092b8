/** How the inputs of a form stand for the words of a command, in both directions. */

import { join, split } from "./words.js";

export interface Input {
  /** The option that it stands for. */
  name: string;
  label: string;
  /** The option's line of help. */
  help?: string;
  /** None for a positional argument. */
  flag?: string;
  /**
   * A `text` is one word, and a `phrase` any number that the command joins. `words` are parted by
   * blanks, `numbers` also by commas and brackets, and a `list` by semicolons. A `file` is a name,
   * and shows only once there is one.
   */
  kind: "text" | "phrase" | "words" | "numbers" | "list" | "switch" | "choice" | "file";
  /** Each value with its label. */
  choices?: [string, string][];
  hint?: string;
  placeholder?: string;
  /** Whether it is folded away until it is needed. */
  rare?: boolean;
}

export interface Question {
  label: string;
  command: string;
  inputs: Input[];
  /** The arguments that it opens with. */
  start: string;
  /** What the arguments look like, where two fields share the command. */
  suits?: RegExp;
}

/** By flag, or for a positional argument by label. */
export type Values = Map<string, string>;

/** Whatever no other input stands for, as it is typed after the command. */
export const OTHER: Input = {
  name: "",
  label: "Other options",
  kind: "text",
  hint: "As on the command line; --help lists them",
  rare: true,
};

export function keyOf(input: Input): string {
  return input.flag ?? input.label;
}

/** A blank parts nothing beside a comma, a plus, an equals sign or a bracket, nor in `3 a1`. */
const BLANKS = /(?<![\s,+=([])(?!(?<=(?<![.\w])[1-9]\d*)\s+[ab])\s+(?![\s,=()\]]|\+\s|\+\d*[a-z])/i;

const BETWEEN_PARTS: Partial<Record<Input["kind"], RegExp>> = {
  words: BLANKS,
  numbers: /[\s,;|(){}[\]]+/,
  list: /;/,
};

function partsOf({ kind }: Input, value: string): string[] {
  const parts = BETWEEN_PARTS[kind] === undefined ? [value] : value.split(BETWEEN_PARTS[kind]);
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

export function toWords(question: Question, values: Values): string[] {
  const each = question.inputs.flatMap((input) => {
    const { flag, kind } = input;
    const parts = partsOf(input, values.get(keyOf(input)) ?? "");
    return flag === undefined
      ? parts
      : parts.flatMap((part) => (kind === "switch" ? [flag] : [flag, part]));
  });
  return [question.command, ...each, ...split(values.get(keyOf(OTHER)) ?? "")];
}

function isFlag(word: string): boolean {
  return /^-(-|[a-z])/i.test(word);
}

/** The words that each input takes. An unknown flag leaves all up to the next known one to OTHER. */
function share(question: Question, words: string[]): Map<Input, string[]> {
  const shares = new Map<Input, string[]>();
  const give = (input: Input, word: string): void => {
    shares.set(input, [...(shares.get(input) ?? []), word]);
  };
  const places = question.inputs.filter((input) => input.flag === undefined);
  let isLost = false;
  for (const rest = [...words]; rest.length > 0; ) {
    const word = rest.shift() ?? "";
    const known = question.inputs.find((input) => input.flag === word);
    isLost = known === undefined && (isLost || isFlag(word));
    if (known !== undefined) give(known, known.kind === "switch" ? "on" : (rest.shift() ?? ""));
    else if (isLost) give(OTHER, word);
    else give((places.length > 1 ? places.shift() : places[0]) ?? OTHER, word);
  }
  return shares;
}

/** The values that give these arguments again. What the inputs cannot hold goes to OTHER whole. */
export function toValues(question: Question, words: string[]): Values {
  const values: Values = new Map();
  for (const [input, own] of share(question, words)) {
    const value = input === OTHER ? join(own) : own.join(input.kind === "list" ? "; " : " ");
    const back = partsOf(input, value);
    const isKept =
      input.kind === "phrase" ||
      (back.length === own.length && back.every((part, place) => part === own[place]));
    const isOffered = input.choices?.some(([choice]) => choice === value) ?? true;
    if (input !== OTHER && !(isKept && isOffered)) return new Map([[keyOf(OTHER), join(words)]]);
    values.set(keyOf(input), value);
  }
  return values;
}
