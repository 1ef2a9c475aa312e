/**
 * Index set splitting at a pivot. A loop that reads one fixed element of the very column that it updates, as Floyd and
 * Warshall's algorithm does, can change that element only once. So it runs in two parts, up to the pivot and after it,
 * each with the element in a variable. Both parts are then independent.
 *
 *     for i in 1:n { x[i] -= x[k] }    →    for (from, to) in (1, k), (k + 1, n) { p = x[k]; for i in from:to { x[i] -= p } }
 */
import { type MemoryFacts, sharedAccesses } from "../../analysis/dependence.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type For, int, type Op } from "../../ir/nodes.ts";
import { hasSubscripts, widthOf } from "../../ir/offsets.ts";
import { isLoad, isStore, subscriptsOf } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { difference, isZero } from "../../ir/ranges/polynomial.ts";
import { definedIn, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitLoop, fixedTrips, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass } from "../pass.ts";

const MIN_TRIPS = 16;

export const splitAtPivot: Pass = {
  name: "split-at-pivot",
  run(fn, { ids, summaries }) {
    let facts: MemoryFacts | undefined;
    return replaceLoops(fn.body, (loop) => {
      const { statements, exit } = loop.body;
      const isPlain = loop.carried.length === 0 && exit.kind === "yield" && isInt32(loop.from) && isInt32(loop.to);
      if (!isPlain || hasLoop(statements) || (fixedTrips(loop) ?? MIN_TRIPS) < MIN_TRIPS) return undefined;
      const inside: ReadonlySet<Atom> = definedIn(loop);
      const first = statements.findIndex((s) => someStatement([s], isStore));
      // In the pivot's own iteration, the read must come before the write.
      const load = statements.find((s, k): s is Op => k < first && isLoad(s) && !s.args.some((arg) => inside.has(arg)));
      if (!load || !hasSubscripts(load) || jumpsOut(loop)) return undefined;
      facts ??= { origins: new Origins(fn, summaries), summaries };
      const pivot = pivotOf(loop, load, facts);
      return pivot && replacementFor(loop, ids, (builder) => emitParts(builder, loop, load, pivot));
    });
  },
};

/** The one iteration that may write what the load reads. */
function pivotOf(loop: For, load: Op, facts: MemoryFacts): Atom | undefined {
  const accesses = sharedAccesses(loop.body.statements, definedIn(loop), facts);
  if (typeof accesses === "string") return undefined;
  const stores = accesses.filter((access) => isStore(access) && facts.origins.mayAlias(access.args[0], load.args[0]));
  const { indices, dims } = subscriptsOf(load);
  const axes = stores.map((store) => {
    if (store.args[0] !== load.args[0] || !hasSubscripts(store) || widthOf(store) !== widthOf(load)) return -1;
    const own = subscriptsOf(store);
    const isSameShape =
      own.dims.length === dims.length && own.dims.every((size, k) => isZero(difference(size, dims[k])));
    return isSameShape ? own.indices.indexOf(loop.index) : -1;
  });
  return axes.every((axis) => axis === axes[0]) ? indices[axes[0]] : undefined;
}

function emitParts(builder: Builder, loop: For, load: Op, pivot: Atom): void {
  const middle = builder.op("narrow", [
    builder.op("max", [builder.op("min", [pivot, loop.to]), builder.offset(loop.from, -1)]),
  ]);
  emitLoop(builder, { name: "part", from: int(1), to: int(2) }, (part) => {
    const isFirst = builder.op("eq", [part, int(1)]);
    const from = builder.op("max", [builder.select(isFirst, loop.from, builder.offset(middle, 1)), loop.from]);
    const to = builder.op("min", [builder.select(isFirst, middle, loop.to), loop.to]);
    const rewriter = new Rewriter(builder);
    rewriter.statement({ ...load, attributes: { ...load.attributes, isSpeculative: true } });
    const hints = noting(loop.hints, "split at the element that it both reads and updates");
    emitLoop(builder, { name: loop.index.name, from, to, hints }, (index) => {
      rewriter.bind([loop.index], [index]);
      return rewriter.splice({ ...loop.body, statements: loop.body.statements.filter((s) => s !== load) });
    });
  });
}
