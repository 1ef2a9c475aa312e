// Sine and cosine of half turns and of degrees. The argument is reduced exactly before it is scaled to radians, so
// multiples of a right angle give exact results.
import { productError } from "./exact.ts";

/** The sine of `x` plus `quarters` right angles, where one unit of `x` is `scale + scaleTail` radians. */
function sine(x: number, quarters: number, rightAngle: number, scale: number, scaleTail: number): number {
  const withinTurn = x % (4 * rightAngle);
  const nearest = Math.round(withinTurn / rightAngle);
  const rest = withinTurn - nearest * rightAngle;
  const quadrant = (nearest + quarters) & 3;
  // A sine's zero has the sign of x; a cosine's is positive.
  if (rest === 0 && (quadrant & 1) === 0) return quarters === 0 ? x * 0 : 0;
  const angle = rest * scale;
  const tail = productError(rest, scale, angle) + rest * scaleTail;
  let value = quadrant & 1 ? Math.cos(angle) - tail * angle : Math.sin(angle) + tail * (1 - (angle * angle) / 2);
  // Halfway, sine and cosine must agree, or the tangent would miss 1.
  if (Math.abs(rest) === rightAngle / 2) value = Math.sign(value) * Math.SQRT1_2;
  return quadrant & 2 ? -value : value;
}

/** sin(πx) for `quarters` 0, cos(πx) for 1. */
export function sineOfHalfTurns(x: number, quarters: number): number {
  return sine(x, quarters, 0.5, Math.PI, 1.2246467991473532e-16);
}

/** The sine of x degrees for `quarters` 0, the cosine for 1. */
export function sineOfDegrees(x: number, quarters: number): number {
  return sine(x, quarters, 90, 0.017453292519943295, 2.9486522708701687e-19);
}

/** value / (πx), without the rounding errors of π and of the product. */
export function dividedByPiTimes(value: number, x: number): number {
  if (value === 0) return value / x;
  const divisor = Math.PI * x;
  const quotient = value / divisor;
  const product = quotient * divisor;
  const divisorTail = productError(Math.PI, x, divisor) + 1.2246467991473532e-16 * x;
  return quotient + (value - product - productError(quotient, divisor, product) - quotient * divisorTail) / divisor;
}
