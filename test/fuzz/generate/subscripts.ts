/** Subscripts and loop ranges: mostly in bounds, and often only just. */
import { type Extent, isInteger, type Node, sameShape } from "../tree.ts";
import { ANY, apply, INT, int, library, longer, M, N, offset, type Scope, type Variable } from "./scope.ts";

export const range = (...args: Node[]): Node => ({ op: "range", args });
export const COLON: Node = { op: "colon", args: [] };

const slip = ({ dice, shared }: Scope): number => (dice.chance(shared.slips) ? dice.pick([-1, 1]) : 0);

export function loopIndex(scope: Scope, { base }: Extent): Variable | undefined {
  const indices = scope.locals.filter(({ runs }) => runs?.high.base === base);
  return scope.dice.chance(0.6) ? indices.at(-1) : scope.dice.pick(indices);
}

function fromLoop(scope: Scope, extent: Extent): Node | undefined {
  const index = loopIndex(scope, extent);
  if (!index?.runs) return undefined;
  const [least, most] = [1 - index.runs.low, extent.delta - index.runs.high.delta];
  if (least > most) return undefined;
  const shift = scope.dice.between(least, most) + slip(scope);
  const gap = most > least && scope.dice.chance(0.15) && scope.parameter(INT, { gap: most - least });
  if (gap) return apply("+", "Int", offset(scope.read(index), least), scope.read(gap));
  if (index.isHalf && scope.dice.chance(0.7))
    return offset(apply("*", "Int", int(2), scope.read(index)), -scope.dice.between(0, 1));
  if (scope.dice.chance(0.92)) return offset(scope.read(index), shift);
  return apply("-", "Int", scope.size(longer(extent, 1 - shift)), scope.read(index));
}

/** An offset into a matrix that is held as a vector. */
function flattened(scope: Scope): Node | undefined {
  const [row, column] = [N, M].map((extent) => fromLoop(scope, extent));
  return row && column && apply("+", "Int", row, apply("*", "Int", offset(column, -1), scope.size(N)));
}

/** A vector of subscripts for an axis of length `within`. */
export function gather(scope: Scope, count: Extent, within: Extent): Node | undefined {
  const fits = ({ indexes, type }: Variable): boolean =>
    indexes !== undefined && sameShape([indexes, type.shape[0]], [within, count]);
  const table = scope.find(fits) ?? scope.parameter({ element: "Int", shape: [count] }, { indexes: within });
  return table && scope.read(table);
}

/** One position along an axis. `end` can be written only between brackets. */
export function position(scope: Scope, extent: Extent, allowsEnd: boolean): Node {
  const { dice } = scope;
  const index = dice.pick(scope.locals.filter(({ runs }) => runs));
  const wanted = (): Node => (index ? offset(scope.read(index), dice.between(-2, 2)) : scope.scalar("Int", 0));
  const lookUp = (): Node | undefined => {
    const table = index?.runs && extent.base !== "any" && gather(scope, index.runs.high, extent);
    return table ? { op: "index", args: [table, scope.read(index)], type: INT } : undefined;
  };
  const fromData = (): Node | undefined => {
    const element = scope.shared.elements.find(isInteger);
    if (!index || !element || element === "UInt64") return undefined;
    const data = scope.scalar(element, 0);
    const small = dice.chance(0.5)
      ? apply("&", "Int", data, int(dice.pick([1, 3, 7])))
      : apply("mod", "Int", apply("convert", "Int", data), scope.size(extent));
    return offset(small, 1);
  };
  return dice.oneOf<Node>(
    [40, () => fromLoop(scope, extent)],
    [extent.base === "nm" ? 40 : 0, () => flattened(scope)],
    [2, () => int(dice.pick([1, 1, 1, 2]))],
    [1, () => (allowsEnd ? { op: "end", args: [], value: dice.pick([0, 0, 1]) } : scope.size(extent))],
    [1, () => apply("clamp", "Int", wanted(), int(1), scope.size(extent))],
    [0.7, () => apply("mod1", "Int", wanted(), scope.size(extent))],
    [0.7, () => index && apply("min", "Int", offset(scope.read(index), 1), scope.size(extent))],
    [0.5, () => index && apply("max", "Int", offset(scope.read(index), -1), int(1))],
    [0.5, () => index && apply("div", "Int", offset(scope.read(index), 1), int(2))],
    [1.5, lookUp],
    [0.8, fromData],
    [scope.shared.slips * 10, () => scope.scalar("Int", 1)],
  );
}

/** Selects `count` positions of an axis of length `within`, which has the same base and is no shorter. */
export function span(scope: Scope, count: Extent, within: Extent): Node {
  const { dice } = scope;
  const spare = within.delta - count.delta;
  if (spare === 0 && dice.chance(0.6)) return COLON;
  const skipped = dice.between(0, spare) + slip(scope);
  const [first, last] = [int(1 + skipped), scope.size(longer(count, skipped))];
  return dice.chance(0.8) ? range(first, last) : range(last, int(-1), first);
}

/** Selects a number of positions that only the run knows. */
export function selection(scope: Scope, within: Extent, depth: number): Node {
  const { dice } = scope;
  const index = loopIndex(scope, within);
  return dice.oneOf(
    [3, () => within.base !== "any" && scope.array({ element: "Bool", shape: [within] }, depth)],
    [2, () => range(int(dice.between(1, 2)), int(dice.between(2, 3)), scope.size(within))],
    [1, () => range(scope.size(within), int(-2), int(1))],
    [4, () => index && range(int(1), offset(scope.read(index), -dice.between(0, 1)))],
    [2, () => index && range(offset(scope.read(index), dice.between(0, 1)), scope.size(within))],
  );
}

export interface Loop {
  readonly index: Variable;
  readonly over: Node;
}

function loopOver(scope: Scope, over: Node, low: number, high: Extent): Loop {
  return { index: { name: scope.fresh("i"), type: INT, runs: { low, high } }, over };
}

/** Exactly `count` iterations. */
export function countedLoop(scope: Scope, count: Extent): Loop {
  const low = count.delta < 0 ? scope.dice.between(1, 1 - count.delta) : scope.dice.chance(0.9) ? 1 : 0;
  const high = longer(count, low - 1);
  return loopOver(scope, range(int(low), scope.size(high)), low, high);
}

export function anyLoop(scope: Scope, extent: Extent): Loop {
  const { dice } = scope;
  if (extent.base === "any") return countedLoop(scope, ANY);
  const outer = loopIndex(scope, extent);
  const vector = scope.variables.find(({ type }) => sameShape(type.shape, [extent]));
  const low = dice.between(1, 2);
  const high = longer(extent, -dice.between(0, 1));
  const halved = (): Loop => {
    const { index, over } = loopOver(scope, range(int(1), apply("div", "Int", scope.size(extent), int(2))), 1, extent);
    return { index: { ...index, isHalf: true }, over };
  };
  const below = (): Loop | undefined =>
    outer?.runs &&
    loopOver(scope, range(int(1), offset(scope.read(outer), 1 - low)), 1, longer(outer.runs.high, 1 - low));
  const above = (): Loop | undefined =>
    outer?.runs &&
    loopOver(scope, range(offset(scope.read(outer), low - 1), scope.size(extent)), outer.runs.low + low - 1, extent);
  return dice.oneOf(
    [5, () => countedLoop(scope, extent)],
    [2, () => vector && loopOver(scope, library("eachindex", undefined, scope.read(vector)), 1, extent)],
    [4, () => loopOver(scope, range(int(low), scope.size(high)), low, high)],
    [1.5, () => loopOver(scope, range(scope.size(high), int(-dice.pick([1, 1, 2])), int(low)), low, high)],
    [1, () => loopOver(scope, range(int(low), int(dice.between(2, 3)), scope.size(high)), low, high)],
    [1, halved],
    [3, below],
    [3, above],
  );
}

/** A test on a loop index, and the scope in which it holds: there the index has a neighbour. */
export function narrowing(scope: Scope): { test: Node; inside: Scope } | undefined {
  const { dice } = scope;
  const index = dice.pick(scope.locals.filter(({ runs }) => runs));
  if (!index?.runs) return undefined;
  const { low, high } = index.runs;
  const by = dice.pick([1, 1, 2]);
  const [test, runs] = dice.chance(0.5)
    ? [[dice.word(by === 1 ? "> !=" : ">"), int(low + by - 1)] as const, { low: low + by, high }]
    : [
        [dice.word(by === 1 ? "< !=" : "<"), scope.size(longer(high, 1 - by))] as const,
        { low, high: longer(high, -by) },
      ];
  const inside = scope.with();
  inside.locals[inside.locals.indexOf(index)] = { ...index, runs };
  return { test: apply(test[0], "Bool", scope.read(index), test[1]), inside };
}
