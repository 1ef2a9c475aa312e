import { FileError, withBareReason } from "../file-error.ts";
import { decodeText } from "../formats/text.ts";

/** Reads what `include(path)` names in the file `from`. Node is found at run time, so a browser can load this too. */
export function readInclude(path: string, from: string): { name: string; text: string } {
  if (!globalThis.process?.getBuiltinModule) throw new Error("this host has no files");
  const { dirname, isAbsolute, join } = process.getBuiltinModule("node:path");
  const name = isAbsolute(path) ? path : join(dirname(from), path);
  return { name, text: withBareReason(() => readText(name)) };
}

/** A source file in any encoding that editors save. */
export function readText(path: string): string {
  try {
    return decodeText(process.getBuiltinModule("node:fs").readFileSync(path));
  } catch (error) {
    throw new FileError("read", path, error);
  }
}
