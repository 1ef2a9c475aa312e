// The operations behind `BigInt`. The library has checked their domains. A count is a bigint too under `int64: "wide"`.
import { scaleByPowerOfTwo } from "./binary.ts";

type Count = number | bigint;

export const bigAdd = (a: bigint, b: bigint): bigint => a + b;
export const bigSubtract = (a: bigint, b: bigint): bigint => a - b;
export const bigMultiply = (a: bigint, b: bigint): bigint => a * b;
export const bigQuotient = (a: bigint, b: bigint): bigint => a / b;
export const bigRemainder = (a: bigint, b: bigint): bigint => a % b;
export const bigPower = (a: bigint, b: bigint): bigint => a ** b;
export const bigAnd = (a: bigint, b: bigint): bigint => a & b;
export const bigOr = (a: bigint, b: bigint): bigint => a | b;
export const bigXor = (a: bigint, b: bigint): bigint => a ^ b;
export const bigShift = (a: bigint, left: bigint): bigint => a << left;
export const bigLowBits = (a: bigint): bigint => BigInt.asUintN(64, a);

// JavaScript compares a bigint with a number exactly.
export const bigLess = (a: Count, b: Count): boolean => a < b;
export const bigAtMost = (a: Count, b: Count): boolean => a <= b;
export const bigEqual = (a: Count, b: Count): boolean => a <= b && b <= a;

/** The number of bits in a bigint that is not negative. */
export function bigBitLength(x: bigint): number {
  const hex = x.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** The float nearest to a / b, for a >= 0 and b > 0, however far both are past the range of floats. */
export function bigRatio(a: bigint, b: bigint): number {
  // The quotient gets at least 64 bits, and its last says whether there was a remainder, which decides a near tie.
  const shift = 65 - bigBitLength(a) + bigBitLength(b);
  const [dividend, divisor] = shift > 0 ? [a << BigInt(shift), b] : [a, b << BigInt(-shift)];
  const quotient = dividend / divisor;
  return scaleByPowerOfTwo(Number(quotient * divisor === dividend ? quotient : quotient | 1n), -shift);
}

/** The product of `first:last`. Halving keeps the factors of each multiplication alike in size, which is far faster. */
export function bigRangeProduct(first: bigint, last: bigint): bigint {
  if (last <= first) return last === first ? first : 1n;
  const middle = (first + last) / 2n;
  return bigRangeProduct(first, middle) * bigRangeProduct(middle + 1n, last);
}
