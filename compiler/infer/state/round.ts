import type { Span } from "../../diagnostics/source.ts";
import type { Ids } from "../../ir/building/builder.ts";
import type { Expr } from "../../lower/core/tree.ts";
import type { Dispatcher } from "../dispatch/dispatcher.ts";
import type { Namespace } from "../dispatch/namespace.ts";
import type { Candidate } from "../dispatch/signature.ts";
import type { Facts } from "../facts.ts";
import type { Layouts } from "../layout/leaves.ts";
import type { Value } from "../layout/values.ts";
import type { Type } from "../types/types.ts";
import type { Frame } from "./frame.ts";
import type { Specialization } from "./specialization.ts";
import type { Trace } from "./trace.ts";

/** The result type that each export had with narrow integers, by the text of its call. */
export type NarrowResults = Map<string, Type>;

export interface Settings {
  readonly isClassic: boolean;
  /** Set when no dialect was chosen and the program has a form that only Julia 1.x has. */
  readonly modernForm?: { readonly text: string; readonly span: Span };
  /** Values outlive this program, so nothing about their storage may depend on it. */
  readonly isSession: boolean;
  readonly isModule?: boolean;
  /** Every `Int` is wide, though the options did not ask for that: see retries/implied-wide.ts. */
  readonly isImpliedWide?: boolean;
  /** Filled in while integers are narrow, and read once they are wide. */
  readonly narrowResults?: NarrowResults;
}

export interface Keyword {
  readonly name: string;
  readonly value: Value;
}

/**
 * The one recursion of inference. To compile a store or a join may take a call of the library's `convert`, so the lower
 * layers need the evaluator, which needs them. They reach it through this interface alone, as `frame.evaluate` and
 * `frame.call`, and never import it.
 */
export interface Evaluator {
  evaluate(frame: Frame, expr: Expr): Value;
  call(frame: Frame, callee: Value, args: readonly Value[], keywords?: readonly Keyword[]): Value;
}

/** One attempt at compiling a whole program, under the facts known so far. */
export class Round {
  readonly specializations = new Map<string, Specialization>();
  /** Methods that are specialised for the values of their constant arguments, since they needed one. */
  readonly wantsConstants = new Set<Candidate>();
  /** Methods that are specialised for constant arguments at once, without a first try on their types alone. */
  readonly needsConstants = new Set<Candidate>();
  readonly layouts: Layouts = new Map();
  /** The values of the globals that are assigned just once, from when the top level has passed that assignment. */
  readonly settled = new Map<string, Value>();
  /** The calls in the program that led to the function being compiled. */
  readonly userSpans: Span[] = [];
  /** The traces of the top level and of the exports' kernels, which are not in `specializations`. */
  readonly entryTraces: Trace[] = [];
  /** The specialisations of the round before, less those that have been found out of date. */
  earlier = new Map<string, Specialization>();
  depth = 0;
  attempts = 0;

  constructor(
    readonly namespace: Namespace,
    readonly dispatcher: Dispatcher,
    readonly facts: Facts,
    readonly settings: Settings,
    readonly evaluator: Evaluator,
    readonly ids: Ids,
  ) {}

  /** The traces of all the program's own code, without the library's. */
  get traces(): Trace[] {
    const own = [...this.specializations.values()].flatMap(({ fn, trace }) => (fn.span && trace ? [trace] : []));
    return [...this.entryTraces, ...own];
  }
}
