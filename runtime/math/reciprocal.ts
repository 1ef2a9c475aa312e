// Functions whose plain formulas round too often to stay within 2 ulp. Each carries the lost digits to the last step.
import { productError, sumError } from "./exact.ts";
import { exp } from "./exp.ts";

/** What `q = n / d` lacks of `(n + nTail) / (d + dTail)`. */
function quotientTail(q: number, n: number, nTail: number, d: number, dTail: number): number {
  const product = q * d;
  return (n - product - productError(q, d, product) + nTail - q * dTail) / d;
}

/** `2t / (1 + sign * t²)` */
function overOnePlusSquare(t: number, sign: number): number {
  if (t < 1e-9) return 2 * t;
  const square = sign * t * t;
  const d = 1 + square;
  const q = (2 * t) / d;
  return q + quotientTail(q, 2 * t, 0, d, sumError(1, square, d) + productError(sign * t, t, square));
}

export function hyperbolicSecant(x: number): number {
  return overOnePlusSquare(exp(-Math.abs(x)), 1);
}

export function hyperbolicCosecant(x: number): number {
  const size = Math.abs(x);
  if (size >= 1) return Math.sign(x) * overOnePlusSquare(exp(-size), -1);
  if (!(size > 1e-9)) return 1 / x;
  const square = x * x;
  let series = 1;
  for (let k = 18; k > 2; k -= 2) series = 1 + (series * square) / (k * (k + 1));
  const rest = (x * square * series) / 6;
  const sinh = x + rest;
  const q = 1 / sinh;
  return q + quotientTail(q, 1, 0, sinh, sumError(x, rest, sinh));
}

/** What `root`, an estimate of `sqrt(one + sign * x²)`, lacks of it. */
function rootTail(root: number, one: number, sign: number, x: number): number {
  const square = sign * x * x;
  const sum = one + square;
  const guess = root * root;
  const lost = sumError(one, square, sum) + productError(sign * x, x, square) - productError(root, root, guess);
  return root === 0 ? 0 : (sum - guess + lost) / (2 * root);
}

/** `log1p((a + b + root + tail) / d)` */
function logOfRatio(a: number, b: number, root: number, tail: number, d: number): number {
  const partial = a + b;
  const n = partial + root;
  const q = n / d;
  const qTail = quotientTail(q, n, sumError(a, b, partial) + sumError(partial, root, n) + tail, d, 0);
  const ratio = q + qTail;
  return Math.log1p(ratio) + sumError(q, qTail, ratio) / (1 + ratio);
}

/** For `x` from 1 up. */
export function areaCosine(x: number): number {
  if (!(x < 2)) return Math.acosh(x);
  const root = Math.sqrt((x - 1) * (x + 1));
  return logOfRatio(x, -1, root, rootTail(root, -1, 1, x), 1);
}

/** For `x` from 0 to 1. */
export function areaSecant(x: number): number {
  if (x < 1e-9) return Math.LN2 - Math.log(x);
  const root = Math.sqrt((1 - x) * (1 + x));
  return logOfRatio(1, -x, root, rootTail(root, 1, -1, x), x);
}

export function areaCosecant(x: number): number {
  const size = Math.abs(x);
  if (size > 1e9 || size === 0) return 1 / x;
  if (size < 1e-9) return Math.sign(x) * (Math.LN2 - Math.log(size));
  const root = Math.sqrt(1 + x * x);
  return Math.sign(x) * logOfRatio(1, -size, root, rootTail(root, 1, 1, size), size);
}

/** For `x` of size 1 or more. */
export function arcSecant(x: number): number {
  const size = Math.abs(x);
  if (!(size < 2)) return Math.acos(1 / x);
  const root = Math.sqrt((size - 1) * (size + 1));
  return Math.atan2(root, Math.sign(x)) + rootTail(root, -1, 1, size) / (x * size);
}
