/** Holds the state of the page, and makes the form, the address and the answer follow it. */

import { followed, record } from "./address.js";
import { Answering } from "./answering.js";
import { Stopped } from "./counter.js";
import { FileList } from "./file-list.js";
import { closed, filesInUse, opened, withFiles } from "./files.js";
import { Form } from "./form.js";
import { EMPTY, type State, suggested, tried, turned, typed, visited } from "./state.js";

/** A pause in typing. Browsers also limit how often the address may change. */
const PAUSE_MS = 120;

let state = EMPTY;
/**
 * The input that is being typed in, and the state before that began. The typing is one step of the
 * history. Each key starts from that state, so no example is lost to a word that is half typed.
 */
let draft: { key: string; before: State } | undefined;
let timer: number | undefined;
/** The answer that is on its way or shown. There is none in a pause of the typing. */
let asking: Promise<void> | undefined;

const close = (name: string): void => jump(closed(state, name));
const fileList = new FileList({ open, close });
const form = new Form({
  edit,
  finish() {
    if (asking === undefined) ask();
    draft = undefined;
  },
  reveal,
  visit: (field) => jump(visited(state, field)),
  turn: (question) => jump(turned(state, question)),
  tryExample: (line) => jump(tried(state, line)),
});
const answering = new Answering({
  answered(answered, fault) {
    if (answered !== state) {
      show(answered);
      record(state, "replaceState");
    }
    form.blame(fault);
  },
  follow: (words) => jump(suggested(state, words)),
  close,
});

function show(next: State): void {
  state = next;
  form.show(state, draft === undefined);
  fileList.show(state);
}

function ask(): void {
  clearTimeout(timer);
  record(state, "replaceState");
  asking = answering.ask(state);
}

/** Begins a step of the history, after what was typed last has gone into the step before it. */
function step(next: State): void {
  if (asking === undefined) record(state, "replaceState");
  record(next, "pushState");
}

function edit(key: string, text: string): void {
  const before = draft?.key === key ? draft.before : state;
  const next = typed(before, [[key, text]]);
  if (draft?.key !== key) step(next);
  [draft, asking] = [{ key, before }, undefined];
  show(next);
  answering.expire();
  clearTimeout(timer);
  timer = setTimeout(ask, PAUSE_MS);
}

function go(next: State): void {
  draft = undefined;
  show(next);
  ask();
}

function jump(next: State): void {
  step(next);
  go(next);
}

/** Scrolls to the answer when it has come, unless the visitor has gone on to something else. */
async function reveal(): Promise<void> {
  const awaited = asking;
  await awaited;
  if (asking === awaited) answering.status.reveal();
}

async function open(files: File[]): Promise<void> {
  const { status } = answering;
  try {
    const names = [...files.map((file) => file.name), ...filesInUse(state)];
    const kinds = await answering.recognise(names, [...withFiles(state, files).files.values()]);
    const [next, unread] = opened(state, files, kinds);
    if (unread.length < files.length) {
      jump(next);
      void reveal();
    }
    if (unread.length > 0) {
      status.warn(
        `${unread.join(", ")} ${unread.length > 1 ? "are no files" : "is no file"} that jcount ` +
          "reads: open a model space (.snt, .sps, .sp), partitions (.ptn), the log or a script " +
          "of rcsfgenerate, a list of configurations, or an FCIDUMP",
      );
    }
  } catch (error) {
    if (!(error instanceof Stopped)) status.warn((error as Error).message);
  }
}

function follow(): void {
  const isLink = location.hash.length > 1;
  go(followed(state));
  if (isLink) void reveal();
}

addEventListener("popstate", follow);
follow();
