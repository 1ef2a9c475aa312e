import type { Decimal } from "decimal.js";
import { beforeAll, expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";
import { exactly, Precise, spread, ulps } from "../support/accuracy.ts";

const PI = Precise.acos(-1);
const inverse = (x: Decimal): Decimal => x.pow(-1);

/** An expression in `x`, its exact value, and the interval to try. */
const CASES: [string, (x: Decimal) => Decimal, number, number][] = [
  ["sin(x)", (x) => x.sin(), -20, 20],
  ["cos(x)", (x) => x.cos(), -20, 20],
  ["tan(x)", (x) => x.tan(), -20, 20],
  ["sec(x)", (x) => inverse(x.cos()), -20, 20],
  ["csc(x)", (x) => inverse(x.sin()), -20, 20],
  ["cot(x)", (x) => inverse(x.tan()), -20, 20],
  ["asin(x)", (x) => x.asin(), -1, 1],
  ["acos(x)", (x) => x.acos(), -1, 1],
  ["atan(x)", (x) => x.atan(), -9, 9],
  ["atan(x, -2)", (x) => Precise.atan2(x, -2), -9, 9],
  ["asec(x)", (x) => inverse(x).acos(), 1, 1.01],
  ["acsc(x)", (x) => inverse(x).asin(), -4, -1],
  ["acot(x)", (x) => inverse(x).atan(), -9, 9],
  ["sinh(x)", (x) => x.sinh(), -3, 3],
  ["cosh(x)", (x) => x.cosh(), -3, 3],
  ["tanh(x)", (x) => x.tanh(), -2, 2],
  ["tanh(x)", (x) => x.tanh(), -0.3, -0.2],
  ["tanh(x)", (x) => x.tanh(), 0.6, 0.8],
  ["sech(x)", (x) => inverse(x.cosh()), -3, 3],
  ["csch(x)", (x) => inverse(x.sinh()), -3, 3],
  ["coth(x)", (x) => inverse(x.tanh()), -3, 3],
  ["asinh(x)", (x) => x.asinh(), -3, 3],
  ["acosh(x)", (x) => x.acosh(), 1, 3],
  ["atanh(x)", (x) => x.atanh(), -1, 1],
  ["asech(x)", (x) => inverse(x).acosh(), 0.5, 1],
  ["acsch(x)", (x) => inverse(x).asinh(), -9, 9],
  ["acoth(x)", (x) => inverse(x).atanh(), 1, 3],
  ["sinc(x)", (x) => PI.times(x).sin().div(PI.times(x)), -5, 5],
  [
    "cosc(x)",
    (x) =>
      PI.times(x)
        .cos()
        .minus(PI.times(x).sin().div(PI.times(x)))
        .div(x),
    -1,
    1,
  ],
  ["exp(x)", (x) => x.exp(), -50, 50],
  ["expm1(x)", (x) => x.exp().minus(1), -1, 1],
  ["exp2(x)", (x) => Precise.pow(2, x), -50, 50],
  ["exp10(x)", (x) => Precise.pow(10, x), -20, 20],
  ["log(x)", (x) => x.ln(), 0, 3],
  ["log2(x)", (x) => x.log(2), 0, 3],
  ["log10(x)", (x) => x.log(10), 0, 3],
  ["log1p(x)", (x) => x.plus(1).ln(), -1, 1],
  ["cbrt(x)", (x) => x.cbrt(), -99, 99],
  ["hypot(x, 3)", (x) => x.pow(2).plus(9).sqrt(), -9, 9],
  ["x^2.5", (x) => x.pow(2.5), 0, 9],
  ["x^-7", (x) => x.pow(-7), -9, 9],
];

const POINTS = 16;
const inputs = CASES.map(([, , low, high]) => spread(low, high, POINTS));
let results: ArrayLike<number>[];

beforeAll(async () => {
  const rows = CASES.map(([code], k) => `[${code} for x in [${inputs[k].join(", ")}]]`);
  results = (await evaluate(`(${rows.join(",\n")})`, { dialect: "modern" })).value as ArrayLike<number>[];
});

test.each(CASES.map(([code, exact], k) => ({ code, exact, k })))("$code is within 2 ulp", ({ exact, k }) => {
  expect(Math.max(...inputs[k].map((x, i) => ulps(results[k][i], exact(exactly(x)))))).toBeLessThan(2);
});

test.each<(typeof CASES)[number]>([
  ["sech(x)", (x) => inverse(x.cosh()), 3.4, 3.5],
  ["csch(x)", (x) => inverse(x.sinh()), 0.87, 0.89],
  ["asech(x)", (x) => inverse(x).acosh(), 0.997, 0.999],
  ["acsch(x)", (x) => inverse(x).asinh(), 3.95, 4],
])("%s is within 1.5 ulp where its plain formula is worst", async (code, exact, low, high) => {
  const points = spread(low, high, 60);
  const { value } = await evaluate(`[${code} for x in [${points.join(", ")}]]`, { dialect: "modern" });
  expect(Math.max(...points.map((x, i) => ulps((value as Float64Array)[i], exact(exactly(x)))))).toBeLessThan(1.5);
});
