/** An answer on the page. Its HTML, LaTeX and SVG all come from the library's renderer. */

import { button, make, scrolling } from "./dom.js";
import { type Follow, note } from "./fault.js";
import type { Summary } from "./protocol.js";
import { LONGEST } from "./typeset.js";

/** A pause in the change of a window's size. */
const RESIZING_MS = 100;

function rendered(className: string, html: string): HTMLElement {
  return make("div", { className, innerHTML: html });
}

/** A table, of which only one page is ever in the document. */
function table(
  { rows, length, pageLength }: Summary,
  fetch: (start: number) => Promise<string | undefined>,
): HTMLElement {
  const shown = rendered("", rows);
  const box = scrolling("Table", "rows", shown);
  if (length <= pageLength) return make("div", { className: "table" }, box);
  const last = length - 1 - ((length - 1) % pageLength);
  const first = make("input", {
    type: "number",
    min: "1",
    max: String(length),
    value: "1",
    ariaLabel: "First row shown",
  });
  let start = 0;
  const go = async (row: number): Promise<void> => {
    const wanted = Math.min(Math.max(Math.trunc(row) || 0, 0), length - 1);
    const html = await fetch(wanted);
    if (html !== undefined) [start, shown.innerHTML] = [wanted, html];
    first.value = String(start + 1);
    shown.parentElement?.scrollTo({ top: 0 });
  };
  first.onchange = () => go(first.valueAsNumber - 1);
  const step = (sign: string, ariaLabel: string, to: () => number): HTMLElement =>
    Object.assign(
      button(sign, () => go(to())),
      { ariaLabel, title: ariaLabel },
    );
  const pager = make(
    "div",
    { className: "pager" },
    step("«", "First rows", () => 0),
    step("‹", "Previous rows", () => start - pageLength),
    step("›", "Next rows", () => (start + pageLength < length ? start + pageLength : start)),
    step("»", "Last rows", () => last),
    make("span", {}, "From row ", first, ` of ${length.toLocaleString("en")}`),
  );
  return make("div", { className: "table" }, box, pager);
}

/** A formula or a symbol. One that is too long to typeset is shown as the command's text. */
function equation({ latex, plain }: Summary): HTMLElement[] {
  const content =
    latex !== "" && latex.length <= LONGEST
      ? make("div", { className: "latex" }, latex)
      : make("pre", {}, plain);
  return content.textContent === "" ? [] : [scrolling("Formula", "equation", content)];
}

/** What was asked for comes straight after the title and the reading, and the rest follows. */
export function result(
  summary: Summary,
  fetch: (start: number) => Promise<string | undefined>,
  follow: Follow,
): HTMLElement[] {
  const head = rendered("head", summary.head);
  const about = [...head.querySelectorAll("dl")].map((list) => scrolling("Details", "about", list));
  const views = summary.rows === "" ? [] : [table(summary, fetch)];
  return [
    head,
    make("p", { className: "verdict" }, summary.verdict ?? ""),
    ...equation(summary),
    rendered("totals", summary.foot),
    ...summary.notes.map((said) => note(said, follow)),
    ...about,
    make("div", { className: summary.isChart ? "views chart" : "views" }, ...views),
  ];
}

/** A shown answer in one line. */
export function gist(shown: Element, { length }: Summary): string {
  const texts = (selector: string): string[] =>
    [...shown.querySelectorAll(selector)].map((element) => element.textContent);
  const [verdict] = texts(".verdict");
  const [name, value] = texts(".totals dt, .totals dd");
  if (verdict) return verdict;
  if (name !== undefined) return `Done: ${name} ${value}.`;
  return length > 1 ? `Done: ${length} rows.` : "Done.";
}

/**
 * Keeps a plot among the views, drawn for the room that it has, so that its text is never shrunk.
 * It is an image, in which nothing can run. Says whether there is a plot.
 */
export async function plot(
  views: Element,
  description: string,
  draw: (width: number) => Promise<Blob | undefined>,
): Promise<boolean> {
  const image = make("img", { alt: `Plot of ${description}` });
  image.onload = () => URL.revokeObjectURL(image.src);
  const figure = make("figure");
  // The rows of a chart are many, and say less than the chart.
  views.insertBefore(figure, views.matches(".chart") ? views.firstChild : null);
  let width = 0;
  const redraw = async (): Promise<void> => {
    if (!figure.isConnected || figure.clientWidth === width) return;
    width = figure.clientWidth;
    const svg = await draw(width);
    if (svg === undefined) return;
    image.src = URL.createObjectURL(svg);
    figure.replaceChildren(image);
  };
  await redraw();
  if (!image.isConnected) {
    figure.remove();
    return false;
  }
  let timer: number | undefined;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(redraw, RESIZING_MS);
  }).observe(figure);
  return true;
}
