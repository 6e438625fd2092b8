/** Asks the question of a state, and shows its progress and then its answer or its refusal. */

import { linkTo } from "./address.js";
import { Counter, Refused, Stopped } from "./counter.js";
import { button, find, make, scrolling } from "./dom.js";
import { askYielding, type Reply } from "./examples.js";
import { type Follow, fault, prompt, requestIn } from "./fault.js";
import { filesAbsent, filesInUse } from "./files.js";
import type { Fault, Format, Recognised, Summary } from "./protocol.js";
import { gist, plot, result } from "./result.js";
import { copyable, download, fileName } from "./share.js";
import { questionOf, type State, wordsOf } from "./state.js";
import { Status } from "./status.js";
import { typeset } from "./typeset.js";
import { shellLine } from "./words.js";

const DOWNLOADS: [label: string, format: Format, ending: string][] = [
  ["CSV", "csv", "csv"],
  ["LaTeX", "latex", "tex"],
  ["JSON", "json", "json"],
];
const PARTITIONS: (typeof DOWNLOADS)[number] = [".ptn", "ptn", "ptn"];
/** The files of a nuclear space that are known to be no `.snt`, which may have any other name. */
const NO_SNT = /\.(sps?|ptn)(\.txt)?$/i;
/** That of the command's plots. */
const SAVED_WIDTH = 720;

interface Listener {
  /** The state that was answered, which may lack some values of an example, and its fault. */
  answered(state: State, fault?: Fault): void;
  follow: Follow;
  close(name: string): void;
}

export class Answering {
  readonly status = new Status(() => {
    this.counter.stop();
    this.recogniser?.stop();
  });
  private readonly counter = new Counter((fraction) => this.status.progress(fraction));
  /** Files are told apart in a worker of their own, so that a count goes on if they are refused. */
  private recogniser: Counter | undefined;
  private readonly result = find("result");
  private readonly share = find("share");
  /** Counts the questions, so that a late reply to an old one is dropped. */
  private asked = 0;

  constructor(private readonly listener: Listener) {}

  /** Sets the answer aside, since the inputs now ask something else. */
  expire(): void {
    this.asked += 1;
    this.result.ariaBusy = "true";
    this.result.inert = this.share.inert = true;
    this.status.say("");
    this.status.warn("");
  }

  /** Ends when the answer is shown, which is before its plot is. */
  async ask(state: State): Promise<void> {
    this.counter.stop();
    this.expire();
    const asked = this.asked;
    try {
      const asking = askYielding(state, (own) => this.reply(own));
      const [answered, reply] = await this.status.during("Counting", asking);
      if (asked !== this.asked) return;
      this.listener.answered(answered, reply instanceof Refused ? reply.fault : undefined);
      if (reply instanceof Refused) this.refuse(answered, reply.fault);
      else void this.present(answered, reply);
    } catch (error) {
      if (asked === this.asked) this.abandon(state, error as Error);
    }
  }

  /** What the files of these names are, among all that are open. */
  async recognise(names: string[], files: File[]): Promise<Map<string, Recognised>> {
    this.recogniser ??= new Counter(() => {});
    const kinds = new Map<string, Recognised>();
    for (const name of new Set(names)) {
      const call = this.recogniser.call("recognise", name, files);
      kinds.set(name, await this.status.during("Reading", call));
    }
    return kinds;
  }

  private async reply(state: State): Promise<Reply> {
    const labels = questionOf(state).inputs.map(({ name, label }) => [name, label]);
    const files = [...state.files.values()];
    try {
      return await this.counter.call("ask", wordsOf(state), files, Object.fromEntries(labels));
    } catch (error) {
      if (error instanceof Refused) return error;
      throw error;
    }
  }

  private abandon(state: State, error: Error): void {
    if (error instanceof Stopped) {
      const again = button("Count again", () => void this.ask(state));
      this.show(make("p", {}, "Stopped before the end. ", again));
      this.status.say("Stopped.");
      again.focus();
    } else {
      this.show(fault({ sentence: error.message, tries: [] }, this.listener.follow));
      this.status.say(`Error: ${error.message}`, true);
    }
  }

  private refuse(state: State, why: Fault): void {
    const request = requestIn(state, why);
    if (why.isHelp) {
      this.show(scrolling("Help", "help", make("pre", {}, why.text)));
      this.status.say("The help is shown.");
    } else if (request !== undefined) {
      this.show(prompt(request, this.listener.follow));
      this.status.say(request.sentence);
    } else {
      // A file that is not open is at fault first. One that is open may not go with the rest.
      const absent = filesAbsent(state);
      const closers = (absent.length > 0 ? absent : filesInUse(state)).map((name) =>
        button(`Go on without ${name}`, () => this.listener.close(name)),
      );
      const element = fault(why.said, this.listener.follow, closers);
      // The installed command has higher limits.
      if (why.isLimit) element.append(copyable("Command", shellLine(wordsOf(state))));
      this.show(element);
      this.status.say(`Error: ${why.said.sentence}`, true);
    }
  }

  private async present(state: State, summary: Summary): Promise<void> {
    const asked = this.asked;
    /** More work on this answer. If it is stopped or refused, the answer is as good as it was. */
    const more = async <Value>(
      verb: string,
      call: () => Promise<Value>,
    ): Promise<Value | undefined> => {
      try {
        const value = asked === this.asked ? await this.status.during(verb, call()) : undefined;
        return asked === this.asked ? value : undefined;
      } catch (error) {
        const { message } = error as Error;
        if (asked === this.asked && !(error instanceof Stopped))
          this.status.warn(error instanceof Refused ? error.fault.said.sentence : message);
        return undefined;
      }
    };
    const page = (start: number): Promise<string | undefined> =>
      more("Reading", () => this.counter.call("rows", start, start + summary.pageLength));
    const drawn = async (width: number): Promise<Blob | undefined> => {
      const svg = await more("Drawing", () => this.counter.call("plot", width));
      return svg === undefined ? undefined : new Blob([svg], { type: "image/svg+xml" });
    };
    this.show(...result(summary, page, this.listener.follow));
    this.status.say(gist(this.result, summary));
    void typeset(this.result);
    const downloads = this.offer(state, summary, async (format) => {
      this.status.warn("");
      const written = await more("Writing", () => this.counter.call("write", format));
      if (written) this.status.warn(written.notes.map((own) => `Note: ${own.sentence}.`).join(" "));
      return written?.blob;
    });
    const views = this.result.querySelector(".views");
    if (views && (await plot(views, this.result.querySelector("h2")?.textContent ?? "", drawn)))
      downloads.append(download("SVG", fileName(wordsOf(state), "svg"), () => drawn(SAVED_WIDTH)));
  }

  private show(...content: HTMLElement[]): void {
    this.result.replaceChildren(...content);
    this.result.ariaBusy = null;
    this.result.inert = this.share.inert = false;
    this.share.hidden = true;
  }

  /** Returns the row of downloads. */
  private offer(
    state: State,
    { python }: Summary,
    write: (format: Format) => Promise<Blob | undefined>,
  ): HTMLElement {
    const [words, files] = [wordsOf(state), filesInUse(state)];
    const hasSnt = words[0] === "space" && files.some((name) => !NO_SNT.test(name));
    const each = [...DOWNLOADS, ...(hasSnt ? [PARTITIONS] : [])].map(([label, format, ending]) =>
      download(label, fileName(words, ending), () => write(format)),
    );
    const downloads = make("div", { className: "buttons" }, ...each);
    const remark =
      "The link names your files but does not hold them, so they must be opened again.";
    this.share.replaceChildren(
      make("div", { className: "line" }, make("span", {}, "Download"), downloads),
      copyable("Link", linkTo(state)),
      ...(files.length > 0 ? [make("small", {}, remark)] : []),
      copyable("Command", shellLine(words)),
      copyable("Python", python),
    );
    this.share.hidden = false;
    return downloads;
  }
}
