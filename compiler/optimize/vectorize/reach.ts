/** Which entries of a buffer one iteration of a nest's outer loop can touch, so that the runtime can copy just those. */
import { type Access, accessesOf, constantSlope } from "../../analysis/dependence.ts";
import type { For, Op, SimdBuffer, Var } from "../../ir/nodes.ts";
import { Knowledge } from "../../ir/ranges/knowledge.ts";
import {
  isTractable,
  latestIn,
  linearIn,
  type Polynomial,
  plus,
  polynomialKey,
  polynomialOf,
  times,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { definedIn } from "../../ir/walk.ts";

export interface Reach {
  readonly slope: Polynomial;
  /** In terms of the outer index and the inputs. The reach is from the least to the greatest. */
  readonly lows: readonly Polynomial[];
  readonly highs: readonly Polynomial[];
}

/** The least or greatest that `p` can be as the `inside` variables vary. */
function extreme(p: Polynomial, isLow: boolean, nest: For, inside: ReadonlySet<Var>): Polynomial | undefined {
  const variable = latestIn(p, (v) => inside.has(v));
  if (!variable || !isTractable(p)) return variable ? undefined : p;
  const line = linearIn(p, variable);
  const slope = line && new Knowledge().rangeOfPolynomial(line.slope);
  if (!line || !slope || (slope.low < 0 && slope.high > 0)) return undefined;
  const wantsLower = isLow === slope.low >= 0;
  const { bounds, definition } = variable;
  const candidates = bounds
    ? [wantsLower ? bounds.lower : bounds.upper]
    : definition?.op === (wantsLower ? "max" : "min")
      ? definition.args.map(polynomialOf)
      : [];
  const results = candidates.flatMap(
    (bound) => extreme(plus(line.rest, times(line.slope, bound)), isLow, nest, inside) ?? [],
  );
  return results.find((result) => variablesOf(result).includes(nest.index)) ?? results[0];
}

/** The least and greatest offset of an access in the whole nest, whatever branches it is in, in terms of the inputs. */
export function spanOf(nest: For, { args }: Op): { low: Polynomial; high: Polynomial } | undefined {
  const inside = definedIn(nest);
  if (inside.has(args[0] as Var)) return undefined;
  const [low, high] = [true, false].map((isLow) => extreme(polynomialOf(args[args.length - 1]), isLow, nest, inside));
  return low && high && { low, high };
}

/** Undefined if it may touch any. */
export function reachOf(nest: For, buffer: Var): Reach | undefined {
  const inside = definedIn(nest);
  inside.delete(nest.index);
  const offsets = accessesOf(nest)
    .filter((access) => access.buffer === buffer)
    .map(({ offset }) => offset);
  const [lows, highs] = [true, false].map((isLow) =>
    offsets.flatMap((offset) => extreme(offset, isLow, nest, inside) ?? []),
  );
  const slopes = [...lows, ...highs].flatMap((end) => linearIn(end, nest.index)?.slope ?? []);
  return slopes.length === 2 * offsets.length && new Set(slopes.map(polynomialKey)).size === 1
    ? { slope: slopes[0], lows, highs }
    : undefined;
}

/** Whether the one access to a buffer is a store that no iteration skips, next to the one before. */
function fills(nest: For, [store, ...others]: readonly Access[]): boolean {
  if (others.length > 0 || !store.isStore) return false;
  if (nest.body.statements.includes(store.op)) return constantSlope(store) === 1;
  const inside = definedIn(nest);
  const inner = nest.body.statements.find((s): s is For => s.kind === "for" && s.body.statements.includes(store.op));
  if (!inner || inside.has(inner.from as Var) || inside.has(inner.to as Var)) return false;
  // Anything else in the offset makes the reach an estimate, with entries in it that nothing writes.
  if (variablesOf(store.offset).some((v) => inside.has(v) && v !== nest.index && v !== inner.index)) return false;
  return accessesOf(inner).some((access) => access.op === store.op && constantSlope(access) === 1);
}

/** `mayBeSame`: two buffers that are accessed at the same offsets alone may be the same memory. */
export function describeBuffers(nest: For, buffers: readonly Var[], mayBeSame: boolean): SimdBuffer[] {
  const accesses = accessesOf(nest);
  const keys = buffers.map((buffer) => {
    const offsets = new Set(
      accesses.filter((access) => access.buffer === buffer).map(({ offset }) => polynomialKey(offset)),
    );
    return mayBeSame && offsets.size === 1 ? [...offsets][0] : undefined;
  });
  return buffers.map((variable, k) => {
    const own = accesses.filter(({ buffer }) => buffer === variable);
    return {
      variable,
      isWritten: own.some(({ isStore }) => isStore),
      isFilled: fills(nest, own),
      group: keys[k] === undefined ? 0 : keys.indexOf(keys[k]) + 1,
    };
  });
}
