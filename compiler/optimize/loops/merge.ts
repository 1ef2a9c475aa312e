/**
 * Loop fusion, called merging here since `fuse` is about arrays. Neighbouring loops over the same range and the same
 * data become one, so that the data is read once, or while it is still in the cache.
 *
 *     for i { r[i] -= a * q[i] }; s = for i { s + r[i]^2 }    →    s = for i { r[i] -= a * q[i]; s + r[i]^2 }
 */
import {
  carriedDependence,
  Dependences,
  distancesBetween,
  type MemoryFacts,
  sharedAccesses,
} from "../../analysis/dependence.ts";
import { conflicts, effectsOf, touchesMemory } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { carriedRecurrence } from "../../analysis/reductions.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Block, type For, isFloat, type Statement, yields } from "../../ir/nodes.ts";
import { isCheck, isPure } from "../../ir/operations.ts";
import { difference, isZero } from "../../ir/ranges/polynomial.ts";
import { definedIn, eachBlock, freeVariables, hasLoop, jumpsOut, sizeOf } from "../../ir/walk.ts";
import { noting, replacementFor } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

/** In statements. An innermost loop that grows past its limit runs out of registers. */
const MAX_INNERMOST = 60;
const MAX_NEST = 250;
const MAX_BETWEEN = 60;

export const merge: Pass = {
  name: "merge",
  repeats: true,
  run(fn, context) {
    let facts: MemoryFacts | undefined;
    let changed = false;
    eachBlock(fn.body, (block) => {
      for (let k = 0; k < block.statements.length; k++) {
        while (isCandidate(block.statements[k])) {
          const next = block.statements.findIndex((s, j) => j > k && s.kind !== "op");
          if (next < 0 || next - k > MAX_BETWEEN || !haveOneRange(block.statements[k] as For, block.statements[next]))
            break;
          facts ??= { origins: new Origins(fn, context.summaries), summaries: context.summaries };
          const position = mergeInto(block, k, next, facts, context);
          if (position === undefined) break;
          // The merged loop has variables that the analysis has not seen.
          [k, changed, facts] = [position, true, undefined];
        }
      }
    });
    return changed;
  },
};

const isCandidate = (s: Statement): s is For =>
  s.kind === "for" && !s.hints.cold && s.body.exit.kind === "yield" && !jumpsOut(s);

const haveOneRange = (first: For, second: Statement): boolean =>
  isCandidate(second) && isZero(difference(first.from, second.from)) && isZero(difference(first.to, second.to));

/** Returns the position of the merged loop. */
function mergeInto(
  block: Block,
  start: number,
  end: number,
  facts: MemoryFacts,
  context: PassContext,
): number | undefined {
  const [first, second] = [block.statements[start], block.statements[end]] as For[];
  const parted = partition(block.statements.slice(start + 1, end), first, second, facts, context);
  if (!parted || !pays(first, second, facts) || !isLegal(first, second, facts, context)) return undefined;
  const loops = [first, second];
  const summing = loops.filter(({ carried }) => carried.some(({ type }) => isFloat(type)));
  const hints = noting(
    {
      regroup: summing.length > 0 && summing.every((loop) => loop.hints.regroup),
      reduces: loops.some((loop) => loop.hints.reduces),
      apart: loops.every((loop) => loop.hints.apart),
      wantsThreads: loops.some((loop) => loop.hints.wantsThreads),
      changes: loops.flatMap((loop) => loop.hints.changes ?? []),
    },
    "merged with its neighbour",
  );
  const [merged] = replacementFor(first, context.ids, (builder) => {
    const index = builder.index(first.index.name, first.from, first.to);
    const rewriter = new Rewriter(builder);
    const carried = rewriter.fresh([...first.carried, ...second.carried]);
    rewriter.bind([first.index, second.index], [index, index]);
    const body = builder.nested(() => yields(...loops.flatMap((loop) => rewriter.splice(loop.body).values)));
    builder.emit<For>({
      ...first,
      index,
      carried,
      initial: loops.flatMap((loop) => loop.initial),
      body,
      hints,
      outs: [...first.outs, ...second.outs],
    });
  });
  block.statements.splice(start, end - start + 1, ...parted.before, merged, ...parted.after);
  return start + parted.before.length;
}

/** Shares out the statements between two loops: those that need the first's results go after both, the rest before. */
function partition(
  between: readonly Statement[],
  first: For,
  second: For,
  { origins, summaries }: MemoryFacts,
  { inRegion }: PassContext,
): { before: Statement[]; after: Statement[] } | undefined {
  const late = new Set<Atom>(first.outs);
  const [before, after]: Statement[][] = [[], []];
  const own = effectsOf([first], summaries);
  for (const statement of between) {
    if (freeVariables(statement).some((variable) => late.has(variable))) {
      if (!isPure(statement)) return undefined;
      for (const out of statement.outs) late.add(out);
      after.push(statement);
      continue;
    }
    const { reads, writes, host } = effectsOf([statement], summaries);
    if (
      host ||
      conflicts(own.writes, reads, origins) ||
      conflicts(writes, own.reads, origins) ||
      conflicts(writes, own.writes, origins)
    )
      return undefined;
    if (isCheck(statement) && !inRegion && touchesMemory(own.writes)) return undefined;
    before.push(statement);
  }
  return freeVariables(second).some((variable) => late.has(variable)) ? undefined : { before, after };
}

/** A loop that could run side by side, or regroup its sums, must not be tied to one that cannot. */
function pays(first: For, second: For, facts: MemoryFacts): boolean {
  const loops = [first, second];
  const isNest = loops.some(({ body }) => hasLoop(body.statements));
  if (sizeOf(loops) > (isNest ? MAX_NEST : MAX_INNERMOST)) return false;
  const buffersOf = (loop: For): Atom[] => freeVariables(loop).filter(({ type }) => type.endsWith("[]"));
  const theirs = buffersOf(second);
  if (!buffersOf(first).some((buffer) => theirs.includes(buffer))) return false;
  const isCostly = ({ body }: For): boolean =>
    body.statements.some((s) => s.kind === "call" || (s.kind === "op" && (s.op === "math" || s.op === "pure")));
  return loops.every((loop) => !carriedRecurrence(loop) && !carriedDependence(loop, facts) && !isCostly(loop));
}

function isLegal(first: For, second: For, facts: MemoryFacts, { inRegion }: PassContext): boolean {
  // The second loop's writes would come before an error of the first, and its errors before the first's writes.
  if (!inRegion && effectsOf([first, second], facts.summaries).fails) return false;
  const inside = new Set([...definedIn(first), ...definedIn(second)]);
  const [ours, theirs] = [first, second].map(({ body }) => sharedAccesses(body.statements, inside, facts));
  const both = sharedAccesses([...first.body.statements, ...second.body.statements], inside, facts);
  if (typeof ours === "string" || typeof theirs === "string" || typeof both === "string") return false;
  const dependences = new Dependences(inside, [first.index], second.index);
  return distancesBetween(ours, theirs, dependences, (a, b) => facts.origins.mayAlias(a, b)).every(
    (distances) => distances.get(first.index) === 0,
  );
}
