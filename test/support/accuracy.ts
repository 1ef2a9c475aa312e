import { Decimal } from "decimal.js";

/** The oracle for floating-point results. */
export const Precise = Decimal.clone({ precision: 40 });

/** The double's own value, to 40 digits; `new Decimal(0.1)` would be one tenth. */
export function exactly(x: number): Decimal {
  return new Precise(x.toPrecision(40));
}

/** How far `actual` is from `expected`, in units of the last place of a float with `bits` significant bits. */
export function ulps(actual: number, expected: Decimal, bits = 53): number {
  const magnitude = Math.abs(expected.toNumber());
  const unit = Math.max(2 ** (Math.floor(Math.log2(magnitude)) - bits + 1), Number.MIN_VALUE);
  return exactly(actual).minus(expected).abs().div(exactly(unit)).toNumber();
}

/** Points spread evenly but irregularly over an interval. */
export function spread(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => low + (high - low) * (((k + 1) * 0.6180339887498949) % 1));
}
