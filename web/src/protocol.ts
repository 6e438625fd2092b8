/** What the page and its worker say to each other. */

/** An error or a note, in the words of the form. */
export interface Said {
  sentence: string;
  /** The commands that may have been meant. */
  tries: string[][];
  /** The visitor's text before the fault, and from the fault on. */
  excerpt?: [string, string] | null;
}

/** Why a question was refused. Options go by their names. */
export interface Fault {
  said: Said;
  /** The whole message, as the command gives it. */
  text: string;
  /** The options that the sentence names. */
  named: string[];
  /** The option whose value could not be read. */
  culprit?: string | null;
  /** The whole of the text that the excerpt is from. */
  pointed?: string | null;
  /** If the question is only incomplete, the sets of options of which any one would complete it. */
  missing: string[][];
  isLimit?: boolean;
  /** The words asked for the help, which is the text. */
  isHelp?: boolean;
}

/** All of an answer that is shown at once. The HTML is the renderer's, and has its text escaped. */
export interface Summary {
  head: string;
  foot: string;
  /** The answer in a sentence, where the question is whether something holds or fits. */
  verdict: string | null;
  isChart: boolean;
  /** The first page of the table. */
  rows: string;
  length: number;
  pageLength: number;
  notes: Said[];
  latex: string;
  plain: string;
  python: string;
}

/** What a file is. */
export interface Recognised {
  /** The subcommand and the name of its option that read the file, if any do. */
  reader: [command: string, option: string] | [];
  /** The names of the other files that it asks for, as a script does. */
  reads: string[];
}

export type Format = "csv" | "latex" | "json" | "ptn";

export interface Written {
  blob: Blob;
  /** The notes on the file, beyond those of the answer. */
  notes: Said[];
}

/** The worker keeps the last answer, which `rows`, `plot` and `write` are about. */
export interface Calls {
  /** `labels` has the label of each of the form's inputs, by the name of its option. */
  ask(words: string[], files: File[], labels?: Record<string, string>): Summary;
  rows(start: number, end: number): string;
  /** The SVG, for a place of so many pixels. */
  plot(width: number): string | undefined;
  write(format: Format): Written;
  recognise(name: string, files: File[]): Recognised;
}

export type Request =
  { module: WebAssembly.Module } | { id: number; name: keyof Calls; values: unknown[] };

export type Reply =
  | { progress: number }
  | { id: number; value: unknown }
  | { id: number; fault: Fault }
  | { id: number; error: string; isFatal: boolean };
