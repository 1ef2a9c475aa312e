/**
 * Loop interchange and tiling. Arrays are column-major, so the loop over the first subscript belongs inside. Where one
 * array is read across and another written down, as in a transpose, no order suits both, and the nest goes through a
 * band of rows at a time so that the columns that it reads stay in the cache.
 *
 *     for i, for j { B[i, j] = A[i, j] }    →    for j, for i { B[i, j] = A[i, j] }
 */
import {
  aliasTest,
  Dependences,
  distancesBetween,
  follows,
  type MemoryFacts,
  sharedAccesses,
} from "../../analysis/dependence.ts";
import { effectsOf } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type For, int, type Op, type Statement, type Var } from "../../ir/nodes.ts";
import { hasSubscripts } from "../../ir/offsets.ts";
import { isLoad, isPure, isStore, subscriptsOf } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { polynomialOf } from "../../ir/ranges/polynomial.ts";
import { definedIn, flattened, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitLoop, fixedTrips, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

const BAND_BITS = 5;
/** A loop with fewer iterations than this is not worth moving inside. */
const MIN_TRIPS = 8;
const BANDED = "in bands of rows";

export const interchange: Pass = {
  name: "interchange",
  repeats: true,
  run(fn, context) {
    if (!someStatement(fn.body.statements, (s) => s.kind === "for" && hasLoop(s.body.statements))) return false;
    const facts = { origins: new Origins(fn, context.summaries), summaries: context.summaries };
    return replaceLoops(fn.body, (outer) => {
      const inner = innerOf(outer);
      const order = inner && bestOrder(outer, inner);
      if (!inner || !order || !mayReorder(outer, inner, facts, context)) return undefined;
      return replacementFor(outer, context.ids, (builder) =>
        (order === "swapped" ? swap : band)(builder, outer, inner),
      );
    });
  },
};

/** The loop that ends the body of another, with nothing before it but reads and arithmetic, which can be done again inside it. */
function innerOf(outer: For): For | undefined {
  const { statements, exit } = outer.body;
  const inner = statements.at(-1);
  if (inner?.kind !== "for" || exit.kind !== "yield" || inner.body.exit.kind !== "yield" || inner.hints.cold)
    return undefined;
  if (outer.carried.length + inner.carried.length > 0 || outer.hints.changes?.includes(BANDED) || jumpsOut(outer))
    return undefined;
  const inside: ReadonlySet<Atom> = definedIn(outer);
  const isRectangular = !inside.has(inner.from) && !inside.has(inner.to);
  return isRectangular && statements.slice(0, -1).every((s) => isPure(s) || isLoad(s)) ? inner : undefined;
}

/** Which way round the accesses would have the two loops, if not as they are. */
export function bestOrder(outer: For, inner: For): "swapped" | "banded" | undefined {
  let [suited, crossed] = [0, 0];
  for (const access of flattened(inner.body.statements).filter((s): s is Op => s.kind === "op" && hasSubscripts(s))) {
    const axisOf = (index: Var): number =>
      subscriptsOf(access).indices.findIndex((atom) => follows(polynomialOf(atom), index));
    const [ours, theirs] = [axisOf(outer.index), axisOf(inner.index)];
    const weight = isStore(access) ? 1.5 : 1;
    if (ours >= 0 && theirs > ours) crossed += weight;
    else if (theirs >= 0 && ours > theirs) suited += weight;
  }
  if (crossed > suited) return (fixedTrips(outer) ?? MIN_TRIPS) >= MIN_TRIPS ? "swapped" : undefined;
  const isLong = (fixedTrips(inner) ?? Infinity) > 2 ** BAND_BITS && isInt32(inner.from) && isInt32(inner.to);
  return crossed > 0 && isLong && !hasLoop(inner.body.statements) ? "banded" : undefined;
}

/** Two iterations that touch one element keep their order if neither loop runs backward between them. */
function mayReorder(outer: For, inner: For, facts: MemoryFacts, { inRegion }: PassContext): boolean {
  if (!inRegion && effectsOf([outer], facts.summaries).fails) return false;
  const inside = definedIn(outer);
  const accesses = sharedAccesses(outer.body.statements, inside, facts);
  if (typeof accesses === "string") return false;
  const mayAlias = aliasTest(outer, facts.origins);
  const dependences = new Dependences(inside, [outer.index, inner.index]);
  // A read that moves inside must not see the writes that it came before.
  const early = accesses.filter((access) => outer.body.statements.includes(access));
  if (
    distancesBetween(early, accesses, dependences, (a, b) => facts.origins.mayAlias(a, b) && mayAlias(a, b)).length > 0
  )
    return false;
  return distancesBetween(accesses, accesses, dependences, mayAlias).every((distances) => {
    const [across, down] = [distances.get(outer.index), distances.get(inner.index)];
    return across === 0 || down === 0 || (across ?? Number.NaN) * (down ?? Number.NaN) > 0;
  });
}

const headOf = ({ index, from, to, hints }: For, change: string) => ({
  name: index.name,
  from,
  to,
  hints: noting({ ...hints, independent: false }, change),
});

function emitBody(builder: Builder, outer: For, inner: For, indices: readonly Var[]): void {
  const rewriter = new Rewriter(builder);
  rewriter.bind([outer.index, inner.index], indices);
  const statements: Statement[] = [...outer.body.statements.slice(0, -1), ...inner.body.statements];
  rewriter.splice({ statements, exit: inner.body.exit });
}

function swap(builder: Builder, outer: For, inner: For): void {
  const change = "interchanged into memory order";
  emitLoop(builder, headOf(inner, change), (second) => {
    emitLoop(builder, headOf(outer, change), (first) => emitBody(builder, outer, inner, [first, second]));
  });
}

function band(builder: Builder, outer: For, inner: For): void {
  const last = builder.op("shr", [builder.op("sub", [inner.to, inner.from]), int(BAND_BITS)]);
  emitLoop(builder, { ...headOf(outer, BANDED), name: "band", from: int(0), to: last }, (index) => {
    const from = builder.op("add", [inner.from, builder.op("mul", [index, int(2 ** BAND_BITS)])]);
    const to = builder.op("min", [builder.offset(from, 2 ** BAND_BITS - 1), inner.to]);
    emitLoop(builder, headOf(outer, BANDED), (column) => {
      emitLoop(builder, { ...headOf(inner, BANDED), from, to }, (row) =>
        emitBody(builder, outer, inner, [column, row]),
      );
    });
  });
}
