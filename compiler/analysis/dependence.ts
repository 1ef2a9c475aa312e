/** Whether the iterations of a counted loop can run side by side. */
import type { Atom, For, Op, Statement, Var } from "../ir/nodes.ts";
import { effectOfOp, isAccess } from "../ir/operations.ts";
import {
  isZero,
  linearIn,
  minus,
  type Polynomial,
  polynomialOf,
  termsKey,
  variablesOf,
} from "../ir/ranges/polynomial.ts";
import { blocksOf, definedIn, eachStatement, eachUse, isLoop, someStatement } from "../ir/walk.ts";
import type { Origins } from "./origins.ts";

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
  const accesses: Access[] = [];
  eachStatement(loop.body.statements, (op) => {
    if (!isAccess(op)) return;
    const [buffer] = op.args;
    const offset = polynomialOf(op.args[op.args.length - 1]);
    const isAffine =
      !inside.has(buffer as Var) &&
      variablesOf(offset).every((variable) => variable === loop.index || !inside.has(variable));
    accesses.push({
      op,
      buffer,
      isStore: op.op === "store",
      offset,
      slope: isAffine ? linearIn(offset, loop.index)?.slope : undefined,
    });
  });
  return accesses;
}

/** A store, and another access that may meet it in a different iteration. */
export interface Hazard {
  readonly store: Access;
  readonly other: Access;
}

/** The pairs that might be fewer than `lanes` iterations apart, as far as can be told at compile time. */
export function hazardsOf(loop: For, lanes: number, mayAlias: (a: Atom, b: Atom) => boolean): Hazard[] {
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

/** Whether a loop is little more than inner loops that each add up floats in a fixed order, one waiting for the other. */
export function holdsSerialSums({ body }: For): boolean {
  const inner = body.statements.filter((statement): statement is For => statement.kind === "for");
  const isSerialSum = (loop: For): boolean =>
    !loop.hints.regroup &&
    !loop.hints.cold &&
    loop.carried.some(({ type }) => type[0] === "f") &&
    !someStatement(loop.body.statements, isLoop);
  return inner.length > 0 && inner.every(isSerialSum);
}

/**
 * The pairs of buffers that must not overlap, if a nest would gain from reading ahead of its writes: to keep a
 * stencil's neighbours in variables, or to run several sums side by side.
 */
export function pairsToKeepApart(nest: For, origins: Origins): Atom[][] {
  let gains = false;
  eachStatement([nest], (loop) => {
    gains ||= loop.kind === "for" && !loop.hints.apart && loop.carried.length === 0 && holdsSerialSums(loop);
    if (loop.kind !== "for" || loop.hints.apart || someStatement(loop.body.statements, ({ kind }) => kind === "for"))
      return;
    const loads = accessesOf(loop).filter((access) => !access.isStore && constantSlope(access) === 1);
    const isNeighbour = (a: Access, b: Access): boolean =>
      a.buffer === b.buffer && termsKey(a.offset) === termsKey(b.offset) && !isZero(minus(a.offset, b.offset));
    gains ||= loads.some((a) => loads.some((b) => isNeighbour(a, b)));
  });
  const inside = definedIn(nest);
  const accesses = accessesOf(nest);
  // A fill is not among the accesses, so nothing would keep its buffer apart.
  const fills = someStatement([nest], (s) => s.kind === "op" && s.op === "fill");
  if (!gains || fills || accesses.some(({ buffer }) => inside.has(buffer as Var))) return [];
  const buffers = [...new Set(accesses.map(({ buffer }) => buffer))];
  const isWritten = (buffer: Atom): boolean => accesses.some((access) => access.isStore && access.buffer === buffer);
  const pairs = buffers.flatMap((a, k) =>
    buffers.slice(0, k).flatMap((b) => ((isWritten(a) || isWritten(b)) && origins.mayAlias(a, b) ? [[a, b]] : [])),
  );
  return pairs.length <= 4 ? pairs : [];
}

export type Reduction = "add" | "mul" | "min" | "max" | "and" | "or" | "xor";

const REDUCTIONS = new Set(["add", "mul", "min", "max", "and", "or", "xor"]);

/** The operation by which a carried value is only ever combined with others, if it may be regrouped. */
export function reductionOf(loop: For, k: number): Reduction | undefined {
  const start = loop.carried[k];
  const running = new Set<Atom>([start]);
  const kinds = new Set<string>();
  let expectedUses = 1;
  let isSound = loop.body.exit.kind === "yield";

  const visit = (statement: Statement): void => {
    for (const block of blocksOf(statement)) block.statements.forEach(visit);
    const arms = statement.kind === "if" ? blocksOf(statement).map(({ exit }) => exit.values) : [];
    statement.outs.forEach((out, position) => {
      const isChoice = statement.kind === "if" || (statement.kind === "op" && statement.op === "select");
      const operands =
        statement.kind === "op" ? statement.args.slice(isChoice ? 1 : 0) : arms.map((values) => values[position]);
      const count = operands.filter((operand) => running.has(operand)).length;
      if (count === 0) return;
      if (statement.kind === "op" && !isChoice)
        kinds.add(statement.op === "sub" && running.has(operands[0]) ? "add" : statement.op);
      isSound &&= count === (isChoice ? 2 : 1) && (statement.kind !== "op" || effectOfOp(statement) === "none");
      expectedUses += count;
      running.add(out);
    });
  };
  loop.body.statements.forEach(visit);
  let uses = 0;
  eachUse(loop.body, (variable) => {
    if (running.has(variable)) uses++;
  });

  const [kind] = kinds;
  if (
    !isSound ||
    uses !== expectedUses ||
    kinds.size !== 1 ||
    !REDUCTIONS.has(kind) ||
    !running.has(loop.body.exit.values[k])
  )
    return undefined;
  const rounds = start.type[0] === "f" && (kind === "add" || kind === "mul");
  return rounds && !loop.hints.regroup ? undefined : (kind as Reduction);
}
