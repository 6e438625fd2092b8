/** What the page and its worker say to each other. */

/** All of an answer that is shown at once. The HTML is the renderer's, and has its text escaped. */
export interface Summary {
  head: string;
  foot: string;
  /** The first page of the table. */
  rows: string;
  length: number;
  pageLength: number;
  notes: string[];
  latex: string;
  plain: string;
  python: string;
}

export type Format = "csv" | "latex" | "json";

/** The worker keeps the last answer, which the other calls are about. */
export interface Calls {
  ask(words: string[], files: File[]): Summary;
  rows(start: number, end: number): string;
  plot(): string | undefined;
  write(format: Format): Blob;
  /** The subcommand and the flag that read a file. */
  recognise(file: File): string[];
}

export type Request =
  { module: WebAssembly.Module } | { id: number; name: keyof Calls; values: unknown[] };

export type Reply =
  | { progress: number }
  | { id: number; value: unknown }
  | { id: number; error: string; isFatal: boolean };
