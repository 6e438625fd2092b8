/** How the inputs of a form stand for the words of a command, in both directions. */

import { join, split } from "./words.js";

export interface Input {
  /** The option that it stands for. */
  name: string;
  /** Inputs of one key show one value, so a value follows the visitor from question to question. */
  key: string;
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
  /** For a file, the options that it answers itself, whose values must make way for it. */
  replaces?: string[];
  /** For a file, what to ask for while the question is incomplete. */
  needs?: string;
}

export interface Question {
  /** The name of the field that it belongs to. */
  field: string;
  label: string;
  /** The subcommand, or nothing where the whole command is typed. */
  command: string;
  /** The first is the subject, which says what is counted. The last is named `OTHER`. */
  inputs: [Input, ...Input[]];
  /** The example that it opens with. */
  start: Values;
  /** What the arguments look like, where two fields share the command. */
  suits?: RegExp;
}

/** The text of each input, by its key. */
export type Values = ReadonlyMap<string, string>;

/** The name of the input for whatever no other stands for, which is typed as on a command line. */
export const OTHER = "";

/** The input for an option, if the question has one. */
export function inputOf({ inputs }: Question, name: string): Input | undefined {
  return inputs.find((input) => input.name === name);
}

/** A blank parts nothing beside a comma, a plus, an equals sign or a bracket, nor in `3 a1`. */
const BLANKS = /(?<![\s,+=([])(?!(?<=(?<![.\w])[1-9]\d*)\s+[ab])\s+(?![\s,=()\]]|\+\s|\+\d*[a-z])/i;

const BETWEEN_PARTS: Partial<Record<Input["kind"], RegExp>> = {
  words: BLANKS,
  numbers: /[\s,;|(){}[\]]+/,
  list: /;/,
};

function partsOf({ kind, name }: Input, value: string): string[] {
  if (name === OTHER) return split(value);
  const parts = BETWEEN_PARTS[kind] === undefined ? [value] : value.split(BETWEEN_PARTS[kind]);
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** The arguments that the inputs stand for. */
export function toWords(inputs: Input[], values: Values): string[] {
  return inputs.flatMap((input) => {
    const { flag, kind } = input;
    const parts = partsOf(input, values.get(input.key) ?? "");
    return flag === undefined
      ? parts
      : parts.flatMap((part) => (kind === "switch" ? [flag] : [flag, part]));
  });
}

function isFlag(word: string): boolean {
  return /^-(-|[a-z])/i.test(word);
}

/** The words that each input takes, and those that are left from the first that none takes. */
function share(inputs: Input[], words: string[]): [Map<Input, string[]>, string[]] {
  const shares = new Map<Input, string[]>();
  const places = inputs.filter(({ flag, name }) => flag === undefined && name !== OTHER);
  const rest = [...words];
  for (let word = rest[0]; word !== undefined; word = rest[0]) {
    const input = isFlag(word)
      ? inputs.find(({ flag }) => flag === word)
      : places.length > 1
        ? places.shift()
        : places[0];
    if (input === undefined) break;
    if (input.flag !== undefined) rest.shift();
    const value = input.kind === "switch" ? "on" : (rest.shift() ?? "");
    shares.set(input, [...(shares.get(input) ?? []), value]);
  }
  return [shares, rest];
}

/** The values that give these arguments again. What the inputs cannot hold goes to OTHER whole. */
export function toValues(inputs: Input[], words: string[]): Values {
  const other = inputs.find(({ name }) => name === OTHER)?.key ?? "";
  const [shares, rest] = share(inputs, words);
  const values = new Map(rest.length > 0 ? [[other, join(rest)]] : []);
  for (const [input, own] of shares) {
    const value = own.join(input.kind === "list" ? "; " : " ");
    const back = partsOf(input, value);
    const isKept =
      input.kind === "phrase" ||
      (back.length === own.length && back.every((part, place) => part === own[place]));
    const isOffered = input.choices?.some(([choice]) => choice === value) ?? true;
    if (!(isKept && isOffered)) return new Map([[other, join(words)]]);
    values.set(input.key, value);
  }
  return values;
}
