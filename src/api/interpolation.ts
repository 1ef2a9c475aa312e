import { CompileError, diagnostic } from "../../compiler/diagnostics/index.ts";
import type { Span } from "../../compiler/diagnostics/source.ts";

/** Reports the JavaScript expressions that were put into a `jl` template. */
export function refuseInterpolation(spans: Span[]): never {
  throw new CompileError(spans.map((span) => diagnostic("inline-interpolation", span)));
}
