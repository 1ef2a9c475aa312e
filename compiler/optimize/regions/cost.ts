/**
 * The cost model: rough cycles for one iteration of a loop, in JavaScript, in scalar WebAssembly and in vector lanes. An
 * iteration takes as long as its instructions need to issue, or as its longest chain to the next iteration, whichever is more.
 */
import type { LaneAnalysis } from "../../analysis/lanes.ts";
import { reductionOf } from "../../analysis/reductions.ts";
import {
  type Atom,
  byteSize,
  elementOf,
  type For,
  isBig,
  isFloat,
  type Loop,
  type Op,
  type Statement,
} from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import { costOf, isAccess, isCheck, isLoad, isStore } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { isScalarOperation, type ScalarRule, scalars, WORD_INSTRUCTIONS } from "../../ir/scalars.ts";
import { isLoop, usualBlocksOf } from "../../ir/walk.ts";

export const NANOSECONDS_PER_CYCLE = 0.3;

const SIMPLE = 0.33;
const ACCESS = { js: 0.65, wasm: 0.5 };
const BRANCH = 1;
/** JavaScript computes a Float32 as a double and rounds it, which takes two conversions. */
const ROUNDING = { issue: 1.3, latency: 7 };
/** Behind a branch or a check, V8 loads each array's length and address again. Measured on whole programs. */
const IRREGULAR = 1.5;
/** For a call from WebAssembly to JavaScript. */
const IMPORT = 60;
/** To move one lane between a vector and memory by itself. */
const LANE_ACCESS = 1;
const LATENCY = { float: 3.5, load: 5, div: 14, sqrt: 20 };

export type Engine = "js" | "wasm";

const isElementary = (op: Op): boolean => isScalarOperation(op.op) && (scalars[op.op] as ScalarRule).wasm === "library";
const operandType = (op: Op): Atom["type"] => op.args[op.op === "select" ? 1 : 0]?.type ?? "ref";

function issueOf(op: Op, engine: Engine): number {
  const isJs = engine === "js";
  if (isAccess(op)) return ACCESS[engine] * (isJs && isBig(elementOf(op.args[0].type)) ? 4 : 1);
  if (WORD_INSTRUCTIONS.has(op.attributes?.name)) return isJs ? 2 : 1;
  if (op.op === "math" || op.op === "pure") return costOf(op) + (isJs ? 0 : IMPORT);
  if (op.op === "alloc") return isJs ? 10 : 3;
  if (isCheck(op)) return (isJs ? 0.8 : 0.4) * (op.op === "bounds" ? op.args.length >> 1 : 1);
  const type = operandType(op);
  if (isBig(type) || isBig(op.outs[0]?.type ?? "ref")) return isJs ? 2 : SIMPLE;
  if (isElementary(op)) return costOf(op) * (isJs ? 1 : 0.8);
  const isLong =
    isScalarOperation(op.op) && scalars[op.op].cost > 3 && !(op.args[1]?.kind === "constant" && !isFloat(type));
  if (isFloat(type) && (op.op === "min" || op.op === "max")) return isJs ? 2 * BRANCH : 5 * SIMPLE;
  const own = isLong ? costOf(op) : op.op === "select" && isFloat(type) ? BRANCH : op.op === "narrow" ? 0 : SIMPLE;
  const out = op.outs[0];
  return (
    own + (isJs && out?.type === "f32" ? ROUNDING.issue : isJs && out?.type === "int" && !isInt32(out) ? SIMPLE : 0)
  );
}

/** The cycles to issue what a loop does itself, without its inner loops. Of a branch, each arm counts half. */
export function issueCost(
  statements: readonly Statement[],
  needed: ReadonlySet<Atom>,
  costOfOp: (op: Op) => number,
): number {
  let cost = 0;
  for (const statement of statements) {
    if (statement.kind === "op") {
      const isUsed = statement.outs.length === 0 || needed.has(statement.outs[0]) || isCheck(statement);
      if (isUsed && statement.op !== "assume") cost += costOfOp(statement);
    } else if (!isLoop(statement)) {
      const inner = usualBlocksOf(statement).map((block) => issueCost(block.statements, needed, costOfOp));
      cost += BRANCH + inner.reduce((a, b) => a + b, 0) / Math.max(1, inner.length);
    }
  }
  return cost;
}

/** The longest chain of operations from a carried value to its own next value. */
export function latencyOf(loop: For | Loop, engine: Engine): number {
  const chains = loop.carried.map((variable, k) => {
    if (loop.kind === "for" && reductionOf(loop, k)) return 0;
    const lengths = new Map<Atom, number>([[variable, 0]]);
    const lengthOf = (atom: Atom): number => {
      const op = atom.kind === "var" && atom.id > variable.id ? atom.definition : undefined;
      if (!lengths.has(atom))
        lengths.set(atom, op ? Math.max(-Infinity, ...op.args.map(lengthOf)) + delayOf(op, engine) : -Infinity);
      return lengths.get(atom) as number;
    };
    return loop.body.exit.kind === "yield" ? lengthOf(loop.body.exit.values[k]) : 0;
  });
  return Math.max(0, ...chains);
}

function delayOf(op: Op, engine: Engine): number {
  if (isLoad(op)) return LATENCY.load;
  if (isElementary(op)) return 2 * costOf(op);
  const [{ type }] = op.outs;
  const own =
    op.op === "div" || op.op === "sqrt"
      ? LATENCY[op.op]
      : isFloat(type) && op.op !== "select"
        ? LATENCY.float
        : op.op === "checked"
          ? 0
          : 1;
  // An `Int` that may be large is a double in JavaScript.
  const isDouble = type === "int" && !isInt32(op.outs[0]) && own > 0;
  return own + (engine === "wasm" ? 0 : type === "f32" ? ROUNDING.latency : isDouble ? 1 : isBig(type) ? 1 : 0);
}

/** Of the body of a `generate` in JavaScript, with the store that will follow it. */
export const elementCost = (statements: readonly Statement[], needed: ReadonlySet<Atom>): number =>
  issueCost(statements, needed, (op) => issueOf(op, "js")) + ACCESS.js + SIMPLE;

export function scalarCost(loop: For | Loop, needed: ReadonlySet<Atom>, engine: Engine): number {
  const issue = issueCost(loop.body.statements, needed, (op) => issueOf(op, engine));
  const isIrregular = engine === "js" && loop.body.statements.some((s) => isCheck(s) || s.kind === "if");
  return Math.max(issue * (isIrregular ? IRREGULAR : 1) + SIMPLE, latencyOf(loop, engine));
}

/** The share of a register that one lane of a value takes. */
const laneWidth = (atom: Atom): number => (atom.type === "f64" || (atom.type === "int" && !isInt32(atom)) ? 0.5 : 0.25);

function laneCostOf(op: Op, lanes: LaneAnalysis, count: number, isMasked: boolean): number {
  const value = op.outs[0] ?? op.args[isStore(op) ? 1 : 0];
  if (isAccess(op)) {
    const stride = offsetOf(op) && lanes.strideOf(op);
    const size = byteSize(elementOf(op.args[0].type));
    if (stride === 0) return ACCESS.wasm / count;
    if (stride === 1) return (ACCESS.wasm * Math.max(size, 4)) / 16 + (isMasked && isStore(op) ? 0.5 : 0);
    const isInterleaved = stride !== undefined && stride > 1 && stride <= 4 && (size < 8 || stride === 2);
    return isInterleaved ? (size < 4 ? 0.2 : 0.45) : lanes.slopeOf(op) ? 0.7 * LANE_ACCESS : LANE_ACCESS;
  }
  if (![...op.args, ...op.outs].some((atom) => lanes.varies(atom))) return issueOf(op, "wasm") / count;
  const width = Math.max(laneWidth(value), ...op.args.filter(({ type }) => type !== "string").map(laneWidth));
  if (isElementary(op)) return costOf(op) * 0.8 * width;
  // A float minimum must mind NaN and −0, which takes several instructions.
  if (isFloat(operandType(op)) && (op.op === "min" || op.op === "max")) return 4 * SIMPLE * width;
  const isLong = isScalarOperation(op.op) && scalars[op.op].cost > 3;
  return (
    width *
    (isLong && op.args[1]?.kind !== "constant"
      ? costOf(op)
      : isLong || isCheck(op) || op.op === "select" || op.op === "convert"
        ? 1
        : SIMPLE)
  );
}

/** Of `loop`, which is the vectorised one or lies inside it. Lanes that take different branches wait for each other. */
export function vectorCost(loop: For | Loop, lanes: LaneAnalysis, count: number, needed: ReadonlySet<Atom>): number {
  const costIn = (statements: readonly Statement[], isMasked: boolean): number =>
    statements.reduce((cost, statement) => {
      if (statement.kind === "op")
        return cost + issueCost([statement], needed, (op) => laneCostOf(op, lanes, count, isMasked));
      if (isLoop(statement)) return cost;
      const varies = statement.kind === "if" && lanes.varies(statement.test);
      const arms = usualBlocksOf(statement).map((block) => costIn(block.statements, isMasked || varies));
      const blends = statement.outs.reduce((sum, out) => sum + laneWidth(out), 0);
      return (
        cost +
        (2 * BRANCH) / count +
        (varies ? 0.8 * arms.reduce((a, b) => a + b, blends) : arms.reduce((a, b) => a + b, 0) / arms.length)
      );
    }, 0);
  const cost = Math.max(costIn(loop.body.statements, false) + BRANCH / count, latencyOf(loop, "wasm") / count);
  return loop.kind === "loop" ? 1.3 * cost : cost;
}
