/** A command as words, as a line for a shell, and as the fragment of a link. */

const TOKEN = /\s+|"(?:\\.|[^"\\])*"|'[^']*'|\\["'\\\s]|./gs;

/** Splits as a shell does, but expands nothing. A quote that is never closed is a character. */
export function split(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const [token] of `${line} `.matchAll(TOKEN)) {
    if (token.trim() === "") {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      word = (word ?? "") + unquoted(token);
    }
  }
  return words;
}

function unquoted(token: string): string {
  if (token.length === 1) return token;
  if (token.startsWith("\\")) return token.slice(1);
  const inside = token.slice(1, -1);
  return token.startsWith('"') ? inside.replace(/\\(["\\$`])/g, "$1") : inside;
}

function quoted(word: string): string {
  // Double quotes also suit the shells of Windows, but they protect less.
  return /["\\$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** With quotes only where `split` needs them. */
export function join(words: string[]): string {
  return words.map((word) => (/^[^\s"'\\]+$/.test(word) ? word : quoted(word))).join(" ");
}

/** With quotes wherever a shell would act on a word. */
export function shellLine(words: string[]): string {
  const safe = words.map((word) => (/^[\w./,:+-][\w./,:+=-]*$/.test(word) ? word : quoted(word)));
  return ["jcount", ...safe].join(" ");
}

export function toFragment(words: string[]): string {
  const encoded = encodeURI(join(words).toWellFormed())
    .replaceAll("#", "%23")
    .replaceAll("%5E", "^");
  // Mail and chat programs take a last mark for punctuation.
  return `#${encoded.replace(/[).,:;!?*']$/, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;
}

export function fromFragment(fragment: string): string[] {
  const decoded = fragment.slice(1).replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = run
      .slice(1)
      .split("%")
      .map((digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(Uint8Array.from(bytes));
  });
  const words = split(decoded);
  return words[0] === "jcount" ? words.slice(1) : words;
}
