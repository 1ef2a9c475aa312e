import { expect, test } from "vitest";
import { rangeOrigin, rangeTerm, steppedDenominator, steppedLength } from "../../runtime/ranges.ts";

/** The elements as compiler/library/ranges/float.jl computes them. */
function elements(from: number, to: number, scale: number, length: number): number[] {
  const term = (k: number): number => rangeTerm(k, from, to, scale, length);
  const [base, baseLow, rise, riseLow] = [term(1), term(2), term(3), term(4)];
  const origin = rangeOrigin(from, to, length);
  return Array.from({ length }, (_, i) => {
    const k = origin + i + 1;
    return base + k * rise + (baseLow + k * riseLow);
  });
}

test("ranges of short fractions have the exact length, and the nearest floats as elements", () => {
  for (const scale of [3, 7, 10, 100, 1000]) {
    for (let start = -40; start <= 40; start += 3) {
      for (const step of [-13, -1, 1, 2, 7]) {
        const length = 2 + (Math.abs(start) % 29);
        const stop = start + (length - 1) * step;
        const ends = [start / scale, step / scale, stop / scale] as const;
        expect(steppedLength(...ends, steppedDenominator(...ends, false), false)).toBe(length);
        const exact = Array.from({ length }, (_, i) => (start + i * step) / scale);
        expect(elements(start, stop, scale, length)).toEqual(exact);
      }
    }
  }
});

test("a range between any two floats starts and ends on them", () => {
  const ends = [0, Math.PI, -Math.E, 1e-20, -1e300, 1.7e308, 3e-300, 1 + 2 ** -52];
  for (const from of ends) {
    for (const to of ends) {
      for (const length of [2, 3, 1000]) {
        const values = elements(from, to, 1, length);
        expect([values[0], values.at(-1)]).toEqual([from, to]);
      }
    }
  }
});

test("a step that is no short fraction never passes the stop", () => {
  expect(steppedLength(0, Math.PI / 4, 3, 0, false)).toBe(4);
  expect(steppedLength(0, -Math.PI, 1, 0, false)).toBe(0);
});
