import { describe, expect, test } from "vitest";
import { explain } from "../../compiler/index.ts";

/** The lines of one topic in the report on a source with a single function, without their positions. */
function report(source: string, topic: string, backend = "js"): string[] {
  const text = explain(source, { backend, verify: true });
  const section = text.match(new RegExp(`^  ${topic}:(?: none)?\\n((?:    .*\\n)*)`, "m"))?.[1] ?? "";
  return [...section.matchAll(/^ +\d+:\d+ +(.*)$/gm)].map((match) => match[1]);
}

const temporaries = (source: string) =>
  report(source, "allocations").filter((line) => !/the result|only if the operands overlap/.test(line));

const HEAT = "u[i, j] + 0.1 * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4 * u[i, j])";
const MATRICES = "next::Matrix{Float64}, u::Matrix{Float64}";
const V = "Vector{Float64}";

describe("one nest, with no temporary and no check inside", () => {
  test.each([
    [
      "heat, as slices",
      2,
      `f!(${MATRICES}) = (next[2:end-1, 2:end-1] = u[2:end-1, 2:end-1] + 0.1 * (u[1:end-2, 2:end-1] + u[3:end, 2:end-1] +
         u[2:end-1, 1:end-2] + u[2:end-1, 3:end] - 4 * u[2:end-1, 2:end-1]); nothing)`,
    ],
    [
      "heat, as a comprehension",
      2,
      `f!(${MATRICES}) = (next[2:end-1, 2:end-1] = [${HEAT} for i = 2:size(u, 1)-1, j = 2:size(u, 2)-1]; nothing)`,
    ],
    ["heat, as loops", 2, `f!(${MATRICES}) = for j = 2:size(u, 2)-1, i = 2:size(u, 1)-1; next[i, j] = ${HEAT}; end`],
    ["a loop over CartesianIndices", 2, `f!(${MATRICES}) = for I in CartesianIndices(u); next[I] = 2u[I]; end`],
    [
      "a loop over a product",
      2,
      "f!(A::Matrix{Float64}) = for (i, j) in Iterators.product(axes(A)...); A[i, j] = j; end",
    ],
    ["a broadcast in place", 1, `f!(y::${V}, x::${V}) = (y .= 2 .* x .+ y; nothing)`],
    ["statements, into a sum", 2, `f(a::${V}, b::${V}) = (d = a - b; e = d .* d; sum(e))`],
    ["a sum of elements that may fail", 2, `f(n::Int) = sum([i * i + 0.5 for i = 1:n])`],
    ["a transpose in a broadcast, in bands", 3, "f(A::Matrix{Float64}) = A' .+ 1"],
    ["one column from another", 1, "f!(A::Matrix{Float64}, j::Int, k::Int) = (A[:, j] -= 2A[:, k]; nothing)"],
    [
      "a subscript under a condition",
      1,
      `f!(y::${V}, x::${V}) = for i = 1:length(y); y[i] = i < length(y) ? x[i+1] : 0.0; end`,
    ],
    ["a histogram of bytes", 1, `f!(counts::${V}, x::Vector{UInt8}) = for b in x; counts[b+1] += 1; end`],
    ["a formula into a running sum", 1, `f(x::${V}) = cumsum(exp.(x) .* x)`],
    ["a sum with two fors", 3, `f(x::${V}) = sum(abs(x[i] - x[j]) for i in eachindex(x) for j in 1:i-1)`],
    [
      "bytes that are clamped",
      1,
      "f!(p::Vector{UInt8}, d::Int) = for i = 1:length(p); p[i] = clamp(p[i] + d, 0, 255); end",
    ],
    ["a checksum", 1, "f(d::Vector{UInt8}) = (a = 1; for v in d; a = (31a + v) % 65521; end; a)"],
    ["an update by an outer product", 2, `f!(A::Matrix{Float64}, x::${V}, y::${V}) = (A .+= x * y'; nothing)`],
    ["complex arithmetic", 1, "f(z::Vector{ComplexF64}) = abs2.(z .* conj.(z) .+ 1)"],
  ])("%s", (_, depth, source) => {
    expect(report(source, "loops")).toEqual([
      expect.stringContaining(depth === 1 ? "one loop" : `a nest ${depth} deep`),
    ]);
    expect(temporaries(source)).toEqual([]);
    expect(report(source, "checks left in loops")).toEqual([]);
  });
});

test("fusion crosses calls", () => {
  const text = explain(`double(x) = 2x\nshift(x) = x + 1\nf(x::${V}) = shift(double(x))`, { backend: "js" });
  expect(text.match(/one loop/g)).toHaveLength(1);
  expect(text).not.toContain("temporary");
});

test("a program's own array type fuses", () => {
  const source = `f(n::Int) = sum(Ramp(n) .* 2)
    struct Ramp <: AbstractVector{Float64}; n::Int; end
    Base.size(r::Ramp) = (r.n,)
    Base.getindex(r::Ramp, i::Int) = i / 2
    export f`;
  expect(explain(source, { backend: "js" })).not.toMatch(/temporary|new array/);
});

test.each([
  ["a write in between", `f!(x::${V}) = (y = 2x; x[1] = 0; sum(y))`, "may be written before it is used"],
  ["an effect", `f(n::Int) = (r = [rand() for i = 1:n]; sum(r))`, "has effects"],
  ["repeated work", `f(x::${V}) = (e = exp.(x); [e[i] * e[j] for i = 1:length(x), j = 1:length(x)])`, "many times"],
  ["a shifted read of the destination", `f!(x::${V}) = (x[2:end] = 2x[1:end-1]; nothing)`, "writes to what it reads"],
])("%s stops fusion, and the temporary is scratch", (_, source, reason) => {
  expect(report(source, "not fused")).toEqual([expect.stringContaining(reason)]);
  expect(temporaries(source)).toEqual([expect.stringContaining("scratch")]);
});

test("an array that a loop replaces takes turns in two buffers", () => {
  const source = `f(u::${V}, steps::Int) = (for _ = 1:steps; u = u + 0.1 * u .* u; end; sum(u))`;
  expect(temporaries(source)).toEqual([expect.stringContaining("reuses in turn")]);
});

test("a subscript that comes from data keeps its check", () => {
  expect(report(`f(x::${V}, at::Vector{Int32}) = x[at]`, "checks left in loops")).toEqual(["BoundsError"]);
});

test.each([
  [`f(x::${V}) = exp.(x)`, "SIMD form"],
  [`f!(x::${V}) = for i = 2:length(x); x[i] = x[i-1] + 1; end`, "no SIMD form: an iteration may read or overwrite"],
  [`f(x::${V}) = (s = 0.0; for v in x; s += v; end; s)`, "no SIMD form: s is accumulated in a fixed order"],
  [`f(x::${V}) = (s = 0.0; @simd for v in x; s += v; end; s)`, "SIMD form"],
  [`f(x::${V}) = sinh.(x)`, "no SIMD form: sinh has no vector form"],
  [`f(x::${V}) = (for v in x; v < 0 && return true; end; false)`, "SIMD form"],
  [`f!(x::${V}) = for i in eachindex(x); x[i] < 0 && return; x[i] = 1; end`, "no SIMD form: it can end early"],
])("%s: %s", (source, verdict) => {
  expect(report(source, "SIMD", "auto").map((line) => line.slice(0, verdict.length))).toEqual([verdict]);
});

test("a result is computed in place unless the module may hold the destination", () => {
  const body = `f(x::${V}) = [x[i] - last_seen[end+1-i] for i = 1:length(x)]`;
  expect(explain(`last_seen = zeros(3)\n${body}`)).toContain("computes it in place");
  expect(explain(`last_seen = zeros(3)\n${body}\nstate() = last_seen`)).toContain("copies it from scratch space");
});

test("the norm of a difference needs no temporary for its rare second pass", () => {
  expect(temporaries(`using LinearAlgebra\nf(a::${V}, b::${V}) = norm(a - b)`)).toEqual([]);
});
