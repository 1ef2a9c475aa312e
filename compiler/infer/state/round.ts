import type { Span } from "../../diagnostics/source.ts";
import type { Ids } from "../../ir/building/builder.ts";
import type { Leaf } from "../../ir/nodes.ts";
import type { Expr } from "../../lower/core/tree.ts";
import type { Trace } from "../advice/trace.ts";
import type { Specialization } from "../evaluate/specialize.ts";
import type { Value } from "../layout/values.ts";
import type { Dispatcher } from "../methods/dispatch.ts";
import type { Namespace } from "../methods/namespace.ts";
import type { Candidate } from "../methods/signature.ts";
import type { NarrowResults } from "../retries/implied-wide.ts";
import type { Assumptions, Facts } from "./facts.ts";
import type { Frame } from "./frame.ts";

export interface Settings {
  readonly isClassic: boolean;
  /** Set when no dialect was chosen and the program has a form that only Julia 1.x has. */
  readonly modernForm?: { readonly text: string; readonly span: Span };
  /** Values outlive this program, so nothing about their storage may depend on it. */
  readonly isSession: boolean;
  readonly isScript?: boolean;
  /** Every `Int` is wide, though the options did not ask for that: see implied-wide.ts. */
  readonly isImpliedWide?: boolean;
  /** Filled in while integers are narrow, and read once they are wide. */
  readonly narrowResults?: NarrowResults;
}

export interface Keyword {
  readonly name: string;
  readonly value: Value;
}

/** The two entries through which the parts of inference recurse into each other. */
export interface Evaluator {
  evaluate(frame: Frame, expr: Expr): Value;
  call(frame: Frame, callee: Value, args: readonly Value[], keywords?: readonly Keyword[]): Value;
}

/** One attempt at compiling a whole program, under the facts known so far. */
export class Round {
  readonly specializations = new Map<string, Specialization>();
  /** Methods that are specialised for the values of their constant arguments, since they needed one. */
  readonly wantsConstants = new Set<Candidate>();
  /** Methods that always are. */
  readonly needsConstants = new Set<Candidate>();
  readonly layouts = new Map<string, { readonly leaves: readonly Leaf[]; readonly assumptions: Assumptions }>();
  /** The globals that have had their only assignment. */
  readonly settled = new Map<string, Value>();
  /** The calls in the program that led to the function being compiled. */
  readonly userSpans: Span[] = [];
  /** Those of the top level and of the exports' kernels, which are no specialisations. */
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

  /** Those of all the program's own code. */
  get traces(): Trace[] {
    const own = [...this.specializations.values()].flatMap(({ fn, trace }) => (fn.span && trace ? [trace] : []));
    return [...this.entryTraces, ...own];
  }
}
