import { COEFFICIENTS } from "./coefficients.ts";
import type { Lanes } from "./lanes.ts";

/**
 * With x = 2^k m and m within [√½, √2), log(x) = k ln(2) + log(m). With f = m - 1 and s = f / (m + 1),
 * log(m) = 2 atanh(s) = f - s (f - s² P(s²)), in which the leading term is exact.
 */
export function log(v: Lanes, input: string): string {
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
  const f = v.keep(v.sub(m, 1));
  const s = v.keep(v.float("div", f, v.add(m, 1)));
  const z = v.keep(v.mul(s, s));
  const tail = v.mul(z, v.polynomial(z, COEFFICIENTS[v.lane].log));
  return v.add(v.mul(k, Math.LN2), v.sub(f, v.mul(s, v.sub(f, tail))));
}
