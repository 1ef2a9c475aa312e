/** The cost model, in nanoseconds for one iteration. The figures were measured on x86-64; docs/performance.md has them. */
import type { LaneAnalysis } from "../../analysis/lanes.ts";
import { byteSize, type ElementType, isFloat, type Op, type Statement } from "../../ir/nodes.ts";
import { costOf, isAccess } from "../../ir/operations.ts";

/** To reach WebAssembly and come back. */
export const CALL_COST = 100;
/** To start a copy in or out of its memory, and to copy a byte. `runtime/simd/run.ts` decides by the same figures. */
export const START_COST = 110;
export const COPY_COST = 0.035;
const JS_ACCESS = 0.25;
/** A one-cycle operation mostly hides behind the accesses; a longer one does not. */
const JS_OPERATION = 0.1;
const JS_CYCLE = 0.2;
const JS_ROUNDING = 0.4;
const JS_BRANCH = 0.2;
const LANE_ACCESS = 0.45;

export interface Cost {
  readonly js: number;
  readonly simd: number;
}

function costOfOp(op: Op, lanes: LaneAnalysis, count: number, isOffset: boolean): Cost {
  if (isAccess(op)) {
    const stride = lanes.strideOf(op);
    const size = Math.max(4, byteSize((op.outs[0] ?? op.args[1]).type as ElementType));
    return { js: JS_ACCESS, simd: stride === 1 ? size / 100 : stride === 0 ? 0.2 / count : LANE_ACCESS };
  }
  if (isOffset) return { js: 0.05, simd: 0.1 / count };
  const { type } = op.args[op.op === "select" ? 1 : 0];
  const cycles = costOf(op);
  // JavaScript skips the division of an index that does not wrap round.
  const isMostlySkipped = op.op === "rem" && type === "int" && op.args[1].kind === "var";
  // It computes a Float32 as a double and rounds it, and branches where SIMD selects. A choice of an `Int` is mostly of
  // a subscript, and easy to predict.
  const js =
    (cycles > 1 && !isMostlySkipped ? cycles * JS_CYCLE : JS_OPERATION) +
    (op.op === "select" && type !== "int" ? JS_BRANCH : op.outs[0]?.type === "f32" ? JS_ROUNDING : 0);
  // A float minimum must mind NaN and −0, which takes x86 eight instructions.
  const steps = isFloat(type) && (op.op === "min" || op.op === "max") ? 6 : cycles;
  return { js, simd: steps * (type === "f64" || type === "int" ? 0.07 : 0.035) };
}

/** The cost of the statements that are directly in a loop, or in its branches. */
export function costOfBody(
  statements: readonly Statement[],
  lanes: LaneAnalysis,
  count: number,
  every: ReadonlySet<unknown>,
): Cost {
  const costs = statements.map((statement): Cost => {
    if (statement.kind === "op")
      return costOfOp(
        statement,
        lanes,
        count,
        statement.outs.length > 0 && statement.op !== "load" && !every.has(statement.outs[0]),
      );
    if (statement.kind !== "if") return { js: 0, simd: 0 };
    const [yes, no] = [statement.consequent, statement.alternate].map((arm) =>
      costOfBody(arm.statements, lanes, count, every),
    );
    return { js: 0.5 + (yes.js + no.js) / 2, simd: yes.simd + no.simd + 0.1 };
  });
  return costs.reduce((a, b) => ({ js: a.js + b.js, simd: a.simd + b.simd }), { js: 0, simd: 0 });
}
