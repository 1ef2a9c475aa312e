// The engine's own `Number` is the oracle.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Ascii } from "../../src/formats/scan/ascii.ts";
import { scanDecimal } from "../../src/formats/scan/decimal.ts";

function scan(text: string): number | undefined {
  const out = new Float64Array(1);
  return scanDecimal(Buffer.from(`${text}\n`), 0, Ascii.Point, out, 0) === text.length ? out[0] : undefined;
}

test.each([
  "9007199254740993",
  "9007199254740993.0000000000001",
  "1.00000000000000011102230246251565404236316680908203125",
  "1e23",
  "8.5e-324",
  "2.2250738585072011e-308",
  "1.7976931348623159e308",
  "0e999",
  "-0",
  "+.5E+1",
  "5.",
])("%s", (text) => expect(scan(text)).toBe(Number(text)));

test.each(["", "-", ".", "1e", "1e+", "e5", "1.2.3"])("%j is no number", (text) => expect(scan(text)).toBeUndefined());

test("any digits, and those nearest to a tie", () => {
  const digits = fc.tuple(fc.bigInt(0n, 10n ** 32n), fc.nat(32), fc.integer({ min: -330, max: 310 }));
  const spelt = digits.map(
    ([n, cut, exponent]) =>
      `${String(n)
        .slice(0, cut + 1)
        .replace(/./, "$&.")}e${exponent}`,
  );
  // An odd 54-bit integer, times any power of two, lies half way between two doubles.
  const ties = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.bigInt(0n, 18n), fc.bigInt(-1n, 1n));
  const nearTies = ties.map(([n, power, nudge]) => `${(2n * n + 1n) * 5n ** power + nudge}e-${power}`);
  const texts = fc.sample(fc.oneof(spelt, nearTies), { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 5000) });
  expect(texts.filter((text) => !Object.is(scan(text), Number(text)))).toEqual([]);
});
