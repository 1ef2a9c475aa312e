import { describe, expect, test } from "vitest";
import {
  ELEMENTWISE,
  FUNCTIONS,
  MEMBERS,
  NUMPY,
  QUALIFIED,
  SAME_METHODS,
  VALUES,
} from "../../compiler/diagnostics/habits/vocabulary.ts";
import { check, libraryNames } from "../../compiler/index.ts";
import { parse } from "../../compiler/syntax/index.ts";
import { walk } from "../../compiler/syntax/tree.ts";
import { type CompileError, evaluate } from "../../src/index.ts";

function firstHint(source: string): string {
  try {
    check(source, { dialect: "modern" });
  } catch (error) {
    return (error as CompileError).diagnostics[0].hint;
  }
  throw new Error("it compiles");
}

const inKernel = (body: string): string =>
  `function f(x::Vector{Float64}, A::Matrix{Float64}, n::Int)\n    ${body.replaceAll("\n", "\n    ")}\nend`;

describe("a definition", () => {
  test.each([
    ["// Don't add one\nf(x::Float64) = x + 1", "`#`"],
    ["/**\n * Adds one.\n */\nf(x::Float64) = x + 1", "`#=`"],
    ["function f(x::Float64) {\n  return x\n}", "no braces"],
    ["function f(x::Float64) { return x }", "no braces"],
    ["export function f(x::Float64)\n  x\nend", "Remove `export`"],
    ["f(x: number) = x", "`x::Float64`"],
    ["function f(n::Int, x: Float32Array)\nend", "`x::Vector{Float32}`"],
    ["function f(x::Float64): number\nend", "`function f(x)::Float64`"],
    ["f(x::Float64Array) = x", "`Vector{Float64}`"],
    ["f(x::Uint8ClampedArray) = x", "`Vector{UInt8}`"],
    ["f(x::number[][]) = x", "`Matrix{Float64}`"],
    ["f(x::boolean) = x", "`Bool`"],
    ["def f(x):\n    return x", "`function f(…)`"],
    ["const g = (a, b) => a + b", "->"],
    ['import { a } from "b"', "needs no import"],
    ["export const f = (x: number) => 2 * x", "`f(x::Float64) = …`"],
    ["module.exports = { f }", "Remove this line"],
    ["type P = { x: number }", "`struct P"],
    ["double f(double x) {\n}", "`function f("],
    ["f(Float64 x) = x", "`x::Float64`"],
    ["f(x::Vector<number>) = x", "`Vector{Float64}`"],
    ["f(x::Matrix[Float32]) = x", "`Matrix{Float32}`"],
    ["/// doc\nf(x::Float64) = x", "`#`"],
    ["f(x::Float64) { return x }", "no braces"],
    ["function f(x::Float64)\n{\n  return x\n}", "no braces"],
    ["f(x::Float64) => x + 1", "`f(x) = …`"],
    ["f(x::Union{Float64,null}) = x", "`Nothing`"],
    ["class Point {\n}", "`struct Point"],
  ])("%j", (source, hint) => expect(firstHint(source)).toContain(hint));

  test("with three habits in a line gets three hints", () =>
    expect(firstHint("export function f(x: number) {\n}")).toMatch(/`export`.*`x::Float64`.*braces/));
});

describe("a statement", () => {
  test.each([
    ["n + 1 // the next one", "`#`"],
    ["n + 1 // next", "`#`"],
    ["for (let i = 0; i < x.length; i++)\n  n += 1\nend", "`for i in 1:length(x)`"],
    ["for (let k = 2; k <= n; ++k) {\n}", "`for k in 2:n`"],
    ["for (let k = 1; k < n; k++) {\n}", "`for k in 1:n-1`"],
    ["for (let k = 0; k < n; k += 2) {\n}", "`for k in 1:2:n`"],
    ["for (let k = x.length - 1; k >= 0; k--) {\n}", "`for k in length(x):-1:1`"],
    ["for (let k = 1; k < n; k *= 2) {\n}", "`while"],
    ["for (const [k, v] of x.entries()) {\n}", "`for (k, v) in pairs("],
    ["for k in range(n):\n    n += k\nn", "`1:n`"],
    ["n + 1 // 2 more than before", "`#`"],
    ["const { a, b } = x", "`(; a, b) ="],
    ["A.shape[1]", "`size(A, 2)`"],
    ["A.dot(x)", "`A * y`"],
    ["A.sum(axis=0)", "`dims=1`"],
    ["x.copyWithin(1, 2)", "`f(x)`"],
    ["x[-2:]", "`end-1:end`"],
    ["x[:, None]", "`x'` is a row"],
    ["A[1][2] = 0", "`A[i, j]`"],
    ["n not in x", "`!(item in items)`"],
    ["Math.max(...x)", "`maximum(x)`"],
    ["np.fft.rfft(x)", "`using FFTW`"],
    ["plt.plot(x)", "`using Plots`"],
    ["Float32Array.from(x)", "`Float32.(x)`"],
    ["zeros(n, Float32)", "`zeros(Float32, n)`"],
    ["for k in 1:n { n += k }", "no braces"],
    ["for k = 0; k < n; k++\nend", "`for i in 1:n`"],
    ["sum(x => x^2, x)", "->"],
    ["(A * A).T", "`transpose((A * A))`"],
    ["A @x", "`A * B`"],
    ["np.dot(A, x)", "`A * B`"],
    ["for (const v of x)\nend", "`for v in x`"],
    ["if (n > 0) return 1;\nn", "needs its `end`"],
    ["if n > 0:\n    n = 1\nn", "Remove the colon"],
    ["if n > 0\nelif n < 0\nend", "`elseif`"],
    ["if n > 0\nelse if n < 0\nend", "`elseif`"],
    ["n > 0 and n < 2", "`a && b`"],
    ["if not isempty(x)\nend", "`!a`"],
    ["n++\nn", "`n += 1`"],
    ["x[n]--;", "`x[n] -= 1`"],
    ["let y = 2\ny", "without `let`"],
    ["let y: number = 2\ny", "`y = …` without `let`"],
    ["n; // 1 more", "`#`"],
    ["for (let i = 0; i < n; i++) {\n}", "no braces"],
    ["var y = 2", "without `var`"],
    ["map(v => 2v, x)", "->"],
    ["map(x => 2x, x)", "->"],
    ["map(lambda v: 2v, x)", "->"],
    ["map(function(v) { return v }, x)", "no braces"],
    ["null", "`nothing`"],
    ["True", "`true`"],
    ["x.length", "`length(x)`"],
    ["A.shape", "`size(A)`"],
    ["A.T", "`transpose(A)`"],
    ["x.push(1)", "`push!(x, item)`"],
    ["A.sum()", "`sum(A)`"],
    ["A @ A", "`A * B`"],
    ["len(x)", "`length(x)`"],
    ["np.linalg.solve(A, x)", "`A \\ b`"],
    ["np.sqrt(x)", "`sqrt.(x)`"],
    ["console.log(x)", "`println(x)`"],
    ["Math.PI", "`pi`"],
    ["Number.EPSILON", "`eps()`"],
    ["new Float32Array(n)", "`zeros(Float32, n)`"],
    ["zeros(n / 2)", "`n ÷ 2`"],
    ["x[:3]", "`x[1:3]`"],
    ["x[::-1]", "`reverse(x)`"],
    ["[...x, 1]", "`x...`"],
    ["for i in range(n)\nend", "`1:n`"],
    ["sum(A, axis=0)", "`dims=1`"],
    ["x[1] | 0", "`trunc(Int, x)`"],
    ['"n is " + n', "`string(a, b)`"],
    ["`n is $n`", "double quotes"],
    ["{a: 1}", "named tuple"],
    ["n ** 2", "`x^y`"],
    ["ok = n > 0\n  && n < 9", "end of the line above"],
  ])("%j", (body, hint) => expect(firstHint(inKernel(body))).toContain(hint));
});

describe("no habit is blamed for", () => {
  test.each([
    ["a word in a string", inKernel('println("let x = a // b" 1)'), /missing operator/],
    ["a word in a comment", inKernel("n n # i++ or null"), /missing operator/],
    ["a key of a dictionary", inKernel("Dict(colour => 1)"), /Define it/],
    ["a forgotten variable", inKernel("unknown + list"), /Define it/],
    ["a fraction", inKernel("1 // 2 3"), /missing operator/],
    ["a field that a struct lacks", "struct P\n  n::Int\nend\nf(p::P) = p.length", /fields are/],
    ["a name that every JavaScript object has", inKernel("constructor"), /Define it/],
  ])("%s", (_, source, hint) => expect(firstHint(source)).toMatch(hint));
});

test("a name that JavaScript's `let` declares is not also reported as undefined", () =>
  expect(() => check(inKernel("let y = 2n\nreturn y"))).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code: "unclosed" })] }),
  ));

test("a short word is not taken for a misspelling of one that starts differently", () =>
  expect(firstHint(inKernel("bull(x)"))).not.toContain("full"));

test("every replacement parses, and calls only what the library has", () => {
  const known = new Set([...libraryNames(), "f"]);
  const forms = [VALUES, FUNCTIONS, QUALIFIED, NUMPY, MEMBERS]
    .flatMap(Object.values)
    .filter((form) => form !== "elseif");
  const called = [...ELEMENTWISE, ...SAME_METHODS];
  for (const form of forms) {
    const [tree] = parse({ name: form, text: form.replaceAll("@", "x"), isLibrary: false }).statements;
    walk(
      tree,
      (node) => (node.kind === "call" && node.callee.kind === "name" && called.push(node.callee.name)) || true,
    );
  }
  expect(called.filter((name) => /^\w/.test(name) && !known.has(name))).toEqual([]);
});

describe("a habit that compiles", () => {
  const warnings = (source: string) =>
    check(source, { dialect: "modern" }).map(({ code, start, end }) => `${code} ${source.slice(start, end)}`);

  test.each([
    ["x[n / 2]", "float-index n / 2"],
    ["middle = (1 + n) / 2\nA[1, middle] = 0", "float-index middle"],
    ["x[floor(n * 0.3) + 1]", "float-index floor(n * 0.3) + 1"],
    ["x[n / 2] += 1", "float-index n / 2"],
    ["sum(x[1:n/2])", "float-index 1:n/2"],
    ["A[x[1]]", "float-index x[1]"],
    ["x[clamp(n / 2, 1, n)]", "float-index clamp(n / 2, 1, n)"],
    ["x[-1]", "negative-index -1"],
    ["x[2:-1]", "negative-index -1"],
    ["x[n // 2]", "float-index n // 2"],
    ["x[:n]", "symbol-index :n"],
    ["A[n][2]", "chained-index A[n][2]"],
    ["x == 0", "array-equals-number x == 0"],
    ["[0.0] * n", "scaled-list [0.0] * n"],
    ["++n\nn", "prefix-increment ++n"],
  ])("%j is a warning", (body, expected) => expect(warnings(inKernel(body))).toEqual([expected]));

  test.each([
    "x[n ÷ 2] + x[floor(Int, n / 2)] + x[round(n)] + x[end-1]",
    "k = n / 2\nk = ceil(Int, k)\nx[k]",
    "x[n] = n / 2",
    "options = (size = 2,)\noptions[:size]",
    "k = rand(1:3)\nk == 1 && x[end:-1:1] == x",
    "A[1:2][2] + A[1, :][2]",
    "T = Float32\nsum(T[n / 2]) + sum(Float64[0.5, -1])",
    "table = Dict(0.5 => 1, -1.0 => 2)\ntable[n / 2] + table[-1]",
    "n - -1 + -(-n)",
  ])("%j is none", (body) => expect(warnings(inKernel(body))).toEqual([]));
});

test("a pixel that does not fit says how to store it, though not to a catch", async () => {
  const store = "pixels = zeros(UInt8, 1); pixels[1] = 200 * 1.5";
  await expect(evaluate(store)).rejects.toThrow("UInt8(300) (write round(UInt8, clamp(x, 0, 255)))");
  expect((await evaluate(`try ${store} catch e; e.msg end`)).value).toBe("UInt8(300)");
});
