/**
 * Chooses the loops of a region whose iterations run side by side in vector registers, and marks them with their number
 * of lanes. Any independent loop of a nest will do: with lanes from an outer one, inner sums keep their order, rows of a
 * recurrence advance together, and lanes that leave a `while` loop early wait, masked, for the others.
 *
 *     for i { s = 0; for k { s += h[k] * x[i+k] }; y[i] = s }    →    for [4 lanes] i { … }
 */
import { constantSlope, hazardsOf } from "../../analysis/accesses.ts";
import { aliasTest, carriedDependence, type MemoryFacts } from "../../analysis/dependence.ts";
import { LaneAnalysis } from "../../analysis/lanes.ts";
import { neededValues } from "../../analysis/needs.ts";
import { Origins } from "../../analysis/origins.ts";
import { carriedRecurrence, reductionOf } from "../../analysis/reductions.ts";
import {
  type Atom,
  byteSize,
  elementOf,
  type For,
  isBig,
  isBuffer,
  isFloat,
  type Loop,
  type Op,
  type Statement,
} from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import { isAccess, isBinaryRemainder, isCheck, isStore } from "../../ir/operations.ts";
import { intervalOf, isInt32, MAX_INDEX } from "../../ir/ranges/intervals.ts";
import { termsKey } from "../../ir/ranges/polynomial.ts";
import { isScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import { blocksOf, flattened, hasLoop, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import { fixedTrips } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";
import { latencyOf, scalarCost, vectorCost } from "./cost.ts";
import { ASSUMED_TRIPS, TYPICAL_TRIPS } from "./work.ts";

/** In statements. */
const MAX_SIZE = 500;
/** Vector code must take at most this share of the time, to be worth its size and its remainder loop. */
const WORTHWHILE = 0.85;
/** In cycles: a loop lighter than this does twice as many iterations at a time, to spread its own overhead. */
const LIGHT = 7;
const WIDE_BITS = "it has bitwise operations on Int values that may not fit in 32 bits";
const NO_GAIN = "it would gain too little, as with scattered accesses";

/** The cycles that a loop takes in all, and the loops in it that are vectorised to get there. */
interface Plan {
  readonly cycles: number;
  readonly chosen: readonly (readonly [For, number])[];
}

export const vectorize: Pass = {
  name: "vectorize",
  simplifies: true,
  run(fn, context) {
    const planner = new Planner(
      { origins: new Origins(fn, context.summaries), summaries: context.summaries },
      neededValues(fn.body),
      context,
    );
    for (const [loop, lanes] of loopsIn(fn.body.statements).flatMap((loop) => planner.plan(loop).chosen))
      loop.hints = { ...loop.hints, lanes };
    const report = (loop: For | Loop, isCovered: boolean): void => {
      const lanes = loop.kind === "for" ? loop.hints.lanes : undefined;
      const inner = loopsIn(loop.body.statements);
      const refusal =
        inner.length === 0 &&
        `no SIMD form: ${planner.refusals.get(loop) ?? "it is a while loop, and the loop around it is not independent"}`;
      const text = lanes
        ? `${isCopy(loop) ? "a copy or a fill has a " : ""}SIMD form, ${lanes} iterations at a time`
        : isCovered
          ? "SIMD form, across the iterations of the loop around it"
          : refusal;
      if (text && !(loop.kind === "for" && loop.hints.cold))
        context.remark(fn, `SIMD ${loop.span?.start} ${text}`, { topic: "SIMD", span: loop.span, text });
      for (const next of inner) report(next, isCovered || lanes !== undefined);
    };
    for (const loop of loopsIn(fn.body.statements)) report(loop, false);
    return false;
  },
};

const isCopy = ({ body }: For | Loop): boolean =>
  body.exit.values.length === 0 &&
  body.statements.every(
    (s) =>
      isAccess(s) ||
      (s.kind === "op" &&
        s.outs[0]?.type === "int" &&
        ["add", "sub", "stretch"].includes(s.op) &&
        !s.args.some((arg) => arg.kind === "var" && arg.definition && isAccess(arg.definition))),
  );

const loopsIn = (statements: readonly Statement[]): (For | Loop)[] =>
  statements.flatMap((s) =>
    s.kind === "for" || s.kind === "loop" ? [s] : blocksOf(s).flatMap((block) => loopsIn(block.statements)),
  );

/** A loop whose ends are read from an array, as those of a sparse column are, is most often short. */
function tripsOf(loop: For | Loop): number {
  const isFromData = (atom: Atom, depth = 4): boolean =>
    atom.kind === "var" &&
    depth > 0 &&
    atom.definition !== undefined &&
    (isAccess(atom.definition) || atom.definition.args.some((arg) => isFromData(arg, depth - 1)));
  if (loop.kind === "loop") return ASSUMED_TRIPS;
  return loop.hints.cold ? 1 : (fixedTrips(loop) ?? (isFromData(loop.from) ? ASSUMED_TRIPS / 2 : TYPICAL_TRIPS));
}

class Planner {
  readonly refusals = new Map<Statement, string>();

  constructor(
    private readonly facts: MemoryFacts,
    private readonly needed: ReadonlySet<Atom>,
    private readonly context: PassContext,
  ) {}

  plan(loop: For | Loop): Plan {
    const inner = loopsIn(loop.body.statements).map((next) => this.plan(next));
    const trips = tripsOf(loop);
    const each = inner.reduce((sum, { cycles }) => sum + cycles, scalarCost(loop, this.needed, "wasm"));
    const scalar = { cycles: trips * each, chosen: inner.flatMap(({ chosen }) => chosen) };
    if (loop.kind === "loop" || loop.hints.cold) return scalar;

    const refusal = refusalOfLoop(loop);
    const lanes = refusal ? undefined : new LaneAnalysis(loop);
    const count = lanes ? this.countFor(lanes, trips) : 0;
    const reason = lanes ? (refusalOfCode(lanes, this.needed) ?? this.refusalOfMemory(lanes, count)) : refusal;
    if (!lanes || reason) {
      this.refusals.set(loop, reason as string);
      return scalar;
    }
    const costOf = (next: For | Loop): number =>
      loopsIn(next.body.statements).reduce(
        (sum, deeper) => sum + tripsOf(deeper) * costOf(deeper),
        vectorCost(next, lanes, count, this.needed),
      );
    const rest = fixedTrips(loop) === undefined ? count / 2 : trips % count;
    const cycles = (trips - rest) * costOf(loop) + rest * each + (loop.carried.length > 0 ? 10 : 0);
    const isForced = this.context.backend === "simd" && scalar.chosen.length === 0;
    if (isForced || cycles < WORTHWHILE * scalar.cycles) return { cycles, chosen: [[loop, count]] };
    this.refusals.set(loop, NO_GAIN);
    return scalar;
  }

  /** Four lanes, unless the values are small, the work is light, or the lanes would only wait for a chain. */
  private countFor(lanes: LaneAnalysis, trips: number): number {
    const { loop } = lanes;
    const statements = flattened(loop.body.statements);
    const values = statements.flatMap(({ outs }) => outs).filter((out) => lanes.varies(out) && this.needed.has(out));
    const hasDoubles = values.some((value) => value.type === "f64" || (value.type === "int" && !isInt32(value)));
    const inner = loopsIn(loop.body.statements);
    if (trips < ASSUMED_TRIPS || jumpsOut(loop)) return 4;
    if (inner.length > 0) {
      const waits = (next: For | Loop): boolean =>
        latencyOf(next, "wasm") / 4 >= vectorCost(next, lanes, 4, this.needed) && next.carried.length <= 2;
      return inner.every((next) => next.kind === "for" && waits(next)) ? 8 : 4;
    }
    const small = statements.filter(isAccess).filter(({ args }) => byteSize(elementOf(args[0].type)) <= 2);
    if (small.length > 0 && !hasDoubles) {
      const isShort = (value: Atom): boolean =>
        value.type === "bool" || (!isFloat(value.type) && intervalOf(value).high - intervalOf(value).low < 2 ** 16);
      return values.every(isShort) && small.every((access) => lanes.strideOf(access) === 1) && values.length <= 24
        ? 16
        : 8;
    }
    const isContiguous = statements
      .filter(isAccess)
      .every((access) => lanes.strideOf(access) === 1 || lanes.strideOf(access) === 0);
    return isContiguous && scalarCost(loop, this.needed, "wasm") < LIGHT && loop.carried.length <= 2 ? 8 : 4;
  }

  private refusalOfMemory(lanes: LaneAnalysis, count: number): string | undefined {
    const { loop } = lanes;
    const dependence = carriedDependence(loop, this.facts);
    if (!dependence) return undefined;
    // Accesses that move in step, at a distance that is only known at run time, are tested at the loop's entry.
    const isInInnerLoop = loopsIn(loop.body.statements).some((next) => someStatement([next], isStore));
    const isTestable = hazardsOf(loop, count, aliasTest(loop, this.facts.origins)).every(({ store, other }) => {
      const [mine, theirs] = [constantSlope(store), constantSlope(other)];
      return (
        store.buffer === other.buffer &&
        mine &&
        theirs !== undefined &&
        termsKey(store.offset) !== termsKey(other.offset)
      );
    });
    return isTestable && !isInInnerLoop ? undefined : dependence;
  }
}

function refusalOfLoop(loop: For): string | undefined {
  if (sizeOf([loop]) > MAX_SIZE) return "it is too long";
  if (!isInt32(loop.from) || intervalOf(loop.to).high > MAX_INDEX || !isInt32(loop.to))
    return "its range may not fit in 32 bits";
  const { statements, exit } = loop.body;
  if (exit.kind !== "yield") return "it never comes round";
  // A search can look ahead, and leave the lanes in which it finds something to the scalar loop.
  if (jumpsOut(loop) && (hasLoop(statements) || someStatement(statements, (s) => isStore(s) || isCheck(s))))
    return "it can end early";
  if (loop.hints.reduces && hasLoop(statements)) return "it adds up sums, which keep their order";
  return carriedRecurrence(loop);
}

export function refusalOfCode(lanes: LaneAnalysis, needed: ReadonlySet<Atom>): string | undefined {
  const { loop } = lanes;
  // Each lane's share of it would be a double.
  if (loop.carried.some((total, k) => total.type === "int" && !isInt32(total) && reductionOf(loop, k) === "and"))
    return WIDE_BITS;
  for (const statement of flattened(loop.body.statements)) {
    const values = [...statement.outs, ...("carried" in statement ? statement.carried : [])];
    if (statement.kind === "call") return `it calls ${statement.callee.name}, which is not inlined`;
    if (statement.kind === "for" && (lanes.varies(statement.from) || lanes.varies(statement.to)))
      return "its inner loop's range varies";
    if (values.some(({ type }) => isBuffer(type))) return "it makes or picks an array";
    if (values.some((value) => isBig(value.type) && lanes.varies(value))) return "it has wide 64-bit integers";
    if (statement.kind !== "op" || (statement.outs.length > 0 && !needed.has(statement.outs[0]) && !isCheck(statement)))
      continue;
    const refusal = refusalOfOp(statement, lanes);
    if (refusal) return refusal;
  }
  return undefined;
}

function refusalOfOp(op: Op, lanes: LaneAnalysis): string | undefined {
  const { args, outs } = op;
  if (isAccess(op)) {
    if (isBig(elementOf(args[0].type))) return "it has wide 64-bit integers";
    if (!offsetOf(op)) return "it has too many subscripts";
    return isStore(op) && lanes.strideOf(op) === 0 ? "several iterations may write one element" : undefined;
  }
  if (!args.some((arg) => lanes.varies(arg))) return undefined;
  if (op.op === "math" || op.op === "pure" || op.op === "bitcast")
    return `${op.attributes?.name ?? "reinterpret"} has no vector form`;
  if (op.op === "fits") return "it makes an array";
  if (!isScalarOperation(op.op)) return undefined;
  const { type } = args[0];
  const { wasm, operands }: ScalarRule = scalars[op.op];
  if (isFloat(type) && !wasm && !isBinaryRemainder(op)) return `${op.op} has no vector form`;
  if (operands === "shift" && lanes.varies(args[1])) return "it shifts by a count that differs between iterations";
  if (operands === "shift" && args[1].kind !== "constant" && type === "int" && (op.op === "shl" || !isInt32(args[0])))
    return "it shifts an Int that may not fit in 32 bits by a count that is not constant";
  const isSmall = outs.every(isInt32) && (args.every(isInt32) || (op.op === "and" && intervalOf(outs[0]).low >= 0));
  return operands === "bits" && type === "int" && op.op !== "not" && !isSmall ? WIDE_BITS : undefined;
}
