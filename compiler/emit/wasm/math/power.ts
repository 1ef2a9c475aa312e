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

/** Within this factor of 1, no step of a cube root overflows or loses digits. */
const CUBE_RANGE = 1e290;
/** A third of a float's upper 32 bits, plus this, are those of its cube root to within 4%. */
const CUBE_ROOT_BIAS = (1023 - 1023 / 3 - 0.033) * 2 ** 20;

/** In f64: three steps of Halley's method, the last from a value short enough for its square to be exact. */
export function cbrt(v: Lanes, x: string): string {
  const size = v.keep(v.abs(x));
  const upper = v.sub(v.bitwise("or", v.shift("shr_u", size, 32), 2 ** 52), 2 ** 52);
  let root = v.keep(v.shift("shl", v.add(v.add(v.mul(upper, 1 / 3), CUBE_ROOT_BIAS), v.rounder), 32));
  for (let step = 0; step < 2; step++) {
    const cube = v.keep(v.mul(v.mul(root, root), root));
    const sum = v.keep(v.add(cube, size));
    root = v.keep(v.mul(root, v.float("div", v.add(sum, size), v.add(sum, cube))));
  }
  root = v.upperHalf(root);
  const other = v.keep(v.float("div", size, v.mul(root, root)));
  const result = v.add(root, v.mul(root, v.float("div", v.sub(other, root), v.add(v.add(root, root), other))));
  const isPositive = v.keep(v.float("gt", size, 0));
  const isExtreme = v.bitwise("or", v.float("lt", size, 1 / CUBE_RANGE), v.float("gt", size, CUBE_RANGE));
  return v.orScalar(v.select(isPositive, v.signedBy(result, x), x), v.bitwise("and", isPositive, isExtreme), "cbrt", x);
}
