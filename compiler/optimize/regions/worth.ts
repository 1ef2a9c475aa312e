/** Whether a run could repay the time that its region takes to compile, as far as shows before any pass has run. */
import type { Statement } from "../../ir/nodes.ts";
import { isStore } from "../../ir/operations.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import { blocksOf, isCold, isLoop, reachableFunctions, someStatement } from "../../ir/walk.ts";

/** How often code runs: once, at each call from outside, or many times within one call. */
export type Frequency = "once" | "repeated" | "looped";

/** In nanoseconds: the least work that is worth a call, and the least that is worth compiling for code that runs once. */
const LEAST_TIME = { repeated: 150, once: 300_000 };
/** A nest this deep does much more work than its arrays have entries. */
const DEEP = 3;

export const leastTimeFor = (frequency: Frequency): number => LEAST_TIME[frequency === "once" ? "once" : "repeated"];

/**
 * `isScriptsLibrary`: the run is in a library routine that only the top level reaches. A script waits for its own
 * compilation, which one pass over its data would never win back, nor would bookkeeping in integers, as in building or
 * factorising a sparse matrix.
 */
export function mayPay(run: readonly Statement[], frequency: Frequency, isScriptsLibrary: boolean): boolean {
  if (mostIterations(run) < leastTimeFor(frequency) / 3) return false;
  if (!isScriptsLibrary) return true;
  const keepsBooks = someStatement(
    run,
    (s) => isStore(s) && (s.args[0].type === "int[]" || s.args[0].type === "i32[]"),
  );
  return !keepsBooks && (frequency !== "once" || depthOf(run) >= DEEP);
}

/** How deep its loops are nested, through calls too. */
function depthOf(statements: readonly Statement[]): number {
  const depths = statements.map((s) => {
    if (s.kind === "call") return s.callee.recursive ? DEEP : depthOf(s.callee.body.statements);
    const own = s.kind === "generate" ? s.dims.length : Number(isLoop(s));
    return blocksOf(s).reduce((most, block) => Math.max(most, own + depthOf(block.statements)), 0);
  });
  return depths.reduce((most, depth) => Math.max(most, depth), 0);
}

export const doesWork = (statement: Statement): boolean =>
  someStatement(
    [statement],
    (s) =>
      (isLoop(s) && !isCold(s)) ||
      (s.kind === "call" &&
        reachableFunctions([s.callee]).some((fn) => fn.recursive || someStatement(fn.body.statements, isLoop))),
  );

/** A quick bound on how many statements run, from the ranges of the loops' ends. */
function mostIterations(statements: readonly Statement[]): number {
  return statements.reduce((count, s) => {
    const inner = blocksOf(s).reduce((sum, block) => sum + mostIterations(block.statements), 1);
    if (s.kind === "for") return count + Math.max(0, intervalOf(s.to).high - intervalOf(s.from).low + 1) * inner;
    if (s.kind === "generate")
      return count + s.dims.reduce((product, size) => product * Math.max(0, intervalOf(size).high), inner);
    return count + (s.kind === "loop" || (s.kind === "call" && doesWork(s)) ? 1e12 : inner);
  }, 0);
}
