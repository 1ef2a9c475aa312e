import { existsSync, readFileSync } from "node:fs";
import { writeWhole } from "../files.ts";

/** Writes `name.d.jl.ts` beside `name.jl`. An unchanged file is left alone, lest it wake a watcher. */
export function writeDeclarations(source: string, dts: string): void {
  const path = source.replace(/\.jl$/, ".d.jl.ts");
  if (!existsSync(path) || readFileSync(path, "utf8") !== dts) writeWhole(path, dts);
}
