// The vector functions that exist in f64 alone. A Float32 goes through them as a double.
import Base from "decimal.js";
import { describe, expect, test } from "vitest";
import { erf } from "../../runtime/index.ts";
import { type Pair, PRECISE } from "../support/double-double.ts";
import { instantiate, sweep } from "../support/vector-math.ts";

const Decimal = Base.clone({ precision: 60 });
const POINTS = 4000;
const SPECIALS = [0, -0, Infinity, -Infinity, NaN];
const EXTREMES = [Number.MIN_VALUE, 2 ** -1022, Number.MAX_VALUE].flatMap((x) => [x, -x]);
const MAGNITUDES = sweep(-1074, 1024, POINTS).flatMap((power) => [2 ** power, -(2 ** power)]);
const host = (name: string): ((...args: number[]) => number) => (name === "erf" ? erf : Math[name]);

// biome-ignore format: a row for each function
/** Dense where the error peaks: at the ends of each reduced range, and where two forms meet. */
const INTERVALS = {
  expm1: [[-0.4, 0.4], [0.34, 0.36], [-1.1, 1.1], [-45, 45], [700, 710]],
  log1p: [[-1, 1], [-0.3, -0.28], [0.4, 0.7], [-1e-15, 1e-15], [0, 1e4]],
  log2: [[0.5, 2], [0.999, 1.001], [0.7, 0.72], [1.4, 1.42], [0, 1e6]],
  log10: [[0.5, 2], [0.999, 1.001], [0.7, 0.72], [1.4, 1.42], [0, 1e6]],
  asin: [[-1, 1], [0.47, 0.53], [0.84, 0.85], [0.9999, 1]],
  acos: [[-1, 1], [0.47, 0.56], [-0.53, -0.4], [0.9999, 1]],
  atan: [[-2, 2], [0.5, 0.6], [1.5, 1.8], [0, 100]],
  erf: [[-1, 1], [0.9, 1.2], [1, 6.5], [0, 1e-3]],
  tan: [[-1.6, 1.6], [0.7, 0.9], [1.57, 1.572], [-100, 100], [0, 1e7]],
  cbrt: [[-8, 8], [0.9, 1.1], [7.9, 8.1], [0, 1e9]],
} as const;

// biome-ignore format: a row for each region
const REGIONS = {
  pow: [[0, 1, 0, 3], [0.5, 2, -12, 12], [1.4, 1.43, 8, 9], [0, 1e6, -8, 8], [0.999, 1.001, -3e3, 3e3], [0, 1e80, -4, 4]],
  atan2: [[-2, 2, -2, 2], [0.5, 0.6, 0.9, 1.1], [-1e-3, 1e-3, -1, 1], [0, 1e200, -1e200, 0]],
} as const;

/** The host has the last word where the oracle's own products would overflow or underflow. */
function reference(name: string, args: number[]): Pair {
  const rough = host(name)(...args);
  const isInReach = name.startsWith("log") || args.every((x) => Math.abs(x) < 1e250 && Math.abs(x) > 1e-250);
  if (name === "tan" && Math.abs(args[0]) > 1e12) return [rough, 0];
  const isSaturated = (name === "erf" || name === "expm1") && Math.abs(rough) === 1;
  return isInReach && !isSaturated && Math.abs(rough) < 1e290 && Math.abs(rough) > 1e-250
    ? PRECISE[name](...args)
    : [rough, 0];
}

function expectAccurate(name: string, results: number[], ...inputs: number[][]): void {
  let worst = { ulps: 0, args: [0] };
  results.forEach((got, k) => {
    const args = inputs.map((values) => values[k]);
    const [high, low] = reference(name, args);
    const ulp = 2 ** (Math.max(-1022, Math.floor(Math.log2(Math.abs(high)))) - 52);
    const ulps = Number.isFinite(high) ? Math.abs(got - high - low) / ulp : Object.is(got, high) ? 0 : Infinity;
    if (!(ulps <= worst.ulps)) worst = { ulps: Number.isNaN(ulps) ? Infinity : ulps, args };
  });
  expect(worst.ulps, `${name}(${worst.args})`).toBeLessThanOrEqual(2);
}

describe.each(Object.keys(INTERVALS) as (keyof typeof INTERVALS)[])("%s", (name) => {
  const { apply } = instantiate(name, "f64");

  test("is within 2 ulp on dense sweeps, and at every magnitude", () => {
    for (const inputs of [...INTERVALS[name].map(([from, to]) => sweep(from, to, POINTS)), MAGNITUDES, EXTREMES])
      expectAccurate(name, apply(inputs), inputs);
  });

  test("gives the exact special values", () => {
    const inputs = [...SPECIALS, ...(["expm1", "erf", "tan"].includes(name) ? [] : [1, -1])];
    expect(apply(inputs)).toEqual(inputs.map((x) => host(name)(x)));
  });
});

describe.each(["pow", "atan2"] as const)("%s", (name) => {
  const { apply, scalarCalls } = instantiate(name, "f64");

  test("is within 2 ulp on dense sweeps", () => {
    for (const [a, b, c, d] of REGIONS[name]) {
      const inputs = [sweep(a, b, POINTS), sweep(c, d, POINTS, Math.PI)] as const;
      expectAccurate(name, apply(...inputs), ...inputs);
    }
  });

  test("agrees with the host on every pair of special and extreme values", () => {
    const values = [...SPECIALS, ...EXTREMES, 1, -1, 4, -4, 2 ** 53, 2 ** 53 - 1];
    const pairs = values.flatMap((x) => values.map((y) => [x, y]));
    const results = apply(
      pairs.map(([x]) => x),
      pairs.map(([, y]) => y),
    );
    const agrees = (a: number, b: number) => Object.is(a, b) || Math.abs(a / b - 1) <= 2 ** -52;
    expect(pairs.filter(([x, y], k) => !agrees(results[k], Math[name](x, y)))).toEqual([]);
  });

  test("keeps ordinary arguments in the vector form", () => {
    scalarCalls.count = 0;
    apply(sweep(0, 1000, POINTS), sweep(-8, 8, POINTS, Math.PI));
    expect(scalarCalls.count).toBe(0);
  });
});

test("the cube root of a cube is exact", () => {
  const roots = Array.from({ length: 2000 }, (_, k) => (k - 1000) / 8);
  expect(instantiate("cbrt", "f64").apply(roots.map((root) => root * root * root))).toEqual(roots);
});

test("a power that is a float is exact, and a small power of ten is the nearest float", () => {
  const { apply } = instantiate("pow", "f64");
  const cases = Array.from({ length: 1999 }, (_, k) => k - 999).flatMap((n) => [
    ...[0, 1, 2, 3, 4, 5].map((p) => [n, p, Number(BigInt(n) ** BigInt(p))]),
    [n * n, 0.5, Math.abs(n)],
    [n * n, 1.5, Math.abs(n * n * n)],
  ]);
  for (let p = -12; p <= 12; p++) cases.push([10, p, Number(`1e${p}`)], [2, 80 * p, 2 ** (80 * p)]);
  const results = apply(
    cases.map(([x]) => x),
    cases.map(([, y]) => y),
  );
  expect(cases.filter(([, , exact], k) => results[k] !== exact)).toEqual([]);
});

test.each([
  ["log2", (k: number) => 2 ** k, 1023],
  ["log10", (k: number) => Number(`1e${k}`), 307],
] as const)("%s of a power of its base is an integer", (name, power, most) => {
  const exponents = Array.from({ length: 2 * most }, (_, k) => k + 1 - most);
  expect(instantiate(name, "f64").apply(exponents.map(power))).toEqual(exponents);
});

test.each<[string, (x: Base) => Base]>([
  ["expm1", (x) => x.exp().minus(1)],
  ["log1p", (x) => x.plus(1).ln()],
  ["log2", (x) => x.log(2)],
  ["log10", (x) => x.log(10)],
  ["asin", (x) => x.asin()],
  ["acos", (x) => x.acos()],
  ["atan", (x) => x.atan()],
  ["atan2", (x) => Decimal.atan2(x, -2.5)],
  ["pow", (x) => x.pow(-2.5)],
])("the double-double %s agrees with decimal.js", (name, exact) => {
  for (const x of [1e-11, 0.013, 0.4, 0.97]) {
    const [high, low] = PRECISE[name](x, -2.5).map((part: number) => new Decimal(part.toPrecision(70)));
    const error = high.plus(low).div(exact(new Decimal(x.toPrecision(90))));
    expect(error.minus(1).abs().toNumber()).toBeLessThan(2 ** -65);
  }
});

test("the double-double erf agrees with stdlib's", () => {
  for (const x of sweep(-6, 6, 50)) expect(Math.abs(PRECISE.erf(x)[0] / erf(x) - 1)).toBeLessThan(2 ** -51);
});
