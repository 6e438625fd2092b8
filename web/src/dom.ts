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

/** A box whose content may be wider than the page, and which a keyboard can scroll. */
export function scrolling(label: string, className: string): HTMLDivElement {
  return make("div", {
    className: `scrolls ${className}`,
    tabIndex: 0,
    role: "region",
    ariaLabel: label,
  });
}
