import { expect, test } from "vitest";
import { evaluate } from "../src/index.ts";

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
