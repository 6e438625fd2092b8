/** The choice of field and question, and the inputs of the question that is chosen. */

import { button, find, make, NARROW } from "./dom.js";
import { FIELDS, type Field } from "./fields.js";
import type { Input, Question } from "./inputs.js";
import type { Fault } from "./protocol.js";
import { questionOf, type State, valuesOf } from "./state.js";

type Control = HTMLInputElement | HTMLSelectElement;

/** What the visitor does. The form itself keeps no value. */
interface Listener {
  edit(key: string, text: string): void;
  /** An input has been left, or Enter has been pressed in it. */
  finish(): void;
  reveal(): void;
  visit(field: Field): void;
  turn(question: Question): void;
  tryExample(line: string): void;
}

function control({ key: name, kind, choices, placeholder = "" }: Input): Control {
  if (kind === "switch") return make("input", { name, type: "checkbox" });
  if (choices !== undefined) {
    const options = choices.map(([value, label]) => make("option", { value }, label));
    return make("select", { name }, ...options);
  }
  const own = make("input", { name, placeholder, spellcheck: false, autocapitalize: "off" });
  own.setAttribute("autocorrect", "off");
  return own;
}

function read(own: Control): string {
  return own.type === "checkbox" ? (own.matches(":checked") ? "on" : "") : own.value;
}

function write(own: Control, text: string): void {
  // To write the text that an input has already would move its caret.
  if (read(own) === text) return;
  if (own instanceof HTMLInputElement && own.type === "checkbox") own.checked = text !== "";
  else own.value = text;
}

/** Each label shows its flag, which ties the form to the command and to the manual. */
function labelled(input: Input, own: Control): HTMLLabelElement {
  const flag = input.flag === undefined ? [] : [" ", make("code", {}, input.flag)];
  const name = make("span", { title: input.help ?? "" }, input.label, ...flag);
  if (input.kind === "switch") return make("label", { className: "switch" }, own, name);
  const hint = input.hint === undefined ? [] : [make("small", {}, input.hint)];
  const className = hint.length > 0 || input.kind === "file" ? "wide" : "";
  return make("label", { className }, name, own, ...hint);
}

export class Form {
  private question: Question | undefined;
  private controls = new Map<Input, Control>();
  /** The inputs that are not folded away. */
  private front: Input[] = [];
  private readonly radios = new Map<string, HTMLInputElement>();
  private readonly narrow = matchMedia(NARROW);

  constructor(private readonly listener: Listener) {
    for (const field of FIELDS) {
      const onchange = (): void => listener.visit(field);
      const radio = make("input", { type: "radio", name: "field", onchange });
      this.radios.set(field.name, radio);
      find("fields").append(make("label", {}, radio, make("span", {}, field.name)));
    }
    this.narrow.onchange = () => this.question && this.arrange(this.question);
    find("form").onsubmit = (event) => {
      event.preventDefault();
      listener.finish();
      listener.reveal();
    };
  }

  /** While the visitor types, no input may move. */
  show(state: State, mayMove: boolean): void {
    const [question, values] = [questionOf(state), valuesOf(state)];
    if (question.field !== this.question?.field) this.offer(question.field);
    if (question !== this.question) this.build(question);
    for (const [{ key }, own] of this.controls) {
      write(own, values.get(key) ?? "");
      own.ariaInvalid = null;
    }
    if (mayMove) this.arrange(question);
  }

  /** Marks the input that is at fault. Beside the answer, it unfolds those that the message names. */
  blame(fault?: Fault): void {
    for (const [input, own] of this.controls) {
      const isHolder = Boolean(fault?.pointed && own.value.includes(fault.pointed));
      own.ariaInvalid = isHolder || input.name === fault?.culprit ? "true" : null;
      const isNamed = fault?.missing.length === 0 && fault.named.includes(input.name);
      if (isNamed && !this.front.includes(input) && !this.narrow.matches)
        find<HTMLDetailsElement>("more").open = true;
    }
  }

  private offer(name: string): void {
    const { questions = [], examples = [] } = FIELDS.find((field) => field.name === name) ?? {};
    for (const [own, radio] of this.radios) radio.checked = own === name;
    const select = find<HTMLSelectElement>("question");
    select.replaceChildren(...questions.map(({ label }) => make("option", {}, label)));
    select.onchange = () => {
      const question = questions[select.selectedIndex];
      if (question !== undefined) this.listener.turn(question);
    };
    find("asking").hidden = questions.length < 2;
    find("trying").hidden = examples.length === 0;
    find("examples").replaceChildren(
      ...examples.map(([label, line]) => button(label, () => this.listener.tryExample(line))),
    );
  }

  private build(question: Question): void {
    [this.question, this.front] = [question, []];
    this.controls = new Map(question.inputs.map((input) => [input, control(input)]));
    for (const [{ key }, own] of this.controls) {
      own.oninput = () => this.listener.edit(key, read(own));
      own.onchange = () => this.listener.finish();
    }
    find<HTMLSelectElement>("question").value = question.label;
    find<HTMLDetailsElement>("more").open = false;
  }

  /**
   * An input that has a value stands in front, so that nothing is asked unseen. Above the answer
   * only those of the question's example stand beside them, so that the answer is on the first screen.
   */
  private arrange({ inputs, start }: Question): void {
    const filled = [...this.controls].filter(([, own]) => read(own)).map(([input]) => input);
    const shown = inputs.filter((input) => input.kind !== "file" || filled.includes(input));
    const isUsual = (input: Input): boolean =>
      this.narrow.matches ? input === inputs[0] || start.has(input.key) : !input.rare;
    const front = shown.filter((input) => filled.includes(input) || isUsual(input));
    if (front.length === this.front.length && front.every((own) => this.front.includes(own)))
      return;
    this.front = front;
    const labels = (isFront: boolean): HTMLElement[] =>
      [...this.controls]
        .filter(([input]) => shown.includes(input) && front.includes(input) === isFront)
        .map(([input, own]) => labelled(input, own));
    const focused = [...this.controls.values()].find((own) => own === document.activeElement);
    find("front").replaceChildren(...labels(true));
    find("folded").replaceChildren(...labels(false));
    find("more").hidden = shown.length === front.length;
    focused?.focus({ preventScroll: true });
  }
}
