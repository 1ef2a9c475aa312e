import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import * as runtime from "../../runtime/index.ts";
import { exactly, Precise, spread, ulps } from "../support/accuracy.ts";

describe("exp", () => {
  test("is within 0.52 ulp", () => {
    const points = [...spread(-699, 699, 600), ...spread(-1, 1, 600), ...spread(-1e-8, 1e-8, 20)];
    expect(Math.max(...points.map((x) => ulps(runtime.exp(x), exactly(x).exp())))).toBeLessThan(0.52);
  });

  test("reaches both ends of the range", () => {
    expect([0, -0, 710, Infinity, -746, -Infinity, NaN].map(runtime.exp)).toEqual([
      1,
      1,
      Infinity,
      Infinity,
      0,
      0,
      NaN,
    ]);
    for (const x of [699.999, 709.7, -699.999, -709, -744])
      expect(ulps(runtime.exp(x), exactly(x).exp())).toBeLessThan(1);
  });
});

describe("integerPower", () => {
  test("gives every normal power of ten as its literal", () => {
    for (let n = -307; n <= 308; n++) expect(runtime.integerPower(10, n)).toBe(Number(`1e${n}`));
  });

  test("rounds correctly", () => {
    for (const [k, x] of spread(-3, 3, 200).entries()) {
      const n = (k % 2 ? -1 : 1) * (k + 4);
      expect(ulps(runtime.integerPower(x, n), exactly(x).pow(n))).toBeLessThan(0.501);
    }
  });

  test.each([
    [NaN, 0, 1],
    [-0, 5, -0],
    [-0, -5, -Infinity],
    [-Infinity, 7, -Infinity],
    [2, -1074, 5e-324],
    [1e200, 4, Infinity],
    [-1e200, -5, -0],
    [-1, 2 ** 40 + 1, -1],
  ])("%d ^ %d", (x, n, expected) => expect(runtime.integerPower(x, n)).toBe(expected));
});

test.each([
  [1, -1074, 5e-324],
  [1, -1075, 0],
  [1.5, -1075, 5e-324],
  [3, -1075, 1e-323],
  [5e-324, 2097, 2 ** 1023],
  [5e-324, 2098, Infinity],
  [-Number.MAX_VALUE, -2098, -5e-324],
  [-1, -1e15, -0],
  [0, 5000, 0],
])("scaleByPowerOfTwo(%d, %d)", (x, n, expected) => expect(runtime.scaleByPowerOfTwo(x, n)).toBe(expected));

describe("fusedMultiplyAdd", () => {
  test("matches integer arithmetic, at ordinary and at extreme scales", () => {
    const state = runtime.newState(1);
    const whole = (): number => runtime.randomBelow(state, 2 ** 53) - 2 ** 52;
    for (let k = 0; k < 2000; k++) {
      const [a, b] = [whole(), whole()];
      const c = k % 2 ? -a * b : whole() * 2 ** (k % 70);
      const expected = Number(BigInt(a) * BigInt(b) + BigInt(c));
      expect(runtime.fusedMultiplyAdd(a, b, c)).toBe(expected);
      expect(runtime.fusedMultiplyAdd(a * 2 ** -1000, b, c * 2 ** -1000)).toBe(expected * 2 ** -1000);
    }
  });

  test("does not overflow in the product, or round twice", () => {
    expect(runtime.fusedMultiplyAdd(1e308, 2, -1e308)).toBe(1e308);
    expect(runtime.fusedMultiplyAdd(1e308, 2, -Infinity)).toBe(-Infinity);
    // 97 * 172961 = 2^24 + 1, halfway between two Float32s.
    expect(Math.fround(runtime.fusedMultiplyAdd32(97, 172961, 2 ** -60))).toBe(2 ** 24 + 2);
  });
});

test("sines of half turns and of degrees are within 1.5 ulp, and exact at right angles", () => {
  const pi = Precise.acos(-1);
  for (const x of spread(-5, 5, 60)) {
    expect(ulps(runtime.sineOfHalfTurns(x, 0), pi.times(exactly(x)).sin())).toBeLessThan(1.5);
    expect(
      ulps(
        runtime.sineOfDegrees(100 * x, 1),
        pi
          .times(exactly(100 * x))
          .div(180)
          .cos(),
      ),
    ).toBeLessThan(1.5);
  }
  expect([0, -0, 1, -1, 1.5, 1e300].map((x) => runtime.sineOfHalfTurns(x, 0))).toEqual([0, -0, 0, -0, -1, 0]);
  expect([0, 60, 90, -90, 180].map((x) => runtime.sineOfDegrees(x, 1))).toEqual([1, 0.5, 0, 0, -1]);
});

describe("special functions", () => {
  test("have their known values", () => {
    expect(runtime.erf(1)).toBeCloseTo(0.8427007929497149, 15);
    expect(runtime.erfc(5) / 1.537459794428035e-12).toBeCloseTo(1, 14);
    expect(runtime.gamma(0.5)).toBeCloseTo(Math.sqrt(Math.PI), 14);
    expect(runtime.gamma(171) / 7.257415615307999e306).toBeCloseTo(1, 14);
    expect(runtime.logAbsGamma(-0.5)).toBeCloseTo(Math.log(2 * Math.sqrt(Math.PI)), 14);
  });

  test("ship only when used, and then with their licence", () => {
    const bundle = (name: string): string =>
      buildSync({
        stdin: { contents: `export { ${name} } from "../../runtime/index.ts";`, resolveDir: import.meta.dirname },
        bundle: true,
        minify: true,
        write: false,
        format: "esm",
      }).outputFiles[0].text;
    expect(bundle("erf")).toMatch(/special-erf .*Apache License/s);
    expect(bundle("erf")).not.toContain("special-gamma");
    expect(bundle("countOnes").length).toBeLessThan(400);
  });
});

describe("the generator", () => {
  /** Pearson's statistic, as standard deviations from its mean. */
  function deviation(bins: number, draw: () => number): number {
    const perBin = 1000;
    const counts = new Array<number>(bins).fill(0);
    for (let k = 0; k < bins * perBin; k++) counts[draw()]++;
    const statistic = counts.reduce((sum, count) => sum + (count - perBin) ** 2 / perBin, 0);
    return Math.abs(statistic - (bins - 1)) / Math.sqrt(2 * (bins - 1));
  }

  test("is xoshiro128**", () => {
    const state = Int32Array.of(1, 2, 3, 4);
    // By hand: rotl(2 * 5, 7) * 9; then the second word is 2 ^ 3 ^ 1 = 0, and then 1026 ^ 7 = 1029.
    expect([0, 1, 2].map(() => runtime.randomWord(state))).toEqual([11520, 0, 1029 * 5 * 128 * 9]);
  });

  test("is uniform in its high bits, its low bits and its first draw after a seed", () => {
    const state = runtime.newState(7);
    let seed = 0;
    expect(deviation(128, () => Math.floor(runtime.randomFloat(state) * 128))).toBeLessThan(4);
    expect(deviation(128, () => (runtime.randomFloat(state) * 2 ** 53) % 128)).toBeLessThan(4);
    expect(deviation(64, () => Math.floor(runtime.randomFloat(runtime.seedState(state, seed++)) * 64))).toBeLessThan(4);
  });

  test.each([6, 3 * 2 ** 28, 3 * 2 ** 29, 3 * 2 ** 51])("has no bias below %d", (count) => {
    const state = runtime.newState(count);
    expect(deviation(6, () => Math.floor(runtime.randomBelow(state, count) / (count / 6)))).toBeLessThan(4);
  });

  test("draws normal deviates, tails included", () => {
    const state = runtime.newState(3);
    const below = (x: number): number => runtime.erfc(-x / Math.SQRT2) / 2;
    expect(deviation(400, () => Math.floor(below(runtime.randomNormal(state)) * 400))).toBeLessThan(4);
    let beyond = 0;
    for (let k = 0; k < 4e6; k++) if (Math.abs(runtime.randomNormal(state)) > 3.8) beyond++;
    const expected = 8e6 * below(-3.8);
    expect(Math.abs(beyond - expected)).toBeLessThan(4 * Math.sqrt(expected));
  });
});
