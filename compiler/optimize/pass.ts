import type { Summaries } from "../analysis/summary.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Ids } from "../ir/building/builder.ts";
import type { IrFunction } from "../ir/nodes.ts";
import type { IrProgram } from "../ir/program.ts";
import type { Backend } from "../options.ts";

/** A decision of the optimiser that leaves no trace in the IR, kept for `explain`. */
export interface Remark {
  readonly topic: "not fused" | "WebAssembly" | "SIMD" | "threads" | "storage" | "arithmetic";
  readonly span?: Span;
  readonly text: string;
}

export interface PassContext {
  readonly program: IrProgram;
  readonly ids: Ids;
  readonly backend: Backend;
  /** The function is a region, or is called by one: it becomes WebAssembly, and a failed check abandons it. */
  readonly inRegion: boolean;
  /** For tests: the nanoseconds of work in a chunk. With it, every loop that can be is cut into chunks. */
  readonly chunkTime?: number;
  readonly summaries: Summaries;
  /** The functions that may be running twice at once. */
  readonly reentrant: ReadonlySet<IrFunction>;
  /** Filed under `subject`, which a later remark on the same subject replaces. */
  remark(fn: IrFunction, subject: unknown, remark: Remark | undefined): void;
  /** Runs passes on a function, in order, and tidies up after each. */
  run(passes: readonly Pass[], fn: IrFunction, context: PassContext): void;
}

export interface Pass {
  readonly name: string;
  /** The back ends cannot do without it. */
  readonly required?: boolean;
  /** It runs again as long as it changes something. */
  readonly repeats?: boolean;
  /** It copies the function through a builder, or only marks it, so nothing more need be folded after it. */
  readonly simplifies?: boolean;
  /** Returns false where nothing is left to tidy, which spares the clean-up after it. */
  run(fn: IrFunction, context: PassContext): boolean;
}
