// Writes the inputs of the page's forms, from the questions that the WebAssembly module declares.

import { readFileSync, writeFileSync } from "node:fs";
import { declarations, initSync } from "./src/built/jcount.js";

const built = (name) => new URL(`src/built/${name}`, import.meta.url);
initSync({ module: readFileSync(built("jcount_bg.wasm")) });
writeFileSync(
  built("declared.ts"),
  `import type { Input } from "../inputs.js";
export const DECLARED: Record<string, Omit<Input, "key">[]> = ${declarations()};
`,
);
