/**
 * The strip at the foot of the window, which is in view wherever the page is scrolled to. It has
 * the progress with Stop, a refusal of a download or a file, a note on a download, and the gist of
 * an answer out of view.
 */

import { find } from "./dom.js";

/** An answer of which less than this shows at the foot of the window is not yet in view. */
const GLIMPSE_PX = 110;

export class Status {
  private readonly bar = find<HTMLProgressElement>("bar");
  /** What each piece of work under way is called. The worker takes them in order. */
  private readonly verbs = new Map<Promise<unknown>, string>();

  constructor(stop: () => void) {
    find("stop").onclick = stop;
    find("dismiss").onclick = () => this.warn("");
    find("reveal").onclick = () => find("result").scrollIntoView();
    new IntersectionObserver(
      (entries) => find("glance").classList.toggle("needed", !entries.at(-1)?.isIntersecting),
      { rootMargin: `0px 0px -${GLIMPSE_PX}px` },
    ).observe(find("result"));
  }

  async during<Value>(verb: string, work: Promise<Value>): Promise<Value> {
    this.verbs.set(work, verb);
    this.showWork();
    try {
      return await work;
    } finally {
      this.verbs.delete(work);
      this.bar.removeAttribute("value");
      this.showWork();
    }
  }

  progress(fraction: number): void {
    this.bar.value = fraction;
  }

  /** Says in a line what the answer is, also to a screen reader. */
  say(gist: string, isFault = false): void {
    find("said").textContent = gist;
    find("glance").classList.toggle("failed", isFault);
  }

  /** Says what went wrong beside an answer that still holds. An empty sentence takes that back. */
  warn(sentence: string): void {
    find("warned").textContent = sentence;
    find("warning").hidden = sentence === "";
  }

  /** Scrolls to the answer, unless its start is well within the window. */
  reveal(): void {
    const { top } = find("result").getBoundingClientRect();
    if (top < 0 || top > innerHeight * 0.7) find("result").scrollIntoView();
  }

  private showWork(): void {
    const [verb] = this.verbs.values();
    find("verb").textContent = verb ?? "";
    find("working").hidden = verb === undefined;
  }
}
