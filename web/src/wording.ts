/** The parser's messages name arguments. The page names its inputs in their place. */

import { type Input, keyOf, type Question, type Values } from "./inputs.js";

/** What to fill in, if the message says that arguments are missing. */
export function missing(message: string, { inputs }: Question, values: Values): string | undefined {
  if (!message.startsWith("the following required arguments")) return undefined;
  const named = new Set(message.split(/[\s<>|]+/));
  const empty = inputs.filter(
    (input) => !values.get(keyOf(input))?.trim() && !input.rare && input.kind !== "file",
  );
  const wanted = empty.filter(({ flag }) =>
    flag === undefined
      ? /[\s<]<?[A-Z|]{5,}/.test(message.replace(/-\S+ <\S+>/g, ""))
      : named.has(flag),
  );
  // A question that has no positional input stands for it with its first two.
  const labels = (wanted.length > 0 ? wanted : empty.slice(0, 2)).map(({ label }) => `“${label}”`);
  return labels.length > 0
    ? `Fill in ${labels.join(message.includes("|") ? " or " : " and ")}, or try an example.`
    : undefined;
}

export function reworded(message: string, { inputs }: Question): string {
  if (!/^(invalid value|the argument|a value is required)/.test(message)) return message;
  const subject = (input: Input): boolean => input.flag === undefined && input.kind !== "choice";
  const named = message.replace(
    /(?<=(?:for|argument|with) )'(?:(-[\w-]+)(?: <[^']*>)?|[[<][A-Z|]+[\]>](?:\.\.\.)?)'/g,
    (whole, flag?: string) => {
      const input = inputs.find((own) => (flag === undefined ? subject(own) : own.flag === flag));
      return input === undefined ? whole : `“${input.label}”`;
    },
  );
  return named.replace(/^the argument (.* cannot be used with .*)/, "$1: clear one of them");
}
