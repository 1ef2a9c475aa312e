/**
 * Loop versioning. A nest gets a copy without its checks, chosen by one test at its entry. The same test settles which
 * operands of a broadcast are stretched, and that the arrays do not overlap. The original stays behind for the errors.
 *
 *     for i in 1:n { bounds(i + k, m); … }    →    if 0 ≤ k && n + k ≤ m { for i in 1:n { … } } else { the original }
 */
import { accessesOf, constantSlope } from "../../analysis/accesses.ts";
import { Origins } from "../../analysis/origins.ts";
import { holdsSerialChains } from "../../analysis/reductions.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Atom, definedBy, type For, type Op, type Statement, type Var } from "../../ir/nodes.ts";
import { hasSubscripts } from "../../ir/offsets.ts";
import { isOp, subscriptsOf } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { isZero, minus, termsKey } from "../../ir/ranges/polynomial.ts";
import { definedIn, flattened, hasLoop, isCold, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import { copied, define, emitBranch, replaceLoops, replacementFor, Unchecked } from "../editing.ts";
import { bestOrder } from "../loops/interchange.ts";
import type { Pass } from "../pass.ts";
import { Guard } from "./guard.ts";

/** In statements. A larger loop is not copied, but the loops inside it may be. */
const MAX_SIZE = 300;
/** JavaScript takes tens of nanoseconds to test a pair of arrays for overlap. WebAssembly compares two addresses. */
const MAX_PAIRS = { js: 4, region: 12 };

export const version: Pass = {
  name: "version",
  run(fn, { ids, summaries, inRegion }) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "for")) return false;
    const origins = new Origins(fn, summaries);
    return replaceLoops(fn.body, (loop) => {
      if (!isWorthCopying(loop, inRegion)) return undefined;
      const guard = new Guard(loop, { stretches: inRegion ? "all" : "inner", isFrugal: inRegion });
      const pairs = pairsToKeepApart(loop, origins, inRegion);
      if (guard.checks.size + guard.stretches.size + pairs.length === 0 && !mayCountPastInt32(loop, inRegion))
        return undefined;
      const rows = possibleRows(loop).map(
        (single) => new Guard(loop, { stretches: "inner", isFrugal: inRegion, single }),
      );
      return replacementFor(loop, ids, (builder) =>
        define(builder, loop.outs, choose(builder, loop, [guard, ...rows], pairs)),
      );
    });
  },
};

function choose(builder: Builder, loop: For, [guard, ...others]: readonly Guard[], pairs: readonly Atom[][]): Atom[] {
  if (!guard) return copied(builder, loop, { cold: true });
  const areApart = pairs.map((pair) => builder.not(builder.op("overlap", pair, "bool")));
  const test = areApart.reduce((all, apart) => builder.and(all, apart), guard.emit(builder));
  const omits = (op: Op): boolean => guard.checks.has(op) || guard.stretches.has(op);
  const resultOf = (op: Op): Atom => (op.op === "stretch" ? guard.plainSubscript(op) : op.args[0]);
  return emitBranch(
    builder,
    test,
    () => new Unchecked(builder, omits, pairs.length > 0 ? { apart: true } : {}, resultOf).copy(loop),
    () => choose(builder, loop, others, pairs),
  );
}

/** Of two matrices in a broadcast, either may well be a single row. Returns their numbers of rows. */
export function possibleRows(nest: Statement): Atom[] {
  const inside: ReadonlySet<Atom> = definedIn(nest);
  const sizes = flattened([nest]).flatMap((s) => {
    const indices = s.kind === "op" && hasSubscripts(s) ? subscriptsOf(s).indices : [];
    return (indices.length > 1 && definedBy(indices[0], "stretch")?.args[1]) || [];
  });
  const distinct = [...new Set(sizes)].filter((size) => !inside.has(size));
  return distinct.length === 2 ? distinct : [];
}

/** Whether a loop would gain from reading ahead of its writes: to keep elements in locals, or to run in another order. */
function gainsFromApart(loop: For): boolean {
  // It is neither unrolled, nor likely to run for long.
  if (jumpsOut(loop)) return false;
  const inner = loop.body.statements.at(-1);
  if (hasLoop(loop.body.statements))
    return (
      loop.carried.length === 0 &&
      (holdsSerialChains(loop) || (inner?.kind === "for" && bestOrder(loop, inner) !== undefined))
    );
  const accesses = accessesOf(loop);
  const moving = accesses.filter(({ slope }) => slope && !isZero(slope));
  const isFixed = accesses.filter((access) => constantSlope(access) === 0);
  return (
    isFixed.length > 1 ||
    moving.some(
      (a) =>
        !a.isStore &&
        moving.some(
          (b) =>
            a.buffer === b.buffer &&
            termsKey(a.offset) === termsKey(b.offset) &&
            isNeighbour(a.op, b.op) &&
            !isZero(minus(a.offset, b.offset)),
        ),
    )
  );
}

/** The parts of one complex number, or the channels of one pixel, are no stencil. */
const isNeighbour = (a: Op, b: Op): boolean =>
  a.attributes?.part === b.attributes?.part && !(hasSubscripts(a) && subscriptsOf(a).indices[0]?.kind === "constant");

/** The pairs of buffers that must not overlap. */
function pairsToKeepApart(nest: For, origins: Origins, inRegion: boolean): Atom[][] {
  const gains = someStatement([nest], (s) => s.kind === "for" && !s.hints.apart && (inRegion || gainsFromApart(s)));
  const inside = definedIn(nest);
  const accesses = gains
    ? accessesOf(nest).filter(({ buffer }) => !(inside.has(buffer as Var) && origins.isFresh(buffer as Var)))
    : [];
  // A fill or a call is not among the accesses, so nothing would keep its buffers apart.
  const hasOthers = someStatement([nest], (s) => isOp(s, "fill") || s.kind === "call");
  if (hasOthers || accesses.some(({ buffer }) => inside.has(buffer as Var))) return [];
  const buffers = [...new Set(accesses.map(({ buffer }) => buffer))];
  const isWritten = (buffer: Atom): boolean => accesses.some((access) => access.isStore && access.buffer === buffer);
  const pairs = buffers.flatMap((a, k) =>
    buffers.slice(0, k).flatMap((b) => ((isWritten(a) || isWritten(b)) && origins.mayAlias(a, b) ? [[a, b]] : [])),
  );
  return pairs.length <= MAX_PAIRS[inRegion ? "region" : "js"] ? pairs : [];
}

/** Unrolling and SIMD need an int32 index, which the guard ensures. */
function mayCountPastInt32(nest: For, inRegion: boolean): boolean {
  const inside = definedIn(nest);
  const isOpen = (bound: Atom): boolean => !isInt32(bound) && !inside.has(bound as Var);
  const isUnfit = (s: Statement): boolean => (s.kind === "loop" && !inRegion) || s.kind === "call" || isOp(s, "host");
  return (
    someStatement([nest], (s) => s.kind === "for" && (isOpen(s.from) || isOpen(s.to))) &&
    !someStatement([nest], isUnfit)
  );
}

/** An outer loop qualifies only if it is little more than its inner ones, so that a failed guard slows nothing else. */
function isWorthCopying(loop: For, inRegion: boolean): boolean {
  if (sizeOf([loop]) > MAX_SIZE) return false;
  const { statements } = loop.body;
  if (!someStatement(statements, ({ kind }) => kind === "for")) return true;
  const isHeavy = (s: Statement): boolean =>
    s.kind === "call" ||
    s.kind === "loop" ||
    s.kind === "try" ||
    isCold(s) ||
    (s.kind === "op" && (s.op === "host" || s.op === "region" || (s.op === "alloc" && !inRegion)));
  return !jumpsOut(loop) && !someStatement(statements, isHeavy);
}
