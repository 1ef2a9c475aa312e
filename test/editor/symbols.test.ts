import { describe, expect, test } from "vitest";
import { Symbols } from "../../compiler/editor/symbols.ts";
import { inferredTypes } from "../../compiler/editor/types.ts";

const OPTIONS = { dialect: "modern" } as const;

/** The cursor is at `¦`, and each definition that it must lead to is after a `«`. */
function at(marked: string) {
  const [before, ...rest] = marked.replace("¦", "").split("«");
  const targets = rest.map((_, k) => [before, ...rest.slice(0, k)].join("").length);
  const symbols = new Symbols({ name: "test.jl", text: marked.replace(/[¦«]/g, ""), isLibrary: false }, OPTIONS);
  const offset = marked.replaceAll("«", "").indexOf("¦");
  return { symbols, offset, targets, word: symbols.wordAt(offset) };
}

describe("the definition of", () => {
  test.each([
    ["a parameter that hides a global", "x = 1\nf(«x) = 2¦x"],
    ["a variable", "function f()\n  «s = 0\n  s += 1\n  s¦\nend"],
    ["a loop's counter", "f(i) = for «i in 1:3; g(¦i); end"],
    ["an operand of a broadcast", "f(«v) = sin.(¦v) .+ 1"],
    ["a comprehension's variable", "f(t) = [¦t for «t in 1:3]"],
    ["a function with two methods", "«g(x::Int) = 1\nfunction «g(x)\nend\n¦g(1)"],
    ["a field", "struct P\n  «mass\nend\nf(mass, p) = p.¦mass"],
    ["a type in a signature", "struct «P end\nf(p::Vector{¦P}) = p"],
    ["a constant", "const «G = 9.8\nf() = ¦G"],
    ["a name beside a syntax error", "function f(«x)\n  y y\n  ¦x\nend"],
    ["a name of the library", "¦sum([1])"],
  ])("%s", (_, text) => {
    const { symbols, word, targets } = at(text);
    expect(word && symbols.definitionsOf(word).map(({ start }) => start)).toEqual(targets);
  });
});

describe("the type of", () => {
  test.each([
    ["a parameter", "g(¦v) = v\nf(x::Float32) = g(x) + g(1)", ["v::Float32", "v::Int64"]],
    [
      "a sum inside its loop",
      "function f(x::Vector{Float64})\n s = 0\n for v in x\n  s = ¦s + v\n end\nend",
      ["s::Float64"],
    ],
    ["an array in a broadcast", "f(x::Vector{Float32}) = sin.(¦x)", ["x::Vector{Float32}"]],
    ["a top-level variable", "¦A = zeros(2, 2)", ["A::Matrix{Float64}"]],
    ["a call", "f(x::Vector{Int}) = ¦sum(x)", ["sum(::Vector{Int64})::Int64"]],
    ["a definition", "¦half(n::Int) = n / 2", ["half(::Int64)::Float64"]],
    ["a field", "f(z::ComplexF32) = z.¦re", ["re::Float32"]],
    ["a variable before a fault", "function f(n::Int)\n ¦y = n / 2\n nope(y)\nend", ["y::Float64"]],
  ])("%s", (_, text, expected) => {
    const { symbols, offset } = at(text);
    expect(inferredTypes(symbols, OPTIONS).get(offset)).toEqual(expected);
  });
});

test.each([
  ["g(other) = 1\nfunction f(a)\n  for i in a\n  end\n  b = 1\n  ¦\nend", ["a", "b"]],
  ["function f(a)\n  for i in a\n    max(¦", ["a", "i"]],
  ["f(a) = a\n¦", []],
])("the locals in %j", (text, expected) => {
  const { symbols, offset } = at(text);
  expect(symbols.localsAt(offset).sort()).toEqual(expected);
});
