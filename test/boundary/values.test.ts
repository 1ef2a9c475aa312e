import { parse } from "acorn";
import ndarray from "ndarray";
import { describe, expect, test } from "vitest";
import { compile, evaluate } from "../../src/index.ts";
import { failureOf, kernelsOf } from "../support/kernels.ts";

const doubles = (...values: number[]) => Float64Array.from(values);
const strided = (data: unknown, shape: number[], stride: number[], offset = 0) => ({ data, shape, stride, offset });

describe("results", () => {
  test.each<[string, unknown]>([
    ['(1, 2.5f0, true, "a", nothing, typemax(Int))', [1, 2.5, true, "a", undefined, 2n ** 63n - 1n]],
    ["('é', :name, Vector{Int}, sin, pi)", ["é", "name", "Vector{Int64}", "sin", Math.PI]],
    ["(a = 1 + 2im, b = 1 => 2)", { a: { re: 1, im: 2 }, b: { first: 1, second: 2 } }],
    ["(2:2:6, [true, false])", [doubles(2, 4, 6), Uint8Array.of(1, 0)]],
    ["[1 2; 3 4]'", strided(doubles(1, 2, 3, 4), [2, 2], [1, 2])],
    ["view([1, 2, 3], 3:-1:2)", strided(doubles(1, 2, 3), [2], [-1], 2)],
    ["view([1, 2, 3], [3, 1])", doubles(3, 1)],
    ["fill(2.0)", strided(doubles(2), [], [])],
    ["[1.0 + 2im, 3]", strided(doubles(1, 2, 3, 0), [2], [1])],
    ["v = [1]; push!(v, 2); push!(v, 3); v", doubles(1, 2, 3)],
    ['Any[1, "a", [2]]', [1, "a", doubles(2)]],
    ['["a" "b"]', strided(["a", "b"], [1, 2], [1, 1])],
    ["cell(2)", [undefined, undefined]],
    ['(Dict("a" => 1), Set([2]))', [new Map([["a", 1]]), new Set([2])]],
  ])("%s", async (source, expected) => {
    expect((await evaluate(source, { dialect: "modern" })).value).toEqual(expected);
  });

  test("a cycle stays a cycle", () => {
    const k = kernelsOf(`
      mutable struct Node
          next::Union{Node,Nothing}
      end
      function ring()
          node = Node(nothing)
          node.next = node
          list = Any[1]
          list[1] = list
          return node, list
      end`);
    const [node, list] = k.ring() as [{ next: unknown }, unknown[]];
    expect(node.next).toBe(node);
    expect(list[0]).toBe(list);
  });
});

describe("arguments", () => {
  const k = kernelsOf(`# dialect: modern
    mutable struct Body
        x::Float64
        trail::Vector{Float64}
    end
    struct Tree
        weight::Int
        children::Vector{Tree}
    end
    mutable struct Grids
        old::Matrix{Float64}
        new::Matrix{Float64}
    end
    nudge!(a::Body, b::Body) = (a.x += 1; b.x *= 2; nothing)
    record!(b::Body) = (push!(b.trail, b.x); nothing)
    function advance!(bodies::Vector{Body})
        for b in bodies
            b.x += 1
        end
        reverse!(bodies)
        push!(bodies, Body(0, [1.0]))
        return nothing
    end
    function step!(g::Grids)
        g.new .= g.old .+ 1
        g.old, g.new = g.new, g.old
        return nothing
    end
    function weight(t::Tree)::Int
        total = t.weight
        for child in t.children
            total += weight(child)
        end
        return total
    end
    rotate!(z::Vector{ComplexF64}, by::ComplexF64) = (z .*= by; z)
    label(t::Tuple{Char,Symbol}, names::Matrix{String}) = string(t[1], t[2], names[1, 2])
    second(items::Vector{Any}) = items[2]`);

  test("a mutable struct is updated, and is one object if passed twice", () => {
    const trail = doubles(9);
    const [a, b] = [1, 5].map((x) => ({ x, trail }));
    k.nudge_(a, b);
    expect([a.x, b.x]).toEqual([2, 10]);
    k.nudge_(a, a);
    expect(a.x).toBe(6);
    expect(a.trail).toBe(trail);
    k.record_(a);
    expect(a).toEqual({ x: 6, trail: doubles(9, 6) });
  });

  test("a list keeps the caller's objects as they move", () => {
    const [a, b] = [1, 5].map((x) => ({ x, trail: doubles() }));
    const bodies = [a, a, b];
    k.advance_(bodies);
    expect(bodies).toEqual([b, a, a, { x: 0, trail: doubles(1) }]);
    expect([a.x, b.x, bodies.indexOf(b), bodies.lastIndexOf(a)]).toEqual([3, 6, 0, 2]);
  });

  test("swapped fields still refer to the caller's data", () => {
    const [first, second] = [doubles(1, 2, 3, 4), doubles(0, 0, 0, 0)];
    const grids = { old: ndarray(first, [2, 2]), new: { data: second, shape: [2, 2] } };
    k.step_(grids);
    k.step_(grids);
    expect([first, second]).toEqual([doubles(3, 4, 5, 6), doubles(2, 4, 3, 5)]);
    expect(grids.old.data).toBe(first);
  });

  test("a recursive type, with the path to a bad part", () => {
    const leaf = { weight: 2, children: [] as unknown[] };
    const tree = { weight: 1, children: [leaf, leaf] };
    expect(k.weight(tree)).toBe(5);
    leaf.children.push({ weight: 0.5, children: [] });
    expect(failureOf(() => k.weight(tree))).toMatch(/^InexactError: weight: t\.children\[0\]\.children\[0\]\.weight /);
    leaf.children[0] = tree;
    expect(failureOf(() => k.weight(tree))).toMatch(/^TypeError.*contains itself/);
  });

  test("strides of a complex array count whole elements", () => {
    const data = doubles(1, 2, 0, 0, 3, 4);
    expect(k.rotate_(strided(data, [2], [-2], 2), { re: 0, im: 1 })).toEqual(strided(data, [2], [-2], 2));
    expect(data).toEqual(doubles(-2, 1, 0, 0, -4, 3));
    expect(failureOf(() => k.rotate_({ data, shape: [4] }, { re: 0, im: 1 }))).toMatch(/^TypeError.*leaves its data/);
  });

  test("tuples, text and abstract elements", () => {
    const names = { data: ["a", "b", "c", "d"], shape: [2, 2] };
    expect(k.label(["😀", "x"], names)).toBe("😀xc");
    expect(k.label(["😀", "x"], { ...names, stride: [2, 1] })).toBe("😀xb");
    expect(failureOf(() => k.label(["ab", "x"], names))).toMatch(/^TypeError.*one character/);
    expect(failureOf(() => k.label(["a"], names))).toMatch(/^TypeError: label: t .* of length 1/);
    expect(["a", 1.5, doubles(1)].map((item) => k.second([true, item]))).toEqual(["a", 1.5, doubles(1)]);
    expect(failureOf(() => k.second([1, {}]))).toMatch(/^TypeError: second: items\[1\]/);
  });

  test("wide integers are bigints, while sizes stay numbers", () => {
    const wide = kernelsOf("add(A::Matrix{Int}, n::Int) = A .+ n", { int64: "wide" });
    const expected = strided(BigInt64Array.of(2n ** 62n + 1n, 2n ** 62n + 2n), [1, 2], [1, 1]);
    for (const data of [BigInt64Array.of(1n, 2n), Int32Array.of(1, 2), [1, 2n]]) {
      expect(wide.add({ data, shape: [1, 2] }, 2n ** 62n)).toEqual(expected);
    }
    expect(failureOf(() => wide.add({ data: [1], shape: [1, 1] }, 2n ** 63n))).toMatch(/^InexactError/);
  });
});

describe("sparse matrices", () => {
  const k = kernelsOf(`
    apply(S::SparseMatrixCSC{Float64,Int32}, x::Vector{Float64}) = S * x
    set!(S::SparseMatrixCSC{Float64,Int32}, i::Int, j::Int) = (S[i, j] = 9; S)`);
  const indices = (...values: number[]) => Int32Array.from(values);
  const matrix = () => ({ m: 3, n: 2, colptr: indices(1, 3, 4), rowval: indices(1, 3, 2), nzval: doubles(1, 2, 3) });

  test("are read, and written back when they grow", () => {
    const S = matrix();
    expect(k.apply(S, doubles(1, 10))).toEqual(doubles(1, 30, 2));
    expect(k.apply({ ...S, colptr: [1, 3, 4] }, [1, 10])).toEqual(doubles(1, 30, 2));
    const grown = { m: 3, n: 2, colptr: indices(1, 4, 5), rowval: indices(1, 2, 3, 2), nzval: doubles(1, 9, 2, 3) };
    expect(k.set_(S, 2, 1)).toEqual(grown);
    expect(S).toEqual(grown);
  });

  test.each([
    { m: -1 },
    { m: 2 },
    { n: 3 },
    { colptr: indices(0, 2, 3) },
    { colptr: indices(1, 5, 4) },
    { colptr: indices(1, 0, 4) },
    { colptr: indices(1, 3, 5) },
    { rowval: indices(0, 3, 2) },
    { rowval: indices(3, 1, 2) },
    { rowval: indices(1, 1, 2) },
    { nzval: doubles(1, 2) },
  ])("are refused with %o", (flaw) => {
    expect(failureOf(() => k.apply({ ...matrix(), ...flaw }, doubles(1, 10)))).toMatch(/^ArgumentError: apply: S /);
  });

  test("a large one that is corrupted in place is refused within a round of calls", () => {
    const n = 20_000;
    const counting = (length: number) => Int32Array.from({ length }, (_, k) => k + 1);
    const S = { m: n, n, colptr: counting(n + 1), rowval: counting(n), nzval: new Float64Array(n).fill(2) };
    const x = new Float64Array(n).fill(3);
    expect(k.apply(S, x)).toEqual(x.map(() => 6));
    S.rowval[12_345] = 0;
    expect(failureOf(() => k.apply({ ...S, rowval: S.rowval.subarray() }, x))).toContain("bad column 12346");
    expect(failureOf(() => Array.from({ length: 64 }, () => k.apply(S, x)))).toContain("bad column 12346");
  });
});

describe("text stays text", () => {
  const hostile = "*/ `</script><!-- \u2028\u2029 //# sourceMappingURL=x ' */";
  const source = `
    export delete, __proto__, Float64Array, enter, ∇f
    """${hostile}"""
    delete(this::Float64, arguments::Int, Number::Int) = this + arguments + Number
    mutable struct Object
        __proto__::Float64
        constructor::Int
    end
    __proto__(undefined::Object) = (undefined.__proto__ += 1; (undefined, (__proto__ = 1,)))
    Float64Array(x′::Vector{Float64}) = x′[9]
    enter() = "${hostile}"
    ∇f(x::Float64) = 2x`;
  const options = { filename: `${hostile}\n.jl` };
  const k = kernelsOf(source, options);

  test("in the code, the declarations and the map", () => {
    const { code, dts, map } = compile(source, options);
    const comments: { value: string }[] = [];
    parse(code, { ecmaVersion: 2022, sourceType: "module", onComment: (_, value) => comments.push({ value }) });
    expect(comments.filter(({ value }) => value.includes("sourceMappingURL=x"))).toEqual([]);
    for (const text of [code, dts]) expect(text).not.toMatch(/<\/script|<!--|[\u2028\u2029]|\/\/# sourceMappingURL=x/);
    expect(dts.replace(/\/\*\*.*?\*\//gs, "")).not.toContain("`");
    expect(JSON.parse(map).sourcesContent).toContain(source);
  });

  test("in names, strings and error messages", () => {
    expect([k.delete(1, 2, 3), k.enter(), k["∇f"](2)]).toEqual([6, hostile, 4]);
    expect(failureOf(() => k.Float64Array(doubles(1)))).toContain(hostile);
  });

  test("in a field named __proto__", () => {
    const object = { ["__proto__"]: 1, constructor: 1 };
    const results = Reflect.get(k, "__proto__")(object) as object[];
    expect([object, ...results].map((part) => Object.entries(part)[0])).toEqual([
      ["__proto__", 2],
      ["__proto__", 2],
      ["__proto__", 1],
    ]);
  });
});

test("a parameter counts as written only if something in it can be", () => {
  const { positives, doubled, poke_ } = kernelsOf(`
    positives(x::Vector{Float64}) = (kept = Float64[]; for v in x; v > 0 && push!(kept, v); end; kept)
    doubled(S::SparseMatrixCSC{Float64,Int32}) = (S + S).nzval
    poke!(x::Vector{Float64}) = (holder = Any[x]; holder[1][1] = 7; nothing)`);
  expect(positives([1, -2, 3])).toEqual(Float64Array.of(1, 3));
  expect(doubled({ m: 1, n: 1, colptr: [1, 2], rowval: [1], nzval: [4] })).toEqual(Float64Array.of(8));
  expect(failureOf(() => poke_([1]))).toContain("TypeError");
});
