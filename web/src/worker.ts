/** Runs the WebAssembly module, and is the host of its files, output and progress. */

import start, { ask, type Outcome, recognise } from "./built/jcount.js";
import type { Calls, Recognised, Reply, Request, Said } from "./protocol.js";

const PIECE_BYTES = 1 << 20;
const BETWEEN_REPORTS_MS = 100;

let ready: Promise<unknown> | undefined;
let outcome: Outcome | undefined;
let files: File[] = [];
/** The name of each file that the module has asked for, whether it is there or not. */
const wanted = new Set<string>();
let pieces: BlobPart[] = [];
let reported = 0;
let panic: string | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

const host = {
  read(name: string, from: number): Uint8Array | undefined {
    wanted.add(name);
    const piece = files.find((file) => file.name === name)?.slice(from, from + PIECE_BYTES);
    return piece && new Uint8Array(new FileReaderSync().readAsArrayBuffer(piece));
  },
  write(bytes: Uint8Array<ArrayBuffer>): void {
    // The bytes are the module's own memory, and a blob copies them.
    pieces.push(new Blob([bytes]));
  },
  panicked(message: string): void {
    panic = message;
  },
  progress(fraction: number): void {
    if (performance.now() - reported < BETWEEN_REPORTS_MS) return;
    reported = performance.now();
    reply({ progress: fraction });
  },
};
Object.assign(globalThis, { host });

function last(): Outcome {
  if (outcome === undefined) throw new Error("there is no answer: ask again");
  return outcome;
}

const calls: Calls = {
  ask(words, dropped, labels = {}) {
    outcome?.free();
    [outcome, files] = [undefined, dropped];
    outcome = ask(words, JSON.stringify(labels));
    return JSON.parse(outcome.summary());
  },
  rows: (from, to) => last().rows(from, to),
  plot: (width) => last().plot(width),
  write(format) {
    try {
      let notes: Said[] = [];
      if (format === "ptn") notes = JSON.parse(last().writePartitions());
      else last().write(format);
      return { blob: new Blob(pieces), notes };
    } finally {
      pieces = [];
    }
  },
  recognise(name, dropped) {
    files = dropped;
    wanted.clear();
    const reader = recognise(name) as Recognised["reader"];
    return { reader, reads: [...wanted].filter((other) => other !== name) };
  },
};

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    ready = start({ module_or_path: data.module });
    return;
  }
  try {
    await ready;
    reported = performance.now();
    reply({ id: data.id, value: Reflect.apply(calls[data.name], calls, data.values) });
  } catch (thrown) {
    if (typeof thrown === "string") return reply({ id: data.id, fault: JSON.parse(thrown) });
    // The module's own failures are plain errors. After any other, its memory cannot be trusted.
    const isFatal = !(thrown instanceof Error && thrown.name === "Error");
    const cause =
      panic === undefined
        ? `the browser could not go on, most likely for want of memory (${thrown}): run the command`
        : `a self-check failed, so no result is given: please report this (${panic})`;
    const error = isFatal ? cause : thrown.message;
    reply({ id: data.id, error, isFatal });
  }
};
