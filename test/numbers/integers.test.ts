import { expect, test } from "vitest";
import { evaluate } from "../../src/index.ts";

/** Each type's signedness and width. */
const TYPES = {
  Int8: [true, 8],
  Int32: [true, 32],
  Int64: [true, 64],
  UInt8: [false, 8],
  UInt32: [false, 32],
  UInt64: [false, 64],
} as const;
type Name = keyof typeof TYPES;

function wrap([signed, bits]: readonly [boolean, number], x: bigint): bigint {
  return signed ? BigInt.asIntN(bits, x) : BigInt.asUintN(bits, x);
}

function edges(name: Name): bigint[] {
  const half = 1n << BigInt(TYPES[name][1] - 1);
  return [1n, 2n, 7n, -3n, -7n, half - 1n, half, half + 1n].map((x) => wrap(TYPES[name], x));
}

/** What Julia gives, worked out in unbounded integers. */
function expected(left: Name, right: Name, a: bigint, b: bigint): string {
  const [[leftSigned, leftBits], [rightSigned, rightBits]] = [TYPES[left], TYPES[right]];
  const bits = Math.max(leftBits, rightBits);
  const signed = leftBits === rightBits ? leftSigned && rightSigned : leftBits > rightBits ? leftSigned : rightSigned;
  const modulus = ((a % b) + b) % b;
  const shift = b % 70n;
  return [
    ...[a + b, a - b, a * b, a & b, a | b, a ^ b].map((x) => wrap([signed, bits], x)),
    ...[a / b, a % b, (a - modulus) / b].map((x) => wrap([leftSigned, bits], x)),
    wrap([rightSigned, bits], modulus),
    ...[a << shift, a >> shift, BigInt.asUintN(leftBits, a) >> shift].map((x) => wrap(TYPES[left], x)),
    a < b,
    a === b,
    a >= b,
  ].join(" ");
}

test.each<[Name, Name]>([
  ["Int8", "Int8"],
  ["Int32", "Int32"],
  ["UInt32", "UInt32"],
  ["Int64", "Int64"],
  ["UInt64", "UInt64"],
  ["Int8", "UInt32"],
  ["Int32", "UInt8"],
  ["UInt32", "Int32"],
  ["UInt8", "Int64"],
  ["Int64", "UInt64"],
  ["UInt64", "Int8"],
])("%s with %s agrees with unbounded arithmetic", async (left, right) => {
  const list = (name: Name): string =>
    `[${edges(name).map((x) => `0x${wrap([false, 64], x).toString(16).padStart(16, "0")} % ${name}`)}]`;
  const source = `
    for a in ${list(left)}, b in ${list(right)}
      n = rem(b, 70)
      results = (a + b, a - b, a * b, a & b, a | b, xor(a, b), div(a, b), rem(a, b), fld(a, b), mod(a, b), a << n, a >> n, a >>> n, a < b, a == b, a >= b)
      println(map(x -> string(x, " "), results)...)
    end`;
  const { stdout } = await evaluate(source, { dialect: "modern" });
  const lines = edges(left).flatMap((a) => edges(right).map((b) => expected(left, right, a, b)));
  expect(stdout.trimEnd().split(" \n")).toEqual(lines);
});

test("the narrow Int is exact or throws, and is never -0", async () => {
  const limit = 2n ** 53n - 1n;
  const values = [0n, 1n, 3n, 40n, 2n ** 31n, 2n ** 32n + 5n, 94906267n, limit - 2n, limit].flatMap((x) => [x, -x]);
  const count = (b: bigint): bigint => b % 70n;
  const operations: Record<string, (a: bigint, b: bigint) => bigint> = {
    "a + b": (a, b) => a + b,
    "a * b": (a, b) => a * b,
    "-a": (a) => -a,
    "div(a, b)": (a, b) => a / b,
    "rem(a, b)": (a, b) => a % b,
    "mod(a, b)": (a, b) => ((a % b) + b) % b,
    "cld(a, b)": (a, b) => a / b + ((a % b) * b > 0n ? 1n : 0n),
    "mod(a, 8) + div(a, 4) + rem(a, 3)": (a) => (a & 7n) + a / 4n + (a % 3n),
    "a & b": (a, b) => a & b,
    "a | b": (a, b) => a | b,
    "xor(a, b)": (a, b) => a ^ b,
    "a >> abs(rem(b, 70))": (a, b) => a >> count(b < 0n ? -b : b),
    "a << rem(b, 70)": (a, b) => (count(b) > 63n ? 0n : a << count(b)),
    "a >>> mod(b, 64)": (a, b) => BigInt.asIntN(64, BigInt.asUintN(64, a) >> (b & 63n)),
    "Int(a % Int32) + Int(b % UInt8)": (a, b) => BigInt.asIntN(32, a) + BigInt.asUintN(8, b),
  };
  const attempts = Object.keys(operations).map((code) => `try Float64(${code}) catch; NaN end`);
  const source = `v = [${values}]\n(${attempts.map((attempt) => `[${attempt} for b in v, a in v][:]`)})`;
  const results = (await evaluate(source, { dialect: "modern" })).value as Float64Array[];
  for (const [k, [code, operation]] of Object.entries(operations).entries()) {
    const exact = (a: bigint, b: bigint): number => {
      if (b === 0n && /^\w+\(a, b\)$/.test(code) && !code.startsWith("xor")) return NaN;
      const result = operation(a, b);
      return result > limit || result < -limit ? NaN : Number(result);
    };
    expect([...results[k]], code).toEqual(values.flatMap((a) => values.map((b) => exact(a, b))));
  }
});
