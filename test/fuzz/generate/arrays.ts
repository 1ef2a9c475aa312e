import {
  type Element,
  type Extent,
  isExact,
  lengthFor,
  literal,
  type Node,
  sameShape,
  scalarType,
  type Type,
} from "../tree.ts";
import { alias, alongAxis, otherAxis } from "./axes.ts";
import { operation } from "./operations.ts";
import { ANY, fixed, int, library, longer, M, N, ONE, type Scope, type Variable } from "./scope.ts";
import { countedLoop, gather, position, range, selection, span } from "./subscripts.ts";

const lazy = (element: Element, ...shape: Extent[]): Type => ({ element, shape, isLazy: true });
const isFree = ({ shape }: Type): boolean => shape[0].base === "any";

/** What the classic dialect applies to each element of one array without a dot. */
const LIFTED = new Set(
  "+ - * < <= > >= == != & | ! ~ negate abs abs2 floor ceil trunc round sign sqrt isnan".split(" "),
);

function variable(scope: Scope, type: Type): Node | undefined {
  const fits = ({ type: other }: Variable): boolean =>
    other.element === type.element && sameShape(other.shape, type.shape) && (type.isLazy || !other.isLazy);
  const found = (scope.dice.chance(0.85) && scope.find(fits)) || scope.parameter(type) || scope.find(fits);
  return found && scope.read(found);
}

/** A slice, a row, a column or a gather of some larger array, which `parent` makes. */
export function part(scope: Scope, type: Type, op: "index" | "view", parent: (type: Type) => Node): Node {
  const { dice } = scope;
  const { element, shape } = type;
  const whole = shape.map((extent) =>
    extent.delta < 0 ? { ...extent, delta: 0 } : longer(extent, dice.pick([0, 0, 0, 1])),
  );
  const made = (from: Extent[], subscripts: () => Node[]): Node => {
    const args = [parent(lazy(element, ...from)), ...subscripts()];
    return { op, args, type: { element, shape, isLazy: op === "view" } };
  };
  const along = (axis: Extent): Node => (isFree(type) ? selection(scope, axis, 1) : span(scope, shape[0], axis));
  const axis = isFree(type) ? N : whole[0];
  const across = axis.base === "m" || dice.chance(0.25) ? N : M;
  const lines = shape.length === 1 && scope.shared.hasMatrices && axis.base !== "nm" ? 4 : 0;
  const spans = (): Node[] =>
    shape.length === 1 ? [along(axis)] : shape.map((extent, k) => span(scope, extent, whole[k]));
  const ofCube = (): Node => {
    const [from, subscripts] = [shape.length === 1 ? [axis] : [...whole], spans()];
    while (from.length < 3) {
      // In the classic dialect only a vector's stray axes are easy to drop again.
      const isTrailing = scope.shared.mode === "classic" && shape.length > 1;
      const [k, extent] = [dice.between(isTrailing ? from.length : 0, from.length), otherAxis(scope, from)];
      from.splice(k, 0, extent);
      subscripts.splice(k, 0, position(scope, extent, op === "index"));
    }
    return made(from, () => subscripts);
  };
  const gathered = (): Node | undefined => {
    const k = dice.between(0, shape.length - 1);
    const within = k === 0 ? N : M;
    const table = !isFree(type) && gather(scope, shape[k], within);
    return table ? made(whole.with(k, within), () => spans().with(k, table)) : undefined;
  };
  return dice.oneOf(
    [4, () => made(shape.length === 1 ? [axis] : whole, spans)],
    [lines, () => made([axis, across], () => [along(axis), position(scope, across, op === "index")])],
    [lines, () => made([across, axis], () => [position(scope, across, op === "index"), along(axis)])],
    [scope.shared.hasCubes && shape.length < 3 && axis.base !== "nm" ? 5 : 0, ofCube],
    [0.6, gathered],
  );
}

/** An operand that broadcasts to the shape, and may be smaller. */
export function operand(scope: Scope, element: Element, shape: readonly Extent[], depth: number): Node {
  const { dice } = scope;
  const [rows, columns] = shape;
  if (rows.base === "any") return scope.scalar(element, 0);
  return dice.oneOf(
    [6, () => scope.array(lazy(element, ...shape), depth)],
    [3, () => scope.scalar(element, dice.chance(0.15) ? 1 : 0)],
    [0.2, () => scope.array(lazy(element, ONE), 0)],
    [2, () => columns && scope.array(lazy(element, ...shape.with(dice.between(0, shape.length - 1), ONE)), depth)],
    [2, () => shape.length > 2 && scope.array(lazy(element, rows, columns), depth)],
    [2, () => columns && scope.array(lazy(element, rows), depth)],
    [2, () => columns && library("transpose", undefined, scope.array(lazy(element, columns), depth))],
    [1, () => element === "Int" && range(int(1), scope.size(rows))],
  );
}

function broadcast(scope: Scope, { element, shape }: Type, depth: number): Node {
  const { callee, operands } = operation(scope, element);
  const full = typeof operands[1] === "string" ? scope.dice.between(0, 1) : 0;
  const args = operands.map((of, k) => {
    if (typeof of !== "string") return of;
    return k === full ? scope.array(lazy(of, ...shape), depth) : operand(scope, of, shape, depth);
  });
  const arrays = args.filter(({ type, op }) => (type ? type.shape.length > 0 : op !== "literal"));
  const isUndotted =
    scope.shared.mode === "classic" && arrays.length === 1 && LIFTED.has(callee) && scope.dice.chance(0.7);
  return { op: isUndotted ? "undotted" : "dot", callee, args, type: { element, shape } };
}

function comprehension(scope: Scope, type: Type, depth: number): Node {
  const loops = type.shape.map((extent) => countedLoop(scope, extent));
  const body = scope.with(...loops.map(({ index }) => index)).scalar(type.element, depth);
  return {
    op: "comprehension",
    binds: loops.map(({ index }) => index.name),
    args: [...loops.map(({ over }) => over), body],
    type,
  };
}

function filtered(scope: Scope, type: Type): Node {
  if (scope.dice.chance(0.3)) {
    const item = { name: scope.fresh("e"), type: scalarType(type.element), isFixed: true };
    const args = [scope.array(lazy(type.element, scope.extent()), 1), scope.with(item).scalar("Bool", 1)];
    return { op: "search", callee: "filter", binds: [item.name], args, type };
  }
  const { index, over } = countedLoop(scope, scope.extent());
  const inside = scope.with(index);
  const pair: Node = { op: "tuple", args: [inside.scalar("Bool", 1), inside.scalar(type.element, 1)] };
  return { op: "filtered", binds: [index.name], args: [over, pair], type };
}

function mapped(scope: Scope, type: Type, depth: number): Node {
  const item = { name: scope.fresh("e"), type: scalarType(type.element) };
  const args = [scope.array({ ...type, isLazy: true }, depth), scope.with(item).scalar(type.element, 1)];
  return { op: "map", callee: scope.dice.pick(["", "for"]), binds: [item.name], args, type };
}

function wholeArray(scope: Scope, type: Type, depth: number): Node | undefined {
  const { dice } = scope;
  const { element, shape } = type;
  const [rows] = shape;
  const of = (...extents: Extent[]): Node => scope.array(lazy(element, ...extents), depth);
  const dense = (): Node => scope.array(type, depth);
  const isNumber = element !== "Bool";
  const across = rows.base === "m" ? N : M;
  const matrices = scope.shared.hasMatrices && rows.base !== "nm" && shape.length < 3 ? 1 : 0;
  if (isFree(type)) return library("cat", type, of(scope.extent()), of(scope.extent()), fixed(1));
  return dice.oneOf(
    [3, () => isNumber && library(dice.word("plus minus"), type, dense(), of(...shape))],
    [1.5, () => isNumber && library("scale", type, scope.scalar(element, 0), dense())],
    [1.5, () => library(dice.word("copy collect"), type, of(...shape))],
    [4.5, () => alongAxis(scope, type, depth)],
    [
      1.5 * matrices,
      () => isExact(element) && library("product", type, of(rows, across), of(across, ...shape.slice(1))),
    ],
  );
}

export function array(scope: Scope, wanted: Type, depth: number): Node {
  const { dice } = scope;
  const { element, shape } = wanted;
  const type = { element, shape };
  const deep = depth > 0 ? 1 : 0;
  const isSized = !isFree(type);
  const inner = (of: Type): Node => scope.array(of, dice.chance(0.6) ? 0 : depth - 1);
  const sizes = (): Node[] => shape.map((extent) => scope.size(extent));
  const { base, delta } = shape[0];
  const known = base === "zero" ? delta : isSized && scope.shared.sizes ? lengthFor(shape[0], scope.shared.sizes) : 0;
  const isTable = dice.chance(0.4);
  const listed = (): Node => ({
    op: "vector",
    args: Array.from({ length: known }, () =>
      isTable ? literal(element, dice.number(element, "tame")) : scope.scalar(element, 0),
    ),
    type,
  });
  // A part of an array has a parent with a known shape, so this ends.
  const slices = deep || !isSized || (depth === 0 && shape[0].delta < 0) ? 1 : 0;
  const parent = deep ? inner : (of: Type): Node => scope.array(of, -1);
  const viewed = (): Node => part(scope, type, "view", parent);
  return dice.oneOf(
    [deep ? 4 : 12, () => variable(scope, wanted)],
    [0.3, () => isSized && library("zeros", type, ...sizes())],
    [depth < 0 ? 0 : 0.3, () => isSized && library("fill", type, scope.scalar(element, 0), ...sizes())],
    [depth < 0 ? 0 : 6, () => shape.length === 1 && known > 0 && known < 10 && listed()],
    [
      slices * (shape[0].delta < 0 ? 12 : 3),
      () => part(scope, type, wanted.isLazy && dice.chance(0.6) ? "view" : "index", parent),
    ],
    [deep * 12, () => broadcast(scope, type, depth - 1)],
    [deep * 4, () => (isSized ? comprehension(scope, type, depth) : filtered(scope, type))],
    [deep * 1, () => mapped(scope, type, depth - 1)],
    [deep * 4.5, () => wholeArray(scope, type, depth - 1)],
    [deep * 2, () => wanted.isLazy && alias(scope, type, depth - 1)],
    [deep * 0.6, () => ({ op: "choose", args: [scope.scalar("Bool", 1), inner(type), inner(type)], type })],
    [
      deep * 0.4,
      () => wanted.isLazy && { op: "choose", args: [scope.scalar("Bool", 1), viewed(), inner(wanted)], type: wanted },
    ],
    [deep * 0.15, () => ({ op: "rescue", args: [scope.array(type, depth), inner(type)], type })],
  );
}

export const listType = (element: Element): Type => ({ element, shape: [ANY] });
