/** What a region does with each buffer that it is given: which entries it touches, and what must be copied or kept. */
import { FILLED, NEEDS_BACKUP, WRITTEN } from "../../../runtime/convention.ts";
import { type Run, writtenRun } from "../../analysis/coverage.ts";
import { effectsOf } from "../../analysis/effects.ts";
import { Extremes } from "../../analysis/extremes.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Summaries } from "../../analysis/summary.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Atom, type Block, type IrFunction, int, type Op, type Statement, type Var } from "../../ir/nodes.ts";
import { hasSubscripts, offsetOf, widthOf } from "../../ir/offsets.ts";
import { isAccess, isCheck, isOp, isOverlapTest, isStore, subscriptsOf } from "../../ir/operations.ts";
import {
  constantPolynomial,
  isTractable,
  isZero,
  minus,
  type Polynomial,
  plus,
  polynomialOf,
  scaled,
  shifted,
  termsKey,
  times,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import {
  blocksOf,
  flattened,
  hasLoop,
  isLoop,
  jumpsOut,
  operandsOf,
  reachableFunctions,
  someStatement,
} from "../../ir/walk.ts";

/** The offsets of the first and the last entry that may be touched. */
export interface Reach {
  readonly first: Atom;
  readonly last: Atom;
  readonly isFilled: boolean;
}

/** More ends than this to choose among are not worth their code. */
const MAX_ENDS = 3;

/**
 * The reach of some statements in a buffer, in whole slabs along its last axis, or undefined if that may be all of it.
 * `varies` says which variables the answer cannot speak of.
 */
export function reachOf(
  statements: readonly Statement[],
  buffer: Var,
  varies: (variable: Var) => boolean,
  builder: Builder,
): Reach | undefined {
  const all = flattened(statements);
  const users = all.filter((s) => operandsOf(s).includes(buffer) && !isOverlapTest(s));
  const isHandedOn = all.some((s) => blocksOf(s).some(({ exit }) => exit.values.includes(buffer)));
  if (isHandedOn || users.length === 0 || !users.every((s) => isAccess(s) || isOp(s, "fill"))) return undefined;
  const isKnown = (p: Polynomial | undefined): p is Polynomial =>
    p !== undefined && isTractable(p) && !variablesOf(p).some(varies);

  const run = firstRun(statements, buffer);
  if (run && isKnown(run.start) && isKnown(run.count)) {
    const isWhole = (user: Op): boolean => isZero(run.start) && isZero(minus(run.count, sizeOf(user)));
    const filler = new Set(flattened([run.statement]));
    if (
      users.every((user) => filler.has(user) && isOnlyAt(user as Op, run, builder, varies)) ||
      (users as Op[]).every(isWhole)
    )
      return {
        first: builder.compute(run.start),
        last: builder.compute(shifted(plus(run.start, run.count), -1)),
        isFilled: true,
      };
  }
  const extremes = new Extremes(varies, builder);
  const spans = (users as Op[]).map((user) => spanOf(user, extremes));
  const [first, last] = (["min", "max"] as const).map((op, side) => {
    const ends = spans.map((span) => span[side]);
    if (!ends.every(isKnown)) return undefined;
    const sign = op === "min" ? 1 : -1;
    const distinct = new Map(
      ends.toSorted((a, b) => sign * (b.constant - a.constant)).map((end) => [termsKey(end), end]),
    );
    return distinct.size > MAX_ENDS
      ? undefined
      : [...distinct.values()].map((end) => builder.compute(end)).reduce((x, y) => builder.op(op, [x, y]));
  });
  return last && { first: first ?? int(0), last, isFilled: false };
}

/** The number of entries in the array that an operation takes the buffer for. */
function sizeOf(user: Op): Polynomial {
  if (user.op === "fill") return polynomialOf(user.args[2]);
  return hasSubscripts(user)
    ? scaled(subscriptsOf(user).dims.map(polynomialOf).reduce(times, constantPolynomial(1)), widthOf(user))
    : constantPolynomial(-1);
}

/** Whether an operation of the filling statement stays within the run. */
function isOnlyAt(user: Op, { start, count }: Run, builder: Builder, varies: (variable: Var) => boolean): boolean {
  if (user.op === "fill") return true;
  const offset = offsetOf(user);
  const [low, high] = [true, false].map((isLow) => offset && new Extremes(varies).of(offset, isLow));
  return [low && minus(low, start), high && minus(shifted(plus(start, count), -1), high)].every(
    (gap) => gap && builder.knowledge.proves(gap),
  );
}

function spanOf(user: Op, extremes: Extremes): (Polynomial | undefined)[] {
  if (user.op === "fill") return [constantPolynomial(0), shifted(sizeOf(user), -1)];
  if (!hasSubscripts(user)) return [true, false].map((isLow) => extremes.of(offsetOf(user) as Polynomial, isLow));
  const { indices, dims } = subscriptsOf(user);
  const slab = scaled(dims.slice(0, -1).map(polynomialOf).reduce(times, constantPolynomial(1)), widthOf(user));
  const [index, size] = [indices, dims].map((atoms) => polynomialOf(atoms.at(-1) ?? int(1)));
  const [low, high] = [extremes.of(index, true) ?? constantPolynomial(1), extremes.of(index, false) ?? size];
  return [times(shifted(low, -1), slab), shifted(times(high, slab), -1)];
}

/** The run that is written, without being read, by the first statement to touch the buffer. */
function firstRun(statements: readonly Statement[], buffer: Atom): (Run & { statement: Statement }) | undefined {
  const touches = (s: Statement): boolean =>
    s.kind !== "op" ? operandsOf(s).includes(buffer) : s.args.includes(buffer) && !isOverlapTest(s);
  const statement = statements.find((s) => jumpsOut(s) || someStatement([s], touches));
  if (statement?.kind === "block" && statement === statements.findLast((s) => someStatement([s], touches)))
    return firstRun(statement.body.statements, buffer);
  if (!statement || flattened([statement]).some((s) => touches(s) && !isStore(s) && !isOp(s, "fill"))) return undefined;
  const run = writtenRun(statement, buffer);
  return run && { ...run, statement };
}

/** Whether running it may abandon the region: by a check, or for want of memory or stack. */
export function mayAbandon(statements: readonly Statement[]): boolean {
  const isStop = (s: Statement): boolean => isCheck(s) || isOp(s, "alloc");
  return someStatement(
    statements,
    (s) =>
      isStop(s) ||
      (s.kind === "call" &&
        reachableFunctions([s.callee]).some((fn) => fn.recursive || someStatement(fn.body.statements, isStop))),
  );
}

/**
 * Whether a loop makes its checks and writes in another order than the source. If so, it may have written past the point
 * where JavaScript will raise the error.
 */
function isOutOfOrder(loop: Statement): boolean {
  if (loop.kind === "call") return true;
  if (loop.kind !== "for") return false;
  const statements = flattened(loop.body.statements);
  const checksAfterWrite = statements.findLastIndex(isCheck) > statements.findIndex(isStore);
  return (
    loop.hints.changes !== undefined || (loop.hints.lanes !== undefined && (checksAfterWrite || hasLoop(statements)))
  );
}

/**
 * The flags `WRITTEN`, `FILLED` and `NEEDS_BACKUP` of each buffer. After an abandoned run, JavaScript starts again. That
 * undoes the region's writes by itself if the region only wrote, and in order, or had first overwritten the whole buffer.
 */
export function rolesOf(
  fn: IrFunction,
  buffers: readonly Var[],
  filled: ReadonlySet<Var>,
  summaries: Summaries,
): number[] {
  const origins = new Origins(fn, summaries);
  const rootsOf = (variables: Iterable<Var>): Var[] => [...variables].flatMap((variable) => origins.roots(variable));
  const writesOf = (statement: Statement): Var[] => rootsOf(effectsOf([statement], summaries).writes.buffers);
  const { reads, writes } = effectsOf(fn.body.statements, summaries);
  const [read, written] = [reads, writes].map((side) => new Set(rootsOf(side.buffers)));
  /** Written when the region may yet be abandoned, and of those, the ones written out of order. */
  const [atRisk, ahead] = [new Set<Var>(), new Set<Var>()];

  const visit = ({ statements }: Block, before: Set<Var>): Set<Var> => {
    const dirty = new Set(before);
    for (const statement of statements) {
      if (statement.kind === "if" || statement.kind === "block") {
        for (const after of blocksOf(statement).map((block) => visit(block, dirty)))
          for (const root of after) dirty.add(root);
        continue;
      }
      const own = writesOf(statement);
      if (isLoop(statement) || statement.kind === "call") for (const root of own) dirty.add(root);
      if (mayAbandon([statement])) {
        for (const root of dirty) atRisk.add(root);
        const isShuffled = someStatement(
          [statement],
          (s) => isOutOfOrder(s) && someStatement([s], (inner) => isCheck(inner) || inner.kind === "call"),
        );
        if (isShuffled) for (const root of own) ahead.add(root);
      }
      for (const root of own) dirty.add(root);
    }
    return dirty;
  };
  visit(fn.body, new Set());
  return buffers.map((buffer) => {
    const mayBeRead = fn.hasDistinctBuffers ? read.has(buffer) && !filled.has(buffer) : true;
    const needsBackup = atRisk.has(buffer) && (mayBeRead || ahead.has(buffer));
    return (written.has(buffer) ? WRITTEN : 0) + (filled.has(buffer) ? FILLED : 0) + (needsBackup ? NEEDS_BACKUP : 0);
  });
}
