import type { ForeignFunction } from "./foreign.ts";
import type { IrFunction } from "./nodes.ts";

export interface IrProgram {
  /** The top-level statements. A script's takes its inputs, and returns `{ value, type, text }`. */
  readonly main: IrFunction;
  /** By the names that `exports` knows them under. */
  readonly kernels: ReadonlyMap<string, IrFunction>;
  readonly exports: readonly ForeignFunction[];
  readonly form: "module" | "script" | "session";
}

export const rootsOf = ({ main, kernels }: IrProgram): IrFunction[] => [main, ...kernels.values()];
