import { binaryExponent, scaleByPowerOfTwo } from "./binary.ts";
import { productError } from "./exact.ts";

/** Repeated squaring that carries each product's rounding error. NaN where that error would leave the range. */
function compensatedPower(x: number, n: number): number {
  const count = Math.abs(n);
  let high = x;
  let low = 0;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    const square = high * high;
    low = productError(high, high, square) + 2 * high * low;
    high = square;
    if ((count >> bit) & 1) {
      const product = high * x;
      low = productError(high, x, product) + low * x;
      high = product;
    }
  }
  if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) return Number.NaN;
  if (n > 0) return high + low;
  const inverse = 1 / high;
  const nearOne = inverse * high;
  return inverse + inverse * (1 - nearOne - productError(inverse, high, nearOne) - inverse * low);
}

function extremePower(x: number, n: number): number {
  if (x === 0 || !Number.isFinite(x) || Math.abs(n) > 900) return x ** n;
  const exponent = binaryExponent(x);
  return scaleByPowerOfTwo(compensatedPower(scaleByPowerOfTwo(x, -exponent), n), exponent * n);
}

/** x^n for a whole n, almost always correctly rounded. V8's own `10 ** -5` is not `1e-5`. */
export function integerPower(x: number, n: number): number {
  if (n === 0) return 1;
  if (n === 2) return x * x;
  // As the literal `x^3` is computed.
  if (n === 3) return x * x * x;
  const power = Math.abs(n) < 65536 ? compensatedPower(x, n) : Number.NaN;
  return Number.isNaN(power) ? extremePower(x, n) : power;
}

/** base^exponent modulo a positive modulus, as the bits of an Int64. */
export function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  let square = base;
  for (let remaining = exponent; remaining > 0n; remaining >>= 1n) {
    if (remaining & 1n) result = (result * square) % modulus;
    square = (square * square) % modulus;
  }
  return BigInt.asIntN(64, result);
}
