import { createRequire } from "node:module";
import { relative, sep } from "node:path";
import { RUNTIME } from "./kernel.ts";

/** A relative path with forward slashes, so that output is the same on every machine. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

/** The entry of this installation's runtime. */
export function ownRuntime(): string {
  return createRequire(import.meta.url).resolve(RUNTIME);
}

/** False for a file outside the project that installed dotfuse, as in a linked package. */
export function seesRuntime(file: string): boolean {
  try {
    createRequire(file).resolve(RUNTIME);
    return true;
  } catch {
    return false;
  }
}
