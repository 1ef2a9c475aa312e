/** `for` and `while`. */

import { type Atom, type For, int, type Var, yields } from "../../ir/nodes.ts";
import { KNOWN } from "../../library/known-names.ts";
import type { Expr, Loop, LoopMark, Variable } from "../../lower/core/tree.ts";
import { branch, joinTypes, leavesAs } from "../flow/join.ts";
import { split } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import { leavesOf, NOTHING_VALUE, scalar, UNASSIGNED_VALUE, type Value } from "../layout/values.ts";
import { MAX_ROUNDS } from "../limits.ts";
import { DIVERGED, type Frame } from "../state/frame.ts";
import { INT64, NOTHING } from "../types/builtin.ts";
import type { Type } from "../types/types.ts";
import { discarding, jump, labeled, newTarget, testOf } from "./control.ts";
import { initialize, readLocal } from "./variables.ts";

interface Counting {
  /** Without one, the index takes the name of the first of the user's variables that holds it. */
  readonly name?: string;
  readonly from: Atom;
  readonly to: Atom;
  readonly mark?: LoopMark;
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
  const first = entry;
  const forget = frame.checkpoint();

  for (let attempt = 0; attempt < MAX_ROUNDS; attempt++) {
    // Convert from the last attempt's type, not from the first. If an `Int` became a `Float64` and then a union with
    // another number, the union alone would not say which member the `Int` belongs to.
    entry = entry.map((value, k) => ({ type: types[k], leaves: leavesAs(frame, value, types[k]) }));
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
        ...builder.at(position, () => next.flatMap((value, k) => leavesAs(frame, value, types[k]))),
      );
    const observe = (outputs: readonly Value[], loop: "start" | "end"): void => {
      for (const [k, { name }] of variables.entries())
        frame.trace.meet({ name, inputs: [first[k], next[k]], output: outputs[k], loop });
    };
    observe(inside, "start");
    const common = { carried: leavesOf(inside) as Var[], initial, body: position.block };
    if (!counting || !index) {
      builder.emit({ kind: "loop", ...common, outs: [] });
      throw DIVERGED;
    }
    const after = unknowns(types);
    observe(after, "end");
    const { from, to, mark } = counting;
    builder.emit<For>({
      kind: "for",
      index,
      from,
      to,
      step: 1,
      ...common,
      hints: { regroup: mark === "simd", wantsThreads: mark === "threads", independent: mark === "independent" },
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

/** `a && b` as its two parts. Tested one after the other, each tells the loop's body what it has shown. */
function conjuncts(test: Expr): Expr[] {
  const isConjunction = test.kind === "if" && test.alternate.kind === "literal" && test.alternate.value === false;
  return isConjunction ? [...conjuncts(test.test), ...conjuncts(test.consequent)] : [test];
}

export function whileLoop(frame: Frame, { loop: node, test, body }: Expr & { kind: "while" }): Value {
  return loop(frame, node, body, (runBody, leave) =>
    repeat(frame, node.assigns, undefined, () => {
      for (const part of conjuncts(test))
        branch(frame, testOf(frame, frame.evaluate(part)), () => NOTHING_VALUE, leave, true);
      runBody();
    }),
  );
}

export function forLoop(frame: Frame, expr: Expr & { kind: "for" }): Value {
  const { loop: node, variable, mark } = expr;
  return split(frame, frame.evaluate(expr.iterable), (iterable) =>
    loop(frame, node, expr.body, (runBody, leave) =>
      eachItem(frame, iterable, { name: variable.name, assigns: node.assigns, mark, leave }, (item) => {
        initialize(frame, variable, item);
        runBody();
      }),
    ),
  );
}

interface Iteration {
  readonly name: string;
  readonly assigns: readonly Variable[];
  readonly mark?: LoopMark;
  /** Jumps past the loop. */
  leave(): never;
}

/** Counts wherever the library says that the iterable allows it, since only a counted loop can be tuned. */
function eachItem(frame: Frame, iterable: Value, iteration: Iteration, run: (item: Value) => void): void {
  const { name, assigns, mark } = iteration;
  const ask = (question: string): Value[] => itemsOf(frame.round, frame.callLibrary(question, iterable));
  const count = (items: Value, each: (item: Value) => void): void => {
    const to = frame.index(frame.callLibrary("_trip_count", items));
    repeat(frame, assigns, { from: int(1), to, mark }, (index) =>
      each(frame.callLibrary("_item", items, frame.intValue(index))),
    );
  };
  const { type, leaves } = iterable;
  if (type.kind === "named" && type.def.key === KNOWN.unitRange && type.args[0] === INT64) {
    repeat(frame, assigns, { name: frame.isUser ? name : undefined, from: leaves[0], to: leaves[1], mark }, (index) =>
      run(scalar(INT64, index)),
    );
    return;
  }
  const sizes = ask("_nest_size").map((size) => frame.index(size));
  const nest = (rank: number, outer: readonly Value[]): void =>
    rank === 0
      ? run(frame.callLibrary("_nest_item", iterable, ...outer))
      : repeat(
          frame,
          assigns,
          {
            from: int(1),
            to: sizes[rank - 1],
            mark: rank === (mark === "simd" ? 1 : sizes.length) ? mark : undefined,
          },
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
  const [groups] = ask("_groups");
  if (groups) {
    eachItem(frame, groups, { ...iteration, mark: undefined }, (group) => eachOfGroup(frame, group, iteration, run));
    return;
  }
  const [source, keeps, transform] = ask("_sieve");
  if (!source) {
    iterate(frame, iterable, iteration, run);
    return;
  }
  count(source, (item) => {
    const keep = (): Value => {
      run(frame.call(transform, [item]));
      return NOTHING_VALUE;
    };
    branch(frame, testOf(frame, frame.call(keeps, [item])), keep, () => NOTHING_VALUE, true);
  });
}

/** The inner loop of a generator with several `for`s. Its end is not the end of the whole. */
function eachOfGroup(frame: Frame, group: Value, iteration: Iteration, run: (item: Value) => void): void {
  const ends = newTarget(frame);
  frame.loops.set({ assigns: [] }, { breaks: ends, continues: ends });
  labeled(frame, "group", ends, () =>
    split(frame, group, (member) => {
      eachItem(frame, member, { ...iteration, leave: () => jump(frame, ends, NOTHING_VALUE) }, run);
      return NOTHING_VALUE;
    }),
  );
}

function iterate(frame: Frame, iterable: Value, { assigns, leave }: Iteration, run: (item: Value) => void): void {
  const next: Variable = { name: "next", boxed: false };
  initialize(frame, next, frame.callLibrary("iterate", iterable));
  repeat(frame, [...assigns, next], undefined, () => {
    const pair = split(frame, readLocal(frame, next), (step) => (step.type === NOTHING ? leave() : step));
    const [item, state] = [1, 2].map((k) => frame.callLibrary("_destructure", pair, frame.intConstant(k)));
    run(item);
    initialize(frame, next, frame.callLibrary("iterate", iterable, state));
  });
}
