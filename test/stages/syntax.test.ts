import { describe, expect, test } from "vitest";
import { isIncomplete } from "../../compiler/syntax/index.ts";
import { diagnosticsOf, lower, lowered } from "../support/core-text.ts";

const bare = (text: string): string => lowered(text).replaceAll("$", "");

describe("operators", () => {
  test.each([
    ["a + b * c - d", "-(+(a, *(b, c)), d)"],
    ["-a^b", "-(^(a, b))"],
    ["-2^b", "-(^(2, b))"],
    ["a^b^c", "^(a, ^(b, c))"],
    ["a^-b", "^(a, -(b))"],
    ["-2x", "*(-2, x)"],
    ["2x^y", "*(2, ^(x, y))"],
    ["a^2x", "^(a, *(2, x))"],
    ["1/2x", "/(1, *(2, x))"],
    ["2(x + 1)^n", "*(2, ^(+(x, 1), n))"],
    ["(a + b)c", "*(+(a, b), c)"],
    ["2√x", "*(2, sqrt(x))"],
    ["√2x", "*(sqrt(2), x)"],
    ["x'y", "*(adjoint(x), y)"],
    ["A.' * B''", "*(transpose(A), adjoint(adjoint(B)))"],
    ["a:b+1 == c", "==(colon(a, +(b, 1)), c)"],
    ["n:-1:1", "colon(n, -1, 1)"],
    ["a << b * c // d", "*(<<(a, b), //(c, d))"],
    ["a | b & c $ d", "xor(|(a, &(b, c)), d)"],
    ["a ≤ b ÷ c % d", "<=(a, rem(div(b, c), d))"],
    ["a => b => c", "Pair(a, Pair(b, c))"],
    ["a |> f ∘ g", "|>(a, ∘(f, g))"],
    ["!a && b || c", "((!(a) ? b : false) ? true : c)"],
    ["a ? b : c ? d : e", "(a ? b : (c ? d : e))"],
    ["a?b:c", "(a ? b : c)"],
    ["a ? :x : 1:2", '(a ? Symbol("x") : colon(1, 2))'],
    ["a!=b", "!=(a, b)"],
    ["f!(a) isa T", "isa(f!(a), T)"],
    ["a +\n  b", "+(a, b)"],
    ["(a\n  + b)", "+(a, b)"],
    ["a\n+ b", "a; +(b)"],
    ["+(a, b, c)", "+(a, b, c)"],
    ["-(a + b)^n", "-(^(+(a, b), n))"],
    ["reduce(-, xs...; by = >)", "reduce(-, xs...; by=>)"],
    ["filter(<(3), v)", "filter(<(3), v)"],
    ["x::T^n", "^(typeassert(x, T), n)"],
    ["Base.:+(a, Base.:(==))", "+(a, ==)"],
  ])("%j", (source, expected) => expect(bare(source)).toBe(expected));
});

describe("numbers", () => {
  test.each([
    ["1_000", "1000"],
    ["1.", "Float64:1"],
    [".5e1", "Float64:5"],
    ["1.e-2", "Float64:0.01"],
    ["0.1f0", `Float32:${Math.fround(0.1)}`],
    ["0xff", "UInt8:255"],
    ["0x0ff", "UInt16:255"],
    ["0x100000000", "UInt64:4294967296"],
    ["0b100000000", "UInt16:256"],
    ["0o17", "UInt8:15"],
    ["0x1.8p1", "Float64:3"],
    ["0x1p-1074", "Float64:5e-324"],
    ["-0", "0"],
    ["-0.0", "Float64:-0"],
    ["-9223372036854775808", "-9223372036854775808"],
    ["2e", "*(2, e)"],
    ["2f(x)", "*(2, f(x))"],
    ["1./x", "broadcast((x) -> /(1, x), x)"],
  ])("%j", (source, expected) => expect(bare(source)).toBe(expected));
});

describe("brackets", () => {
  test.each([
    ["[a -b]", "hcat(a, -(b))"],
    ["[a - b]", "_vect(-(a, b))"],
    ["[a-b]", "_vect(-(a, b))"],
    ["[a, b -c]", "_vect(a, -(b, c))"],
    ["[f (x) g(y -z)]", "hcat(f, x, g(-(y, z)))"],
    ["[a [b] c']", "hcat(a, _vect(b), adjoint(c))"],
    ["[a 'b' :c]", 'hcat(a, Char(UInt32:98), Symbol("c"))'],
    ["[a; b]", "vcat(a, b)"],
    ["[a;]", "vcat(a)"],
    ["[\n a b;\n c\n]", "hvcat((2, 1,), a, b, c)"],
    ["[\n a,\n b,\n]", "_vect(a, b)"],
    ["[a; b;; c; d]", "hcat(vcat(a, b), vcat(c, d))"],
    ["[a;;; b]", "cat(a, b; dims=3)"],
    ["[1 2 3\n 4 5 -6.5]", "Float64<2x3>[1 4 2 5 3 -6.5]"],
    ["[1; 2]", "Int64<2>[1 2]"],
    ["[1f0, 2]", "_vect(Float32:1, 2)"],
    ["T[a b]", "_typed_hcat(T, a, b)"],
    ["T[]", "getindex(T)"],
    ["{a, b}", "getindex(Any, a, b)"],
    ["A[:, end]", "getindex(A, Colon(), lastindex(A, 2))"],
    ["A[begin+1:end÷2]", "getindex(A, colon(+(firstindex(A), 1), div(lastindex(A), 2)))"],
    ["A[B[end], min(end, k)]", "getindex(A, getindex(B, lastindex(B)), min(lastindex(A, 2), k))"],
    ["A[I..., end]", "{index | index = lastindex(A, +(1, length(I))); getindex(A, I..., index)}"],
    ["T[begin i end for i in r]", "_typed_comprehension(T, (i) -> i, r)"],
    ["[i\n for i = a,\n j ∈ b]", "_comprehension((i, j) -> i, a, b)"],
    ["(a,), (), (a = 1,), (; a), (a; b)", "((a,), (,), (; a=1), (; a=a), {a; b},)"],
  ])("%j", (source, expected) => expect(bare(source)).toBe(expected));
});

describe("strings and comments", () => {
  test.each([
    [String.raw`"a\n\x41\u00e9\101\$"`, String.raw`"a\nAéA$"`],
    ['"x=$x, $(f("$y)"))!"', 'string("x=", $x, ", ", $f(string($y, ")")), "!")'],
    ['"""\n    a "b"\n      $c\n\n    d\n    """', String.raw`string("a \"b\"\n  ", $c, "\n\nd\n")`],
    ['"a\\\n   b"', '"ab"'],
    [String.raw`raw"\d$x\""`, String.raw`"\\d$x\""`],
    [String.raw`'\'', 'é', '\n'`, "(Char(UInt32:39), Char(UInt32:233), Char(UInt32:10),)"],
    ["1 #= a #= b =# c =# + 2 # d", "+(1, 2)"],
    ["∇f′ + x₁ + e\u0301 + µ", "+(+(+($∇f′, $x₁), $é), $μ)"],
  ])("%j", (source, expected) => expect(lowered(source)).toBe(expected));
});

describe("source as people save it", () => {
  const clean = lowered('x = [1 -2\n 3 4]\ny = "a\nb"\nif x\n  y\nend');
  test.each([
    ["a byte-order mark and CRLF", '\ufeffx = [1 -2\r\n 3 4]\r\ny = "a\r\nb"\r\nif x\r\n  y\r\nend\r\n'],
    ["no-break spaces and a typographic minus", 'x\u00a0= [1\u202f−2\n 3 4]\ny = "a\nb"\nif x\n\u00a0 y\nend'],
    [
      "prompts",
      'julia> x = [1 -2\n        3 4]\n2×2 Matrix{Int64}:\n 1 -2\n 3 4\n\njulia> y = "a\nb"\n"a\\nb"\n\njulia> if x\n  y\nend\nERROR: it\'s (wrong\n\njulia> ',
    ],
  ])("%s", (_, source) => expect(lowered(source)).toBe(clean));

  test("strings keep their characters", () => expect(lowered('"−\u00a0"')).toBe('"−\u00a0"'));

  test("a prompt in a docstring is an example", () => {
    expect(lower('"""\njulia> f(1)\n1\n"""\nf(x) = x').methods[0].doc).toBe("julia> f(1)\n1\n");
  });

  test("positions survive", () => {
    expect(diagnosticsOf("julia> 1\r\n1\r\n\r\njulia> 2 +* 3")[0]).toMatchObject({ line: 4, column: 11 });
  });
});

describe("faults", () => {
  test.each([
    ["f(1, 2", "unclosed", 1, 2],
    ["x = 1\nfor i in r\n  x", "unclosed", 2, 1],
    ['s = "abc', "unclosed", 1, 5],
    ["#= a", "unclosed", 1, 1],
    ["1 +", "unexpected-end", 1, 4],
    ["x = 1 2", "unexpected-token", 1, 7],
    ["f(a]", "unexpected-token", 1, 4],
    ["x = 1\nend", "unexpected-token", 2, 1],
    ["x ** 2", "unexpected-token", 1, 4],
    ["A[2:]", "unexpected-token", 1, 5],
    ["x = “a”", "unexpected-character", 1, 5],
    ["[1, 2; 3]", "mixed-separators", 1, 6],
    ["[1 2, 3]", "mixed-separators", 1, 5],
    ["9223372036854775808", "invalid-number", 1, 1],
    ["1e999", "invalid-number", 1, 1],
    ["0b12", "invalid-number", 1, 1],
    ["1.2.3", "unexpected-token", 1, 4],
    ['"a\\qb"', "invalid-escape", 1, 3],
    ["'ab'", "invalid-character-literal", 1, 1],
    ['"5$ each"', "invalid-interpolation", 1, 3],
    ["macro m(x) x end", "unsupported-feature", 1, 1],
    ["e = :(a + b)", "unsupported-feature", 1, 5],
    ['r"a+"', "unsupported-feature", 1, 1],
  ])("%j", (source, code, line, column) => expect(diagnosticsOf(source)).toMatchObject([{ code, line, column }]));
});

describe("isIncomplete", () => {
  test.each([
    "f(1,",
    "[1 2\n",
    "x =",
    "a &&\n",
    "if a\n b\nelse",
    '"""doc',
    "function f(x)",
    "a ? b :",
    "map(v) do x",
    '"$(a',
  ])("%j needs more", (source) => expect(isIncomplete(source)).toBe(true));
  test.each(["", "f(1)", "x = 1 2", "end", "f(1]", "op = +", "# a ("])("%j does not", (source) =>
    expect(isIncomplete(source)).toBe(false),
  );
});
