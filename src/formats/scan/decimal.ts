// Decimal numbers straight from bytes, correctly rounded. Making a string of each for `Number` is several times slower.
import { Ascii } from "./ascii.ts";

/** Up to here a significand can take one more digit and stay exact. */
const ROOMY = 9e14;
/** Every power of ten that is a double. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Within these powers of ten, nothing in `scaleLong` overflows or underflows. */
const MAX_EXPONENT = 250;
/** 10^k as the sum of two doubles, each pair made when it is first needed. */
const longPowers = new Float64Array(2 * (2 * MAX_EXPONENT + 1));

/**
 * Puts the number that starts at `bytes[start]` in `out[index]`, and returns where it ends, or -1 if none starts there.
 * `mark` is the byte of the decimal mark.
 */
export function scanDecimal(bytes: Buffer, start: number, mark: number, out: Float64Array, index: number): number {
  // Most numbers have nine digits at most, which fit 32 bits. This part is small enough for the engine to inline.
  const isNegative = bytes[start] === Ascii.Minus;
  const first = start + Number(isNegative);
  let at = first;
  let digits = 0;
  let byte = bytes[at];
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at])
    digits = (Math.imul(digits, 10) + byte - Ascii.Zero) | 0;
  let count = at - first;
  let decimals = 0;
  if (byte === mark) {
    for (
      byte = bytes[++at];
      byte >= Ascii.Zero && byte <= Ascii.Nine && decimals < 10;
      byte = bytes[++at], decimals++
    ) {
      digits = (Math.imul(digits, 10) + byte - Ascii.Zero) | 0;
    }
    count += decimals;
  }
  if (count === 0 || count > 9 || (byte | 32) === Ascii.LowerE) return scanAnyDecimal(bytes, start, mark, out, index);
  out[index] = (digits / EXACT_POWERS[decimals]) * (1 - 2 * Number(isNegative));
  return at;
}

function scanAnyDecimal(bytes: Buffer, start: number, mark: number, out: Float64Array, index: number): number {
  let at = start;
  let byte = bytes[at];
  const isNegative = byte === Ascii.Minus;
  if (isNegative || byte === Ascii.Plus) byte = bytes[++at];
  const first = at;
  // The significand is head × 10^tailDigits + tail.
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  for (; ; byte = bytes[++at]) {
    const digit = byte - Ascii.Zero;
    if (digit >= 0 && digit <= 9) {
      if (head < ROOMY) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    } else if (byte === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at === first + (markAt < 0 ? 0 : 1)) return -1;
  let exponent = markAt < 0 ? 0 : markAt + 1 - at;
  if ((byte | 32) === Ascii.LowerE) {
    const sign = bytes[++at];
    if (sign === Ascii.Minus || sign === Ascii.Plus) at++;
    const digits = at;
    let power = 0;
    for (; bytes[at] >= Ascii.Zero && bytes[at] <= Ascii.Nine; at++) power = power * 10 + bytes[at] - Ascii.Zero;
    if (at === digits) return -1;
    exponent += sign === Ascii.Minus ? -power : power;
  }
  // With both operands exact, the one rounding of the operation is the right one (Clinger's fast path).
  if (tailDigits === 0 && exponent <= 0 && exponent >= -22) out[index] = head / EXACT_POWERS[-exponent | 0];
  else out[index] = scaleLong(head, tail, tailDigits, exponent);
  if (Number.isNaN(out[index])) out[index] = Number(bytes.toString("latin1", first, at).replace(",", "."));
  if (isNegative) out[index] = -out[index];
  return at;
}

/**
 * Works in pairs of doubles, which are good to about 100 bits. If both ends of the margin of error round to one double,
 * that is the answer. NaN if they do not, as at a tie, or if the number is out of range.
 */
function scaleLong(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits > 15 || Math.abs(exponent) > MAX_EXPONENT) return Number.NaN;
  const slot = 2 * (exponent + MAX_EXPONENT);
  if (longPowers[slot] === 0) makeLongPower(exponent, slot);
  const power = longPowers[slot];
  const shifted = head * EXACT_POWERS[tailDigits];
  const high = shifted + tail;
  const low = productError(head, EXACT_POWERS[tailDigits], shifted) + (tail - (high - shifted));
  const product = high * power;
  const rest = productError(high, power, product) + (high * longPowers[slot + 1] + low * power);
  const margin = product * 2 ** -96;
  const above = product + (rest + margin);
  return above === product + (rest - margin) ? above : Number.NaN;
}

/** What rounding took from `a * b`, by Dekker's splitting of each into halves whose products are exact. */
function productError(a: number, b: number, product: number): number {
  const spreadA = a * 134217729;
  const spreadB = b * 134217729;
  const highA = spreadA - (spreadA - a);
  const highB = spreadB - (spreadB - b);
  return highA * highB - product + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

function makeLongPower(exponent: number, slot: number): void {
  // Scaled by a power of two, so that it is an integer of about 128 bits.
  const shift = Math.max(0, 128 - Math.floor(exponent * Math.log2(10)));
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << BigInt(shift)) / power : power << BigInt(shift);
  const scale = Number(1n << BigInt(shift));
  longPowers[slot] = Number(scaled) / scale;
  longPowers[slot + 1] = Number(scaled - BigInt(Number(scaled))) / scale;
}
