import { dirname, isAbsolute, join } from "node:path";
import * as compiler from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { compiling } from "../api/faults.ts";
import { readInclude } from "../api/include.ts";

export const RUNTIME = "dotfuse/runtime";

export interface BuildOptions extends HostOptions {
  filename: string;
  /** Hears of each included file before it is read, so that a watcher knows it even if the compilation fails. */
  onInclude?: (path: string) => void;
}

export function compileKernel(source: string, { onInclude, ...options }: BuildOptions): compiler.CompiledModule {
  const include: HostOptions["include"] = (path, from) => {
    onInclude?.(isAbsolute(path) ? path : join(dirname(from), path));
    return readInclude(path, from);
  };
  return compiling(options.filename, () => compiler.compileModule(source, { ...options, include }));
}

/** Whether a file is JavaScript or TypeScript, which may hold inline kernels. */
export function isHostFile(path: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path);
}
