import type { CompileOptions } from "../../compiler/options.ts";

export interface PluginOptions extends Omit<CompileOptions, "filename"> {
  /** Writes `name.d.jl.ts` beside each imported `name.jl`, for TypeScript. True by default. */
  dts?: boolean;
}
