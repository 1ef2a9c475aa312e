// The scalar operations that JavaScript has no operator for.

/** Rounds halves to the even neighbour. */
export function roundEven(x: number): number {
  // Adding and removing 1.5 * 2^52 rounds without the unpredictable branch of `Math.round`.
  if (Math.abs(x) < 2251799813685248) {
    const near = x + 6755399441055744 - 6755399441055744;
    return near === 0 ? 0 * x : near;
  }
  const rounded = Math.round(x);
  return rounded - x === 0.5 ? 2 * Math.round(x / 2) : rounded;
}

const WORD = 2 ** 32;
const high = (x: number): number => Math.floor(x / WORD);
const joined = (upper: number, lower: number): number => upper * WORD + (lower >>> 0);
const areInt32 = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;

export function andInteger(a: number, b: number): number {
  return areInt32(a, b) ? a & b : joined(high(a) & high(b), a & b);
}

export function orInteger(a: number, b: number): number {
  return areInt32(a, b) ? a | b : joined(high(a) | high(b), a | b);
}

export function xorInteger(a: number, b: number): number {
  return areInt32(a, b) ? a ^ b : joined(high(a) ^ high(b), a ^ b);
}

/** Exact for safe integers, and several times faster than `%` on those that are no int32. */
export function remInteger(a: number, b: number): number {
  return a - Math.trunc(a / b) * b;
}

/** For a count from 0 to 63. */
export function powerOfTwo(count: number): number {
  return count < 32 ? (1 << count) >>> 0 : ((1 << (count - 32)) >>> 0) * WORD;
}

export const absWide = (x: bigint): bigint => (x < 0n ? -x : x);
export const minWide = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const maxWide = (a: bigint, b: bigint): bigint => (a < b ? b : a);
export const widenInteger = (x: number | bigint): bigint => BigInt(x);

/** Under `int64: "wide"`, an integer on its way to a runtime function. */
export function narrowIfSafe(x: bigint): number | bigint {
  return Number.isSafeInteger(Number(x)) ? Number(x) : x;
}

// `Number(bigint)` makes the engine box its argument, which is many times slower than going through two halves.
const wide = /* @__PURE__ */ new BigInt64Array(1);
const halves = /* @__PURE__ */ (() => new Int32Array(wide.buffer))();
const LOW = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(256).buffer)[0])();

export function lowWordOf(x: bigint): number {
  wide[0] = x;
  return halves[LOW];
}

export function signedToNumber(x: bigint): number {
  wide[0] = x;
  return halves[1 - LOW] * WORD + (halves[LOW] >>> 0);
}

export function unsignedToNumber(x: bigint): number {
  wide[0] = x;
  return (halves[1 - LOW] >>> 0) * WORD + (halves[LOW] >>> 0);
}

/** Rounds once: the bits that a double would drop are first folded into one that it keeps. */
export function wideToFloat32(x: bigint): number {
  const size = absWide(x);
  const kept = size < 2n ** 53n || (size & 0xfffn) === 0n ? size : (size & ~0xfffn) | 0x800n;
  return Math.fround(x < 0n ? -Number(kept) : Number(kept));
}

const bytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function bitsOfFloat64(x: number): bigint {
  bytes.setFloat64(0, x);
  return bytes.getBigInt64(0);
}

export function float64FromBits(bits: bigint): number {
  bytes.setBigInt64(0, bits);
  return bytes.getFloat64(0);
}

export function bitsOfFloat32(x: number): number {
  bytes.setFloat32(0, x);
  return bytes.getInt32(0);
}

export function float32FromBits(bits: number): number {
  bytes.setInt32(0, bits);
  return bytes.getFloat32(0);
}
