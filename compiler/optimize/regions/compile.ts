/** Optimises a region's function, and decides whether it is worth having. */
import {
  CALL_COST,
  FIRST_SLOT,
  MAY_COINCIDE,
  MAY_STREAM,
  NEAR_COST,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  SLOTS,
  START_COST,
  WRITTEN,
} from "../../../runtime/convention.ts";
import { carriedRecurrence } from "../../analysis/reductions.ts";
import { Builder } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  byteSize,
  constant,
  elementOf,
  FALSE,
  type IrFunction,
  int,
  isBuffer,
  MAX_LENGTH,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import type { Region } from "../../ir/region.ts";
import { eachUse, flattened, jumpsOut, reachableFunctions, someStatement } from "../../ir/walk.ts";
import { GUESS } from "../arrays/narrow-arrays.ts";
import type { PassContext } from "../pass.ts";
import { Refusal } from "./extract.ts";
import { InPlaceCalls } from "./in-place.ts";
import type { Run } from "./offer.ts";
import { arrayPasses, finalPasses, loopPasses, openingPasses } from "./passes.ts";
import { type Reach, reachOf, rolesOf } from "./roles.ts";
import { type Entry, outsideOf } from "./speculate.ts";
import { makeTasks, mayAbandonOnThreads } from "./tasks.ts";
import { LoopCosts, mostOf, type Term, TYPICAL_TRIPS, Work, weightOf } from "./work.ts";

/** Under `simd`, enough for each iteration to pay for any copy short of a whole large array for a few iterations. */
const FORCED_SAVING = 200;
/** WebAssembly must take at most this share of JavaScript's time. */
const WORTHWHILE = 0.9;
/** The saving is a rough estimate, so a short call on ordinary arrays must promise this many times its cost. */
const CAUTION = 1.5;
export const TOO_SHORT = "it is too short to gain";

/** Runs the region's passes, and works out what JavaScript must tell the runtime. */
export function compileRegion(
  fn: IrFunction,
  entry: Entry,
  run: Run,
  context: PassContext,
): { region: Region; saving: Atom; isInPlace: Atom; args: Atom[] } {
  const { builder } = entry.host;
  const scratch = new Builder(context.ids);
  const inPlace = new InPlaceCalls(fn, entry, run.owner, context);
  const isForced = context.backend === "simd";
  const measured = (): { work: Work; terms: Term[] } => {
    const known = outsideOf(fn, entry);
    const work = new Work(new LoopCosts(fn), scratch, (variable) => known.has(variable), run.isInLoop);
    const terms = work.termsOf(fn.body.statements);
    if (!isForced && mostOf(terms) < run.leastTime) throw new Refusal(TOO_SHORT, !work.hasAssumedCount);
    return { work, terms };
  };
  context.run(openingPasses, fn, context);
  measured();
  context.run(arrayPasses(entry), fn, context);

  // Loops are still whole here, which is when it shows best how much of an array they touch.
  let outside = outsideOf(fn, entry);
  const reaches = fn.parameters.map((parameter): Reach | undefined => {
    const isPlainly = isBuffer(parameter.type) && !fn.body.exit.values.includes(parameter);
    const reach = isPlainly
      ? reachOf(fn.body.statements, parameter, (variable) => !outside.has(variable), scratch)
      : undefined;
    return (
      reach && {
        first: outside.get(reach.first),
        last: outside.get(reach.last),
        isFilled: reach.isFilled && fn.hasDistinctBuffers === true,
      }
    );
  });
  context.run(loopPasses, fn, context);

  outside = outsideOf(fn, entry);
  const { work, terms } = measured();
  // A loop that is marked for threads, and fit for them, is worth a region even if one thread gains nothing by it.
  const isShared = (s: Statement): boolean =>
    s.kind === "for" && s.hints.wantsThreads === true && s.hints.independent === true && !carriedRecurrence(s);
  const share = someStatement(fn.body.statements, isShared) ? 0.5 : 1;
  if (!isForced && share * weightOf(terms) > WORTHWHILE * weightOf(terms, "js"))
    throw new Refusal(
      "JavaScript runs it as fast",
      terms.every(({ js, wasm }) => wasm >= WORTHWHILE * js),
    );
  const estimate = work.emit(isForced ? [...terms, { trips: [int(20)], js: 0, wasm: 0 }] : terms, ({ js, wasm }) =>
    isForced ? FORCED_SAVING : js - share * wasm,
  );
  const saving = outside.get(isForced ? scratch.op("max", [estimate, constant("f64", 20 * FORCED_SAVING)]) : estimate);

  const positions = usedPositions(fn);
  const bufferPositions = positions.filter((k) => isBuffer(fn.parameters[k].type));
  const order = [...bufferPositions, ...positions.filter((k) => !bufferPositions.includes(k))];
  if (FIRST_SLOT + Math.max(order.length + 2 * bufferPositions.length, fn.results.length) > SLOTS)
    throw new Refusal("it has too many operands");
  const buffers = bufferPositions.map((k) => fn.parameters[k]);
  // Only a run that goes to its end is sure to write it all.
  const isNew = (k: number): boolean => run.filled.has(entry.args[k]) && !run.statements.some(jumpsOut);
  const basic = rolesOf(
    fn,
    buffers,
    new Set(buffers.filter((_, j) => reaches[bufferPositions[j]]?.isFilled || isNew(bufferPositions[j]))),
    context.summaries,
  );
  const twice = inPlace.confirmed();
  // After a failure JavaScript reads again, under its other name, what has been overwritten.
  const careful = twice && rolesOf({ ...fn, hasDistinctBuffers: false }, buffers, new Set(), context.summaries);
  const copiesFrom = isForced ? 0 : breakEven(terms, buffers, basic);
  const mayStream = new Map(
    buffers.flatMap((buffer, j) => (fn.hasDistinctBuffers && !(basic[j] & NEEDS_BACKUP) ? [[buffer, j] as const] : [])),
  );
  const streamed = finish(fn, mayStream, context);
  fn.parameters = order.map((k) => fn.parameters[k]);

  const guesses = reachableFunctions([fn]).some(({ body }) =>
    someStatement(body.statements, (s) => s.kind === "op" && s.attributes?.name === GUESS),
  );
  const onThreads = mayAbandonOnThreads(fn) ? NEEDS_BACKUP_ON_THREADS : 0;
  const roles = basic.map(
    (role, j) =>
      role +
      (role & WRITTEN ? onThreads : 0) +
      (streamed.has(j) ? MAY_STREAM : 0) +
      (fn.hasDistinctBuffers ? 0 : MAY_COINCIDE),
  );
  const isInPlace = twice?.test ?? FALSE;
  const inPlaceRoles = careful?.map((role, j) =>
    twice?.positions.includes(bufferPositions[j])
      ? (roles[j] & ~MAY_STREAM) | (role & NEEDS_BACKUP) | MAY_COINCIDE
      : roles[j],
  );
  // An array that is given twice has one copy, which must hold all that either name touches.
  const ends = bufferPositions.flatMap((k) =>
    [reaches[k]?.first, reaches[k]?.last].map((end, side) => {
      const whole = int(side * MAX_LENGTH);
      return builder.select(
        twice?.positions.includes(k) ? isInPlace : FALSE,
        whole,
        builder.convert(end ?? whole, "int"),
      );
    }),
  );
  return {
    region: {
      fn,
      roles,
      inPlaceRoles,
      copiesFrom,
      guesses,
      spans: flattened(run.statements).flatMap((s) => (s.kind === "op" && s.op !== "alloc" ? [] : s.span)),
    },
    saving,
    isInPlace,
    args: [...order.map((k) => entry.args[k]), ...ends],
  };
}

function usedPositions(fn: IrFunction): number[] {
  const used = new Set<Atom>();
  eachUse(fn.body, (variable) => used.add(variable));
  return [...fn.parameters.keys()].filter((k) => used.has(fn.parameters[k]));
}

/** Cuts a function's large loops into tasks, and readies all of them for the emitter. Returns the streamed positions. */
export function finish(fn: IrFunction, mayStream: ReadonlyMap<Var, number>, context: PassContext): ReadonlySet<number> {
  fn.hasFinalRanges = true;
  const { functions, streamed } = makeTasks(fn, mayStream, context);
  for (const task of functions) context.summaries.update(task);
  for (const part of [...functions, fn]) {
    new Rewriter(new Builder(context.ids)).function(part);
    removeDeadCode(part);
    context.run(finalPasses, part, context);
  }
  return streamed;
}

/** If the work grows no faster than the arrays do, copying them takes a fixed share of the saving, and maybe all of it. */
function breakEven(terms: readonly Term[], buffers: readonly Var[], roles: readonly number[]): number {
  const copies = buffers.map((_, k) => (roles[k] === WRITTEN || roles[k] === WRITTEN + NEEDS_BACKUP ? 2 : 1));
  const fixed = CAUTION * (CALL_COST + START_COST * copies.reduce((a, b) => a + b, 0));
  if (terms.length !== 1) return fixed;
  const bytes = buffers.reduce((sum, { type }, k) => sum + copies[k] * byteSize(elementOf(type)), 0);
  const kept = 1 - (bytes * NEAR_COST) / (terms[0].js - terms[0].wasm);
  return kept > 0 ? Math.round(fixed / kept) : fixed * TYPICAL_TRIPS;
}
