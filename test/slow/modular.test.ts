// Remainders and low bits of products that are past the range of Int, against JavaScript's bigint.
import { describe, expect, test } from "vitest";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const mod = (x: bigint, m: bigint): bigint => ((x % m) + m) % m;
const P = 1_000_000_007n;

/** Functions of `a`, `b`, `c` and a positive `m`. */
const FORMS: Record<string, (a: bigint, b: bigint, c: bigint, m: bigint) => bigint> = {
  "a * b % 1_000_000_007": (a, b) => (a * b) % P,
  "a * b % m": (a, b, _, m) => (a * b) % m,
  "(a * b + c) % -m": (a, b, c, m) => (a * b + c) % m,
  "mod(a * b + c, m)": (a, b, c, m) => mod(a * b + c, m),
  "mod(c - a * b, 2^32)": (a, b, c) => mod(c - a * b, 2n ** 32n),
  "mod1(a * b * c, m)": (a, b, c, m) => mod(a * b * c - 1n, m) + 1n,
  "(a * b - b * (a ÷ 2 * 2) + a * c) % m": (a, b, c, m) => (a * b - b * (a / 2n) * 2n + a * c) % m,
  "(a * b - a * c) % m": (a, b, c, m) => (a * b - a * c) % m,
  "(a^2 + 1) % m": (a, _, __, m) => (a * a + 1n) % m,
  "(abs(a) * abs(b)) % m": (a, b, _, m) => (a * b * (a * b < 0n ? -1n : 1n)) % m,
  "(a *= b; a %= m; a)": (a, b, _, m) => (a * b) % m,
  "(p = a * b + c; p % 7 + p % 11)": (a, b, c) => ((a * b + c) % 7n) + ((a * b + c) % 11n),
  "(1103515245a + 12345) & 0x7fffffff": (a) => (1103515245n * a + 12345n) & 0x7fffffffn,
  "xor(a * b, c) & 0xffffffff": (a, b, c) => ((a * b) ^ c) & 0xffffffffn,
  "m & (a * b + c)": (a, b, c, m) => m & (a * b + c),
  "(a * b + c) & 0xffffffffffff": (a, b, c) => (a * b + c) & 0xffffffffffffn,
  "(a * b) % Int16": (a, b) => BigInt.asIntN(16, a * b),
  "123456789012 * 987654321098 % m": (_, __, ___, m) => (123456789012n * 987654321098n) % m,
  "sum([a, c] .* b .% 1_000_000_007)": (a, b, c) => ((a * b) % P) + ((c * b) % P),
  "(a % UInt64) & ~(1 << (b % 70))": (a, b) => BigInt.asUintN(64, a & ~(1n << (b % 70n))),
  "(a % UInt64) | ((1 << (m & 63)) - 1) | (1 << 63)": (a, _, __, m) =>
    BigInt.asUintN(64, a | ((1n << (m & 63n)) - 1n) | (1n << 63n)),
};

const MAX = Number.MAX_SAFE_INTEGER;
const SIZES = [0, 1, 63, 94906267, 2 ** 31 - 1, 4294967291, 3 ** 25, 2 ** 52 + 1, MAX - 1, MAX];
const OPERANDS = SIZES.flatMap((size) => (size ? [size, -size] : [0]));
const MODULI = [1, 2, 61, 998244353, 2 ** 31, 2 ** 32 - 2 ** 15, 2 ** 32 - 1, 2 ** 32, 10 ** 15 + 37, MAX];

const source = Object.keys(FORMS)
  .map((form, k) => `f${k}(a::Int, b::Int, c::Int, m::Int) = ${form}`)
  .join("\n");

describe.each([{ optimize: false }, { backend: "js" }, { backend: "simd" }] as const)("with %j", (options) => {
  const kernels = kernelsOf(source, { dialect: "modern", ...options });
  test.each(Object.entries(FORMS).map((entry, k) => [...entry, k] as const))("%s", (_, exact, k) => {
    const wrong: number[][] = [];
    const kernel = kernels[`f${k}`];
    for (const a of OPERANDS)
      for (const b of OPERANDS)
        for (const c of [0, -5, b - Math.sign(b), MAX])
          for (const m of MODULI) {
            const found = kernel(a, b, c, m) as number;
            const expected = exact(BigInt(a), BigInt(b), BigInt(c), BigInt(m));
            if (BigInt(found) !== expected || Object.is(found, -0)) wrong.push([a, b, c, m]);
          }
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});

test("a product that is also needed whole still overflows, as do high bits that a mask keeps", () => {
  const { both, masked, divided } = kernelsOf(`both(a::Int) = (p = a * a; p % 7 + p ÷ 2)
    masked(a::Int, mask::Int) = (a * a - a * (a - 2)) & mask + (a * a) & mask
    divided(a::Int, m::Int) = a * a % m`);
  expect(failureOf(() => both(2 ** 30))).toMatch(/^OverflowError/);
  expect(failureOf(() => masked(2 ** 30, -2))).toMatch(/^OverflowError/);
  expect(masked(5, -2)).toBe(34);
  expect(failureOf(() => divided(2 ** 30, 0))).toMatch(/^DivideError/);
});
