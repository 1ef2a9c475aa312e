import { expParts } from "./exponential.ts";
import type { Lanes } from "./lanes.ts";
import { logParts } from "./logarithm.ts";

/** Up to this |y s|, the logarithm's error leaves a power exact if it is a float. */
const MOST_MAGNIFICATION = 1.5;
/** Up to this logarithm, a result is a normal number. */
const MOST_LOGARITHM = 700;

/** In f64: exp(y log |x|), with the product in two parts. */
export function pow(v: Lanes, x: string, y: string): string {
  const { high, low, s } = logParts(v, v.keep(v.abs(x)));
  const yHigh = v.upperHalf(y);
  const product = v.keep(v.mul(yHigh, high));
  const { rounded, r, rest } = expParts(v, product, v.add(v.mul(v.sub(y, yHigh), high), v.mul(y, low)));
  const main = v.keep(v.add(r, 1));
  const size = v.scale(v.add(main, v.add(v.add(v.sub(1, main), r), rest)), rounded);

  const isWhole = (value: string): string => v.float("eq", v.float("trunc", value), value);
  const result = v.signedBy(size, v.bitwise("andnot", x, isWhole(v.keep(v.mul(y, 0.5)))));
  // Zero, infinity and NaN fail the first test.
  const isEasy = [
    v.float("lt", v.abs(product), MOST_LOGARITHM),
    v.float("lt", v.abs(v.mul(y, s)), MOST_MAGNIFICATION),
    v.bitwise("or", v.float("gt", x, 0), isWhole(y)),
  ].reduce((a, b) => v.bitwise("and", a, b));
  return v.orScalar(result, v.bitwise("not", isEasy), "pow", x, y);
}
