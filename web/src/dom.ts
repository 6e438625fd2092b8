/** Making and finding elements. A string always becomes text. */

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function find<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`the page has no element ${id}`);
  return element as Kind;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return make("button", { type: "button", onclick }, label);
}

/**
 * A box whose content may not fit, and which a keyboard can scroll, in a frame that shows an arrow
 * at each edge beyond which there is more.
 */
export function scrolling(label: string, className: string, content: HTMLElement): HTMLElement {
  const box = make(
    "div",
    { className: `scrolls ${className}`, tabIndex: 0, role: "region", ariaLabel: label },
    content,
  );
  const frame = make("div", { className: "frame" }, box);
  const mark = (): void => {
    frame.classList.toggle("more-right", box.scrollWidth - box.scrollLeft > box.clientWidth + 2);
    frame.classList.toggle("more-below", box.scrollHeight - box.scrollTop > box.clientHeight + 2);
  };
  box.onscroll = mark;
  const observer = new ResizeObserver(mark);
  for (const element of [box, content]) observer.observe(element);
  return frame;
}

/** Whether the answer lies below the form, and not beside it. The style sheets have this width too. */
export const NARROW = "(max-width: 52rem)";
