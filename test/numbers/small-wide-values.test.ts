// 64-bit arithmetic on values that are known to be small is done without BigInt, and must keep every bit.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const OPERANDS = {
  Int8: [-128, -1, 0, 1, 127],
  UInt8: [0, 1, 200, 255],
  Int32: [-(2 ** 31), -7, 0, 2 ** 31 - 1],
  UInt32: [0, 9, 2 ** 31, 2 ** 32 - 1],
  Int: [-(2 ** 53 - 1), -1, 0, 3, 2 ** 53 - 1],
};

const formulas = (wrap) => ({
  "a + b": (a, b) => wrap(a + b),
  "a - b": (a, b) => wrap(a - b),
  "a * b * b": (a, b) => wrap(a * b * b),
  "-a": (a) => wrap(-a),
  "abs(a - b)": (a, b) => (wrap(a - b) < 0n ? -wrap(a - b) : wrap(a - b)),
  "max(a, b)": (a, b) => a + (b > a ? b - a : 0n),
  "div(a - b, 7)": (a, b) => wrap(a - b) / 7n,
  "rem(a, 10)": (a) => a % 10n,
  "ifelse(a < b, a, b - a)": (a, b) => (a < b ? a : wrap(b - a)),
  "a - b == -1": (a, b) => wrap(a - b) === -1n,
  "a != x": (a, _, x) => a !== BigInt(x),
  "a - b < 100": (a, b) => wrap(a - b) < 100n,
  "Float64(a - b)": (a, b) => Number(wrap(a - b)),
  "(a - b) % Int8": (a, b) => Number(BigInt.asIntN(8, a - b)),
});

describe.each([
  ["x % UInt64, y % UInt64", (value) => BigInt.asUintN(64, value)],
  ["x % UInt64 % Int, y % UInt64 % Int", (value) => BigInt.asIntN(64, value)],
])("a, b = %s", (widened, wrap) => {
  test.each(Object.entries(OPERANDS))("from %s", (type, values) => {
    const cases = formulas(wrap);
    const { f } = kernelsOf(`f(x::${type}, y::${type}) = ((a, b) = (${widened}); (${Object.keys(cases).join(", ")}))`);
    for (const x of values) {
      for (const y of values) {
        expect(f(x, y)).toEqual(Object.values(cases).map((oracle) => oracle(wrap(BigInt(x)), wrap(BigInt(y)), x)));
      }
    }
  });
});

describe("the mean of a window of bytes", () => {
  const source = "mean3(g::Vector{UInt8}, k::UInt8) = [UInt8(sum(g[i-1:i+1]) ÷ 3 + k) for i in 2:length(g)-1]";
  const { mean3 } = kernelsOf(source);

  test("needs no BigInt", () => {
    expect(compile(source, { backend: "js" }).code).not.toContain("BigInt");
  });

  test("is right, or loud", () => {
    expect([...mean3(Uint8Array.of(255, 255, 255, 0, 1), 0)]).toEqual([255, 170, 85]);
    expect(failureOf(() => mean3(Uint8Array.of(255, 255, 255), 2))).toContain("InexactError: UInt8(257)");
  });
});
