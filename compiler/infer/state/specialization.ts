/** A specialisation is one method, compiled for one list of argument types. */
import type { IrFunction } from "../../ir/nodes.ts";
import type { Method } from "../../lower/core/tree.ts";
import type { Assumptions } from "../facts.ts";
import type { Value } from "../layout/values.ts";
import type { Type } from "../types/types.ts";
import type { Frame, Problem } from "./frame.ts";
import type { Keyword } from "./round.ts";

export interface Specialization {
  readonly key: string;
  readonly fn: IrFunction;
  readonly method: Method;
  /** While it is being compiled: what its recursive calls are assumed to return. */
  result: Type;
  problems: readonly Problem[];
  wishForConstants: number;
  assigned?: Frame["assigned"];
  trace?: Frame["trace"];
  /** Its number of statements, once it is compiled. */
  size?: number;
  /** What its code rests on. Absent if a later round cannot keep it in any case. */
  basis?: { readonly assumptions: Assumptions; readonly callees: ReadonlySet<Specialization> };
}

export interface Invocation {
  readonly callee: Value;
  readonly args: readonly Value[];
  readonly keywords: readonly Keyword[];
}
