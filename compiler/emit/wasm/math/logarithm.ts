import { COEFFICIENTS } from "./coefficients.ts";
import type { Lanes } from "./lanes.ts";

/** x = 2^k m, with m within [√½, √2). */
function decomposed(v: Lanes, input: string): { k: string; m: string } {
  const { fraction, bias, width } = v.format;
  const smallestNormal = 2 ** (1 - bias);
  const zeroExponent = 2 ** fraction + bias;

  // Subnormals are scaled up. Zero, infinity, NaN and negative numbers get a k that is their result.
  const x = v.keep(input);
  const origin = v.keep(zeroExponent);
  const tiny = v.float("lt", input, smallestNormal);
  const ordinary = v.bitwise("and", v.float("gt", input, 0), v.float("lt", input, Infinity));
  const special = v.select(v.float("eq", input, 0), Infinity, v.select(v.float("gt", input, 0), -Infinity, NaN));
  v.rarely(
    // The sum of the bits wraps to a negative integer for infinity and NaN. It wraps back for -Inf, but stays small.
    v.integer("lt_s", v.integer("add", input, smallestNormal), 2 * smallestNormal),
    [x, v.select(tiny, v.mul(input, 2 ** width), input)],
    [origin, v.select(ordinary, v.select(tiny, zeroExponent + width, zeroExponent), special)],
  );

  const shifted = v.keep(v.integer("add", x, v.pattern(v.bitsOf(1) - v.bitsOf(Math.SQRT1_2))));
  const k = v.sub(v.bitwise("or", v.shift("shr_u", shifted, fraction), 2 ** fraction), origin);
  const m = v.keep(v.integer("add", v.bitwise("and", shifted, v.pattern((1n << BigInt(fraction)) - 1n)), Math.SQRT1_2));
  return { k, m };
}

/** 2 atanh(s) / s - 2. */
function tail(v: Lanes, s: string): string {
  const z = v.keep(v.mul(s, s));
  return v.mul(z, v.polynomial(z, COEFFICIENTS[v.lane].log));
}

/** With f = m - 1 and s = f / (m + 1), log(m) = 2 atanh(s) = f - excess, in which f is exact. */
function logOfFraction(v: Lanes, m: string): { f: string; excess: string } {
  const f = v.keep(v.sub(m, 1));
  const s = v.keep(v.float("div", f, v.add(m, 1)));
  return { f, excess: v.mul(s, v.sub(f, tail(v, s))) };
}

export function log(v: Lanes, x: string): string {
  const { k, m } = decomposed(v, x);
  const { f, excess } = logOfFraction(v, m);
  return v.add(v.mul(k, Math.LN2), v.sub(f, excess));
}

/** Arithmetic in two parts would turn an infinite k into NaN. */
const unlessSpecial = (v: Lanes, k: string, result: string): string =>
  v.select(v.float("lt", v.abs(k), Infinity), result, k);

/** In f64: k `ofTwo` + log(m) `ofE`, with the leading products exact, so that a power of the base gives an integer. */
function logInBase(v: Lanes, x: string, ofTwo: readonly number[], ofE: readonly number[]): string {
  const parts = decomposed(v, x);
  const { f, excess: unkept } = logOfFraction(v, parts.m);
  const [k, excess] = [v.keep(parts.k), v.keep(unkept)];
  const high = v.upperHalf(v.sub(f, excess));
  const low = v.sub(v.sub(f, high), excess);
  const [whole, fraction] = [v.keep(v.mul(k, ofTwo[0])), v.keep(v.mul(high, ofE[0]))];
  const sum = v.keep(v.add(whole, fraction));
  const small = v.add(v.add(v.mul(low, ofE[0] + ofE[1]), v.mul(high, ofE[1])), v.mul(k, ofTwo[1]));
  return unlessSpecial(v, k, v.add(sum, v.add(v.add(v.sub(whole, sum), fraction), small)));
}

export const log2 = (v: Lanes, x: string): string => logInBase(v, x, [1, 0], COEFFICIENTS.f64.log2OfE);
export const log10 = (v: Lanes, x: string): string =>
  logInBase(v, x, COEFFICIENTS.f64.log10Of2, COEFFICIENTS.f64.log10OfE);

/** In f64. What 1 + x loses by rounding is added back by the derivative. */
export function log1p(v: Lanes, x: string): string {
  const [first, second] = COEFFICIENTS.f64.ln2;
  const u = v.keep(v.add(x, 1));
  const parts = decomposed(v, u);
  const { f, excess } = logOfFraction(v, parts.m);
  const k = v.keep(parts.k);
  const small = v.add(v.float("div", v.sub(x, v.sub(u, 1)), u), v.mul(k, second));
  const result = unlessSpecial(v, k, v.add(v.mul(k, first), v.sub(f, v.sub(excess, small))));
  return v.select(v.float("eq", x, 0), x, result);
}

/** In f64: log(x) to about 58 bits, as a `high` of 26 bits and a `low`. The error is in proportion to `s` alone. */
export function logParts(v: Lanes, x: string): { high: string; low: string; s: string } {
  const [first, second] = COEFFICIENTS.f64.ln2;
  const parts = decomposed(v, x);
  const [k, f] = [v.keep(parts.k), v.keep(v.sub(parts.m, 1))];
  const above = v.keep(v.add(parts.m, 1));
  const inverse = v.keep(v.float("div", 1, above));
  const [aboveHigh, sHigh] = [v.upperHalf(above), v.upperHalf(v.mul(f, inverse))];
  const aboveLow = v.sub(parts.m, v.sub(aboveHigh, 1));
  const sLow = v.keep(v.mul(v.sub(v.sub(f, v.mul(sHigh, aboveHigh)), v.mul(sHigh, aboveLow)), inverse));
  const s = v.keep(v.add(sHigh, sLow));
  const small = v.keep(v.add(v.add(v.add(sLow, sLow), v.mul(k, second)), v.mul(s, tail(v, s))));
  const [whole, twice] = [v.keep(v.mul(k, first)), v.keep(v.add(sHigh, sHigh))];
  const high = v.upperHalf(v.add(v.add(whole, twice), small));
  return { high, low: v.keep(v.add(v.add(v.sub(whole, high), twice), small)), s };
}
