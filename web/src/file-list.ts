/** The ways in which files come, and the list of those that are open. */

import { button, find, make } from "./dom.js";
import { filesInUse, replacedBy } from "./files.js";
import type { State } from "./state.js";

interface Listener {
  open(files: File[]): void;
  close(name: string): void;
}

export class FileList {
  constructor(private readonly listener: Listener) {
    const add = (list: Iterable<File> | null): void => {
      const files = [...(list ?? [])];
      if (files.length > 0) listener.open(files);
    };
    const chooser = find<HTMLInputElement>("chooser");
    find("choose").onclick = () => chooser.click();
    chooser.onchange = () => {
      add(chooser.files);
      chooser.value = "";
    };
    for (const kind of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(kind, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", kind === "dragover");
        if (kind === "drop") add(event.dataTransfer.files);
      });
    }
  }

  show(state: State): void {
    const inUse = filesInUse(state);
    const items = [...state.files].map(([name, file]) => {
      const use = button(name, () => this.listener.open([file]));
      const close = button("×", () => {
        this.listener.close(name);
        find("choose").focus({ preventScroll: true });
      });
      use.ariaLabel = use.title = `Use ${name}`;
      close.ariaLabel = close.title = `Close ${name}`;
      const replaced = replacedBy(state, name).join(", ");
      const remark = replaced === "" ? [] : [make("small", {}, `in place of ${replaced}`)];
      const chip = make("span", { className: inUse.includes(name) ? "used" : "" }, use, close);
      return make("li", {}, chip, ...remark);
    });
    find("files").replaceChildren(...items);
    find("files").hidden = items.length === 0;
  }
}
