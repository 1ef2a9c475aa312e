// BigInt against JavaScript's own bigint, and against identities.
import { describe, expect, test } from "vitest";
import { check } from "../../compiler/index.ts";
import { compile, evaluate } from "../../src/index.ts";
import { kernelsOf } from "../support/kernels.ts";

const factorial = (n: bigint): bigint => (n < 2n ? 1n : n * factorial(n - 1n));
const fibonacci = (n: number): bigint =>
  Array.from({ length: n }).reduce<bigint[]>(([a, b]) => [b, a + b], [0n, 1n])[0];
const A = 3n ** 80n;
const B = -(7n ** 20n);

const CASES: Record<string, unknown[]> = {
  "a + b, a - 1, 2a, a * b, -b, abs(b), b^3, 2^big(70)": [A + B, A - 1n, 2n * A, A * B, -B, -B, B ** 3n, 2n ** 70n],
  "a ÷ b, a % b, fld(a, b), mod(a, b), cld(a, b), cld(a, -b)": [
    A / B,
    A % B,
    A / B - 1n,
    (A % B) + B,
    A / B,
    A / -B + 1n,
  ],
  "a & b, 5 | b, xor(a, b), ~a, a << 9, b >> 3, a >>> 3": [A & B, 5n | B, A ^ B, ~A, A << 9n, B >> 3n, A >> 3n],
  "0xff & a, b | 1, xor(1, a), 1 << big(3), 8 >> big(2), 3 % BigInt": [255n & A, B | 1n, 1n ^ A, 8, 2, 3n],
  "a < b, 1 <= a, a <= 1, a == a + 0, a != b, 0.5 < a, a < NaN, 1.0 == big(1)": [
    false,
    true,
    false,
    true,
    true,
    true,
    false,
    true,
  ],
  "big(2)^53 + 1 > 2.0^53, isodd(a), iseven(b), max(a, 1), sign(b)": [true, true, false, A, -1n],
  "factorial(big(30)), binomial(big(100), 50), binomial(big(-5), 3), prod(1:big(30))": [
    factorial(30n),
    factorial(100n) / factorial(50n) ** 2n,
    -35n,
    factorial(30n),
  ],
  "gcd(a, 6^10), lcm(a, b), isqrt(a), isqrt(a - 1), invmod(a, -b) * a % b": [
    3n ** 10n,
    -A * B,
    3n ** 40n,
    3n ** 40n - 1n,
    1n,
  ],
  "powermod(a, 50, -b), powermod(2, big(100), 1001), powermod(3, -1, big(7))": [
    A ** 50n % B,
    Number(2n ** 100n % 1001n),
    5n,
  ],
  "join(reverse(digits(a))), ndigits(a), digits(big(-1020); base = 1000, pad = 3)": [
    String(A),
    String(A).length,
    Float64Array.of(-20, -1, 0),
  ],
  "count_ones(big(2)^70 - 1), trailing_zeros(a << 70), trailing_ones(big(7)), exponent(big(2)^70)": [70, 70, 3, 70],
  'parse(BigInt, string(b)), tryparse(BigInt, "x"), string(a; base = 16), @sprintf("%d", b), repr([b])': [
    B,
    undefined,
    A.toString(16),
    String(B),
    `BigInt[${B}]`,
  ],
  "Float64(a), a % UInt8, b % UInt64, Int(big(5)), BigInt(1e22), round(BigInt, 2.5), big(true), BigInt(6//3)": [
    Number(A),
    Number(A % 256n),
    BigInt.asUintN(64, B),
    5,
    10n ** 22n,
    2n,
    1n,
    2n,
  ],
  "a^9 / (3a^9), -1 / big(0), sqrt(a^12), log2(big(2)^3000), big(3) * 0.5, Float64(a^9 // (1 - 4a^9))": [
    1 / 3,
    -Infinity,
    expect.closeTo(Number(A ** 6n), -214),
    3000,
    1.5,
    -0.25,
  ],
  "log(big(2)^3000) / log(2), log10(big(10)^400)": [expect.closeTo(3000, 10), expect.closeTo(400, 10)],
  "string(sum(1 // (big(k) * (k + 1)) for k in 1:99)), numerator(big(2//3)^90), big(1 + im)^2 == 2im": [
    "99//100",
    2n ** 90n,
    true,
  ],
  "(BigInt[1 1; 1 0]^100)[2], det([a 1; 1 b]), maximum([b, a]), sort([a, 1, b]), cumsum(big([1, 2]))": [
    fibonacci(100),
    A * B - 1n,
    A,
    [B, 1n, A],
    [1n, 3n],
  ],
  "collect(a:-2:a-2), [10, 20][big(2)], sum(big(1:100)), rand(a:a+2) - a in 0:2": [[A, A - 2n], 20, 5050n, true],
  "Dict(a => 1, b => 2)[a + 0], Dict(3 => 4)[big(3)], length(Set([a // 1, a // 1, a // 2]))": [1, 4, 2],
};

describe.each(["safe", "wide"] as const)("with int64: %s", (int64) => {
  test.each(Object.entries(CASES))("%s", async (expressions, expected) => {
    const { value } = await evaluate(`a, b = big(3)^80, -big(7)^20; (${expressions})`, { dialect: "modern", int64 });
    // A wide `Int` crosses as a bigint too.
    const isClose = (item: unknown): boolean => typeof item === "object" && "asymmetricMatch" in Object(item);
    if (int64 === "safe" || expected.some(isClose)) expect(value).toEqual(expected);
    else expect((value as unknown[]).map(String)).toEqual(expected.map(String));
  });
});

test.each([
  ["Int(big(2)^70)", "InexactError"],
  ["BigInt(1.5)", "InexactError"],
  ["big(1) ÷ 0", "DivideError"],
  ["n = -1; big(2)^n", "DomainError"],
  ["isqrt(big(-1))", "DomainError"],
  ["big(2)^(10^12)", "OutOfMemoryError"],
])("%s is a %s", (source, name) => expect(evaluate(source)).rejects.toMatchObject({ name }));

test("it crosses as a bigint, by itself and inside other values", () => {
  const source = `mutable struct Account; balance::BigInt; end
    square(x::BigInt) = x^2
    squares(v::Vector{BigInt}) = v .^ 2
    double!(v::Vector{BigInt}) = (v .*= 2; nothing)
    pay!(account::Account, amount::Int) = (account.balance += amount; nothing)`;
  const { square, squares, double_, pay_ } = kernelsOf(source);
  const [list, account] = [[A, B], { balance: A }];
  double_(list);
  pay_(account, 1);
  expect([square(A), squares([B]), list, account]).toEqual([A * A, [B * B], [2n * A, 2n * B], { balance: A + 1n }]);
  expect(() => square(2)).toThrow(/a bigint/);
  expect(compile(source).dts).toContain("square(x: bigint): bigint");
});

test("a result that would be a BigFloat gets a warning, unless a float is asked for", () => {
  const codes = (body: string): string[] => check(`f(x::BigInt) = ${body}`).map(({ code }) => code);
  for (const body of ["x / 3", "sqrt(x)", "0.5x"]) expect(codes(body)).toEqual(["no-bigfloat"]);
  expect(codes("(Float64(x) / 3, Float64(x // 3), x < 0.5, sum([x]), x^2)")).toEqual([]);
});
