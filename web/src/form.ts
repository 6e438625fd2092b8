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
import { missing, reworded } from "./wording.js";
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

/** Messages name the flags, so each label shows its own. */
function labelled(input: Input, own: Control): HTMLLabelElement {
  const flag = input.flag === undefined ? [] : [" ", make("code", {}, input.flag)];
  const name = make("span", {}, input.label, ...flag);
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

  /** What is still to be filled in, if that is all that a message says. */
  prompt(message: string): string | undefined {
    return missing(message, this.question, this.values());
  }

  reword(message: string): string {
    return reworded(message, this.question);
  }

  /** Marks the input that holds a text, or else those whose flags a message names. */
  blame(message: string, text?: string): void {
    const named = new Set(message.split(/[\s'",:;.]+/));
    for (const [input, own] of this.controls) {
      const isNamed = input.flag !== undefined && named.has(input.flag);
      const isHolder = text !== undefined && text !== "" && own.value.includes(text);
      own.ariaInvalid =
        isHolder || (text === undefined && isNamed && message.startsWith("invalid value"))
          ? "true"
          : null;
      const folded = own.closest("details");
      if (folded !== null && isNamed) folded.open = true;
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
