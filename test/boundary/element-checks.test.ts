import { describe, expect, test } from "vitest";
import { failureOf, kernelsOf } from "../support/kernels.ts";

describe.each(["js", "simd"] as const)("a long Int or Bool array on the %s back end", (backend) => {
  const k = kernelsOf(
    `# dialect: modern
    inverses(table::Vector{Int}, at::Vector{Int32}) = 1 ./ table[at]
    flag(mask::Matrix{Bool}, i::Int, j::Int) = mask[i, j]
    bump!(counts::Vector{Int}, i::Int) = (counts[i] += 1; counts)
    total(x::Vector{Int}) = sum(x)
    const kept = Ref{Any}(nothing)
    keep(x::Vector{Int}) = (kept[] = x; x[1])`,
    { backend },
  );
  const table = (flaw: number, length = 1000) => Float64Array.from({ length }, (_, k) => (k === 7 ? flaw : k));

  test.each([0.5, NaN, 2 ** 53, -Infinity])("is refused where %d is read, and only there", (flaw) => {
    expect(k.inverses(table(flaw), Int32Array.of(3, 5))).toEqual(Float64Array.of(0.5, 0.25));
    expect(failureOf(() => k.inverses(table(flaw), Int32Array.of(3, 8)))).toMatch(
      /^InexactError: inverses: table .*kernels\.jl:2/,
    );
  });

  test("holds no -0, can be written, and has only two Bools", () => {
    expect(k.inverses(table(-0), Int32Array.of(8))).toEqual(Float64Array.of(Infinity));
    const counts = table(0.5);
    expect(k.bump_(counts, 3)).toBe(counts);
    expect(counts[2]).toBe(3);
    const mask = { data: Uint8Array.from(table(2), (x, k) => (k === 7 ? x : k % 2)), shape: [10, 100] };
    expect([k.flag(mask, 1, 1), k.flag(mask, 2, 9)]).toEqual([false, true]);
    expect(failureOf(() => k.flag(mask, 8, 1))).toMatch(/^InexactError: flag: mask must hold only 0 or 1/);
  });

  test("is read through if the function does that too or keeps it, as a short one always is", () => {
    const calls = [() => k.total(table(0.5)), () => k.keep(table(0.5)), () => k.bump_(table(0.5, 10), 1)];
    for (const call of calls) expect(failureOf(call)).toMatch(/^InexactError: .* at index 7/);
  });
});
