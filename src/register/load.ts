import { fileURLToPath, pathToFileURL } from "node:url";
import { plainError, reportToConsole } from "../build/console.ts";
import { RUNTIME } from "../build/kernel.ts";
import { buildKernelFile } from "../build/modules.ts";
import { ownRuntime, seesRuntime } from "../build/paths.ts";
import { embedMap } from "../build/source-maps.ts";

/** The JavaScript for a .jl file, with its source map inside. */
export function loadKernel(url: string, format: "esm" | "cjs" = "esm"): string {
  const path = fileURLToPath(url);
  // `import` takes a URL, and `require` a path.
  const own = format === "esm" ? pathToFileURL(ownRuntime()).href : ownRuntime();
  try {
    const module = buildKernelFile(path, { format, runtime: seesRuntime(path) ? RUNTIME : own });
    reportToConsole(module);
    const { code, map } = module.output as NonNullable<typeof module.output>;
    return embedMap(code, { ...map, sources: map.sources.map((source) => pathToFileURL(source).href) });
  } catch (error) {
    throw error instanceof Error ? plainError(error.message, error.name) : error;
  }
}
