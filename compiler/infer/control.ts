/** Jumps, loops and `try`. */
import {
  type Atom,
  FALSE,
  type For,
  int,
  type Label,
  type Labeled,
  TRUE,
  type Try,
  text,
  type Var,
  yields,
} from "../ir/nodes.ts";
import type { Expr, Loop, Variable } from "../lower/core.ts";
import { DIVERGED, type Edge, type Finalizer, type Frame, type Target } from "./frame.ts";
import { branch, joinTypes, meet, present, widen } from "./join.ts";
import { itemsOf } from "./layout.ts";
import { MAX_ROUNDS } from "./limits.ts";
import { BOOL, INT64, NOTHING } from "./types/builtin.ts";
import { showType } from "./types/show.ts";
import type { Type } from "./types/types.ts";
import { forgiveTypeProblems, split } from "./unions.ts";
import { jsValue, leavesOf, NOTHING_VALUE, scalar, UNASSIGNED_VALUE, type Value } from "./values.ts";
import { initialize, readLocal } from "./variables.ts";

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
  target.edges.push({ position: frame.builder.position, environment: frame.environment, value });
  throw DIVERGED;
}

export const newTarget = (frame: Frame): Target => ({ edges: [], finalizers: frame.finalizers.length });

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
  const statement = builder.emit<Labeled>({ kind: "block", label, body: position.block, outs: [] });
  if (edges.length === 0) throw DIVERGED;
  const { value, outs } = meet(frame, edges, { before, firstId, promote: true, atLeast }, (values) => ({
    kind: "break",
    label,
    values,
  }));
  statement.outs = outs;
  return value;
}

interface Counting {
  readonly name: string;
  readonly from: Atom;
  readonly to: Atom;
  readonly regroup: boolean;
}

/** Compiles a loop's body until the types of the variables that it carries are the same at its end as at its start. */
function repeat(
  frame: Frame,
  assigns: readonly Variable[],
  counting: Counting | undefined,
  body: (index: Atom) => void,
): void {
  const { builder, environment: before } = frame;
  const variables = assigns.filter((variable) => before.has(variable));
  let entry = variables.map((variable) => before.get(variable) ?? UNASSIGNED_VALUE);
  const bound = (values: readonly Value[]): Frame["environment"] =>
    new Map([...before, ...variables.map((variable, k) => [variable, values[k]] as const)]);
  const unknowns = (types: readonly Type[]): Value[] => types.map((type, k) => frame.unknown(type, variables[k].name));
  let types = entry.map(({ type }) => type);
  const forget = frame.checkpoint();

  for (let attempt = 0; attempt < MAX_ROUNDS; attempt++) {
    // A step at a time, since a later union need not say what an earlier round promoted the value to.
    entry = entry.map((value, k) => ({ type: types[k], leaves: widen(frame, value, types[k]) }));
    const initial = leavesOf(entry);
    const index = counting && builder.index(counting.name, counting.from, counting.to);
    const inside = unknowns(types);
    const position = builder.open();
    const edge = frame.path(position, bound(inside), () => {
      body(index ?? int(0));
      return NOTHING_VALUE;
    });
    const next = edge ? variables.map((variable) => edge.environment.get(variable) ?? UNASSIGNED_VALUE) : inside;
    const joined = types.map((type, k) => joinTypes(frame, [type, next[k].type], true));
    if (joined.some((type, k) => type.key !== types[k].key)) {
      // A type that wraps itself doubles in size each time round.
      if (attempt > 2 && joined.some(({ key }, k) => key.length > Math.max(200, 1.8 * types[k].key.length))) break;
      types = joined;
      forget();
      continue;
    }
    if (edge)
      position.block.exit = yields(
        ...builder.at(position, () => next.flatMap((value, k) => widen(frame, value, types[k]))),
      );
    const common = { carried: leavesOf(inside) as Var[], initial, body: position.block };
    if (!counting || !index) {
      builder.emit({ kind: "loop", ...common, outs: [] });
      throw DIVERGED;
    }
    const after = unknowns(types);
    const { from, to, regroup } = counting;
    builder.emit<For>({
      kind: "for",
      index,
      from,
      to,
      step: 1,
      ...common,
      hints: { regroup },
      outs: leavesOf(after) as Var[],
    });
    frame.environment = bound(after);
    return;
  }
  frame.fail("unstable-type", [variables.map(({ name }) => name).join(", ")]);
}

/** Sets up `break`, and gives `build` a function that compiles the body with `continue` set up. */
function loop(frame: Frame, node: Loop, body: Expr, build: (runBody: () => void, leave: () => never) => void): Value {
  const breaks = newTarget(frame);
  const continues = newTarget(frame);
  frame.loops.set(node, { breaks, continues });
  const runBody = (): void => {
    continues.edges.length = 0;
    labeled(frame, "next", continues, () => discarding(frame, body));
  };
  return labeled(frame, "loop", breaks, () => {
    build(runBody, () => jump(frame, breaks, NOTHING_VALUE));
    return NOTHING_VALUE;
  });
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

export function whileLoop(frame: Frame, { loop: node, test, body }: Expr & { kind: "while" }): Value {
  return loop(frame, node, body, (runBody, leave) =>
    repeat(frame, node.assigns, undefined, () => {
      branch(frame, testOf(frame, frame.evaluate(test)), () => NOTHING_VALUE, leave, true);
      runBody();
    }),
  );
}

export function forLoop(frame: Frame, expr: Expr & { kind: "for" }): Value {
  const { loop: node, variable, simd: regroup } = expr;
  const name = variable.name;
  return split(frame, frame.evaluate(expr.iterable), (iterable) =>
    loop(frame, node, expr.body, (runBody, leave) => {
      const run = (item: Value): void => {
        initialize(frame, variable, item);
        runBody();
      };
      const count = (items: Value, each: (item: Value) => void): void => {
        const to = frame.index(frame.callLibrary("length", items));
        repeat(frame, node.assigns, { name: "k", from: int(1), to, regroup }, (index) =>
          each(frame.callLibrary("_item", items, frame.intValue(index))),
        );
      };
      const { type, leaves } = iterable;
      if (type.kind === "named" && type.def.key === "UnitRange" && type.args[0] === INT64) {
        repeat(frame, node.assigns, { name, from: leaves[0], to: leaves[1], regroup }, (index) =>
          run(scalar(INT64, index)),
        );
        return;
      }
      const sizes = itemsOf(frame.round, frame.callLibrary("_nest_size", iterable)).map((size) => frame.index(size));
      const nest = (rank: number, outer: readonly Value[]): void =>
        rank === 0
          ? run(frame.callLibrary("_nest_item", iterable, ...outer))
          : repeat(
              frame,
              node.assigns,
              { name: "k", from: int(1), to: sizes[rank - 1], regroup: regroup && rank === 1 },
              (index) => nest(rank - 1, [frame.intValue(index), ...outer]),
            );
      if (sizes.length > 0) {
        nest(sizes.length, []);
        return;
      }
      const [counted] = frame.callLibrary("_is_counted", iterable).leaves;
      if (counted.kind === "constant" && counted.value) {
        count(iterable, run);
        return;
      }
      const [source, keeps, transform] = itemsOf(frame.round, frame.callLibrary("_sieve", iterable));
      if (!source) {
        iterate(frame, iterable, node.assigns, run, leave);
        return;
      }
      count(source, (item) => {
        const keep = (): Value => {
          run(frame.call(transform, [item]));
          return NOTHING_VALUE;
        };
        branch(frame, testOf(frame, frame.call(keeps, [item])), keep, () => NOTHING_VALUE, true);
      });
    }),
  );
}

function iterate(
  frame: Frame,
  iterable: Value,
  assigns: readonly Variable[],
  run: (item: Value) => void,
  leave: () => never,
): void {
  const next: Variable = { name: "next", boxed: false };
  initialize(frame, next, frame.callLibrary("iterate", iterable));
  repeat(frame, [...assigns, next], undefined, () => {
    const pair = split(frame, readLocal(frame, next), (step) => (step.type === NOTHING ? leave() : step));
    const [item, state] = [1, 2].map((k) => frame.callLibrary("_destructure", pair, frame.intConstant(k)));
    run(item);
    initialize(frame, next, frame.callLibrary("iterate", iterable, state));
  });
}

function guarded(frame: Frame, body: () => Value, handle: (error: Var) => Value): Value {
  const { builder, environment: before } = frame;
  const firstId = builder.ids.next;
  const [inside, outside] = [builder.open(), builder.open()];
  const error = builder.variable({ type: "ref", name: "error" });
  const edges = present([frame.path(inside, before, body), frame.path(outside, before, () => handle(error))]);
  const statement = builder.emit<Try>({ kind: "try", body: inside.block, error, handler: outside.block, outs: [] });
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
        return frame.evaluate(handler.body);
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
