/** The loads and stores of a loop as offsets, and which of them are too close to run side by side. */
import type { Atom, For, Op, Var } from "../ir/nodes.ts";
import { offsetOf } from "../ir/offsets.ts";
import { isAccess, isStore } from "../ir/operations.ts";
import { constantPolynomial, linearIn, minus, type Polynomial, variablesOf } from "../ir/ranges/polynomial.ts";
import { definedIn, flattened } from "../ir/walk.ts";

export interface Access {
  readonly op: Op;
  readonly buffer: Atom;
  readonly isStore: boolean;
  readonly offset: Polynomial;
  /** How far the offset moves in an iteration. Undefined unless that is all that changes it. */
  readonly slope?: Polynomial;
}

export const constantSlope = ({ slope }: Access): number | undefined =>
  slope?.terms.length === 0 ? slope.constant : undefined;

export function accessesOf(loop: For): Access[] {
  const inside = definedIn(loop);
  return flattened(loop.body.statements)
    .filter(isAccess)
    .map((op) => {
      const [buffer] = op.args;
      const offset = offsetOf(op);
      const isAffine =
        offset !== undefined &&
        !inside.has(buffer as Var) &&
        variablesOf(offset).every((variable) => variable === loop.index || !inside.has(variable));
      return {
        op,
        buffer,
        isStore: isStore(op),
        offset: offset ?? constantPolynomial(0),
        slope: isAffine ? linearIn(offset, loop.index)?.slope : undefined,
      };
    });
}

/** A store, and another access that may meet it in a different iteration. */
export interface Hazard {
  readonly store: Access;
  readonly other: Access;
}

/** The pairs that might be fewer than `lanes` iterations apart, as far as can be told at compile time. */
export function hazardsOf(loop: For, lanes: number, mayAlias: (a: Atom, b: Atom) => boolean): Hazard[] {
  if (loop.hints.independent) return [];
  const accesses = accessesOf(loop);
  const meets = (store: Access, other: Access): boolean => {
    if (store.buffer !== other.buffer) return !loop.hints.apart && mayAlias(store.buffer, other.buffer);
    const slope = constantSlope(store);
    if (!slope || slope !== constantSlope(other)) return true;
    const { terms, constant } = minus(other.offset, store.offset);
    return terms.length > 0 || (constant !== 0 && constant % slope === 0 && Math.abs(constant / slope) < lanes);
  };
  return accesses
    .filter(({ isStore }) => isStore)
    .flatMap((store) => accesses.filter((other) => meets(store, other)).map((other) => ({ store, other })));
}
