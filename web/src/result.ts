/** An answer on the page. Its HTML, LaTeX and SVG all come from the library's renderer. */

import { button, make, scrolling } from "./dom.js";
import { type Follow, note } from "./fault.js";
import type { Summary } from "./protocol.js";
import { LONGEST } from "./typeset.js";

function rendered(className: string, html: string): HTMLElement {
  return make("div", { className, innerHTML: html });
}

/** A table, of which only one page is ever in the document. */
function table(
  { rows, length, pageLength }: Summary,
  fetch: (start: number) => Promise<string | undefined>,
): HTMLElement {
  const box = scrolling("Table", "rows");
  box.innerHTML = rows;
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
    start = Math.min(Math.max(Math.trunc(row) || 0, 0), length - 1);
    first.value = String(start + 1);
    const html = await fetch(start);
    if (html !== undefined) box.innerHTML = html;
    box.scrollTop = 0;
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
  const box = scrolling("Formula", "equation");
  if (latex !== "" && latex.length <= LONGEST)
    box.append(make("div", { className: "latex" }, latex));
  else if (plain !== "") box.append(make("pre", {}, plain));
  return box.hasChildNodes() ? [box] : [];
}

export function result(
  summary: Summary,
  fetch: (start: number) => Promise<string | undefined>,
  follow: Follow,
): HTMLElement[] {
  return [
    rendered("head", summary.head),
    ...summary.notes.map((said) => note(said, follow)),
    ...equation(summary),
    rendered("totals", summary.foot),
    make("div", { className: "views" }, ...(summary.rows === "" ? [] : [table(summary, fetch)])),
  ];
}

/** The width that a plot will get among the views. */
export function roomIn(views: Element): number {
  const empty = views.appendChild(make("figure"));
  const width = empty.clientWidth;
  empty.remove();
  return width;
}

/** As an image, in which nothing can run. */
export function plot(svg: Blob, description: string): HTMLElement {
  const src = URL.createObjectURL(svg);
  const onload = (): void => URL.revokeObjectURL(src);
  return make("figure", {}, make("img", { src, onload, alt: `Plot of ${description}` }));
}
