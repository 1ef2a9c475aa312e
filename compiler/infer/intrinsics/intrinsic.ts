import type { Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";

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
