import { describe, expect, test } from "vitest";
import { Unpacker } from "../../compiler/lower/packing/pack.ts";
import { Packer, splitLibrary } from "../../compiler/lower/packing/split.ts";
import { diagnosticsOf, lower, lowered, showMethod, showType } from "../support/core-text.ts";

function lowers(rows: readonly (readonly [string, string])[], keepsMarks = false): void {
  test.each(rows)("%j", (source, expected) => {
    expect(keepsMarks ? lowered(source) : lowered(source).replaceAll("$", "")).toBe(expected);
  });
}

describe("assignment", () => {
  lowers([
    ["A[i] = v; 0", "setindex!(A, v, i); 0"],
    ["A[i] = f()", "{value | value = f(); setindex!(A, value, i); _assigned(A, value)}"],
    [
      "g()[f()] += 1; 0",
      "{array, index | array = g(); index = f(); setindex!(array, +(getindex(array, index), 1), index)}; 0",
    ],
    ["a[i] = b[j] = 0; 0", "setindex!(a, {setindex!(b, 0, j); 0}, i); 0"],
    ["f().x *= 2", "{object | object = f(); object.x = *(object.x, 2)}"],
    ["p.a, p.b = y, x; 0", "{value, value | value = y; value = x; p.a = value; p.b = value; nothing}; 0"],
    ["a, r... = t", "a, r | {parts | parts = t; a = _destructure(parts, 1); r = _destructure_rest(parts, 2); parts}"],
    ["(; a) = t; 0", "a | {parts | parts = t; a = parts.a; nothing}; 0"],
    ["x::Float64 = 1", "x | x::Float64 = 1"],
    ["a < f() <= c", "{middle | (<(a, middle = f()) ? <=(middle, c) : false)}"],
  ]);
});

describe("broadcasts", () => {
  lowers([
    ["f.(a, g.(b), 2) .+ a", "broadcast((a, b) -> +(f(a, g(b), 2), a), a, b)"],
    ["a .^ 2", "broadcast((a) -> _literal_pow(^, a, Val{2}()), a)"],
    ["a .+ rand.() .* rand()", "broadcast((a, x) -> +(a, *(rand(), x)), a, rand())"],
    ["h().(a; k = g())", "{f, k | f = h(); k = g(); broadcast([f, k](a) -> f(a; k=k), a)}"],
    ["f.(xs...)", "broadcast(f, xs...)"],
    ["0 .< a .< b", "broadcast((a, b) -> {holds | holds = <(0, a); &(holds, <(a, b))}, a, b)"],
    ["a .&& .!b", "broadcast((a, b) -> (a ? !(b) : false), a, b)"],
    ["A[:] .= 0", "broadcast!(identity, _dotview(A, Colon()), 0)"],
    ["d .+= 2 .* b", "broadcast!((d, b) -> +(d, *(2, b)), d, d, b)"],
    ["@. d = 2a + $sum(b)", "broadcast!((a, x) -> +(*(2, a), x), d, a, sum(b))"],
    ["@. @views f(a[2:end-1])", "broadcast((x) -> f(x), _maybe_view(a, colon(2, -(lastindex(a), 1))))"],
    ["map(.+, a)", "map((args...) -> broadcast(+, args...), a)"],
  ]);
});

describe("generators and macros", () => {
  lowers([
    ["[i for i in a if p(i)]", "collect(Generator((i) -> i, _Filter((i) -> p(i), a)))"],
    ["(j for i in a for j in i)", "_Flatten(Generator((i) -> Generator((j) -> j, i), a))"],
    ["f(a) do x, y\n x\nend", "f((x, y) -> x, a)"],
    ["@assert a > 1", '(>(a, 1) ? nothing : throw(AssertionError("a > 1")))'],
    ["f(@view(A[1]), @view B[2])", "f(view(A, 1), view(B, 2))"],
    ['Printf.@printf "%d" -x', '_printf("%d", -(x))'],
    ["@inbounds @simd for i = a, j = b end", "for[] i in a: simd for[] j in b: nothing"],
    [
      "try f() catch e; rethrow() finally g() end",
      "try f() catch error: {e | e = _caught(error); __throw(error)} finally g()",
    ],
    ["if abspath(PROGRAM_FILE) == @__FILE__\n f()\nend", "f()"],
  ]);
});

describe("scope", () => {
  lowers(
    [
      ["s = 0; for i in r; s += i; t = s; end", "s | s = 0; for[s] i in $r: {t | s = +(s, i); t = s}"],
      ["for i in r; t = i; end; t = 1", "t | for[] i in $r: {t | t = i}; t = 1"],
      ["while c; global s = 1; end; s", "s | while[s] $c: s = 1; s"],
      ["s = 0; let; s = 1; end", "s | s = 0; {s | s = 1}"],
      ["k = 1; f() = k", "f() = $k ## $k = 1; nothing"],
      ["k = 1; f() = (k = 2)", "f() = {k | k = 2} ## k | k = 1; nothing"],
      ["f() = global k = 2", "f() = $k = 2"],
      ["sum = sum(x); sum", "sum | sum = $sum($x); sum"],
      ["f() = I; A + I; I = 1", "f() = $I ## +($A, I); $I = 1"],
      ["sum = [sum(r) for r in x]", "sum | sum = _comprehension((r) -> $sum(r), $x)"],
      ["div = 1; a ÷ div", "div | div = 1; div($a, div)"],
      ["f(x; dt = dt, n = x) = 1", "f(x; dt=$dt, n=x) = 1"],
      ["f(x) = let x = x; x end", "f(x) = {x | x = x; x}"],
      ["function f() for i in r; y = i; end; y = 0 end", "f() = {y | for[y] i in $r: y = i; y = 0}"],
      ["for i = a, j = b; i = 0; end", "for[] i in $a: for[] j in $b: {i | i = i; i = 0}"],
      ["module M\n f() = 1\nend\nusing .M\nM.f() + Base.f()", "f() = 1 ## nothing; nothing; +($f(), f())"],
    ],
    true,
  );

  test("a session keeps every variable", () => {
    const options = { session: true, knownGlobals: new Set(["s", "u"]) };
    expect(lowered("for i in u; s = i; end; y = y", options)).toBe("for[] i in $u: $s = i; $#ans = $y = y");
    expect(lower("s = u; y = 1", options).globals).toMatchObject([
      { name: "s", assignedOnce: false },
      { name: "y", assignedOnce: true },
      { name: "#ans" },
    ]);
  });

  test("a session remembers modules and integer constants", () => {
    const previous = lower("module M end; const N = 2", { session: true });
    const options = { session: true, knownGlobals: new Set(["N"]), previous };
    expect(lowered("f(x::Val{N}) = M.g()", options)).toBe("f(x::Val{2}) = $g()");
    expect(lowered("N = 3; Val{N}", options)).toBe("$N = 3; $#ans = Val{($N)}");
  });

  test("assignedOnce", () => {
    const { globals } = lower("f() = a + b + c + d; a = 1; b = 1; b = 2; p && (c = 1); d = 1; g() = global d = 2");
    expect(globals.map(({ assignedOnce }) => assignedOnce)).toEqual([true, false, false, false]);
  });
});

describe("boxes", () => {
  test.each([
    ["x = 1; g = () -> x", false],
    ["x = 1; x = 2; g = () -> x", false],
    ["x = 1; g = () -> x; x = 2", true],
    ["x = 1; g = () -> x += 1", true],
    ["x = n -> x(n)", true],
    ["x = 1; for i in r; x += 1; keep(() -> x); end", true],
    ["x = 1; for i in r; x += 1; end; for i in r; keep(() -> x); end", false],
    ["for i in r; x = i; keep(() -> x); end", false],
    ["x = 1; for i in r; x = sum(j -> j * x, r) + sum(x for j in r); end", false],
    ["x = 1; while c; x = [x for j in r]; end", false],
    ["x = 1; gs = [() -> x for j in r]; x = 2", true],
    ["x = 1; g = (x for j in r); x = 2", true],
    ["x = 1; map(j -> x, (x = 2; r))", true],
    ["x = 1; foreach(j -> x += j, r)", true],
    ["x = 1; g = Iterators.filter(j -> x, r); x = 2", true],
    ["x = 1; try x = 2 catch end", true],
    ["x = 1; try h(x) catch; x = 2 end", false],
    ["x = 1; try h() catch; x = 2 finally h() end", true],
    ["try x = 1; x += 1 catch end", false],
    ["x(n) = x(n - 1)", false],
    ["g() = x(); x() = 1", false],
    ["x() = g(); g() = x()", true],
  ])("%j", (body, boxed) => expect(lowered(`function f()\n${body}\nend`).includes("#x")).toBe(boxed));

  test("a function that the program has extended may keep its argument", () => {
    expect(lowered("Base.map(f, p::P) = p; function f(x) map(j -> x, r); x = 2 end")).toContain("#x");
  });

  lowers([
    ["f(a) = b -> c -> a + b", "f(a) = [a](b) -> [a, b](c) -> +(a, b)"],
    ["function f(a) g(n) = g(n, a); g(n, m) = n end", "f(a) = {g | g = self g [a](n) -> g(n, a) & (n, m) -> n; g}"],
  ]);
});

describe("definitions", () => {
  lowers([
    ["f{T<:Real}(x::Vector{T}) = T", "f(x::Vector{~T}) where {T<:Real} = T"],
    ["f(x::T)::T where T = x", "f(x::~T)::~T where {T} = x"],
    ["function f(x::S)::T where S<:V{T} where T\n x\nend", "f(x::~S)::~T where {T, S<:V{~T}} = x"],
    [
      "@inline f(::Val{:a}, x::V{<:Real} = 1, r::Int...; k...) = 1",
      '@inline f(_::Val{"a"}, x::V{<:Real}=1, r::Int...; k...) = 1',
    ],
    ["f(x::Vector{T} where T, g::typeof(+)) = 1", "f(x::(Vector{~T} where T), g::typeof(+)) = 1"],
    [
      "f((a, _)) = a",
      "f(parts) = {a | {parts | parts = parts; a = _destructure(parts, 1); _destructure(parts, 2)}; a}",
    ],
    ["Base.:+(a::P, b) = a", "+(a::P, b) = a"],
    ["-(a::P)::P = a", "-(a::P)::P = a"],
    ["a::P ≤ b::P = true", "<=(a::P, b::P) = true"],
    ["(p::Poly{T})(x) where T = p", "Poly[p::Poly{~T}](x) where {T} = p"],
    ["(::Type{T})(x) where {T<:Real} = x", "Type[_::Type{~T}](x) where {T<:Real} = x"],
    ["Point{Float64}(x::Float64) = x", "Point[_::Type{Point{Float64}}](x::Float64) = x"],
    ["const N = 3; f(x::NTuple{N,Int}) = 1", "f(x::NTuple{3, Int}) = 1 ## N | N = 3; nothing"],
    ["f(new, type) = new + type", "f(new, type) = +(new, type)"],
  ]);

  test.each([
    ["type P\n x::Int\n y\nend", ["P(x, y) = new[P](x, y)"]],
    [
      "struct P{T} <: A{T}; x::T; end",
      ["P[_::Type{P{~T}}](x) where {T} = new[P{~T}](x)", "P(x::~T) where {T} = new[P{~T}](x)"],
    ],
    ["immutable P{T} x::Int end", ["P[_::Type{P{~T}}](x) where {T} = new[P{~T}](x)"]],
    ["mutable struct P{T}\n x::T\n P(x::T) where T = new{T}(x)\nend", ["P(x::~T) where {T} = new[P{~T}](x)"]],
    ["type P{T}\n x::T\n P(x) = new(x)\nend", ["P[_::Type{P{~T}}](x) where {T} = new[P{~T}](x)"]],
    ["Base.@kwdef struct P\n x = 1\n y\nend", ["P(x, y) = new[P](x, y)", "P(; x=1, y) = $P(x, y)"]],
    ["abstract P <: Q", []],
  ])("constructors of %j", (source, expected) =>
    expect(lower(source).types[0].constructors.map(showMethod)).toEqual(expected),
  );

  test("aliases", () => {
    const source =
      "typealias A Int; const B{T} = V{T}; const p = +; n = 1; const m = n; const C = V{n}; D = V{Int}; f(x::D) = 1";
    const aliases = lower(source).aliases.map(({ name, target }) => `${name}=${showType(target)}`);
    expect(aliases).toEqual(["A=Int", "B=(V{~T} where T)", "p=+", "D=V{Int}"]);
  });

  test("what a program says about itself", () => {
    expect(lower('# dialect: modern\nexport f, +\n"Doc."\nf(x) = x .* 2\nsin.(f(1));')).toMatchObject({
      dialect: "modern",
      quiet: true,
      exports: [{ name: "f" }, { name: "+" }],
      modernForm: { text: "sin.(…)" },
      methods: [{ doc: "Doc." }],
    });
    expect(lower("x .* 2 # dialect: modern")).toMatchObject({
      dialect: undefined,
      modernForm: undefined,
      quiet: false,
    });
  });
});

describe("a function that is defined anew", () => {
  lowers([
    [
      "f() = 1; g() = f(); g(); f() = 2; g()",
      "f() = 1 ## g() = f() ## f() = 2 ## g#1() = f#1() ## f#1() = 1 ## g#1(); g()",
    ],
    ["f(x) = 1; f(1); f(x::Int) = 2; f(1)", "f(x) = 1 ## f(x::Int) = 2 ## f#1(x) = 1 ## f#1(1); f(1)"],
    ["f(x) = 1; f(1); f(x, y) = 2; f(1)", "f(x) = 1 ## f(x, y) = 2 ## f(1); f(1)"],
    ["f() = 1; g = () -> f(); f() = 2; g()", "f() = 1 ## f() = 2 ## g | g = () -> f(); g()"],
  ]);

  test("cannot be the library's", () => {
    expect(diagnosticsOf("sum(p::P) = 1; sum(P()); sum(q::P) = 2")).toMatchObject([{ code: "method-replaced" }]);
  });
});

describe("include", () => {
  const files: Record<string, string> = {
    "a.jl": "f() = 1\nx = 2",
    "loop.jl": 'include("loop.jl")',
    "bad.jl": "\n1 +* 2",
  };
  const include = (name: string) => {
    if (!(name in files)) throw new Error("no such file");
    return { name, text: files[name] };
  };
  test("splices", () => expect(lowered('include("a.jl"); x', { include })).toBe("f() = 1 ## x | x = 2; x"));
  test.each([
    ["loop.jl", { code: "include-failed", file: "loop.jl" }],
    ["none.jl", { code: "include-failed", file: "test.jl" }],
    ["bad.jl", { code: "unexpected-token", file: "bad.jl", line: 2 }],
  ])("%s", (name, expected) => expect(diagnosticsOf(`include("${name}")`, { include })).toMatchObject([expected]));
});

describe("faults", () => {
  test.each([
    ["using .Absent", "unknown-package", "Absent"],
    ["eval(x)", "unsupported-feature", "eval"],
    ["Threads.@spawn f()", "unsupported-feature", "tasks"],
    ["module A f() = 1 end; module B f() = 2 end", "unsupported-feature", "two modules"],
    ["@inbouds x", "unknown-macro", "inbouds"],
    ["@view x", "invalid-macro-call", "indexing"],
    ["1 = x", "invalid-assignment", "`1`"],
    ["f(x) = 1; f = 2", "constant-reassigned", "function"],
    ["A(1) = 2", "invalid-definition", "parameter"],
    ["f(a = 1, b) = 1", "invalid-definition", "default"],
    ["n = 1; f(x::Val{n}) = 1", "invalid-definition", "before the program runs"],
    ["f(x, x) = 1", "duplicate-name", "parameter"],
    ["f(a = 1; a = 2)", "duplicate-name", "keyword"],
    ["for i in r; g = () -> break; end", "misplaced", "break"],
    ["function f() struct P end end", "misplaced", "type definition"],
    ["# dialect: new\n1", "unknown-dialect", "new"],
  ])("%j", (source, code, words) => {
    expect(diagnosticsOf(source)).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });

  test("several are reported at once, in order", () => {
    expect(diagnosticsOf("break\nf(x, x) = 1\n1 = 2").map(({ line }) => line)).toEqual([1, 2, 3]);
  });
});

test("a library file splits into its definitions", () => {
  const text =
    '"Doc."\n@classic function f(x::T, y = 1) where T\n  x\nend\n+(xs...) = 0\nstruct P end\nconst Q = P\nconst k = P()';
  expect(
    splitLibrary({ name: "a.jl", text, isLibrary: true }, new Packer()).map(({ name, entry, signature }) => [
      name,
      entry.line,
      entry.kind,
      entry.minArity,
      entry.maxArity,
      signature ?? "",
      entry.doc ?? null,
    ]),
  ).toEqual([
    ["f", 2, "classic method", 1, 2, "function f(x::T, y = 1) where T", "Doc."],
    ["+", 5, "method", 0, Infinity, "+(xs...)", null],
    ["P", 6, "type", 0, 0, "", null],
    ["Q", 7, "alias", 0, 0, "", null],
    ["k", 8, "constant", 0, 0, "", null],
  ]);
});

test("a packed tree unpacks to the same values, with the same nodes shared", () => {
  const span = { source: { name: "a.jl", text: "", isLibrary: true }, start: 0, end: 0 };
  const variable = { name: "x", boxed: false };
  const head = { span, variable, values: [-0, 0.1, Number.NaN, -Infinity, 2n ** 63n, "]", true, undefined] };
  // Enough words for numbers of one, two and three digits.
  const body = { variable, twin: { ...variable }, names: Array.from({ length: 2000 }, (_, k) => `n${k}`) };
  const packer = new Packer();
  const packed = packer.pack(head, body);
  const unpacker = new Unpacker(packed, JSON.parse(JSON.stringify(packer.vocabulary)), span);
  const copies = [unpacker.next(), unpacker.next()] as [typeof head, typeof body];
  expect(copies).toStrictEqual([head, body]);
  expect(copies[1].variable).toBe(copies[0].variable);
  expect(copies[1].twin).not.toBe(copies[0].variable);
});
