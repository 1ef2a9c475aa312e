import { createRequire } from "node:module";

/** Loads a package when a file first needs it, so that a run which reads a table pays for no other format. */
export function load<Package>(name: string): Package {
  return createRequire(import.meta.url)(name);
}
