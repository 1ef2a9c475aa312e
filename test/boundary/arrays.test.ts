import { runInNewContext } from "node:vm";
import ndarray from "ndarray";
import { describe, expect, test } from "vitest";
import { failureOf, kernelsOf } from "../support/kernels.ts";
import { Project } from "../support/project.ts";

const doubles = (...values: number[]) => Float64Array.from(values);

describe.each(["js", "simd"] as const)("arrays on the %s back end", (backend) => {
  const k = kernelsOf(
    `# dialect: modern
    smooth(x::Vector{Float64}) = [0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1] for i = 2:length(x)-1]
    twice!(out::Vector{Float64}, x::Vector{Float64}) = (out .= 2 .* x; out)
    narrow!(out::Vector{Float32}, x::Vector{Float64}) = (out .= x; nothing)
    function running!(out::Vector{Float64}, x::Vector{Float64})
        for i = 2:length(x)
            out[i] = x[i-1] + x[i]
        end
    end
    shift!(A::Matrix{Float64}, by::Vector{Float64}) = (A .+= by; A)
    flipped(A::Matrix{Float64}) = [A[i, j] for j = 1:size(A, 2), i = 1:size(A, 1)]
    row(A::Matrix{Float64}, i::Int) = view(A, i, :)
    function spoil!(x::Vector{Float64}, i::Int)
        x[1] = -1
        sorted = sort(x)
        return sorted[i]
    end`,
    { backend },
  );

  test("a vector is its typed array, and an Into form fills and returns its destination", () => {
    const out = new Float64Array(2);
    expect(k.smooth(doubles(1, 2, 4, 8))).toEqual(doubles(2.25, 4.5));
    expect(k.smoothInto(out, doubles(1, 2, 4, 8))).toBe(out);
    expect(out).toEqual(doubles(2.25, 4.5));
    expect(k.twice_(out, doubles(1, 2))).toBe(out);
    expect(k.smooth(doubles())).toEqual(doubles());
  });

  test("a destination of the wrong shape is left as it was", () => {
    const out = doubles(7, 7, 7);
    expect(failureOf(() => k.smoothInto(out, doubles(1, 2, 4, 8)))).toMatch(/^DimensionMismatch/);
    expect(out).toEqual(doubles(7, 7, 7));
  });

  test("a result is never overwritten by a later call", () => {
    const first = k.smooth(doubles(4, 4, 4));
    k.smooth(doubles(8, 8, 8));
    expect(first).toEqual(doubles(4));
  });

  test("a matrix result carries all four properties", () => {
    const result = k.flipped({ data: doubles(1, 2, 3, 4, 5, 6, 99), shape: [2, 3] });
    expect(result).toEqual({ data: doubles(1, 3, 5, 2, 4, 6), shape: [3, 2], stride: [1, 3], offset: 0 });
  });

  test("the same array twice", () => {
    const x = doubles(1, 2, 3, 4);
    k.running_(x, x);
    expect(x).toEqual(doubles(1, 3, 6, 10));
    const A = { data: doubles(1, 2, 3, 4), shape: [2, 2] };
    expect(k.flippedInto(A, A)).toBe(A);
    expect(A.data).toEqual(doubles(1, 3, 2, 4));
  });

  test.each([-3, -1, 1, 3])("subarrays that overlap by a shift of %i, and nothing outside them", (shift) => {
    const data = Float64Array.from({ length: 80 }, (_, i) => i);
    const expected = data.map((x, i) => (i >= 5 + shift && i < 72 + shift ? 2 * (i - shift) : x));
    k.twice_(data.subarray(5 + shift, 72 + shift), data.subarray(5, 72));
    expect(data).toEqual(expected);
  });

  test("a destination that overlaps the argument", () => {
    const x = doubles(1, 2, 4, 8, 16);
    k.smoothInto(x.subarray(2), x);
    expect(x).toEqual(doubles(1, 2, 2.25, 4.5, 9));
  });

  test("two element types on one buffer", () => {
    const x = Float64Array.from({ length: 32 }, (_, i) => i + 0.5);
    const expected = Float32Array.from(x);
    const out = new Float32Array(x.buffer, 128);
    k.narrow_(out, x);
    expect(out).toEqual(expected);
  });

  test("shared buffers and arrays of another realm", () => {
    const shared = new Float64Array(new SharedArrayBuffer(32), 16);
    const foreign = runInNewContext("Float64Array.of(1, 2)");
    k.twice_(shared, foreign);
    expect(k.twice_(foreign, shared)).toBe(foreign);
    expect([...foreign]).toEqual([4, 8]);
    expect(k.smooth(runInNewContext("[4, 4, 4]"))).toEqual(doubles(4));
  });

  test("row-major, transposed and reversed ndarrays are written in place", () => {
    const data = doubles(1, 2, 3, 4, 5, 6);
    const A = ndarray(data, [2, 3]);
    expect(k.shift_(A, [10, 20])).toEqual({ data, shape: [2, 3], stride: [3, 1], offset: 0 });
    expect(data).toEqual(doubles(11, 12, 13, 24, 25, 26));
    k.shift_(A.transpose(1, 0), ndarray(doubles(300, 200, 100)).step(-1));
    expect(data).toEqual(doubles(111, 212, 313, 124, 225, 326));
    k.flippedInto(A.transpose(1, 0).step(-1, 1), A);
    expect(data).toEqual(doubles(313, 212, 111, 326, 225, 124));
  });

  test("a view of an argument is a view of the caller's data", () => {
    const data = doubles(1, 2, 3, 4, 5, 6);
    expect(k.row({ data, shape: [2, 3] }, 2)).toEqual({ data, shape: [3], stride: [2], offset: 1 });
    const view = k.row(ndarray(data, [2, 3]), 2);
    expect(view).toMatchObject({ shape: [3], stride: [1], offset: 3 });
    expect(view).toSatisfy((result: { data: unknown }) => result.data === data);
  });

  test("a reversed view of the array that is written", () => {
    const x = doubles(1, 2, 3, 4);
    k.twice_(ndarray(x).step(-1), x);
    expect(x).toEqual(doubles(8, 6, 4, 2));
    k.running_(x, ndarray(x).step(-1));
    expect(x).toEqual(doubles(8, 6, 10, 14));
  });

  test("writes made before an error stay, and the next call works", () => {
    const data = doubles(5, 0, 3);
    const stepped = ndarray(data).step(2);
    expect(failureOf(() => k.spoil_(stepped, 3))).toMatch(/^BoundsError.*kernels\.jl:16/);
    expect(data).toEqual(doubles(-1, 0, 3));
    expect(k.spoil_(stepped, 2)).toBe(3);
  });
});

describe("refusals", () => {
  const k = kernelsOf(`
    total(x::Vector{Float64}) = sum(x)
    corner(A::Matrix{Float64}) = A[1, 1]
    clear!(x::Vector{Float64}) = (fill!(x, 0); nothing)
    grow!(x::Vector{Int16}) = (push!(x, 1); nothing)
    same(x::Vector{Float64}) = copy(x)
    scalars(n::Int, byte::UInt8, g::Float32, flag::Bool) = (n, byte, g, flag)
    integers(x::Vector{Int}) = 1 ./ x
    flags(x::Vector{Bool}) = sum(x)`);

  test("name the function, the parameter, what was expected and what came", () => {
    expect(() => k.total(new Float32Array(2))).toThrow(
      new TypeError("total: x must be Vector{Float64} (Float64Array), but got Float32Array"),
    );
  });

  test.each([undefined, null, 1, "12", {}, [1, "2"], [[1]], new DataView(new ArrayBuffer(8))].map((x) => [x]))(
    "%o is no vector",
    (value) => expect(failureOf(() => k.total(value))).toMatch(/^TypeError: total: x must be/),
  );

  test("the number of arguments, and a missing destination", () => {
    expect(failureOf(() => k.total())).toMatch(/^TypeError: total: x must be .* but got undefined/);
    expect(failureOf(() => k.total(doubles(1), 2))).toMatch(/^TypeError: total: .* arguments must be 1/);
    expect(failureOf(() => k.sameInto(undefined, doubles(1)))).toMatch(/^TypeError: sameInto: out must be/);
  });

  test("what is written needs its own typed array, and keeps its length", () => {
    expect(failureOf(() => k.clear_([1, 2]))).toMatch(/^TypeError.*written in place.*Array$/);
    expect(failureOf(() => k.sameInto([0], doubles(1)))).toMatch(/^TypeError/);
    expect(failureOf(() => k.grow_(new Int16Array(2)))).toMatch(/^ArgumentError.*grow or shrink/);
  });

  test.each([
    { shape: [2, 3] },
    { shape: [4] },
    { shape: [2, -2] },
    { shape: [2, 1.5] },
    { shape: [2, NaN] },
    { shape: [2, "2"] },
    { shape: [2, 2], offset: 1 },
    { shape: [1, 1], offset: -1 },
    { shape: [1, 1], offset: 0.5 },
    { shape: [2, 2], stride: [1, 3] },
    { shape: [2, 2], stride: [-1, 2] },
    { shape: [2, 2], stride: [1] },
    { shape: [2, 2], stride: null },
    { shape: [2, 2], strides: [2, 1] },
    { shape: [2 ** 16, 2 ** 15], stride: [0, 0] },
    { shape: [0, 2 ** 31] },
  ])("a matrix of four numbers with %j", (layout) => {
    const A = { data: doubles(1, 2, 3, 4), ...layout };
    expect(failureOf(() => k.corner(A))).toMatch(/^TypeError: corner: A must be .* with /);
  });

  test.each([
    { shape: [5] },
    { shape: [2, 2] },
    { shape: [-1] },
    { shape: [3], stride: [2] },
    { shape: [2], stride: [-1] },
    { shape: [1], offset: 4 },
    { shape: [2 ** 31], stride: [0] },
  ])("a vector of four numbers with %j", (layout) => {
    const x = { data: doubles(1, 2, 3, 4), ...layout };
    expect(failureOf(() => k.total(x))).toMatch(/^TypeError: total: x must be .* with /);
  });

  test("a detached buffer is not an empty array", () => {
    // In another process: one detached buffer slows every typed-array loop for good.
    const project = new Project({ "kernels.jl": "total(x::Vector{Float64}) = sum(x)" });
    project.dotfuse("compile", "kernels.jl", "-o", "kernels.js");
    const script = `import { total } from "./kernels.js";
      const x = new Float64Array(4);
      structuredClone(x.buffer, { transfer: [x.buffer] });
      total(x);`;
    expect(project.node("--input-type=module", "-e", script).stderr).toMatch(/TypeError: total: x .* detached buffer/);
  });

  test("scalars are rounded, or refused where they do not fit", () => {
    expect(k.scalars(-0, 255, 0.1, true)).toEqual([0, 255, Math.fround(0.1), true]);
    for (const n of [0.5, NaN, Infinity, 2 ** 53]) {
      expect(failureOf(() => k.scalars(n, 0, 0, true))).toMatch(/^InexactError: scalars: n must be Int64/);
    }
    expect(failureOf(() => k.scalars(1, 256, 0, true))).toMatch(/^InexactError: scalars: byte/);
    expect(failureOf(() => k.scalars(1n, 0, 0, true))).toMatch(/^TypeError: scalars: n/);
    expect(failureOf(() => k.scalars(1, 0, 0, 1))).toMatch(/^TypeError: scalars: flag/);
  });

  test("integer elements", () => {
    for (const x of [doubles(2, -0), [2, -0], Int8Array.of(2, 0), BigInt64Array.of(2n, 0n)]) {
      expect(k.integers(x)).toEqual(doubles(0.5, Infinity));
    }
    for (const x of [doubles(1, 0.5), doubles(1, NaN), [1, 2 ** 53], BigInt64Array.of(1n, 2n ** 53n + 1n)]) {
      expect(failureOf(() => k.integers(x))).toMatch(/^InexactError: integers: x .* at index 1/);
    }
    expect(failureOf(() => k.integers(new Float32Array(1)))).toMatch(/^TypeError/);
  });

  test("Bool elements", () => {
    expect([k.flags(Uint8Array.of(1, 0, 1)), k.flags([true, false, 1])]).toEqual([2, 2]);
    expect(failureOf(() => k.flags(Uint8Array.of(1, 255)))).toMatch(/^InexactError.*255 at index 1/);
  });
});

describe("overloads", () => {
  const k = kernelsOf(`
    kind(x::Vector{T}) where {T<:AbstractFloat} = string(T)
    kind(x::Int) = "Int"
    kind(x::String, y::Nothing) = "two"
    width(x::Vector{Int}) = 64
    width(x::Vector{Int32}) = 32
    twice(x::Vector{T}) where {T<:AbstractFloat} = 2 .* x
    brighten!(x::Vector{UInt8}) = (x .+= 0x10; nothing)`);

  test("are picked by type and count", () => {
    const calls = [[new Float32Array(1)], [doubles()], [[0.1]], [2], ["a", undefined]];
    const expected = ["Float32", "Float64", "Float64", "Int", "two"];
    expect(calls.map((args) => k.kind(...args))).toEqual(expected);
    expect(k.twiceInto(new Float32Array(1), [3])).toEqual(Float32Array.of(6));
    expect(failureOf(() => k.kind(true))).toMatch(/^TypeError: kind: x must be .*Float32.* or Int64.*boolean true/);
    expect(failureOf(() => k.kind(2.5))).toMatch(/^InexactError: kind: x must be Int64/);
    expect(failureOf(() => k.kind())).toMatch(/arguments must be 1 or 2/);
  });

  test("an exact fit goes before an earlier one that copies", () => {
    const inputs = [new Int32Array(1), new Int32Array(0), ndarray(new Int32Array(4)).step(2), new Int8Array(1)];
    expect(inputs.map((x) => k.width(x))).toEqual([32, 32, 32, 64]);
  });

  test.each([Uint8Array.of(1, 250), Uint8ClampedArray.of(1, 250), Buffer.of(1, 250)])("UInt8 wraps in %o", (bytes) => {
    k.brighten_(bytes);
    expect([...bytes]).toEqual([17, 10]);
  });
});
