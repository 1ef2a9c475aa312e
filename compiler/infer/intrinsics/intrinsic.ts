import type { Frame } from "../frame.ts";
import type { Value } from "../values.ts";

/** One of the library's `__name` functions; docs/library.md describes them. */
export interface Intrinsic {
  compile(frame: Frame, args: readonly Value[]): Value;
  /** The arguments that may be unions. For any other, it is compiled once for each member. */
  readonly keepsUnions?: readonly number[];
}

export type Intrinsics = Readonly<Record<string, Intrinsic>>;

export const intrinsic = (compile: Intrinsic["compile"], ...keepsUnions: number[]): Intrinsic => ({
  compile,
  keepsUnions,
});
