import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, compileScript, createScriptSession } from "../../compiler/index.ts";
import { compile, evaluate } from "../../src/index.ts";

const M = "# dialect: modern\n";
const V = "Vector{Float64}";

/** Under each code, the programs that get it, with its place between « and », and those that get no warning. */
const CASES: Record<string, string[]> = {
  "dialect-unchosen": [
    `f(A::Matrix{Float64}, v::${V}) = sum(«A[1, :]» .* v)`,
    "f(x::Float64) = length(«[[x, x], [x, x]]»)",
    `f(v::Vector{${V}}) = «[v...]»`,
    `f(v::${V}) = «v == 0»`,
    "f(n::Int) = «rand((n, n))»",
    "f(A::Matrix{Float64}) = «exp(A)»",
    "using LinearAlgebra\nf(A::Matrix{Float64}) = «sqrt(A)»",
    `f!(v::${V}) = «v[1] = 2»`,
    `set!(v) = «v[1] = 2»\nwrap!(v) = set!(v)\nf(v::${V}) = sum(wrap!(v))`,
    `set!(v) = v[1] = 2\nf!(v::${V}) = (set!(v); foreach(i -> v[i] = 0, 1:2); v)`,
    "# dialect: classic\nf(A::Matrix{Float64}) = A[1, :]",
    `f(A::Matrix{Float64}, v::${V}) = A[:, 1] + sin(v) + 1`,
    "f(A::Matrix{Float64}) = (B = Array(Float64, 2); A[1, :])",
    "f(A::Matrix{Float64}) = sub(A, 1, :)",
    "f(A::Matrix{Float64}) = A.'[1, :]",
    "f(A::Matrix{Float64}) = length({A[1, :]})",
    "f(A::Matrix{Float64}) = sum(A, 1)[1, :]",
    "f{T<:Float64}(A::Matrix{T}) = A[1, :]",
    "immutable P\n x\nend\nf(A::Matrix{Float64}) = A[1, :]",
    "typealias M Matrix{Float64}\nf(A::M) = A[1, :]",
    "eye(n) = n\nf(A::Matrix{Float64}) = «A[eye(1), :]»",
  ],
  "promotion-changes-value": [
    `${M}function f(s::Vector{UInt8}, c::Bool)\n h = «c ? 0x00001505 : 0»\n for b in s; h = h * 0x21 + b; end\n h\nend`,
    `${M}step(h) = xor(h, 0x01) << 8\nseed(c) = «c ? 0x1505 : 0»\nf(c::Bool) = step(seed(c))`,
    `${M}function f(v::Vector{Int})\n h = 0x1505\n «for x in v; h = h * 0x21 + x; end»\n h\nend`,
    `${M}f(c::Bool, x::Int32) = «ifelse(c, x, 0)»^2`,
    `${M}f(c::Bool, n::Int) = «c ? n : 0.5f0»`,
    `${M}f(c::Bool, n::UInt64) = string(«c ? n : 0.5»)`,
    `${M}f(c::Bool) = «c ? 9007199254740993 : 0.5»`,
    `${M}f(c::Bool) = «c ? 1//3 : 0.5»`,
    `${M}export f\nkind(::Int) = 1\nkind(::Float64) = 2\nvia(x) = kind(x + 1)\nf(c::Bool) = via(«c ? 1 : 2.5»)`,
    `${M}kind(::Integer) = 1\nkind(x) = 2\nf(c::Bool) = kind((«c ? (1, 2) : (1.5, 2)»)[1])`,
    `${M}f(c::Bool) = («c ? 1 : 2.5») isa Int`,
    `${M}f(c::Bool) = typeof(«c ? 1 : 2.5») == Int`,
    `${M}f(c::Bool, v::Vector{UInt8}) = (h = «c ? 0x11 : 0»; sum(b -> h * b, v))`,
    `${M}f(c::Bool, v::Vector{UInt8}) = (h = «c ? 0x11 : 0»; v .* h)`,
    `${M}function f(v::Vector{<:Real})\n s = 0\n for x in v; x > 0 && (s += x); end\n (s * s, sqrt(s), "$s")\nend`,
    `${M}f(x::T) where {T<:Real} = 2 * (x > 0 ? x : 0)`,
    `${M}function f(v::Vector{Int})\n best = Inf\n for x in v; x < best && (best = x); end\n best + 1\nend`,
    `${M}function f(v::${V})\n m = typemax(Int)\n for x in v; x < m && (m = x); end\n m\nend`,
    `${M}function f(v::Vector{Float32}, s::Int)\n for x in v; s += x; end\n s\nend`,
    `${M}function put!(a, b, n)\n if n > 0; a[1] = n; else; b[1] = 1f0; end\nend\nf!(a::${V}, n::Int) = (put!(a, a, n); a)`,
    `${M}f(c::Bool, n::Int) = (c ? n : 0.5f0) * 2f0`,
    `${M}twice(x::Real) = 2x\nf(c::Bool) = twice(c ? 1 : 2.5)`,
  ],
  "float32-widened": [
    `${M}f(x::Float32) = «0.5 * x»`,
    `${M}f(x::Vector{Float32}) = «0.5 * x»`,
    `${M}f(x::Vector{Float32}) = (g = 0.5; [«g * v» for v in x])`,
    `${M}f(x::Vector{Float32}) = sqrt.(«0.5 .* x») .+ x`,
    `${M}half(v) = «v / 2.0»\nf(x::Vector{Float32}) = [half(v) for v in x]`,
    `${M}function f(x::Vector{Float32})\n s = 0f0\n for v in x; s += «0.5v»; end\n s\nend`,
    `${M}function f(x::Vector{Float32})\n s = 0.0\n for v in x; s += 0.5v; end\n s\nend`,
    `${M}f!(x::Vector{Float32}) = (x .= 0.5 .* x)`,
    `${M}f(x::Vector{Float32}) = 0.5 .* Float64.(x)`,
    `${M}f(x::Float32, gain::Float64) = 0.5 * x * gain`,
    `${M}f(x::Float32)::Float64 = 0.5 * x`,
    `${M}f(x::Vector{<:AbstractFloat}) = 0.5 * x`,
  ],
  "undefined-e": [
    `${M}f(x::Float64) = «e»^x`,
    `${M}f(x::Float64) = ℯ^x + MathConstants.e`,
    `${M}using Base.MathConstants\nf(x::Float64) = e^x`,
    `${M}const e = 2\nf(x::Float64) = e^x`,
    "f(x::Float64) = e^x",
  ],
  "lost-assignment": [
    `${M}f!(out::${V}, x::${V}) = («out = 2x»; nothing)`,
    `${M}f!(out::${V}, x::${V}) = «out += x»`,
    `${M}function f(out::${V}, c::Bool)\n if c; «out = zeros(2)»; else; out[1] = 0; end\n c\nend`,
    `${M}function f(x::${V})\n x = 2x\n sum(x)\nend`,
    `${M}function f(n::Int)\n s = 0\n while n > 0; s += 1; n ÷= 2; end\n s\nend`,
    `${M}f(n::Int) = n += 1`,
    `${M}function f(a::Int, b::Int)\n a < b && ((a, b) = (b, a))\n a\nend`,
    `${M}function f(n::Int)\n g = () -> n\n n = 2\n g()\nend`,
  ],
  "zero-index": [
    `${M}f(x::${V}) = «x[0]»`,
    `${M}f!(A::Matrix{Float64}) = («A[1, 0] = 1»; A)`,
    `${M}f(x::${V}) = «x[0:end-1]»`,
    `${M}f(s::String) = «s[0]»`,
    `${M}function f(x::${V})\n s = 0.0\n for i in 0:length(x)-1; s += «x[i]»; end\n s\nend`,
    `${M}function f(x::${V})\n i = 0\n while i < length(x); «x[i] = 1»; i += 1; end\nend`,
    `${M}f(x::${V}) = [x[i] - «x[i-1]» for i in 1:length(x)]`,
    `${M}f(x::${V}) = sum(«x[i-1]» for i in eachindex(x))`,
    `${M}f(x::${V}) = [x[i+1] + (i > 0 ? x[i] : 0.0) for i in 0:length(x)-1]`,
    `${M}function f(x::${V})\n for i in 0:3; i == 0 && continue; x[i] = 1; end\nend`,
    `${M}function f(x::${V})\n for i in 1:3, j in 1:i-1; x[i-1] += j; end\nend`,
    `${M}function f(x::${V})\n k = 0\n for v in x; k += 1; x[k] = v; end\nend`,
    `${M}f(x::${V}) = Dict(0 => x[1])[0] + sum(x[1:0])`,
    `${M}f(x::${V}) = try x[0] catch; 0.0 end`,
  ],
  "not-exported": [
    `${M}f(x::Float64) = 2x\ng(x::Float64, «k») = k * x`,
    `${M}f(x::Float64) = g(x, 2)\ng(x::Float64, k) = k * x`,
    `${M}f(x::Float64) = 2x\ng(x, k) = k * x`,
    `${M}struct P end\nBase.show(io, p::P) = print(io, 1)\nf(x::Float64) = 2x`,
    `${M}export f\nf(x::Float64) = 2x\ng(x::Float64, k) = k * x`,
  ],
  "export-untyped": [
    `${M}module A\nexport f, g\nf(x::Int) = x\ng(«x») = x\nend`,
    `${M}module A\nexport f, g, norm\nf(x::Integer) = x\ng(x) = x\nend\nusing .A\ng(f(1))`,
    `${M}module A\nexport f, g\nf(x::Int) = x\ng(x::Real) = x.num\nend\nusing .A\ng(1//2)`,
  ],
};

describe.each(Object.entries(CASES))("%s", (code, programs) => {
  test.each(programs)("%j", (program) => {
    const source = program.replace(/[«»]/g, "");
    const found = check(source).map((warning) => [warning.code, source.slice(warning.start, warning.end)]);
    expect(found).toEqual([...program.matchAll(/«(.*?)»/gs)].map(([, place]) => [code, place]));
  });
});

test("the dialect option counts as a choice, and the hint gives the line", () => {
  const source = "f(A::Matrix{Float64}) = A[1, :]";
  expect(compile(source, { dialect: "classic" }).warnings).toEqual([]);
  expect(compile(source).warnings).toMatchObject([{ severity: "warning", hint: expect.stringContaining(M.trim()) }]);
});

test("a script's last value counts as used, unless a semicolon hides it", () => {
  expect(compileScript("v = [1, 2]\nv[1] = 0").warnings).toHaveLength(1);
  expect(compileScript("v = [1, 2]\nv[1] = 0;").warnings).toEqual([]);
});

test("a session is told of its dialect once", () => {
  const session = createScriptSession();
  expect(["[1:2]", "[1:3]"].map((input) => session.compile(input).warnings.length)).toEqual([1, 0]);
});

test("a module's exports that JavaScript can call are still exported", () => {
  const { dts } = compile("module A\nexport f, g\nf(x::Int) = x\ng(x) = x\nend\nA.g(1)");
  expect(dts.match(/function \w+/g)).toEqual(["function f"]);
  expect(check(readFileSync(join(import.meta.dirname, "../../examples/three-bodies.jl"), "utf8"))).toEqual([]);
});

test.each(["[1, 2][k]", "[1 2; 3 4][1, k]", "[1, 2][k:1]", "(1, 2)[k]", '"ab"[k]'])(
  "%s says at run time that indices start at 1",
  async (access) => {
    const run = (k: number) => evaluate(`k = rand(${k}:${k}); ${access}`);
    await expect(run(0)).rejects.toThrow(/indices start at 1/);
    await expect(run(-1)).rejects.not.toThrow(/indices start at 1/);
  },
);
