/**
 * `find-fills` turns a loop that sets a whole array to a constant into one operation, which engines do fastest.
 * `drop-fills` is dead store elimination for those: it leaves out the zeroing of an array that is overwritten next.
 *
 *     y = alloc(n); fill(y, 0, n); for i in 1:n { y[i] = f(i) }    →    y = alloc(n); for i in 1:n { y[i] = f(i) }
 */
import { writtenRun } from "../../analysis/coverage.ts";
import { Origins } from "../../analysis/origins.ts";
import { type Atom, type For, int, type Op, type Statement } from "../../ir/nodes.ts";
import { effectOfOp, isOp, isStore } from "../../ir/operations.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import { isZero, minus, polynomialOf } from "../../ir/ranges/polynomial.ts";
import { blockOf, eachBlock, eachUse, flattened, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitLoop, replacementFor } from "../editing.ts";
import type { Pass } from "../pass.ts";

/** How many statements on `drop-fills` looks for the next use of the array. */
const LOOKAHEAD = 50;

const isFill = (statement: Statement): statement is Op & { op: "fill" } => isOp(statement, "fill");

export const findFills: Pass = {
  name: "find-fills",
  run(fn, { ids }) {
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((loop) => {
        const store = loop.kind === "for" ? onlyStore(loop) : undefined;
        const run = store && writtenRun(loop, store.args[0]);
        if (!store || !run || !isZero(run.start)) return loop;
        changed = true;
        return replacementFor(loop, ids, (builder) =>
          builder.perform("fill", [store.args[0], store.args[1], builder.compute(run.count)]),
        );
      });
    });
    return changed;
  },
};

/** The store of a constant, if a nest over whole dimensions does nothing else. */
function onlyStore({ from, to, body, outs }: For): Op | undefined {
  const [action, ...others] = body.statements.filter((s) => s.kind !== "op" || effectOfOp(s) !== "none");
  if (!action || others.length > 0 || outs.length > 0 || intervalOf(to).low + 1 < intervalOf(from).high)
    return undefined;
  if (action.kind === "for") return onlyStore(action);
  return isStore(action) && action.args[1].kind === "constant" && action.args[0].type !== "ref[]" ? action : undefined;
}

export const dropFills: Pass = {
  name: "drop-fills",
  simplifies: true,
  run(fn, { summaries, inRegion }) {
    const { statements } = fn.body;
    // A handler could see the array half written.
    if (!someStatement(statements, isFill) || someStatement(statements, ({ kind }) => kind === "try")) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.filter((fill, k, all) => {
        // An error can show an array half written, but one in a region makes JavaScript start again.
        if (!isFill(fill) || (origins.isExposed(fill.args[0]) && !(inRegion && fn.hasDistinctBuffers))) return true;
        const [buffer, , length] = fill.args;
        const next = all
          .slice(k + 1, k + LOOKAHEAD)
          .find((statement) => useCount(statement, buffer, origins) > 0 || jumpsOut(statement));
        const stores = next ? flattened([next]).filter((s) => isStore(s) && s.args[0] === buffer) : [];
        const run = next && useCount(next, buffer, origins) === stores.length ? writtenRun(next, buffer) : undefined;
        const isDead = run !== undefined && isZero(run.start) && isZero(minus(run.count, polynomialOf(length)));
        changed ||= isDead;
        return !isDead;
      });
    });
    return changed;
  },
};

/** Under any of its names. */
function useCount(statement: Statement, buffer: Atom, origins: Origins): number {
  let count = 0;
  eachUse(blockOf(statement), (variable) => {
    if (origins.mayAlias(variable, buffer)) count++;
  });
  return count;
}

/** In WebAssembly a fill is a loop like any other, to be merged, vectorised and split among threads. */
export const lowerFills: Pass = {
  name: "lower-fills",
  required: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, isFill)) return false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((statement) => {
        if (!isFill(statement)) return statement;
        const [buffer, value, length] = statement.args;
        return replacementFor(statement, ids, (builder) => {
          const to = builder.op("narrow", [length], { type: "int", extent: true });
          emitLoop(builder, { from: int(1), to }, (index) =>
            builder.perform("setElement", [buffer, value, index, to], { width: 1, part: 0 }),
          );
        });
      });
    });
    return true;
  },
};
