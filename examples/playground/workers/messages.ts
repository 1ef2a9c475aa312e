/** What the page asks of the workers, and what they tell it. */
import type { Diagnostic } from "../../../compiler/diagnostics/index.ts";
import type { CompiledScript } from "../../../compiler/index.ts";

export const FILENAME = "playground.jl";

export interface CompilerRequest {
  source: string;
  purpose: "run" | "race";
}

/** `script` comes first, if the program compiles, so that it runs while the listings are made. */
export type CompilerMessage =
  | { kind: "script"; script: CompiledScript }
  | { kind: "listings"; javascript: string; exports: string[]; report: string; diagnostics: Diagnostic[] }
  | { kind: "module"; code: string; exports: string[] }
  | { kind: "rejected"; diagnostics: Diagnostic[] }
  | Crash;

export interface RunnerRequest {
  script: CompiledScript;
  /** The room for figures, in pixels. */
  width: number;
}

export type Exhibit = { caption: string } & (
  | { kind: "drawing"; svg: string; name: string }
  | { kind: "image"; pixels: Uint8ClampedArray<ArrayBuffer>; width: number }
  | { kind: "sound"; samples: Float32Array<ArrayBuffer>; rate: number }
);

export type RunnerMessage =
  | { kind: "printed"; text: string }
  | { kind: "finished"; text: string; exhibits: Exhibit[]; milliseconds: number }
  | { kind: "threw"; message: string }
  | Crash;

/** One side's turn in a race. `code` is the compiled module, and `rival` the plain JavaScript with the inputs. */
export interface Heat {
  side: "kernel" | "plain";
  code: string;
  exports: string[];
  rival: string;
}

export interface Timing {
  kind: "timed";
  name: string;
  milliseconds: number;
  /** The numbers in the result and, after the call, in the arguments. */
  answer: Float64Array;
}

export type RacerMessage = Timing | Crash;

/** A fault of dotfuse or of the browser, not of the program. */
export interface Crash {
  kind: "crashed";
  message: string;
}
