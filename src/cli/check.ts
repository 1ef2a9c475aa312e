import { CompileError, type Diagnostic } from "../../compiler/diagnostics/index.ts";
import * as compiler from "../../compiler/index.ts";
import { compiling } from "../api/faults.ts";
import { isHostFile } from "../build/kernel.ts";
import { EXIT_FAULT, forEachReporting, reportWarnings } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { print } from "./terminal.ts";

/** Throws CompileError, or returns the warnings. */
async function checkFile(path: string, flags: CommonFlags): Promise<Diagnostic[]> {
  const [source, options] = [readSource(path), optionsFor(path, flags)];
  if (isHostFile(path)) return (await import("../inline/rewrite.ts")).rewriteHost(source, options).warnings;
  return compiling(options.filename, () => compiler.check(source, options));
}

export async function checkFiles(paths: string[], flags: CommonFlags & { json?: boolean }): Promise<void> {
  if (!flags.json) return forEachReporting(paths, async (path) => reportWarnings(await checkFile(path, flags)));
  const found: Diagnostic[] = [];
  // What is no diagnostic, such as a missing file, still goes to standard error, so that the output stays JSON.
  await forEachReporting(paths, async (path) => {
    try {
      found.push(...(await checkFile(path, flags)));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      found.push(...error.diagnostics);
      process.exitCode = EXIT_FAULT;
    }
  });
  print(`${JSON.stringify(found, undefined, 2)}\n`);
}
