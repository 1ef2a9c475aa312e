// A program that stores typemax(Int) is compiled with wide integers, which JavaScript must not notice.
import { expect, test } from "vitest";
import { createSession, evaluate } from "../../src/index.ts";
import { failureOf, kernelsOf } from "../support/kernels.ts";

test("a module still takes and gives numbers", () => {
  const { capped, doubled_, lowest } = kernelsOf(`
    function capped(n::Int, limit::Int)
        d = zeros(Int, n)
        d .= typemax(Int)
        d[1:limit] .= min.(d[1:limit], limit)
        return (d, n)
    end
    doubled!(v::Vector{Int}) = (v .*= 2; sum(v))
    lowest(n::Int) = min(typemax(Int), n)`);
  const v = Float64Array.of(1, 2);
  expect([capped(2, 2), doubled_(v), v, lowest(3)]).toEqual([[Float64Array.of(2, 2), 2], 6, Float64Array.of(2, 4), 3n]);
  expect(failureOf(() => capped(2, 1))).toMatch(/^OverflowError/);
});

test("a copy of an argument can hold it", () => {
  const { nearest, tally_ } =
    kernelsOf(`tally!(v::Vector{Int}) = (d::Vector{Int} = fill(typemax(Int), 1); v[1] = length(d); nothing)
  function nearest(v::Vector{Int})
      d = copy(v)
      d[v .== 0] .= typemax(Int)
      return minimum(d)
  end`);
  expect(nearest(Float64Array.of(0, 5, 3))).toBe(3);
  const written = Float64Array.of(0);
  tally_(written);
  expect(written[0]).toBe(1);
});

test("a module whose signatures would change stays narrow", () => {
  const { set_ } = kernelsOf(
    "mutable struct S; n::Int; end; set!(s::S, n::Int) = (s.n = min(typemax(Int), n); nothing)",
  );
  const s = { n: 0 };
  set_(s, 4);
  expect(s).toEqual({ n: 4 });
});

test("a script's value is a bigint only where it must be", async () => {
  const { value } = await evaluate("d = zeros(Int, 1); d[1] = typemax(Int); (d, d[1], d .% 10, length(d))");
  expect(value).toEqual([BigInt64Array.of(2n ** 63n - 1n), 2n ** 63n - 1n, Float64Array.of(7), 1]);
});

test("a session turns wide and keeps its variables", async () => {
  const session = createSession({ dialect: "modern" });
  await session.evaluate("d = zeros(Int, 2); r = 1:2; a = [1.0]; b = a; big = typemax(Int)");
  await session.evaluate("d[1] = big; b[1] = 7");
  const { value } = await session.evaluate("(d[1], d[2] + last(r), a[1])");
  expect(value).toEqual([2n ** 63n - 1n, 2, 7]);
});

test("a session stays narrow rather than part two names for one array", async () => {
  const session = createSession();
  await session.evaluate("a = [1]; b = a");
  await expect(session.evaluate("a[1] = typemax(Int)")).rejects.toThrow("wide");
});
