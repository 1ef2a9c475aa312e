// exp(x) = 2^e * 2^(j/512) * exp(r), with |r| <= ln(2)/1024: a table and a quartic. The table is made by
// IEEE arithmetic alone, so the result has the same bits on every engine.
import { productError } from "./exact.ts";

/** 2^(j/512) at j, the relative error of its rounding at 512 + j, and 2^e at 2048 + e. */
function powersOfTwo(): Float64Array {
  const step = 1.0013547198921082;
  const stepTail = -1.8973728416792993e-17;
  const table = new Float64Array(3072);
  table[0] = 1;
  for (let j = 1; j < 512; j++) {
    const previous = table[j - 1];
    const product = previous * step;
    const tail = productError(previous, step, product) + previous * stepTail + product * table[511 + j];
    table[j] = product + tail;
    table[512 + j] = (product - table[j] + tail) / table[j];
  }
  table[2048] = 1;
  for (let e = 1; e < 1024; e++) {
    table[2048 + e] = table[2047 + e] * 2;
    table[2048 - e] = table[2049 - e] / 2;
  }
  return table;
}

const POWERS = /* @__PURE__ */ powersOfTwo();

/** Within 0.52 ulp. */
export function exp(x: number): number {
  if (!(Math.abs(x) < 700)) return Math.exp(x);
  // Adding and removing 1.5 * 2^52 rounds to an integer.
  const steps = x * 738.6598609351493 + 6755399441055744 - 6755399441055744;
  // ln(2)/512 in two parts; the first has 32 bits, so its product is exact.
  const r = x - steps * 0.0013538030871131923 + steps * 8.204912251330243e-14;
  const k = steps | 0;
  const j = k & 511;
  const table = POWERS;
  const power = table[j] * table[2048 + (k >> 9)];
  const square = r * r;
  const curve = square * (0.5 + r * 0.16666666666666666 + square * 0.041666666666666664);
  return power + power * (table[512 + j] + r + curve);
}
