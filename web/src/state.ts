/**
 * All that the visitor has given. The form, the address and the answer each follow from this one
 * state. A state is never altered: each thing that a visitor does is a function that makes the next.
 */

import { ANY_COMMAND, FIELDS, type Field, QUESTIONS } from "./fields.js";
import {
  type Input,
  inputOf,
  OTHER,
  type Question,
  toValues,
  toWords,
  type Values,
} from "./inputs.js";
import { join, split } from "./words.js";

export interface State {
  /** The field that is shown. */
  field: string;
  /** The label of the question at which each field was left. */
  questions: ReadonlyMap<string, string>;
  /** What the visitor has typed or chosen in any question, whether it is shown or not. */
  given: Values;
  /**
   * The page's own values, which show where the visitor has given none. They are kept by the key of
   * their subject, so the example of one question goes only to those that count the same thing.
   */
  examples: ReadonlyMap<string, Values>;
  /** The values that have made way for a file, by the key of its input, until it is closed. */
  replaced: ReadonlyMap<string, Values>;
  /** The open files, by name. */
  files: ReadonlyMap<string, File>;
}

const NONE = new Map<string, never>();

export const EMPTY: State = {
  field: "",
  questions: NONE,
  given: NONE,
  examples: NONE,
  replaced: NONE,
  files: NONE,
};

type Entries<Value> = Iterable<readonly [string, Value]>;

/** All the entries, of which the later hold. */
export function merged<Value>(...all: Entries<Value>[]): Map<string, Value> {
  return new Map(all.flatMap((entries) => [...entries]));
}

export function without<Value>(entries: Entries<Value>, keys: string[]): Map<string, Value> {
  return new Map([...entries].filter(([key]) => !keys.includes(key)));
}

function keysOf({ inputs }: Question): string[] {
  return inputs.map(({ key }) => key);
}

export function questionOf({ field, questions }: State): Question {
  const isShown = (own: Question): boolean =>
    own.field === field && own.label === questions.get(field);
  return QUESTIONS.find(isShown) ?? ANY_COMMAND;
}

function exampleOf(state: State): Values {
  return state.examples.get(questionOf(state).inputs[0].key) ?? NONE;
}

function withExample(state: State, example: Values): State {
  const subject = questionOf(state).inputs[0].key;
  return { ...state, examples: merged(state.examples, [[subject, example]]) };
}

export function valuesOf(state: State): Values {
  return merged(exampleOf(state), state.given);
}

/** The command that is asked, without the name jcount. */
export function wordsOf(state: State): string[] {
  const { command, inputs } = questionOf(state);
  return [...(command === "" ? [] : [command]), ...toWords(inputs, valuesOf(state))];
}

/**
 * The keys of the inputs that show a value which the visitor has not given, and that can be emptied.
 * A choice such as that of the symbol cannot.
 */
export function exampleKeys(state: State): string[] {
  const isExample = ({ key, kind, flag }: Input): boolean =>
    exampleOf(state).has(key) && !state.given.has(key) && (kind !== "choice" || flag !== undefined);
  const examples = questionOf(state).inputs.filter(isExample);
  return examples.map(({ key }) => key);
}

export function withoutExamples(state: State, keys = exampleKeys(state)): State {
  return withExample(state, without(exampleOf(state), keys));
}

export function typed(state: State, values: Entries<string>): State {
  return { ...state, given: merged(state.given, values) };
}

/** Turns to a question. One whose subject is new opens with its own example. */
export function turned(state: State, question: Question): State {
  const { field, label, inputs, start } = question;
  const next = { ...state, field, questions: merged(state.questions, [[field, label]]) };
  const isBegun = state.examples.has(inputs[0].key) || state.given.has(inputs[0].key);
  return isBegun ? next : withExample(next, start);
}

/** The question that has inputs for the most of a command, in the preferred field if that has any. */
export function questionFor([command, ...words]: string[], preferred?: string | null): Question {
  const all = QUESTIONS.filter((own) => own.command === command);
  const near = all.filter(({ field }) => field === preferred);
  const misfit = (question: Question): number => {
    const left = toValues(question.inputs, words).get(inputOf(question, OTHER)?.key ?? "");
    const doubt = question.suits?.test(join(words).replaceAll('"', "")) === false ? 1.5 : 0;
    return split(left ?? "").length + doubt;
  };
  const [best] = (near.length > 0 ? near : all).sort((a, b) => misfit(a) - misfit(b));
  return best ?? ANY_COMMAND;
}

/** Turns to the question for a command, emptied, and gives the values that the command has for it. */
function cleared(state: State, words: string[], field?: string | null): [State, Values] {
  const question = questionFor(words, field);
  const next = withExample(turned(state, question), NONE);
  const values = toValues(question.inputs, words.slice(question === ANY_COMMAND ? 0 : 1));
  return [{ ...next, given: without(state.given, keysOf(question)) }, values];
}

/** The two words of `pf 56Ni` or `56Ni pf`, which the command reads as `pf --nucleus 56Ni`. */
export function spaceAndNucleus(words: string[]): [space: string, nucleus: string] | undefined {
  const nucleus = words.find((word) => /^[1-9]\d*[A-Z][a-z]?$/.test(word));
  const space = words.find((word) => word !== nucleus && !word.startsWith("-"));
  return words.length === 2 && space && nucleus ? [space, nucleus] : undefined;
}

/** Spells out the flag of a nucleus that stands beside its space, so that each fills its own input. */
function withNucleusFlag(words: string[]): string[] {
  const pair = words[0] === "space" && spaceAndNucleus(words.slice(1, 3));
  return pair ? ["space", pair[0], "--nucleus", pair[1], ...words.slice(3)] : words;
}

/** Asks the command of a link. The inputs of other questions stay as they are. */
export function linked(state: State, words: string[], field?: string | null): State {
  return typed(...cleared(state, withNucleusFlag(words), field));
}

/** Asks what a message suggests. A look at the help leaves the inputs filled. */
export function suggested(state: State, words: string[]): State {
  const question = questionOf(state);
  return join(words) === `${question.command} --help`
    ? typed(state, [[inputOf(question, OTHER)?.key ?? "", "--help"]])
    : linked(state, words, state.field);
}

export function tried(state: State, example: string, field = state.field): State {
  return withExample(...cleared(state, split(example), field));
}

/** Turns to a field as it was left, or else to its first example. */
export function visited(state: State, field: Field = FIELDS[0]): State {
  return state.questions.has(field.name)
    ? { ...state, field: field.name }
    : tried(state, field.examples[0][1], field.name);
}

/** Goes back or forward to the question of another state. Work on other questions is kept. */
export function returned(now: State, then: State): State {
  const own = keysOf(questionOf(then));
  const restored = <Value>(later: Entries<Value>, earlier: Entries<Value>): Map<string, Value> =>
    merged(earlier, without(later, own));
  return {
    field: then.field,
    questions: merged(then.questions, without(now.questions, [then.field])),
    given: restored(now.given, then.given),
    examples: restored(now.examples, then.examples),
    replaced: restored(now.replaced, then.replaced),
    files: merged(now.files, then.files),
  };
}
