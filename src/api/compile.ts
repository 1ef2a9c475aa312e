import type { Diagnostic } from "../../compiler/diagnostics/index.ts";
import * as compiler from "../../compiler/index.ts";
import type { CompileOptions } from "../../compiler/options.ts";
import { compiling } from "./faults.ts";
import { checkSource, hostOptions } from "./options.ts";

export interface CompileResult {
  /** An ES module that imports what it needs from `dotfuse/runtime`. */
  code: string;
  /** A version 3 source map, as JSON text. */
  map: string;
  /** TypeScript declarations of the module's exports. */
  dts: string;
  warnings: Diagnostic[];
}

/** Compiles a program to a JavaScript module. Throws a `CompileError` if it cannot. */
export function compile(source: string, options?: CompileOptions): CompileResult {
  checkSource(source);
  const settings = hostOptions(options);
  const { code, map, dts, warnings } = compiling(settings.filename, () => compiler.compileModule(source, settings));
  return { code, map, dts, warnings };
}
