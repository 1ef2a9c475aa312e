import type { Span } from "../diagnostics/source.ts";
import type { ForeignFunction, ForeignValue } from "./foreign.ts";
import type { IrFunction } from "./nodes.ts";

/** The types in one specialisation of one of the program's methods, as the language writes them. */
export interface Typing {
  readonly span: Span;
  readonly signature: string;
  readonly result: string;
  readonly variables: readonly string[];
}

export interface IrProgram {
  /** The top-level statements. A script's takes its inputs, and returns `{ value, type, text }`. */
  readonly main: IrFunction;
  /** By the names that `exports` knows them under. */
  readonly kernels: ReadonlyMap<string, IrFunction>;
  readonly exports: readonly ForeignFunction[];
  /** JavaScript may hold an array that the module's globals hold too. */
  readonly sharesArrays: boolean;
  readonly values: readonly ForeignValue[];
  /** For `explain`. Inlining leaves no other trace of most of them. */
  typings(): Typing[];
  readonly form: "module" | "script" | "session";
}

export const rootsOf = ({ main, kernels }: IrProgram): IrFunction[] => [main, ...kernels.values()];
