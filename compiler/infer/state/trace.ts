/**
 * What inference saw while it compiled one function: its calls, and the places where its paths meet. Inference only
 * writes this down. The warnings are worked out from it afterwards, so they cannot change the generated code.
 */
import type { Span } from "../../diagnostics/source.ts";
import type { Method } from "../../lower/core/tree.ts";
import type { Value } from "../layout/values.ts";
import type { Frame, Problem } from "./frame.ts";
import type { Invocation, Specialization } from "./specialization.ts";

export interface Call extends Invocation {
  readonly span: Span;
  readonly target: Specialization;
  /** Absent if the call never returns. */
  result?: Value;
}

/** Several values that go on as one. */
export interface Meeting {
  readonly span: Span;
  /** The variable, if it is not an expression's value. */
  readonly name?: string;
  readonly inputs: readonly Value[];
  readonly output: Value;
  /** For a loop, whose first input is the value from before it: the start of a round, or the loop's end. */
  readonly loop?: "start" | "end";
}

export class Trace {
  readonly calls: Call[] = [];
  readonly meetings: Meeting[] = [];
  /** What the library has remarked on. In a function of the library these have no span yet. */
  readonly remarks: Problem[] = [];
  method?: Method;
  /** For a closure, this holds what it has captured. */
  callee?: Value;
  parameters: readonly Value[] = [];
  result?: Value;

  constructor(readonly frame: Frame) {}

  /** What a second compilation of a loop must cut back. */
  get lists(): unknown[][] {
    return [this.calls, this.meetings, this.remarks];
  }

  remark(problem: Omit<Problem, "notes" | "span">): void {
    const { span } = this.frame.builder;
    const isSame = (other: Problem): boolean =>
      other.span === span && other.code === problem.code && other.args[0] === problem.args[0];
    if (!this.remarks.some(isSame)) this.remarks.push({ ...problem, span, notes: [] });
  }

  /** Returns what `emit` does. */
  call(target: Specialization, invocation: Invocation, emit: () => Value): Value {
    const { span } = this.frame.builder;
    if (!target.fn.span) for (const remark of target.trace?.remarks ?? []) this.remark(remark);
    if (!span) return emit();
    const call: Call = { ...invocation, span, target };
    this.calls.push(call);
    call.result = emit();
    return call.result;
  }

  meet(meeting: Omit<Meeting, "span">): void {
    // A function's results meet outside any of its expressions.
    const span = this.frame.isUser ? (this.frame.builder.span ?? this.method?.span) : undefined;
    if (span && meeting.output.leaves.length > 0) this.meetings.push({ ...meeting, span });
  }
}
