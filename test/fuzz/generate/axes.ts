/** Library functions that work along an axis, or rearrange the axes, of an array of any rank. */
import { type Element, type Extent, isExact, isInteger, type Node, sameShape, type Type } from "../tree.ts";
import { fixed, int, library, longer, M, N, NM, ONE, P, type Scope } from "./scope.ts";
import { position } from "./subscripts.ts";

/** An axis to add to a shape: by preference one that it lacks. */
export function otherAxis({ dice, shared }: Scope, shape: readonly Extent[]): Extent {
  const lacking = (shared.hasCubes ? [N, M, P] : [N, M]).filter(
    ({ base }) => !shape.some((axis) => axis.base.includes(base)),
  );
  return dice.pick(lacking) ?? M;
}

const mayGainAxis = ({ shared }: Scope, shape: readonly Extent[]): boolean =>
  shape.length < (shared.hasCubes ? 3 : shared.hasMatrices ? 2 : 1);

/** A new array. */
export function alongAxis(scope: Scope, type: Type, depth: number): Node {
  const { dice } = scope;
  const { element, shape } = type;
  const of = (extents: readonly Extent[]): Node => scope.array({ element, shape: extents, isLazy: true }, depth);
  const axis = dice.between(0, shape.length - 1);
  const dim = fixed(axis + 1);
  const reduced = (from: readonly Extent[], along: number): Node => {
    const callee = dice.word(
      isExact(element) ? "sumAlong sumAlong maximumAlong minimumAlong" : "maximumAlong minimumAlong",
    );
    return library(callee, { element, shape: from.with(along, ONE) }, of(from), fixed(along + 1));
  };
  const dropped = (): Node => {
    const along = dice.between(0, shape.length);
    const kept = reduced(shape.toSpliced(along, 0, otherAxis(scope, shape)), along);
    return shape.length === 1 ? library("vec", type, kept) : library("dropdims", type, kept, fixed(along + 1));
  };
  const permuted = (): Node => {
    const order = shape.length === 2 ? [1, 0] : dice.shuffled([0, 1, 2]);
    const from = shape.map((_, k) => shape[order.indexOf(k)]);
    return library("permutedims", type, of(from), ...order.map((k) => fixed(k + 1)));
  };
  const joined = (): Node => {
    const parts = [ONE, longer(shape[axis], -1)].map((extent) => of(shape.with(axis, extent)));
    return library("cat", type, ...dice.shuffled(parts), dim);
  };
  const repeated = (): Node =>
    library(
      "repeat",
      type,
      of(shape.with(axis, ONE)),
      ...shape.map((extent, k) => (k === axis ? scope.size(extent) : fixed(1))),
    );
  const isNumber = element !== "Bool" && element !== "ComplexF64";
  const unit = shape.findIndex((extent) => sameShape([extent], [ONE]));
  return dice.oneOf(
    [1, () => library("reverse", type, of(shape), dim)],
    [0.5, () => library("circshift", type, of(shape), ...shape.map(() => int(dice.between(-2, 2))))],
    [0.8, () => isExact(element) && library("cumsum", type, of(shape), dim)],
    [0.6, () => isNumber && library("diff", type, of(shape.with(axis, longer(shape[axis], 1))), dim)],
    [0.2, () => isInteger(element) && library("sort", type, of(shape), dim)],
    [0.6, () => (shape[axis].base !== "zero" || shape[axis].delta > 1) && joined()],
    [0.3, repeated],
    [1.5, () => shape.length > 1 && permuted()],
    [2.5, () => isNumber && mayGainAxis(scope, shape) && dropped()],
    [12, () => isNumber && unit >= 0 && reduced(shape.with(unit, otherAxis(scope, shape)), unit)],
  );
}

/** Another name for an array's memory. */
export function alias(scope: Scope, { element, shape }: Type, depth: number): Node | undefined {
  const { dice } = scope;
  const type = { element, shape, isLazy: true };
  const of = (extents: readonly Extent[], isLazy = dice.chance(0.3)): Node =>
    scope.array({ element, shape: extents, isLazy }, depth);
  const reshaped = (from: readonly Extent[]): Node =>
    library("reshape", type, of(from), ...shape.map((extent) => scope.size(extent)));
  const layer = (): Node => {
    const [axis, across] = [dice.between(0, shape.length), otherAxis(scope, shape)];
    return library(
      "selectdim",
      type,
      of(shape.toSpliced(axis, 0, across), true),
      fixed(axis + 1),
      position(scope, across, false),
    );
  };
  const twin = (element[0] === "U" ? element.slice(1) : `U${element}`) as Element;
  if (/Int(8|16|32)/.test(element) && shape[0].base !== "any" && dice.chance(0.5))
    return library("reinterpret", type, scope.array({ element: twin, shape }, depth));
  if (sameShape(shape, [NM])) return library("vec", type, of([N, M]));
  if (shape[0].base === "any" || (shape.length === 1 && !scope.shared.hasMatrices)) return undefined;
  return dice.oneOf(
    [3, () => shape.length === 2 && library("transpose", type, of(shape.toReversed(), true))],
    [1.5, () => sameShape(shape.slice(0, 2), [N, M]) && reshaped([NM, ...shape.slice(2)])],
    [1, () => shape.length > 1 && reshaped(dice.shuffled(shape))],
    [1, () => mayGainAxis(scope, shape) && layer()],
  );
}
