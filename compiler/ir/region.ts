/**
 * A region is a run of a function that works on numbers and numeric buffers alone, copied into a function of its own
 * that WebAssembly runs. The original stays behind as JavaScript, and runs whenever the region does not.
 *
 * A region raises no errors. Where a check fails it is *abandoned*: the runtime undoes its writes, and the JavaScript
 * runs from the start of the run and raises the error. So inside a region the order of checks does not matter.
 */
import type { Span } from "../diagnostics/source.ts";
import type { IrFunction } from "./nodes.ts";

export interface Region {
  /** It takes the buffers first, then numbers of at most 53 bits, and returns such numbers and buffers. */
  readonly fn: IrFunction;
  /** For each buffer, its flags from runtime/convention.ts. */
  readonly roles: readonly number[];
  /** The flags for a call in which one array is given twice, if the region can take that. */
  readonly inPlaceRoles?: readonly number[];
  /** The least saving, in nanoseconds, at which it can pay to copy ordinary arrays in and out. */
  readonly copiesFrom: number;
  /** It may be abandoned where the program has no error. */
  readonly guesses: boolean;
  /** For `explain`: where the loops, calls and arrays of the run are in the source. */
  readonly spans: readonly (Span | undefined)[];
}
