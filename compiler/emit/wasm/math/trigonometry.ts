import { COEFFICIENTS } from "./coefficients.ts";
import type { Lanes } from "./lanes.ts";

/**
 * The error of a remainder grows with the number of half turns taken off, so it is accurate only while it is this
 * large for each. In f64 no remainder is, from where multiples of π's first part stop being exact.
 */
const LEAST_REMAINDER = { f64: 2 ** -23, f32: 2 ** -18 };
const MOST_F32_TURNS = 2 ** 11;

/** With x = turns π + r and |r| ≤ π/2, gives ±sin(r), negated where the integer in `rounded` is odd. */
function wave(v: Lanes, x: string, rounded: string, turns: string, scalar: "sin" | "cos"): string {
  const { pi, sin } = COEFFICIENTS[v.lane];
  const r = v.keep(pi.reduce((rest, part) => v.sub(rest, v.mul(turns, part)), x));
  const a = v.keep(v.abs(r));
  const z = v.keep(v.mul(r, r));
  const cube = v.keep(v.mul(a, z));
  // An eighth of the cube is exact, and leaves a small polynomial whose rounding hardly counts.
  const shortfall = v.add(v.mul(cube, 0.125), v.mul(cube, v.polynomial(z, sin)));
  const sign = v.bitwise("xor", v.bitwise("xor", r, a), v.shift("shl", rounded, v.format.width - 1));
  const result = v.bitwise("xor", v.float("pmin", v.sub(a, shortfall), 1), sign);

  const count = v.keep(v.abs(turns));
  const cancelled = v.float("lt", a, v.mul(count, LEAST_REMAINDER[v.lane]));
  const hard = v.lane === "f64" ? cancelled : v.bitwise("or", cancelled, v.float("gt", count, MOST_F32_TURNS));
  return v.orScalar(result, hard, scalar, x);
}

export function sin(v: Lanes, x: string): string {
  const rounded = v.keep(v.add(v.mul(x, 1 / Math.PI), v.rounder));
  return wave(v, x, rounded, v.keep(v.sub(rounded, v.rounder)), "sin");
}

/** cos((n - 1/2) π + r) = (-1)^n sin(r). Taking |x| first makes the result exactly even. */
export function cos(v: Lanes, input: string): string {
  const x = v.keep(v.abs(input));
  const rounded = v.keep(v.add(v.add(v.mul(x, 1 / Math.PI), 0.5), v.rounder));
  return wave(v, x, rounded, v.keep(v.sub(v.sub(rounded, v.rounder), 0.5)), "cos");
}

/** (tan(r) − r) / r³ in z = r², from Lambert's continued fraction cut off after 17. */
const LAMBERT = {
  numerator: [11486475, -810810, 12870, -44],
  denominator: [34459425, -16216200, 945945, -13860, 45],
};

/** In f64. With x = turns π/2 + r and |r| ≤ π/4, it is tan(r), or −1 / tan(r) if `turns` is odd. */
export function tan(v: Lanes, x: string): string {
  const [first, second] = COEFFICIENTS.f64.pi.map((part) => part / 2);
  const rounded = v.keep(v.add(v.mul(x, 2 / Math.PI), v.rounder));
  const turns = v.keep(v.sub(rounded, v.rounder));
  const [exact, step] = [v.sub(x, v.mul(turns, first)), v.mul(turns, second)].map((value) => v.keep(value));
  const r = v.keep(v.sub(exact, step));
  // What rounding has left out of r.
  const tail = v.sub(v.sub(exact, r), step);
  const z = v.keep(v.mul(r, r));
  const excess = v.add(v.ratio(v.mul(r, z), z, LAMBERT), v.mul(tail, v.add(z, 1)));
  const own = v.keep(v.select(v.float("eq", x, 0), x, v.add(r, excess)));
  const isOdd = v.float("ne", v.float("trunc", v.mul(turns, 0.5)), v.mul(turns, 0.5));
  const cancelled = v.float("lt", v.abs(r), v.mul(v.abs(turns), LEAST_REMAINDER.f64));
  const hard = v.bitwise("or", cancelled, v.float("gt", v.abs(turns), 1 / LEAST_REMAINDER.f64));
  return v.orScalar(v.select(isOdd, v.float("div", -1, own), own), hard, "tan", x);
}
