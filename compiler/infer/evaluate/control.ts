/** Jumps and `try`. */
import {
  type Atom,
  emptyList,
  FALSE,
  type Label,
  type Labeled,
  TRUE,
  type Try,
  text,
  type Var,
} from "../../ir/nodes.ts";
import { Knowledge } from "../../ir/ranges/knowledge.ts";
import { callLibrary } from "../../lower/core/build.ts";
import type { Expr } from "../../lower/core/tree.ts";
import { CATCHES_TRACKED } from "../facts.ts";
import { branch, meet, present } from "../flow/join.ts";
import { forgiveTypeProblems, split } from "../flow/unions.ts";
import { jsValue, NOTHING_VALUE, type Value } from "../layout/values.ts";
import { DIVERGED, type Edge, type Finalizer, type Frame, type Target } from "../state/frame.ts";
import { BOOL } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import type { Type } from "../types/types.ts";
import { initialize } from "./variables.ts";

export function testOf(frame: Frame, value: Value): Atom {
  return split(frame, value, (member) =>
    member.type === BOOL ? member : frame.fail("not-boolean", [showType(member.type)]),
  ).leaves[0];
}

const HAS_BEGUN = "hasBegun";

export function jump(frame: Frame, target: Target, value: Value): never {
  while (frame.finalizers.length > target.finalizers) {
    const finalizer = frame.finalizers[frame.finalizers.length - 1];
    frame.finalizers = frame.finalizers.slice(0, -1);
    frame.builder.perform("set", [finalizer.state, TRUE, text(HAS_BEGUN)]);
    frame.evaluate(finalizer.body);
  }
  // The value is converted here only once all paths have met. By then the blocks around this one know of values and
  // tests that come after the jump, so the conversion must start from nothing.
  const position = { block: frame.builder.block, knowledge: new Knowledge() };
  target.edges.push({ position, environment: frame.environment, value });
  throw DIVERGED;
}

export const newTarget = (frame: Frame): Target => ({ edges: emptyList(), finalizers: frame.finalizers.length });

/** Compiles code that jumps to the target may leave early. */
export function labeled(
  frame: Frame,
  name: string,
  target: Target,
  build: () => Value,
  { atLeast, before = frame.environment }: { atLeast?: Type; before?: Frame["environment"] } = {},
): Value {
  const { builder } = frame;
  const firstId = builder.ids.next;
  const position = builder.open();
  const label: Label = { name };
  const edges: Edge[] = present([frame.path(position, frame.environment, build), ...target.edges]);
  const statement = builder.emit<Labeled>({ kind: "block", label, body: position.block, outs: emptyList() });
  if (edges.length === 0) throw DIVERGED;
  const { value, outs } = meet(frame, edges, { before, firstId, promote: true, atLeast }, (values) => ({
    kind: "break",
    label,
    values,
  }));
  statement.outs = outs;
  return value;
}

/** Evaluates for the effects alone, so that unused values of different types need not meet. */
export function discarding(frame: Frame, expr: Expr): Value {
  frame.evaluate(expr.kind === "if" || expr.kind === "block" ? withoutValue(expr) : expr);
  return NOTHING_VALUE;
}

function withoutValue(expr: Expr): Expr {
  const { span } = expr;
  if (expr.kind === "if")
    return { ...expr, consequent: withoutValue(expr.consequent), alternate: withoutValue(expr.alternate) };
  const [declares, body] = expr.kind === "block" ? [expr.declares, expr.body] : [[], [expr]];
  return { kind: "block", declares, body: [...body, { kind: "nothing", span }], span };
}

function guarded(frame: Frame, body: () => Value, handle: (error: Var) => Value): Value {
  const { builder, environment: before } = frame;
  const firstId = builder.ids.next;
  const [inside, outside] = [builder.open(), builder.open()];
  const error = builder.variable({ type: "ref", name: "error" });
  const edges = present([frame.path(inside, before, body), frame.path(outside, before, () => handle(error))]);
  const statement = builder.emit<Try>({
    kind: "try",
    body: inside.block,
    error,
    handler: outside.block,
    outs: emptyList(),
  });
  if (edges.length === 0) throw DIVERGED;
  const { value, outs } = meet(frame, edges, { before, firstId, promote: false }, (values) => ({
    kind: "yield",
    values,
  }));
  statement.outs = outs;
  return value;
}

/** A jump runs a `finally` block in place, inside handlers that must not see its errors. */
function rethrowFrom(frame: Frame, finalizers: readonly Finalizer[], error: Var): void {
  const rethrow = (): never => {
    frame.builder.perform("throw", [error]);
    throw DIVERGED;
  };
  for (const { state } of finalizers)
    branch(frame, frame.builder.op("get", [state, text(HAS_BEGUN)], "bool"), rethrow, () => NOTHING_VALUE, false);
}

export function tryCatch(frame: Frame, { body, handler, finalizer }: Expr & { kind: "try" }): Value {
  const caught = (): Value => {
    if (!handler) return frame.evaluate(body);
    const since = frame.problems.length;
    return guarded(
      frame,
      () => frame.evaluate(body),
      (error) => {
        // The program expects errors here, a MethodError among them.
        forgiveTypeProblems(frame, since);
        rethrowFrom(frame, frame.finalizers, error);
        if (handler.variable) initialize(frame, handler.variable, jsValue(error));
        if (!frame.isUser || !frame.round.facts.holds(CATCHES_TRACKED)) return frame.evaluate(handler.body);
        const { span } = handler.body;
        frame.builder.perform("host", [error], { name: "enterCatch" });
        return tryCatch(frame, { kind: "try", span, body: handler.body, finalizer: callLibrary(span, "_leave_catch") });
      },
    );
  };
  if (!finalizer) return caught();
  const state = frame.builder.op("object", [FALSE], "ref", { keys: [HAS_BEGUN] });
  const finalizers = [...frame.finalizers, { body: finalizer, state }];
  const value = guarded(
    frame,
    () => {
      frame.finalizers = finalizers;
      return caught();
    },
    (error) => {
      rethrowFrom(frame, finalizers, error);
      frame.evaluate(finalizer);
      frame.builder.perform("throw", [error]);
      throw DIVERGED;
    },
  );
  frame.evaluate(finalizer);
  return value;
}
