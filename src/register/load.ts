import { writeSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { readText } from "../api/include.ts";
import { compileKernel, RUNTIME } from "../build/kernel.ts";
import { ownRuntime, portablePath, seesRuntime } from "../build/paths.ts";
import { embedMap, relocate } from "../build/source-maps.ts";

/** The JavaScript for a .jl file, with its source map inside. */
export function loadKernel(url: string): string {
  const path = fileURLToPath(url);
  const runtime = seesRuntime(path) ? RUNTIME : pathToFileURL(ownRuntime()).href;
  try {
    const { code, map, warnings } = compileKernel(readText(path), { filename: portablePath(".", path), runtime });
    // Hooks have a thread of their own, whose console may lose its text when the application ends.
    for (const warning of warnings) writeSync(2, `${formatDiagnostic(warning)}\n`);
    const located = relocate(map, (source) => pathToFileURL(source).href);
    return embedMap(code, located);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    // Node prints the stack and every enumerable property of an error that nobody catches.
    const plain = Object.defineProperty(new Error(error.message), "name", { value: error.name });
    plain.stack = `${error.name}: ${error.message}`;
    throw plain;
  }
}
