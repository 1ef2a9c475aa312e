import { type Buffer, classOf } from "./memory.ts";

/** A typed array sorts just as `isless` orders: -0 before 0, and NaN last. */
export function sortNumbers(data: Buffer, length: number, descending: boolean): void {
  // A strided argument that overlaps another only looks like a typed array.
  const isTyped: boolean = ArrayBuffer.isView(data);
  const sorted = (isTyped ? data.subarray(0, length) : classOf(data).from({ length }, (_, k) => data[k])).sort();
  if (descending) sorted.reverse();
  if (!isTyped) for (let k = 0; k < length; k++) data[k] = sorted[k];
}

/** Spreads every bit over the low ones, which choose a slot. Zero stays zero. */
function scramble(x: number): number {
  const once = Math.imul(x ^ (x >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}

const floatBytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function hashNumber(x: number): number {
  if ((x | 0) === x || Number.isNaN(x)) return scramble(x | 0);
  floatBytes.setFloat64(0, x);
  return scramble(floatBytes.getInt32(0) ^ scramble(floatBytes.getInt32(4)));
}

export function hashBits(x: bigint): number {
  // Without the inner wrap, Node 20's optimiser can abort on the shift.
  return scramble(Number(BigInt.asIntN(32, x ^ (BigInt.asUintN(64, x) >> 32n))));
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return scramble(hash);
}

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

export function hashIdentity(value: object): number {
  const hash = identities.get(value) ?? scramble(++identityCount);
  identities.set(value, hash);
  return hash;
}
