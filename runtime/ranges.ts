/**
 * The set-up of floating-point ranges. `0.1:0.1:0.3` means tenths, not the binary numbers nearest to them, so the
 * ends and the step are first read as short fractions wherever they are such.
 */

/** A number held as the unevaluated sum of two doubles. */
type Double2 = readonly [high: number, low: number];

function rounded(x: number, single: boolean): number {
  return single ? Math.fround(x) : x;
}

/** The denominator of the first convergent of `x` that rounds to `x`, or 0 if no short one does. */
function denominatorOf(x: number, single: boolean): number {
  const limit = single ? 2 ** 11 : 2 ** 24;
  let [top, bottom, earlierTop, earlierBottom] = [1, 0, 0, 1];
  let rest = Math.abs(x);
  while (rest <= limit) {
    const whole = Math.floor(rest);
    [top, earlierTop] = [whole * top + earlierTop, top];
    [bottom, earlierBottom] = [whole * bottom + earlierBottom, bottom];
    if (top > limit || bottom > limit) break;
    if (rounded(top / bottom, single) === Math.abs(x)) return bottom;
    rest = rounded(1 / (rest - whole), single);
  }
  return 0;
}

/** The least denominator that makes both numbers exact integers, or 0. */
export function commonDenominator(x: number, y: number, single: boolean): number {
  const first = denominatorOf(x, single);
  const second = denominatorOf(y, single);
  if (first === 0 || second === 0) return 0;
  let [divisor, remainder] = [first, second];
  while (remainder !== 0) [divisor, remainder] = [remainder, divisor % remainder];
  const scale = (first / divisor) * second;
  return Math.max(Math.abs(x), Math.abs(y)) * scale <= (single ? 2 ** 24 : 2 ** 50) ? scale : 0;
}

/** The denominator of `start:step:stop`, or 0 unless all three are short fractions. */
export function steppedDenominator(start: number, step: number, stop: number, single: boolean): number {
  return denominatorOf(stop, single) === 0 ? 0 : commonDenominator(start, step, single);
}

/** The length of `start:step:stop`, given its `steppedDenominator`. NaN or Infinity if it has none. */
export function steppedLength(start: number, step: number, stop: number, scale: number, single: boolean): number {
  if (scale !== 0) {
    const stopScale = denominatorOf(stop, single);
    const whole = (x: number, by: number): bigint => BigInt(Math.round(x * by));
    const distance = whole(stop, stopScale) * BigInt(scale) - whole(start, scale) * BigInt(stopScale);
    const stride = whole(step, scale) * BigInt(stopScale);
    return distance * stride < 0n ? 0 : Number(distance / stride) + 1;
  }
  if (Number.isFinite(stop / 2 - start / 2) && !Number.isFinite(rounded(stop - start, single)))
    return steppedLength(start / 2, step / 2, stop / 2, 0, single);
  const steps = rounded(rounded(stop - start, single) / step, single);
  if (steps < 0) return 0;
  const count = Math.round(steps);
  const reached = count === 0 ? start : rounded(start + rounded(count * step, single), single);
  return (step > 0 ? reached > stop : reached < stop) ? count : count + 1;
}

function exactSum(x: number, y: number): Double2 {
  const sum = x + y;
  const fromY = sum - x;
  return [sum, x - (sum - fromY) + (y - fromY)];
}

function upperHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}

function exactProduct(x: number, y: number): Double2 {
  const product = x * y;
  const a = upperHalf(x);
  const b = upperHalf(y);
  return [product, a * b - product + a * (y - b) + (x - a) * b + (x - a) * (y - b)];
}

/** `(x * i + y * j) / (m * n)`, to twice the precision of a double. */
function blend(x: number, i: number, y: number, j: number, m: number, n: number): Double2 {
  const left = exactProduct(x, i);
  const right = exactProduct(y, j);
  const [sum, lost] = exactSum(left[0], right[0]);
  return quotient(quotient(exactSum(sum, lost + left[1] + right[1]), m), n);
}

function quotient([high, low]: Double2, divisor: number): Double2 {
  const estimate = high / divisor;
  const [back, lost] = exactProduct(estimate, divisor);
  return exactSum(estimate, (high - back - lost + low) / divisor);
}

/** Minus the index of the element nearest to zero. Measuring from there keeps small elements accurate. */
export function rangeOrigin(from: number, to: number, length: number): number {
  if (length < 2 || from === to) return -1;
  const crossing = Math.round((from / 2 / (from / 2 - to / 2)) * (length - 1)) || 0;
  return -1 - Math.min(Math.max(crossing, 0), length - 1);
}

/**
 * One term of the `length` numbers from `from / scale` to `to / scale`: 1 and 2 are the parts of the element at the
 * origin, 3 and 4 those of the step. The first of each pair is a multiple of a power of two so large that sums of
 * them within the range are exact.
 */
export function rangeTerm(term: number, from: number, to: number, scale: number, length: number): number {
  const largest = Math.max(Math.abs(from), Math.abs(to)) / scale;
  if (largest === 0) return 0;
  // Huge and tiny ranges are worked out at a moderate size, where products neither overflow nor underflow.
  const zoom = largest > 1e200 ? 2 ** -400 : largest < 1e-200 ? 2 ** 400 : 1;
  const [x, y] = [from * zoom, to * zoom];
  const steps = Math.max(length - 1, 1);
  const k = -1 - rangeOrigin(from, to, length);
  const end = k === 0 ? from : k === steps ? to : 1;
  // An end far smaller than the other would underflow.
  if (term <= 2 && Math.abs(end * zoom) < 1e-280) return term === 1 ? 0 : end;
  const [high, low] = term <= 2 ? blend(x, steps - k, y, k, scale, steps) : blend(x, -1, y, 1, scale, steps);
  const shift = Math.sign(high) * 4 * (largest * zoom);
  const nearest = shift + high - shift;
  // At the top of the range, multiples of a part that was rounded up could overflow, so it is taken a few units lower.
  const isTooHigh = largest > 1e308 && high !== 0 && term > 2;
  const coarse = isTooHigh ? shift + (high - shift * 2 ** -51) - shift : nearest;
  return (term % 2 === 1 ? coarse : high - coarse + low) / zoom;
}
