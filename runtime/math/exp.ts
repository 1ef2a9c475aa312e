// exp(x) = 2^e * 2^(j/512) * exp(r), with |r| <= ln(2)/1024: two table look-ups and a quartic. The tables are made by
// IEEE arithmetic alone, so the result has the same bits on every engine.
import { productError } from "./exact.ts";

/** 2^(j/512) at 2j, and what its rounding lost at 2j + 1. */
function fractionalPowers(): Float64Array {
  const step = 1.0013547198921082;
  const stepTail = -1.8973728416792993e-17;
  const table = new Float64Array(1024);
  table[0] = 1;
  for (let j = 2; j < 1024; j += 2) {
    const previous = table[j - 2];
    const product = previous * step;
    const tail = productError(previous, step, product) + (previous * stepTail + table[j - 1] * step);
    table[j] = product + tail;
    table[j + 1] = product - table[j] + tail;
  }
  return table;
}

/** 2^e at e + 1024. */
function wholePowers(): Float64Array {
  const table = new Float64Array(2048);
  table[1024] = 1;
  for (let e = 1; e < 1024; e++) {
    table[1024 + e] = table[1023 + e] * 2;
    table[1024 - e] = table[1025 - e] / 2;
  }
  return table;
}

const FRACTIONAL = /* @__PURE__ */ fractionalPowers();
const WHOLE = /* @__PURE__ */ wholePowers();

/** Within 0.52 ulp. */
export function exp(x: number): number {
  if (!(Math.abs(x) < 708)) return Math.exp(x);
  // Adding and removing 1.5 * 2^52 rounds to an integer.
  const steps = x * 738.6598609351493 + 6755399441055744 - 6755399441055744;
  // ln(2)/512 in two parts; the first has 32 bits, so its product is exact.
  const r = x - steps * 0.0013538030871131923 + steps * 8.204912251330243e-14;
  const k = steps | 0;
  const j = (k & 511) << 1;
  const power = FRACTIONAL[j];
  const square = r * r;
  const series = r + square * (0.5 + r * 0.16666666666666666 + square * 0.041666666666666664);
  return (power + (FRACTIONAL[j + 1] + power * series)) * WHOLE[((k >> 9) + 1024) & 2047];
}
