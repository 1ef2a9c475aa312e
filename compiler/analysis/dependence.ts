/**
 * Dependence analysis: in which iterations two accesses can touch the same element. It works on subscripts, axis by
 * axis, and gives a distance for each loop. Interchange, merging, vectorising and threads all ask it.
 *
 *     for j, for i:  A[i, j] = A[i - 1, j] + 1      distance 0 in j, and 1 in i
 */
import { type Atom, type For, isBuffer, type Op, type Statement, type Var } from "../ir/nodes.ts";
import { hasSubscripts, offsetOf, widthOf } from "../ir/offsets.ts";
import { isAccess, isStore, subscriptsOf } from "../ir/operations.ts";
import { Knowledge } from "../ir/ranges/knowledge.ts";
import {
  difference,
  isZero,
  linearIn,
  minus,
  type Polynomial,
  polynomialOf,
  scaled,
  shifted,
  substitute,
  variablesOf,
} from "../ir/ranges/polynomial.ts";
import { definedIn, flattened } from "../ir/walk.ts";
import { effectsOf } from "./effects.ts";
import { Extremes } from "./extremes.ts";
import type { Origins } from "./origins.ts";
import type { Summaries } from "./summary.ts";

/** For each loop's index: the second access's iteration less the first's. An index that is absent may differ by anything. */
export type Distances = ReadonlyMap<Var, number>;

/** Past this many accesses, comparing each pair takes too long. */
const MAX_ACCESSES = 120;

/** The two accesses' subscripts, paired up. Under different shapes all that can be compared is their offsets. */
function axesOf(a: Op, b: Op): (readonly [Polynomial, Polynomial])[] {
  if (hasSubscripts(a) && hasSubscripts(b) && widthOf(a) === widthOf(b)) {
    const [ours, theirs] = [subscriptsOf(a), subscriptsOf(b)];
    const isSameShape =
      ours.dims.length === theirs.dims.length &&
      ours.dims.slice(0, -1).every((size, k) => isZero(difference(size, theirs.dims[k])));
    if (isSameShape) return ours.indices.map((index, k) => [polynomialOf(index), polynomialOf(theirs.indices[k])]);
  }
  const [first, second] = [offsetOf(a), offsetOf(b)];
  return first && second ? [[first, second]] : [];
}

export class Dependences {
  private readonly blank = new Knowledge();

  constructor(
    /** All that the loops under study define. */
    private readonly inside: ReadonlySet<Var>,
    private readonly indices: readonly Var[],
    /** For two loops side by side: the second's index, which counts as the first's. */
    private readonly twin?: Var,
  ) {}

  /** Of two accesses to one buffer. Undefined if they never meet. */
  between(a: Op, b: Op): Distances | undefined {
    if (hasSubscripts(a) && hasSubscripts(b) && widthOf(a) === widthOf(b) && a.attributes?.part !== b.attributes?.part)
      return undefined;
    const distances = new Map<Var, number>();
    for (const [p, q] of axesOf(a, b)) {
      if (this.areDisjoint(p, q) || this.areDisjoint(q, p)) return undefined;
      for (const index of this.indices) {
        const distance = this.distance(p, q, index);
        if (distance === undefined) continue;
        if (!Number.isInteger(distance) || (distances.get(index) ?? distance) !== distance) return undefined;
        distances.set(index, distance);
      }
    }
    return distances;
  }

  /** Whether `p` always lies below `q`, as the pivot's row `k` does below the rows `k+1:n`. */
  private areDisjoint(p: Polynomial, q: Polynomial): boolean {
    if (isZero(minus(p, q))) return false;
    const extremes = new Extremes((variable) => this.inside.has(variable));
    const [high, low] = [extremes.of(p, false), extremes.of(q, true)];
    return high !== undefined && low !== undefined && this.blank.proves(shifted(minus(low, high), -1));
  }

  private distance(p: Polynomial, q: Polynomial, index: Var): number | undefined {
    const { twin } = this;
    const extremes = new Extremes((variable) => variable !== index && variable !== twin && this.inside.has(variable));
    const lines = [p, q].flatMap((subscript) =>
      [true, false].flatMap((isLow) => {
        const end = extremes.of(subscript, isLow);
        const renamed = end && twin ? substitute(end, twin, polynomialOf(index)) : end;
        return (renamed && linearIn(renamed, index)) ?? [];
      }),
    );
    if (lines.length < 4) return undefined;
    const [{ slope }] = lines;
    if (isZero(slope) || lines.some((line) => !isZero(minus(line.slope, slope)))) return undefined;
    const [lowP, highP, lowQ, highQ] = lines.map(({ rest }) => rest);
    const gap = minus(lowP, lowQ);
    if (isZero(minus(lowP, highP)) && isZero(minus(lowQ, highQ)) && slope.terms.length + gap.terms.length === 0)
      return gap.constant / slope.constant + 0;
    // Each iteration has a block of its own, as with `x[(i - 1) * n + j]` for `j` in `1:n`.
    const isWithin = (size: Polynomial): boolean =>
      [minus(highP, lowQ), minus(highQ, lowP)].every((width) => this.blank.proves(shifted(minus(size, width), -1)));
    return isWithin(slope) || isWithin(scaled(slope, -1)) ? 0 : undefined;
  }
}

export interface MemoryFacts {
  readonly origins: Origins;
  readonly summaries: Summaries;
}

/**
 * The accesses of some statements to the buffers that outlive an iteration, or why those cannot all be seen. Buffers
 * that the statements make for themselves are left out.
 */
export function sharedAccesses(
  statements: readonly Statement[],
  inside: ReadonlySet<Var>,
  { origins, summaries }: MemoryFacts,
): Op[] | string {
  const isOwn = (buffer: Atom): boolean =>
    buffer.kind === "var" && inside.has(buffer) && origins.isFresh(buffer) && origins.leaksOf(buffer).length === 0;
  const { writes, host } = effectsOf(statements, summaries);
  if (host || writes.others || writes.keys.size > 0) return "it has effects besides writing to arrays";
  const written = [...writes.buffers].filter((buffer) => !isOwn(buffer));
  const accesses: Op[] = [];
  for (const statement of flattened(statements)) {
    if (isAccess(statement)) {
      if (!isOwn(statement.args[0])) accesses.push(statement);
    } else if (
      statement.kind === "call" ||
      (statement.kind === "op" && statement.args.some(({ type }) => isBuffer(type)))
    ) {
      const { reads, writes: own } = effectsOf([statement], summaries);
      const touched = [...reads.buffers, ...own.buffers];
      if (
        touched.some((buffer) => written.some((other) => origins.mayAlias(buffer, other))) ||
        (reads.others && written.length > 0)
      )
        return "it hands an array that it writes to another function";
    }
  }
  if (accesses.some((access) => isStore(access) && inside.has(access.args[0] as Var)))
    return "it writes to an array that it picks itself";
  return accesses.length > MAX_ACCESSES ? "it has too many accesses to compare" : accesses;
}

/**
 * The distances of every pair of accesses, one of them a store, that can meet. For two buffers that may overlap
 * nothing is known, unless the loop is marked `apart`.
 */
export function distancesBetween(
  first: readonly Op[],
  second: readonly Op[],
  dependences: Dependences,
  mayAlias: (a: Atom, b: Atom) => boolean,
): Distances[] {
  return first.flatMap((a, k) =>
    (first === second ? second.slice(k) : second).flatMap((b): Distances | Distances[] => {
      if (!isStore(a) && !isStore(b)) return [];
      if (a.args[0] === b.args[0]) return dependences.between(a, b) ?? [];
      return mayAlias(a.args[0], b.args[0]) ? [new Map()] : [];
    }),
  );
}

export const aliasTest =
  (loop: For, origins: Origins) =>
  (a: Atom, b: Atom): boolean =>
    !loop.hints.apart && origins.mayAlias(a, b);

/** Why one iteration of the loop may touch an element that another writes, if it may. */
export function carriedDependence(loop: For, facts: MemoryFacts): string | undefined {
  if (loop.hints.independent) return undefined;
  const inside = definedIn(loop);
  const accesses = sharedAccesses(loop.body.statements, inside, facts);
  if (typeof accesses === "string") return accesses;
  const stores = accesses.filter(isStore);
  const dependences = new Dependences(inside, [loop.index]);
  const meet = (others: readonly Op[], mayAlias: (a: Atom, b: Atom) => boolean): boolean =>
    stores.some((store) =>
      distancesBetween([store], others, dependences, mayAlias).some((distances) => distances.get(loop.index) !== 0),
    );
  if (meet(stores, () => false)) return "several iterations may write one element";
  const loads = accesses.filter((access) => !isStore(access));
  if (meet(loads, () => false)) return "an iteration may read or overwrite what another has just written";
  const mayAlias = aliasTest(loop, facts.origins);
  return stores.some(({ args: [a] }) => accesses.some(({ args: [b] }) => a !== b && mayAlias(a, b)))
    ? "its arrays may overlap"
    : undefined;
}

/** Whether a polynomial changes with an index, if only through a stretched or clamped subscript. */
export function follows(p: Polynomial, index: Var, depth = 3): boolean {
  return variablesOf(p).some(
    (variable) =>
      variable === index ||
      (depth > 0 &&
        variable.id > index.id &&
        variable.definition?.args.some((arg) => arg.type === "int" && follows(polynomialOf(arg), index, depth - 1)) ===
          true),
  );
}
