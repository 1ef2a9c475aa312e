import { createRequire } from "node:module";

/** Loads the plotter and its libraries. It cannot be an `import()`, since compiled code is synchronous. */
export function loadPlotter(): typeof import("./files/index.ts") {
  return createRequire(import.meta.url)("#plotter");
}
