/** The inverse circular functions, in f64. Each is a whole number of eighths of a turn and a small angle. */
import { COEFFICIENTS } from "./coefficients.ts";
import type { Lanes, Operand } from "./lanes.ts";

/** Above this slope an angle is measured from the diagonal. Any lower, and the difference would cancel. */
const STEEP = 0.58;

/** eighths π/4 + main + small. */
function angle(v: Lanes, eighths: Operand, main: string, small: string): string {
  const [first, second] = COEFFICIENTS.f64.quarterPi;
  const count = v.keep(eighths);
  return v.add(v.mul(count, first), v.add(main, v.add(small, v.mul(count, second))));
}

/** `isLeft`, if given, is the mask of the lanes in which the run is negative. */
function direction(v: Lanes, y: string, run: Operand, isLeft?: string): string {
  const rise = v.keep(v.abs(y));
  const isUpright = v.keep(v.float("gt", rise, run));
  const [short, long] = [v.keep(v.select(isUpright, run, rise)), v.keep(v.select(isUpright, rise, run))];
  const isSteep = v.keep(v.float("gt", short, v.mul(long, STEEP)));
  const slope = v.float(
    "div",
    v.sub(short, v.bitwise("and", long, isSteep)),
    v.add(long, v.bitwise("and", short, isSteep)),
  );
  const inOctant = v.keep(v.bitwise("and", isSteep, 1));
  const inQuadrant = v.keep(v.select(isUpright, v.sub(2, inOctant), inOctant));
  const t = v.keep(v.signedBy(slope, isLeft ? v.bitwise("xor", isUpright, isLeft) : isUpright));
  const z = v.keep(v.mul(t, t));
  const small = v.float("neg", v.ratio(v.mul(t, z), z, COEFFICIENTS.f64.atan));
  return v.signedBy(angle(v, isLeft ? v.select(isLeft, v.sub(4, inQuadrant), inQuadrant) : inQuadrant, t, small), y);
}

export const atan = (v: Lanes, x: string): string => direction(v, x, 1);

export function atan2(v: Lanes, y: string, x: string): string {
  const run = v.keep(v.abs(x));
  const size = v.keep(v.add(run, v.abs(y)));
  const hard = v.bitwise("or", v.float("lt", size, 2 ** -1000), v.float("eq", size, Infinity));
  return v.orScalar(direction(v, y, run, v.keep(v.float("lt", x, 0))), hard, "atan2", y, x);
}

/** asin(t) = t + small, where t is |x| up to 1/2, and beyond that the sine of half of acos |x|. */
function halfAngle(v: Lanes, x: string): { isFar: string; t: string; small: string } {
  const a = v.keep(v.abs(x));
  const isFar = v.keep(v.float("gt", a, 0.5));
  const z = v.keep(v.select(isFar, v.mul(v.sub(1, a), 0.5), v.mul(a, a)));
  const t = v.keep(v.select(isFar, v.float("sqrt", z), a));
  return { isFar, t, small: v.keep(v.float("neg", v.ratio(v.mul(t, z), z, COEFFICIENTS.f64.asin))) };
}

export function asin(v: Lanes, x: string): string {
  const [first, second] = COEFFICIENTS.f64.quarterPi;
  const { isFar, t, small } = halfAngle(v, x);
  const main = v.keep(v.sub(first, t));
  const lost = v.add(v.sub(v.sub(first, main), t), second);
  const far = v.mul(v.add(main, v.sub(lost, small)), 2);
  return v.signedBy(v.select(isFar, far, v.add(t, small)), x);
}

export function acos(v: Lanes, x: string): string {
  const { isFar, t, small } = halfAngle(v, x);
  const factor = v.keep(v.signedBy(v.select(isFar, 2, -1), x));
  const eighths = v.select(isFar, v.bitwise("and", v.float("lt", x, 0), 4), 2);
  return angle(v, eighths, v.mul(t, factor), v.mul(small, factor));
}
