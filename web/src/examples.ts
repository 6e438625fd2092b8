/** Keeps the page's own example values from causing an error that the visitor never typed. */

import { Refused } from "./counter.js";
import type { Summary } from "./protocol.js";
import { exampleKeys, questionOf, type State, valuesOf, withoutExamples } from "./state.js";

export type Reply = Summary | Refused;

/** Whether the visitor has chosen only what is counted, and has asked nothing about the example. */
function isNewSubject(state: State): boolean {
  const { inputs, start } = questionOf(state);
  const given = inputs.filter(({ key }) => state.given.get(key));
  return given.every(({ key, kind }) => start.has(key) || kind === "file");
}

/**
 * Asks the question of a state. If that is refused, the example gives way as far as it must, and
 * the state that is returned is without those values.
 */
export async function askYielding(
  state: State,
  ask: (state: State) => Promise<Reply>,
): Promise<[State, Reply]> {
  const reply = await ask(state);
  const keys = exampleKeys(state);
  if (!(reply instanceof Refused) || keys.length === 0) return [state, reply];
  // A text that cannot be read is no fault of the example, nor is the size of the question.
  const { culprit, pointed, isHelp, isLimit, missing, text } = reply.fault;
  const isOwn = (key: string): boolean => valuesOf(state).get(key) === pointed;
  const isUnread = culprit || (pointed && !keys.some(isOwn));
  if (isUnread || isHelp || isLimit || missing.length > 0) return [state, reply];
  // The subject is the first input, and the last to give way.
  const sets = [...keys.toReversed().map((key) => [key]), ...(keys.length > 1 ? [keys] : [])];
  let last: Reply = reply;
  for (const set of sets) {
    const less = withoutExamples(state, set);
    last = await ask(less);
    if (!(last instanceof Refused)) return [less, last];
  }
  // Nothing is answered. A new subject is then told what it needs, and not that it lacks the old one.
  const isClash = isNewSubject(state) && last.fault.text !== text;
  return isClash ? [withoutExamples(state), last] : [state, reply];
}
