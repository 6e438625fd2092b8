/** Asks a question, and shows its progress and then its answer or its refusal. */

import { Counter, Stopped } from "./counter.js";
import { button, find, make } from "./dom.js";
import { type Fault, fault } from "./fault.js";
import type { Files } from "./files.js";
import type { Format, Summary } from "./protocol.js";
import { plot, result } from "./result.js";
import { copyable, save } from "./share.js";
import { typeset } from "./typeset.js";
import { shellLine } from "./words.js";

const DOWNLOADS: [label: string, format: Format, ending: string][] = [
  ["CSV", "csv", "csv"],
  ["LaTeX", "latex", "tex"],
  ["JSON", "json", "json"],
];

export class Answering {
  private readonly bar = find<HTMLProgressElement>("bar");
  private readonly result = find("result");
  private readonly share = find("share");
  private readonly counter = new Counter((fraction) => {
    this.bar.value = fraction;
  });
  /** Counts the questions, so that a late reply to an old one is dropped. */
  private asked = 0;
  /** The question whose answer is to be scrolled to. */
  private wanted = 0;

  constructor(
    private readonly files: Files,
    private readonly blame: (message: string, text?: string) => void,
  ) {
    find("stop").onclick = () => {
      this.counter.stop();
      this.show(
        "Stopped.",
        make(
          "p",
          {},
          "Stopped before the end. Change an input, or press Enter in one, to count again.",
        ),
      );
    };
  }

  /** What stands on the page is no longer the answer to what the inputs say. */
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

  refuse(message: string): void {
    const { element, text }: Fault = fault(message);
    this.show(`Error: ${element.textContent}`, element);
    this.blame(message, text);
  }

  async ask(words: string[]): Promise<void> {
    this.counter.stop();
    this.expire();
    const summary = await this.work("Counting", this.counter.call("ask", words, this.files.all()));
    if (summary === undefined) return;
    const page = (start: number): Promise<string | undefined> =>
      this.work("Reading", this.counter.call("rows", start, start + summary.pageLength));
    const said =
      summary.length === 1
        ? "Done: 1 row."
        : summary.length > 0
          ? `Done: ${summary.length} rows.`
          : "Done.";
    this.show(said, ...result(summary, page));
    this.blame("");
    const downloads = this.offer(words, summary);
    void typeset(this.result);
    const drawn = await this.work("Drawing", this.counter.call("plot"));
    if (drawn === undefined) return;
    const svg = new Blob([drawn], { type: "image/svg+xml" });
    this.result
      .querySelector(".views")
      ?.append(plot(svg, this.result.querySelector("h2")?.textContent ?? ""));
    downloads.append(button("SVG", () => save(svg, words, "svg")));
  }

  /** The value of a call, unless it has failed or another question has come since. */
  private async work<Value>(verb: string, call: Promise<Value>): Promise<Value | undefined> {
    const asked = this.asked;
    this.bar.removeAttribute("value");
    find("verb").textContent = verb;
    find("working").hidden = false;
    try {
      const value = await call;
      return asked === this.asked ? value : undefined;
    } catch (error) {
      if (asked === this.asked && !(error instanceof Stopped))
        this.refuse((error as Error).message);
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
    const each = DOWNLOADS.map(([label, format, ending]) =>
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
