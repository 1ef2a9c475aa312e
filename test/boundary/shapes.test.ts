// The forms in which other libraries hold their data, as those libraries make them.
import { Tensor } from "onnxruntime-common";
import { BoxGeometry } from "three";
import { describe, expect, test } from "vitest";
import { rowMajor, toRows } from "../../runtime/index.ts";
import { failureOf, kernelsOf } from "../support/kernels.ts";

type Matrix = { data: Float64Array; shape: number[] };

const doubles = (...values: number[]) => Float64Array.from(values);

const k = kernelsOf(`# dialect: modern
  same(A::Matrix{Float64}) = copy(A)
  cube(A::Array{Int32,3}) = copy(A)
  conjugates(A::Matrix{ComplexF64}) = conj.(A)
  corner(names::Matrix{String}) = names[1, 2]
  clear!(A::Matrix{Float64}) = (A .= 0; nothing)
  total(x::Vector{Float32}) = sum(x)
  bias!(A::Matrix{Float32}, b::Vector{Float32}) = (A .+= b'; nothing)
  invert!(image::Array{UInt8,3}) = (image[1:3, :, 2] .= 0xff .- image[1:3, :, 2]; size(image))
  function volume(positions::Matrix{Float32}, index::Vector{Int32})
      corner(k) = positions[:, index[k] + 1]
      return sum(dot(corner(k), cross(corner(k + 1), corner(k + 2))) for k in 1:3:length(index)) / 6
  end
  width(x::Vector{Int8}) = 8
  width(x::Vector{Int}) = 64
  depth(A::Matrix{Float64}) = "matrix"
  depth(rows::Vector{Vector{Float64}}) = "list"`);

describe("nested rows", () => {
  test("are a matrix, or an array of higher rank", () => {
    expect(k.same([[1, 2, 3], doubles(4, 5, 6)])).toMatchObject({ data: doubles(1, 4, 2, 5, 3, 6), shape: [2, 3] });
    expect([[], [[], []]].map((rows) => (k.same(rows) as Matrix).shape)).toEqual([
      [0, 0],
      [2, 0],
    ]);
    const cube = [
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      [
        [7, 8],
        [9, 10],
        [11, 12],
      ],
    ];
    expect(k.cube(cube)).toMatchObject({ data: Int32Array.of(1, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12) });
    expect(toRows(k.cube(cube) as Matrix)).toEqual(cube);
    expect(
      toRows(
        k.conjugates([
          [
            { re: 1, im: 2 },
            { re: 3, im: 4 },
          ],
        ]) as Matrix,
      ),
    ).toEqual([
      [
        { re: 1, im: -2 },
        { re: 3, im: -4 },
      ],
    ]);
    expect(
      k.corner([
        ["a", "b"],
        ["c", "d"],
      ]),
    ).toBe("b");
  });

  test.each<[string, unknown, string]>([
    [
      "same",
      [[1, 2], [3]],
      "TypeError: same: A[1] must be a row of length 2, as the first is, but got Array of length 1",
    ],
    ["same", [1, 2], "TypeError: same: A[0] must be a row (an array), but got number 1"],
    [
      "same",
      [
        [1, 2],
        [3, "4"],
        [5, 6],
      ],
      "TypeError: same: A[1][1] must be Float64 (a number), but got string 4",
    ],
    [
      "cube",
      [
        [[1], [2]],
        [[3], [4, 5]],
      ],
      "TypeError: cube: A[1][1] must be a row of length 1",
    ],
    ["cube", [[[1], [0.5]]], "InexactError: cube: A[0][1][0] must be Int32"],
    [
      "corner",
      [
        ["a", 1],
        ["c", "d"],
      ],
      "TypeError: corner: names[0][1] must be String",
    ],
    ["clear_", [[1]], "TypeError: clear_: A must be Matrix{Float64} ({ data: Float64Array, shape }, written in place)"],
  ])("%s refuses %j", (name, rows, message) => {
    expect(failureOf(() => k[name](rows))).toContain(message);
  });

  test("go to a method for a list of vectors first", () => {
    expect([k.depth([[1]]), k.depth(rowMajor(doubles(1), [1, 1]))]).toEqual(["list", "matrix"]);
  });
});

describe("tensors", () => {
  test("of ONNX Runtime are row-major, read or written", () => {
    const tensor = new Tensor("float32", [1, 2, 3, 4, 5, 6], [2, 3]);
    k.bias_(tensor, new Tensor("float32", [10, 20, 30], [3]));
    expect(toRows(tensor)).toEqual([
      [11, 22, 33],
      [14, 25, 36],
    ]);
    expect(k.cube(new Tensor("int64", [1n, 2n, 3n, 4n], [2, 1, 2]))).toMatchObject({ data: Int32Array.of(1, 3, 2, 4) });
  });

  test("must lie inside their data, and have the rank", () => {
    const data = new Float32Array(4);
    expect(failureOf(() => k.bias_({ data, dims: [2, 3] }, [1, 2, 3]))).toMatch(
      /^TypeError: bias_: A .* dims \[2,3\].* leaves its data/,
    );
    expect(failureOf(() => k.bias_({ data, dims: [4] }, [1]))).toMatch(/^TypeError: bias_: A .* no dims of 2 sizes/);
    for (const dims of [[5], [2, 2]]) expect(failureOf(() => k.total({ data, dims }))).toMatch(/^TypeError: total: x/);
  });

  test("rowMajor checks its shape, and toRows follows strides", () => {
    expect(failureOf(() => rowMajor(doubles(1, 2, 3), [2, 2]))).toMatch(/^TypeError: rowMajor: .* leaves its data/);
    expect(toRows({ data: doubles(0, 1, 2, 3, 4), shape: [2, 2], stride: [-1, -2], offset: 4 })).toEqual([
      [4, 2],
      [3, 1],
    ]);
    expect(failureOf(() => toRows(doubles(1) as never))).toMatch(/^TypeError: toRows/);
  });
});

test("an image is 4 × width × height, in place", () => {
  const data = Uint8ClampedArray.of(1, 2, 3, 4, 5, 6, 7, 8);
  expect(k.invert_({ data, width: 1, height: 2 })).toEqual([4, 1, 2]);
  expect([...data]).toEqual([1, 2, 3, 4, 250, 249, 248, 8]);
  expect(failureOf(() => k.invert_({ data, width: 2, height: 2 }))).toMatch(
    /^TypeError: invert_: image .* leaves its data/,
  );
});

describe("integer arrays of another type", () => {
  test("as the 16-bit indices of a three.js geometry are", () => {
    const { attributes, index } = new BoxGeometry(2, 3, 4);
    expect(index.array).toBeInstanceOf(Uint16Array);
    expect(k.volume({ data: attributes.position.array, shape: [3, attributes.position.count] }, index.array)).toBe(24);
  });

  test("must hold values that fit, and go to a method for Int first", () => {
    expect(failureOf(() => k.volume([[0]], Uint32Array.of(0, 2 ** 31)))).toMatch(
      /^InexactError: volume: index .* at index 1/,
    );
    expect(failureOf(() => k.volume([[0]], new Float32Array(3)))).toMatch(/^TypeError: volume: index/);
    expect([k.width(new Int16Array(1)), k.width(new Int8Array(1)), k.width([1])]).toEqual([64, 8, 8]);
  });
});
