// The command that looks at a program without running it or writing its code.
import * as compiler from "../../compiler/index.ts";
import { compiling } from "../api/faults.ts";
import { isHostFile } from "../build/kernel.ts";
import { UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { print } from "./terminal.ts";

export function explainFile(path: string, flags: CommonFlags): void {
  if (isHostFile(path)) throw new UsageError(`explain reads a .jl file, and ${path} is not one`);
  const [source, options] = [readSource(path), optionsFor(path, flags)];
  print(`${compiling(options.filename, () => compiler.explain(source, options)).trimEnd()}\n`);
}
