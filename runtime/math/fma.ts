// a * b + c with one rounding, which JavaScript lacks.
import { binaryExponent, scaleByPowerOfTwo } from "./binary.ts";
import { productError, sumError } from "./exact.ts";

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** a + b, taking the neighbour with an odd last bit when inexact, so that a later, coarser rounding is still right. */
function sumRoundedToOdd(a: number, b: number): number {
  const sum = a + b;
  const error = sumError(a, b, sum);
  scratch.setFloat64(0, sum);
  if (error === 0 || !Number.isFinite(sum) || scratch.getUint8(7) & 1) return sum;
  scratch.setBigInt64(0, scratch.getBigInt64(0) + (error > 0 === sum > 0 ? 1n : -1n));
  return scratch.getFloat64(0);
}

/** A finite x, in units of 2^-1074. */
function units(x: number): bigint {
  if (x === 0) return 0n;
  const shift = Math.max(binaryExponent(x) - 52, -1074);
  return BigInt(scaleByPowerOfTwo(x, -shift)) << BigInt(shift + 1074);
}

function exactMultiplyAdd(a: number, b: number, c: number): number {
  const total = units(a) * units(b) + (units(c) << 1074n);
  const magnitude = total < 0n ? -total : total;
  const dropped = Math.max(magnitude.toString(2).length - 53, 1074);
  const lastKept = (magnitude >> BigInt(dropped)) & 1n;
  const rounded = (magnitude + (1n << BigInt(dropped - 1)) - 1n + lastKept) >> BigInt(dropped);
  return (total < 0n ? -1 : 1) * scaleByPowerOfTwo(Number(rounded), dropped - 2148);
}

function isModerate(x: number): boolean {
  return Math.abs(x) > 1e-270 && Math.abs(x) < 1e270;
}

export function fusedMultiplyAdd(a: number, b: number, c: number): number {
  const product = a * b;
  if (a === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return product + c;
  if (!Number.isFinite(c)) return c;
  if (c === 0) return product;
  if (!(isModerate(a) && isModerate(b) && isModerate(c) && isModerate(product))) return exactMultiplyAdd(a, b, c);
  const sum = product + c;
  return sum + sumRoundedToOdd(sumError(product, c, sum), productError(a, b, product));
}

/** For Float32 operands, whose product is exact. The caller rounds the result to Float32. */
export function fusedMultiplyAdd32(a: number, b: number, c: number): number {
  return sumRoundedToOdd(a * b, c);
}
