import { COEFFICIENTS } from "./coefficients.ts";
import type { Lanes, Operand } from "./lanes.ts";

/** `normal`: results are normal numbers below it. `finite`: they are 0 or infinite above it. */
const EXP_LIMITS = { f64: { normal: 708, finite: 750 }, f32: { normal: 87, finite: 105 } };

/** Above it, tanh rounds to 1. */
const TANH_SATURATION = { f64: 20, f32: 10 };

/** Below it, 1 - 2 / (exp(2x) + 1) loses too much to cancellation. */
const TANH_CROSSOVER = 0.9375;

/** exp(r) = (even + odd) / (even - odd), for |r| ≤ ln(2) / 2. One division is cheaper than the terms that it saves. */
function expRatio(v: Lanes, r: string): { even: string; odd: string } {
  const { even, odd } = COEFFICIENTS[v.lane].exp;
  const z = v.keep(v.mul(r, r));
  return { even: v.keep(v.horner(z, even)), odd: v.keep(v.mul(v.horner(z, odd), r)) };
}

/** With x = k ln(2) + r, exp(x) = 2^(k + 1) (1/2 + odd / (even - odd)). */
export function exp(v: Lanes, x: string): string {
  const rounded = v.keep(v.add(v.mul(x, Math.LOG2E), v.rounder + 1));
  const k = v.keep(v.sub(rounded, v.rounder + 1));
  const r = v.keep(COEFFICIENTS[v.lane].ln2.reduce((rest, part) => v.sub(rest, v.mul(k, part)), x));
  const { even, odd } = expRatio(v, r);
  const result = v.keep(v.scale(v.add(v.float("div", odd, v.sub(even, odd)), 0.5), rounded));

  // Near the ends of the range, the last 2^±32 or 2^±64 is a true product, which overflows and underflows properly.
  const { normal, finite } = EXP_LIMITS[v.lane];
  const factor = v.select(v.float("lt", x, 0), 2 ** -v.format.width, 2 ** v.format.width);
  const stepwise = v.mul(v.integer("sub", v.integer("add", result, 1), factor), factor);
  const beyond = v.float("pmax", v.mul(x, Infinity), 0);
  // Compared as integers, NaN is above every number.
  v.rarely(v.integer("gt_s", v.abs(x), normal), [result, v.select(v.float("lt", v.abs(x), finite), stepwise, beyond)]);
  return result;
}

/** Both forms are computed for every lane: the choice is too even for a branch. */
export function tanh(v: Lanes, x: string): string {
  const size = v.keep(v.abs(x));
  const a = v.keep(v.float("pmin", size, TANH_SATURATION[v.lane]));

  const z = v.keep(v.mul(a, a));
  const small = v.keep(v.sub(a, v.ratio(v.mul(a, z), z, COEFFICIENTS[v.lane].tanh)));

  // The error of k ln(2) grows with k more slowly than exp(-2a) shrinks, so one part of ln(2) is enough.
  const rounded = v.keep(v.add(v.mul(a, 2 * Math.LOG2E), v.rounder));
  const { even, odd } = expRatio(v, v.keep(v.sub(v.add(a, a), v.mul(v.sub(rounded, v.rounder), Math.LN2))));
  const below = v.keep(v.sub(even, odd));
  const large = v.sub(1, v.float("div", v.add(below, below), v.add(v.scale(v.add(even, odd), rounded), below)));

  return v.bitwise("or", v.select(v.float("lt", a, TANH_CROSSOVER), small, large), v.bitwise("xor", x, size));
}

/** 1/2!, 1/3!, …: for |r| ≤ ln(2) / 2 the first that is left out is below 2^-57. */
const TAYLOR = [2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800].map((n) => 1 / n);

/** In f64, exp(high + low) = 2^k (1 + r + rest), of which only the small `rest` has an error. */
export function expParts(v: Lanes, high: string, low: Operand): { rounded: string; r: string; rest: string } {
  const [first, second] = COEFFICIENTS.f64.ln2;
  const rounded = v.keep(v.add(v.mul(high, Math.LOG2E), v.rounder));
  const k = v.keep(v.sub(rounded, v.rounder));
  const exact = v.keep(v.sub(high, v.mul(k, first)));
  const small = v.keep(v.sub(low, v.mul(k, second)));
  const r = v.keep(v.add(exact, small));
  const lost = v.add(v.sub(exact, r), small);
  return { rounded, r, rest: v.add(v.mul(v.mul(r, r), v.polynomial(r, TAYLOR)), lost) };
}

/** In f64. Halved until the end, since 2^k itself may overflow where the result does not. */
export function expm1(v: Lanes, input: string): string {
  const x = v.keep(v.float("pmax", v.float("pmin", input, 710), -50));
  const { rounded, r, rest } = expParts(v, x, 0);
  const half = v.keep(v.scale(0.5, rounded));
  const result = v.mul(v.add(v.add(v.mul(half, r), v.sub(half, 0.5)), v.mul(half, rest)), 2);
  return v.select(v.float("gt", v.abs(x), 2 ** -54), result, x);
}

/** In f64. Above 6 it rounds to 1. */
export function erf(v: Lanes, x: string): string {
  const { small, large } = COEFFICIENTS.f64.erf;
  const a = v.keep(v.float("pmin", v.abs(x), 6));
  const z = v.keep(v.mul(a, a));
  const near = v.keep(v.add(a, v.mul(a, v.polynomial(z, small))));
  const far = v.sub(1, v.ratio(exp(v, v.keep(v.float("neg", z))), v.keep(v.sub(a, 1)), large));
  return v.signedBy(v.select(v.float("ge", a, 1), far, near), x);
}
