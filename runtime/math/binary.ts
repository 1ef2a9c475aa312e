// Exponents and bits.

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** floor(log2(|x|)) of a finite, nonzero x. */
export function binaryExponent(x: number): number {
  scratch.setFloat64(0, x);
  const biased = (scratch.getUint16(0) >> 4) & 2047;
  if (biased > 0) return biased - 1023;
  scratch.setFloat64(0, x * 2 ** 64);
  return ((scratch.getUint16(0) >> 4) & 2047) - 1023 - 64;
}

/** For n from -1022 to 1023. */
function powerOfTwo(n: number): number {
  scratch.setUint32(0, (n + 1023) << 20);
  scratch.setUint32(4, 0);
  return scratch.getFloat64(0);
}

/** x * 2^n, rounded once. */
export function scaleByPowerOfTwo(x: number, n: number): number {
  if (n >= -1022 && n <= 1023) return x * powerOfTwo(n);
  if (x === 0 || !Number.isFinite(x)) return x;
  const exponent = binaryExponent(x);
  const target = exponent + n;
  if (target > 1023) return x * Infinity;
  if (target < -1076) return x * 0;
  const significand = x * powerOfTwo(-(exponent >> 1)) * powerOfTwo((exponent >> 1) - exponent);
  return significand * powerOfTwo(target >> 1) * powerOfTwo(target - (target >> 1));
}

/** The set bits of a 32-bit word. */
export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
