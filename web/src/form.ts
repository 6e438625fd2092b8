/** The choice of field and question, and the inputs of the question that is chosen. */

import { button, find, make } from "./dom.js";
import { FIELDS, type Field } from "./fields.js";
import {
  type Input,
  keyOf,
  OTHER,
  type Question,
  toValues,
  toWords,
  type Values,
} from "./inputs.js";
import type { Fault } from "./protocol.js";
import { join, split } from "./words.js";

type Control = HTMLInputElement | HTMLSelectElement;

interface Listener {
  /** An input has changed. */
  edited(words: string[]): void;
  /** Another field, question or example has been chosen. */
  jumped(words: string[]): void;
}

function control(input: Input, value: string | undefined): Control {
  const name = keyOf(input);
  if (input.kind === "switch")
    return make("input", { name, type: "checkbox", checked: Boolean(value) });
  if (input.choices !== undefined) {
    const options = input.choices.map(([own, label]) =>
      make("option", { value: own, selected: own === value }, label),
    );
    return make("select", { name }, ...options);
  }
  const placeholder = input.placeholder ?? "";
  const own = make("input", {
    name,
    placeholder,
    value: value ?? "",
    spellcheck: false,
    autocapitalize: "off",
  });
  own.setAttribute("autocorrect", "off");
  return own;
}

/** Each label shows its flag, which ties the form to the command and to the manual. */
function labelled(input: Input, own: Control): HTMLLabelElement {
  const flag = input.flag === undefined ? [] : [" ", make("code", {}, input.flag)];
  const name = make("span", { title: input.help ?? "" }, input.label, ...flag);
  if (input.kind === "switch") return make("label", { className: "switch" }, own, name);
  const hint = input.hint === undefined ? [] : [make("small", {}, input.hint)];
  const className = hint.length > 0 || input.kind === "file" ? "wide" : "";
  return make(
    "label",
    { className, hidden: input.kind === "file" && own.value === "" },
    name,
    own,
    ...hint,
  );
}

export class Form {
  private field: Field = FIELDS[0];
  private question: Question = FIELDS[0].questions[0];
  private controls = new Map<Input, Control>();
  /** Where each field and each question was left. */
  private readonly left = new Map<Field | Question, string[]>();
  private readonly radios = new Map<Field, HTMLInputElement>();
  private readonly questions = find<HTMLSelectElement>("question");

  constructor(private readonly listener: Listener) {
    for (const field of FIELDS) {
      const radio = make("input", {
        type: "radio",
        name: "field",
        onchange: () => this.open(field),
      });
      this.radios.set(field, radio);
      find("fields").append(make("label", {}, radio, make("span", {}, field.name)));
    }
    this.questions.onchange = () =>
      this.turn(this.field.questions[this.questions.selectedIndex] ?? this.question);
    find("inputs").oninput = () => listener.edited(this.words());
    find("form").onsubmit = (event) => {
      event.preventDefault();
      listener.edited(this.words());
    };
  }

  words(): string[] {
    return toWords(this.question, this.values());
  }

  /** Shows a command in the question that has inputs for the most of it, if any has the command. */
  fill([command, ...words]: string[], within?: Field): void {
    const fits = (within ? [within] : FIELDS).flatMap((field) =>
      field.questions
        .filter((question) => question.command === command)
        .map((question) => {
          const values = toValues(question, words);
          const doubt = question.suits?.test(join(words).replaceAll('"', "")) === false ? 1.5 : 0;
          return {
            field,
            question,
            values,
            misfit: split(values.get(keyOf(OTHER)) ?? "").length + doubt,
          };
        }),
    );
    const [best] = fits.sort((a, b) => a.misfit - b.misfit);
    this.show(
      best?.field ?? this.field,
      best?.question ?? this.question,
      best?.values ?? new Map(),
    );
  }

  /** The label of each input, by the name of its option. */
  labels(): Record<string, string> {
    return Object.fromEntries(this.question.inputs.map(({ name, label }) => [name, label]));
  }

  /** Asks for the missing options, if the form shows all those of any set that would do. */
  prompt(missing: string[][]): string | undefined {
    const shown = this.question.inputs.filter(({ rare, kind }) => !rare && kind !== "file");
    const sets = missing.map((set) => set.map((name) => shown.find((own) => own.name === name)));
    const ways = sets
      .filter((set) => !set.includes(undefined))
      .map((set) => set.map((input) => `“${input?.label}”`).join(" and "));
    return ways.length > 0 ? `Fill in ${ways.join(" or ")}, or try an example.` : undefined;
  }

  /** Marks the input that is at fault, and unfolds those that the message names. */
  blame(fault?: Fault): void {
    for (const [{ name }, own] of this.controls) {
      const isHolder = Boolean(fault?.pointed && own.value.includes(fault.pointed));
      own.ariaInvalid = isHolder || name === fault?.culprit ? "true" : null;
      const folded = own.closest("details");
      if (folded !== null && fault?.named.includes(name)) folded.open = true;
    }
  }

  private values(): Values {
    const value = (own: Control): string =>
      own.type === "checkbox" ? (own.matches(":checked") ? "on" : "") : own.value;
    return new Map([...this.controls].map(([input, own]) => [keyOf(input), value(own)]));
  }

  private open(field: Field): void {
    this.jump(this.left.get(field) ?? split(field.examples[0][1]), field);
  }

  /** A question about the same subject keeps the inputs. Any other opens as it was left. */
  private turn(question: Question): void {
    const [subject] = question.inputs;
    const own = this.left.get(question)?.slice(1) ?? split(question.start);
    const isShared = subject !== undefined && Boolean(this.values().get(keyOf(subject)));
    this.show(this.field, question, isShared ? this.values() : toValues(question, own));
    this.listener.jumped(this.words());
  }

  private jump(words: string[], field: Field): void {
    this.fill(words, field);
    this.listener.jumped(words);
  }

  private show(field: Field, question: Question, values: Values): void {
    const isNew = this.controls.size === 0;
    if (!isNew) this.left.set(this.field, this.words()).set(this.question, this.words());
    if (isNew || field !== this.field) this.offer(field);
    [this.field, this.question] = [field, question];
    this.questions.selectedIndex = field.questions.indexOf(question);
    this.controls = new Map(
      [...question.inputs, OTHER].map((input) => [input, control(input, values.get(keyOf(input)))]),
    );
    const grid = (rare: boolean): HTMLElement => {
      const own = [...this.controls].filter(([input]) => Boolean(input.rare) === rare);
      return make(
        "div",
        { className: "grid" },
        ...own.map(([input, each]) => labelled(input, each)),
      );
    };
    const open = [...this.controls.keys()].some((input) => input.rare && values.get(keyOf(input)));
    find("inputs").replaceChildren(
      grid(false),
      make("details", { open }, make("summary", {}, "More options"), grid(true)),
    );
  }

  private offer(field: Field): void {
    for (const [own, radio] of this.radios) radio.checked = own === field;
    this.questions.replaceChildren(
      ...field.questions.map(({ label }) => make("option", {}, label)),
    );
    find("asking").hidden = field.questions.length < 2;
    const examples = field.examples.map(([label, line]) =>
      button(label, () => this.jump(split(line), field)),
    );
    find("examples").replaceChildren(...examples);
  }
}
