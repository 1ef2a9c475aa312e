import type { CompileOptions } from "../../compiler/options.ts";
import { hostOptions } from "../api/options.ts";

export interface PluginOptions extends Omit<CompileOptions, "filename"> {
  /** Writes `name.d.jl.ts` beside each imported `name.jl`, for TypeScript. True by default. */
  dts?: boolean;
}

/** Checks the options at once. The result is plain data, so its JSON can go into a bundler's cache keys. */
export function settingsFrom(options: PluginOptions | undefined): PluginOptions {
  const { dialect, backend, int64, seed } = hostOptions(options ?? {});
  return { dialect, backend, int64, seed, dts: options?.dts ?? true };
}
