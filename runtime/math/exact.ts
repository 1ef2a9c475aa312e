// Error-free transformations: what a rounded sum or product lost, itself exactly a double.

/** 2^27 + 1. Multiplying by it splits a double into two halves whose products are exact. */
const SPLITTER = 134217729;

/** `a * b - product` for `product = a * b`, while all three stay between about 1e-290 and 1e290. */
export function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = SPLITTER * b;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `a + b - sum` for `sum = a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}
