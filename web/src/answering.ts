/** Asks a question, and shows its progress and then its answer or its refusal. */

import { Counter, Refused, Stopped } from "./counter.js";
import { button, find, make } from "./dom.js";
import { type Follow, fault } from "./fault.js";
import type { Files } from "./files.js";
import type { Form } from "./form.js";
import type { Format, Summary } from "./protocol.js";
import { plot, result, roomIn } from "./result.js";
import { copyable, save } from "./share.js";
import { typeset } from "./typeset.js";
import { shellLine } from "./words.js";

const DOWNLOADS: [label: string, format: Format, ending: string][] = [
  ["CSV", "csv", "csv"],
  ["LaTeX", "latex", "tex"],
  ["JSON", "json", "json"],
];
const PARTITIONS: (typeof DOWNLOADS)[number] = [".ptn", "ptn", "ptn"];
/** That of the command's plots. */
const SAVED_WIDTH = 720;

export class Answering {
  private readonly bar = find<HTMLProgressElement>("bar");
  private readonly result = find("result");
  private readonly share = find("share");
  private readonly counter = new Counter((fraction) => {
    this.bar.value = fraction;
  });
  /** Counts the questions, so that a late reply to an old one is dropped. */
  private asked = 0;
  private words: string[] = [];
  /** The question whose answer is to be scrolled to. */
  private wanted = 0;

  constructor(
    private readonly files: Files,
    private readonly form: Form,
    private readonly follow: Follow,
  ) {
    find("stop").onclick = () => {
      this.counter.stop();
      const again = button("Count again", () => void this.ask(this.words));
      this.show("Stopped.", make("p", {}, "Stopped before the end. ", again));
      again.focus();
    };
  }

  /** Sets the answer aside, since the inputs now ask something else. */
  expire(): void {
    this.asked += 1;
    this.result.ariaBusy = "true";
    this.result.inert = this.share.inert = true;
  }

  /** On a narrow screen the answer lies below the form, where one who has not typed would miss it. */
  reveal(): void {
    this.wanted = this.asked;
  }

  recognise(file: File): Promise<string[]> {
    this.counter.stop();
    this.expire();
    return this.counter.call("recognise", file);
  }

  private refuse(error: Error): void {
    const why = error instanceof Refused ? error.fault : undefined;
    const said = why?.said ?? { sentence: error.message, tries: [] };
    const prompt = this.form.prompt(why?.missing ?? []);
    const element = fault(said, this.follow);
    // The installed command has higher limits.
    if (why?.isLimit) element.append(copyable("Command", shellLine(this.words)));
    if (prompt === undefined) this.show(`Error: ${said.sentence}`, element);
    else this.show(prompt, make("p", {}, prompt));
    this.form.blame(prompt === undefined ? why : undefined);
  }

  /** Says what went wrong, above an answer that still holds. */
  warn(error: Error): void {
    const sentence = error instanceof Refused ? error.fault.said.sentence : error.message;
    this.result.prepend(fault({ sentence, tries: [] }, this.follow));
    find("said").textContent = `Error: ${sentence}`;
  }

  async ask(words: string[]): Promise<void> {
    this.words = words;
    this.counter.stop();
    this.expire();
    const summary = await this.work(
      "Counting",
      this.counter.call("ask", words, this.files.all(), this.form.labels()),
      (error) => this.refuse(error),
    );
    if (summary === undefined) return;
    const page = (start: number): Promise<string | undefined> =>
      this.work("Reading", this.counter.call("rows", start, start + summary.pageLength));
    this.show(
      summary.length > 1 ? `Done: ${summary.length} rows.` : "Done.",
      ...result(summary, page, this.follow),
    );
    this.form.blame();
    const downloads = this.offer(words, summary);
    void typeset(this.result);
    // The plot is drawn for the room that it has, so that its text is never shrunk.
    const views = this.result.querySelector(".views");
    const shown = views && (await this.drawn(roomIn(views)));
    if (!shown) return;
    views.append(plot(shown, this.result.querySelector("h2")?.textContent ?? ""));
    const download = async (): Promise<void> => {
      const svg = await this.drawn(SAVED_WIDTH);
      if (svg !== undefined) save(svg, words, "svg");
    };
    downloads.append(button("SVG", download));
  }

  private async drawn(width: number): Promise<Blob | undefined> {
    const svg = await this.work("Drawing", this.counter.call("plot", width));
    return svg === undefined ? undefined : new Blob([svg], { type: "image/svg+xml" });
  }

  /**
   * The value of a call, unless it has failed or another question has come since. By default a
   * failure, such as that of a download, leaves the answer as good as it was.
   */
  private async work<Value>(
    verb: string,
    call: Promise<Value>,
    fail = (error: Error): void => this.warn(error),
  ): Promise<Value | undefined> {
    const asked = this.asked;
    this.bar.removeAttribute("value");
    find("verb").textContent = verb;
    find("working").hidden = false;
    try {
      const value = await call;
      return asked === this.asked ? value : undefined;
    } catch (error) {
      if (asked === this.asked && !(error instanceof Stopped)) fail(error as Error);
      return undefined;
    } finally {
      if (asked === this.asked) find("working").hidden = true;
    }
  }

  private show(said: string, ...content: HTMLElement[]): void {
    this.result.replaceChildren(...content);
    this.result.ariaBusy = null;
    this.result.inert = this.share.inert = false;
    this.share.hidden = find("working").hidden = true;
    find("said").textContent = said;
    const isBelow = this.result.getBoundingClientRect().top > innerHeight * 0.7;
    if (this.wanted === this.asked && isBelow) this.result.scrollIntoView();
  }

  /** Returns the row of downloads. */
  private offer(words: string[], { python }: Summary): HTMLElement {
    const hasSnt = words[0] === "space" && words.some((word) => /\.snt$/i.test(word));
    const each = [...DOWNLOADS, ...(hasSnt ? [PARTITIONS] : [])].map(([label, format, ending]) =>
      button(label, async () => {
        const blob = await this.work("Writing", this.counter.call("write", format));
        if (blob !== undefined) save(blob, words, ending);
      }),
    );
    const downloads = make("div", { className: "buttons" }, ...each);
    const remark = make(
      "small",
      {},
      "The link names your files but does not hold them, so they must be dropped again.",
    );
    this.share.replaceChildren(
      make("div", { className: "line" }, make("span", {}, "Download"), downloads),
      copyable("Link", location.href),
      ...(this.files.areIn(words) ? [remark] : []),
      copyable("Command", shellLine(words)),
      copyable("Python", python),
    );
    this.share.hidden = false;
    return downloads;
  }
}
