/** Subscripts that the program steps itself, so that only an analysis of the whole loop knows their range. */
import type { Extent, Node } from "../tree.ts";
import { forOf } from "./loops.ts";
import {
  apply,
  assign,
  blockOf,
  declare,
  fixed,
  ifOf,
  int,
  latest,
  longer,
  N,
  offset,
  type Scope,
  type Variable,
} from "./scope.ts";
import { anyLoop } from "./subscripts.ts";

// A `continue` would skip the step.
const BODY = { depth: 1, isInLoop: false };

const whileOf = (test: Node, ...body: Node[]): Node => ({ op: "while", args: [test, blockOf(...body)] });
const work = (scope: Scope): readonly Node[] => scope.block(BODY, scope.dice.between(1, 2)).args;

class Cursor {
  readonly start: Node;
  readonly variable: Variable;

  /** Declares it as a plain number, which is all it is known to be outside its loop. */
  constructor(
    private readonly scope: Scope,
    first: Node,
    readonly extent: Extent,
  ) {
    this.start = declare(scope, first, { isFixed: true });
    this.variable = latest(scope);
  }

  get value(): Node {
    return this.scope.read(this.variable);
  }

  /** The scope in which it serves as a subscript. */
  within(scope: Scope, low = 1, high = this.extent): Scope {
    return scope.without(this.variable).with({ ...this.variable, runs: { low, high } });
  }

  is(comparison: string, limit: Node): Node {
    return apply(comparison, "Bool", this.value, limit);
  }

  set(value: Node): Node {
    this.scope.shared.reads.delete(this.variable.name);
    return assign(this.variable, value);
  }

  /** By one, or by what the data say. */
  step(inside: Scope, direction: 1 | -1): Node {
    const { dice } = inside;
    const moved = (by: number): Node => offset(this.value, direction * by);
    return dice.oneOf(
      [6, () => this.set(moved(dice.pick([1, 1, 1, 2, 3])))],
      [2, () => ifOf(inside.scalar("Bool", 1), [this.set(moved(1))], [this.set(moved(2))])],
      [
        1,
        () =>
          this.set(direction > 0 ? apply("*", "Int", this.value, int(2)) : apply(">>", "Int", this.value, fixed(1))),
      ],
    );
  }
}

/** Up or down from `first`, to the end of the axis or until the data say stop. */
function walk(scope: Scope, extent: Extent, first?: Node): Node[] {
  const { dice } = scope;
  const direction = dice.pick([1, 1, -1] as const);
  const margin = dice.between(0, 1);
  const cursor = new Cursor(scope, first ?? (direction > 0 ? int(1) : scope.size(extent)), extent);
  const [inRange, inside] =
    direction > 0
      ? [cursor.is(margin ? "<" : "<=", scope.size(extent)), cursor.within(scope, 1, longer(extent, -margin))]
      : [cursor.is(margin ? ">" : ">=", int(1)), cursor.within(scope, 1 + margin)];
  const test: Node = dice.chance(0.4) ? { op: "and", args: [inRange, inside.scalar("Bool", 1)] } : inRange;
  const leave = (when: Node): Node => ifOf(when, [{ op: "break", args: [] }]);
  const body = [...work(inside), ...(dice.chance(0.2) ? [leave(inside.scalar("Bool", 1))] : [])];
  const step = cursor.step(inside, direction);
  // After the step it may have left the axis.
  const late = dice.chance(0.15) ? work(inside) : [];
  const always: Node = { op: "literal", args: [], value: true };
  const loop = dice.chance(0.8)
    ? whileOf(test, ...body, step, ...late)
    : whileOf(always, leave(apply("!", "Bool", test)), ...body, step, ...late);
  return [cursor.start, loop, ...(dice.chance(0.15) ? work(inside) : [])];
}

/** Two that meet, by steps or by halving. */
function pincer(scope: Scope, extent: Extent): Node[] {
  const { dice } = scope;
  const low = new Cursor(scope, int(1), extent);
  const high = new Cursor(scope, scope.size(extent), extent);
  const inside = high.within(low.within(scope));
  const isStrict = dice.chance(0.5);
  const test = low.is(isStrict ? "<" : "<=", high.value);
  const halving = (): Node[] => {
    const sum = apply("+", "Int", low.value, high.value);
    const middle = new Cursor(
      inside,
      dice.chance(0.5) ? apply(">>", "Int", sum, fixed(1)) : apply("div", "Int", sum, int(2)),
      extent,
    );
    const at = middle.within(inside);
    const halves = [[low.set(offset(middle.value, 1))], [high.set(offset(middle.value, isStrict ? 0 : -1))]];
    return [middle.start, ...work(at), ifOf(at.scalar("Bool", 1), halves[0], halves[1])];
  };
  const stepping = (): Node[] => {
    const [up, down] = [low.step(inside, 1), high.step(inside, -1)];
    return [...work(inside), ...(dice.chance(0.5) ? [up, down] : [ifOf(inside.scalar("Bool", 1), [up], [down])])];
  };
  return [low.start, high.start, whileOf(test, ...(dice.chance(0.4) ? halving() : stepping()))];
}

/** One that follows a `for` loop: in step, only where a test holds, or round and round. */
function follower(scope: Scope, extent: Extent): Node[] {
  const { dice } = scope;
  const stepsFirst = dice.chance(0.5);
  const cursor = new Cursor(scope, int(stepsFirst ? 0 : 1), extent);
  const loop = anyLoop(scope, dice.chance(0.8) ? extent : scope.extent());
  const outer = scope.with(loop.index);
  const next = offset(cursor.value, 1);
  const step = dice.oneOf(
    [5, () => cursor.set(next)],
    [1, () => cursor.step(outer, 1)],
    [1, () => cursor.set(apply(dice.word("mod1 min"), "Int", next, scope.size(extent)))],
    [1.5, () => ifOf(cursor.is(dice.word("== >="), scope.size(extent)), [cursor.set(int(1))], [cursor.set(next)])],
    [0.5, () => cursor.set(outer.read(loop.index))],
  );
  const statements = work(cursor.within(outer));
  const body = stepsFirst ? [step, ...statements] : [...statements, step];
  return [cursor.start, forOf(loop, ...(dice.chance(0.5) ? [ifOf(outer.scalar("Bool", 1), body)] : body))];
}

export function cursors(scope: Scope): Node[] {
  const { dice } = scope;
  const known = dice.pick(scope.arrayType().shape);
  const extent = known.base === "any" ? N : known;
  const fromEachIndex = (): Node[] => {
    const loop = anyLoop(scope, extent);
    const inside = scope.with(loop.index);
    return [forOf(loop, ...walk(inside, extent, inside.read(loop.index)))];
  };
  return dice.oneOf(
    [3, () => walk(scope, extent)],
    [1.5, fromEachIndex],
    [2, () => pincer(scope, extent)],
    [3, () => follower(scope, extent)],
  );
}
