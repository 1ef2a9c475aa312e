/** Elementary functions to about 90 bits, as an oracle that is quick enough for dense sweeps. */
import Base from "decimal.js";

const Decimal = Base.clone({ precision: 60 });

/** The sum of a number and a much smaller one. */
export type Pair = readonly [high: number, low: number];

function exactSum(a: number, b: number): Pair {
  const sum = a + b;
  const part = sum - a;
  return [sum, a - (sum - part) + (b - part)];
}

function upperHalf(a: number): number {
  const scaled = a * (2 ** 27 + 1);
  return scaled - (scaled - a);
}

function exactProduct(a: number, b: number): Pair {
  const [a1, b1] = [upperHalf(a), upperHalf(b)];
  const [a2, b2] = [a - a1, b - b1];
  return [a * b, a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2];
}

function add(a: Pair, b: Pair): Pair {
  const sum = exactSum(a[0], b[0]);
  return exactSum(sum[0], sum[1] + a[1] + b[1]);
}

function multiply(a: Pair, b: Pair): Pair {
  const product = exactProduct(a[0], b[0]);
  return exactSum(product[0], product[1] + a[0] * b[1] + a[1] * b[0]);
}

function divide(a: Pair, b: Pair): Pair {
  const quotient = a[0] / b[0];
  return exactSum(quotient, add(a, multiply(b, [-quotient, 0]))[0] / b[0]);
}

function threeParts(value: Base): number[] {
  return [0, 1, 2].map(() => {
    const part = value.toNumber();
    value = value.minus(part.toPrecision(60));
    return part;
  });
}

const LN2 = threeParts(Decimal.ln(2));
const PI = threeParts(Decimal.acos(-1));

/** x - k × constant. */
function reduce(x: number, k: number, constant: number[]): Pair {
  return constant.reduce<Pair>(
    (rest, part) => {
      const [high, low] = exactProduct(-k, part);
      return add(add(rest, [high, 0]), [low, 0]);
    },
    [x, 0],
  );
}

/** first × (1 + ratio / divisor(1) × (1 + ratio / divisor(2) × …)), until the terms no longer count. */
function series(first: Pair, ratio: Pair, divisor: (n: number) => number): Pair {
  let sum = first;
  for (let n = 1, term = first; Math.abs(term[0]) > Math.abs(sum[0]) * 2 ** -90; n++) {
    term = divide(multiply(term, ratio), [divisor(n), 0]);
    sum = add(sum, term);
  }
  return sum;
}

/** exp(x) / 2^k - 1, for a k that leaves it small. */
function scaledExpm1(x: number, k: number): Pair {
  const r = reduce(x, k, LN2);
  return series(r, r, (n) => n + 1);
}

function timesPowerOfTwo(x: number, k: number): number {
  return x * 2 ** (k >> 1) * 2 ** (k - (k >> 1));
}

function exp(x: number): Pair {
  const k = Math.round(x / Math.LN2);
  const [high, low] = add(scaledExpm1(x, k), [1, 0]);
  return [timesPowerOfTwo(high, k), timesPowerOfTwo(low, k)];
}

/** One step of Newton's method from the host's logarithm. */
function log(x: number): Pair {
  const guess = Math.log(x);
  const k = Math.round(guess / Math.LN2);
  const mantissa = timesPowerOfTwo(x, -k);
  return exactSum(guess, -add(scaledExpm1(guess, k), exactSum(1, -mantissa))[0] / mantissa);
}

function sineAfter(x: number, turns: number, negate: boolean): Pair {
  const r = reduce(x, turns, PI);
  return multiply(
    series(r, multiply(r, r), (n) => -2 * n * (2 * n + 1)),
    [negate ? -1 : 1, 0],
  );
}

function sin(x: number): Pair {
  const turns = Math.round(x / Math.PI);
  return sineAfter(x, turns, turns % 2 !== 0);
}

function cos(x: number): Pair {
  const turns = Math.round(x / Math.PI + 0.5);
  return sineAfter(x, turns - 0.5, turns % 2 !== 0);
}

const expm1 = (x: number): Pair => (Math.abs(x) < 0.5 ? scaledExpm1(x, 0) : add(exp(x), [-1, 0]));
const tanh = (x: number): Pair => divide(expm1(2 * x), add(expm1(2 * x), [2, 0]));
const expOfPair = ([high, low]: Pair): Pair => multiply(exp(high), exactSum(1, low));

function log1p(x: number): Pair {
  if (Math.abs(x) < 1e-9) return exactSum(x, x * x * (x / 3 - 0.5));
  const [high, low] = exactSum(1, x);
  return add(log(high), [low / high, 0]);
}

/** The host's angle, and the tangent of what it is off by. */
function angleOf(y: Pair, x: Pair): Pair {
  const guess = Math.atan2(y[0], x[0]);
  const off = add(multiply(y, cos(guess)), multiply(x, sin(-guess)));
  return exactSum(guess, off[0] / Math.hypot(x[0], y[0]));
}

/** √(1 - x²) */
function otherSide(x: number): Pair {
  const square = multiply(exactSum(1, -x), exactSum(1, x));
  const root = Math.sqrt(square[0]);
  return root === 0 ? [0, 0] : exactSum(root, add(square, exactProduct(-root, root))[0] / (2 * root));
}

const [ERF_HIGH, ERF_LOW] = threeParts(Decimal.div(2, Decimal.acos(-1).sqrt()));

function erf(x: number): Pair {
  const sum = series([x, 0], exactProduct(x, x), (n) => n + 0.5);
  return multiply(multiply(sum, expOfPair(exactProduct(-x, x))), [ERF_HIGH, ERF_LOW]);
}

/** `sin` and `cos` hold to about 10^13, `tanh` to 300, `erf` to 20, and products to 10^290. */
/** One step of Newton's method doubles the digits of the host's root. */
function cbrt(x: number): Pair {
  const root = Math.cbrt(x);
  const [excess] = add(multiply(exactProduct(root, root), [root, 0]), [-x, 0]);
  return exactSum(root, -excess / (3 * root * root));
}

export const PRECISE = {
  cbrt,
  tan: (x: number) => divide(sin(x), cos(x)),
  exp,
  log,
  sin,
  cos,
  tanh,
  expm1,
  log1p,
  erf,
  log2: (x: number) => divide(log(x), log(2)),
  log10: (x: number) => divide(log(x), log(10)),
  pow: (x: number, y: number) => expOfPair(multiply(log(x), [y, 0])),
  asin: (x: number) => angleOf([x, 0], otherSide(x)),
  acos: (x: number) => angleOf(otherSide(x), [x, 0]),
  atan: (x: number) => angleOf([x, 0], [1, 0]),
  atan2: (y: number, x: number) => angleOf([y, 0], [x, 0]),
};
