/**
 * Array privatisation. A work vector that is made once, but that each iteration writes before it reads, ties the
 * iterations together for no reason. It is made anew in each, which costs a region nothing, and frees the loop for threads.
 *
 *     t = zeros(n)                                     for j { t = zeros(n); for i { t[i] = … }; … t … }
 *     for j { for i { t[i] = … }; … t … }        →
 */
import { writtenRun } from "../../analysis/coverage.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Atom, Block, Op, Statement } from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import { isAccess, isLoad, isOp, isStore } from "../../ir/operations.ts";
import { isZero, minus, polynomialKey, polynomialOf, variablesOf } from "../../ir/ranges/polynomial.ts";
import { blockOf, definedIn, eachBlock, eachUse, flattened, jumpsOut, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const privatize: Pass = {
  name: "privatize",
  run(fn, { summaries, remark }) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "alloc"))) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      for (const alloc of block.statements.filter((s) => isOp(s, "alloc"))) {
        const [buffer] = alloc.outs;
        const users = usersOf(block, buffer);
        const fills = users.slice(0, 1).filter((s) => isOp(s, "fill"));
        const [loop, ...others] = users.slice(fills.length);
        if (loop?.kind !== "for" || others.length > 0 || origins.leaksOf(buffer).length > 0) continue;
        const home = block.exit.values.includes(buffer) ? undefined : homeOf(loop.body, alloc, definedIn(loop));
        if (!home) continue;
        block.statements = block.statements.filter((s) => s !== alloc && !fills.includes(s as Op & { op: "fill" }));
        home.statements.unshift(alloc, ...fills);
        remark(fn, alloc, {
          topic: "storage",
          span: alloc.span,
          text: `each iteration has its own ${buffer.name ?? "work array"}`,
        });
        changed = true;
      }
    });
    return changed;
  },
};

function useCount(block: Block, buffer: Atom): number {
  let count = 0;
  eachUse(block, (variable) => {
    if (variable === buffer) count++;
  });
  return count;
}

const usersOf = ({ statements }: Block, buffer: Atom): Statement[] =>
  statements.filter((s) => useCount(blockOf(s), buffer) > 0);

/** The loop body in which the buffer's contents begin and end, if there is one. */
function homeOf(body: Block, alloc: Op, inside: ReadonlySet<Atom>): Block | undefined {
  const [buffer] = alloc.outs;
  const [first, ...later] = usersOf(body, buffer);
  const accessesIn = (statements: readonly Statement[]): Op[] =>
    flattened(statements).filter((s): s is Op => (isAccess(s) || isOp(s, "fill")) && s.args[0] === buffer);
  const all = accessesIn(body.statements);
  if (!first || all.length !== useCount(body, buffer)) return undefined;
  if (first.kind === "for" && later.length === 0) return homeOf(first.body, alloc, inside);

  // The first statement writes the same entries each time, and reads only the one that it has just written.
  const run = writtenRun(first, buffer);
  const own = accessesIn([first]);
  const places = new Set(
    own.map((access) => (isAccess(access) ? polynomialKey(offsetOf(access) ?? polynomialOf(buffer)) : "")),
  );
  const startsWithWrite =
    first.kind === "op" || (first.kind === "for" && first.body.statements.includes(own[0]) && isStore(own[0]));
  if (!run || !startsWithWrite || (own.some(isLoad) && places.size > 1) || jumpsOut(first)) return undefined;
  if ([run.start, run.count].some((p) => variablesOf(p).some((variable) => inside.has(variable)))) return undefined;
  if (isZero(run.start) && isZero(minus(run.count, polynomialOf(alloc.args[0])))) return body;
  // The other entries keep their first value, and setting that anew is cheap beside a loop that reads them all.
  const readsAll = later.some((s) => s.kind === "for" && s.to === alloc.args[0]);
  return readsAll && places.size === 1 && accessesIn(later).every(isLoad) ? body : undefined;
}
