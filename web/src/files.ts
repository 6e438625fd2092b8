/** Files that are dropped or chosen. They stay in this tab, and a command names them. */

import { find } from "./dom.js";

export class Files {
  private readonly known = new Map<string, File>();
  /** Every file that has come, with a mark that no earlier visit has used. */
  private readonly marked = new Map<File, string>();

  constructor(take: (files: File[]) => void) {
    const add = (list: FileList | null | undefined): void => {
      const files = [...(list ?? [])];
      for (const file of files) {
        this.known.set(file.name, file);
        this.marked.set(file, `${performance.timeOrigin} ${this.marked.size}`);
      }
      if (files.length > 0) take(files);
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

  /** Says which file each name now stands for, in a form that the history can keep. */
  marks(): (string | undefined)[] {
    return this.all().map((file) => this.marked.get(file));
  }

  restore(marks: unknown[]): void {
    for (const [file, mark] of this.marked)
      if (marks.includes(mark)) this.known.set(file.name, file);
  }

  all(): File[] {
    return [...this.known.values()];
  }

  /** Whether a command names any of them. */
  areIn(words: string[]): boolean {
    return this.all().some((file) => isNamedIn(words, file));
  }
}

export function isNamedIn(words: string[], { name }: File): boolean {
  return words.some(
    (word) => word === name || word.endsWith(`/${name}`) || word.endsWith(`=${name}`),
  );
}

/** A file's name as an argument, which cannot be taken for an option or for a named space. */
export function pathOf({ name }: File): string {
  return /^\w.*\./.test(name) || /^fcidump$/i.test(name) ? name : `./${name}`;
}
