export { CompileError, type Diagnostic } from "../compiler/diagnostics/index.ts";
export type { Backend, CompileOptions, Dialect } from "../compiler/options.ts";
export { type CompileResult, compile } from "./api/compile.ts";
export { createSession, type EvaluateResult, evaluate, type Session } from "./api/evaluate.ts";
export { jl } from "./api/tag.ts";
