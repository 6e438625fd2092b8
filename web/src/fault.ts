/** A refusal. Where its message has a mark under the user's text, that place is highlighted. */

import { make } from "./dom.js";

const POINTER = /\n {2}(.*)\n {2}( *)\^$/;

export interface Fault {
  element: HTMLElement;
  /** The user's text that is pointed at. */
  text: string | undefined;
}

export function fault(message: string): Fault {
  const pointer = POINTER.exec(message);
  const [, line, blanks = ""] = pointer ?? [];
  const said = make("p", {}, message.slice(0, pointer?.index));
  const element = make("div", { className: "fault" }, said);
  if (line !== undefined) {
    const characters = [...line];
    const part = (from: number, to?: number): string => characters.slice(from, to).join("");
    const at = blanks.length;
    element.append(
      make("pre", {}, part(0, at), make("mark", {}, part(at, at + 1) || " "), part(at + 1)),
    );
  }
  return { element, text: line?.replace(/^\.{3}|\.{3}$/g, "") };
}
