/** What the workers tell the page. The compiler is sent a source, and the runner a compiled script. */
import type { Diagnostic } from "../../../compiler/diagnostics/index.ts";
import type { CompiledScript } from "../../../compiler/index.ts";
import type { Figure } from "../plot/figures.ts";

export const FILENAME = "playground.jl";

/** `script` comes first, if the program compiles, so that it runs while the listings are made. */
export type CompilerMessage =
  | { kind: "script"; script: CompiledScript }
  | { kind: "listings"; javascript: string; report: string; diagnostics: Diagnostic[] }
  | { kind: "rejected"; diagnostics: Diagnostic[] }
  | Crash;

export type RunnerMessage =
  | { kind: "printed"; text: string }
  | { kind: "finished"; text: string; figures: Figure[]; milliseconds: number }
  | { kind: "threw"; message: string }
  | Crash;

/** A fault of dotfuse or of the browser, not of the program. */
export interface Crash {
  kind: "crashed";
  message: string;
}
