import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { PNG } from "pngjs";
import { afterAll, expect, test } from "vitest";
import { complexResult } from "../../runtime/boundary/values.ts";
import { readData, writeData } from "../../src/formats/index.ts";

const folder = mkdtempSync(join(tmpdir(), "dotfuse-formats-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(extension: string, type: string, value: unknown): string {
  const path = join(folder, `out.${extension}`);
  writeData(path, value, type);
  return path;
}

const square = { data: Float64Array.of(1, 3, 2, 4), shape: [2, 2], stride: [1, 2], offset: 0 };
const reversed = { data: Int32Array.of(0, 1, 2, 3, 4, 5), shape: [2, 2], stride: [-3, 1], offset: 4 };
const complex = { data: Float64Array.of(1, -2, 3, 4), shape: [2], stride: [1], offset: 0 };
const sparse = { m: 2, n: 2, colptr: Int32Array.of(1, 2, 2), rowval: Int32Array.of(2), nzval: Float64Array.of(7) };
const SPARSE = "SparseMatrixCSC{Float64, Int32}";

test.each<[string, string, unknown, string]>([
  ["csv", "Matrix{Float64}", square, "1,2\n3,4\n"],
  ["tsv", "SubArray{Int32, 2}", reversed, "4\t5\n1\t2\n"],
  ["csv", "Vector{Float32}", Float32Array.of(0.1, -Infinity), "0.1\n-Inf\n"],
  ["csv", "Vector{ComplexF64}", complex, "1-2im\n3+4im\n"],
  ["csv", SPARSE, sparse, "0,0\n7,0\n"],
  ["csv", "Tuple{Int64, Float64}", [1, 2.5], "1\n2.5\n"],
  [
    "csv",
    "@NamedTuple{t::Vector{Int64}, y::Vector{Float64}}",
    { t: Float64Array.of(1), y: Float64Array.of(0.5) },
    "t,y\n1,0.5\n",
  ],
  [
    "csv",
    "Vector{Tuple{Int64, Float64}}",
    [
      [1, 2.5],
      [3, 4.5],
    ],
    "1,2.5\n3,4.5\n",
  ],
  ["csv", "Vector{@NamedTuple{re::Int64, im::String}}", [{ re: 1, im: 'a,"' }], 're,im\n1,"a,"""\n'],
  ["csv", "Vector{Vector{Float64}}", [Float64Array.of(1, 2), Float64Array.of(3, 4)], "1,3\n2,4\n"],
  [
    "csv",
    "@NamedTuple{shape::Tuple{Int64}, data::Vector{Float64}}",
    { shape: [7], data: Float64Array.of(1) },
    "shape,data\n7,1\n",
  ],
  ["tsv", "Dict{String, Int64}", new Map([["a", 1]]), "a\t1\n"],
  ["json", "Tensor", { shape: [1], data: Float64Array.of(1), note: "a" }, '{"shape":[1],"data":[1],"note":"a"}\n'],
  ["json", "Graph", { ...sparse, name: "a" }, '{"m":2,"n":2,"colptr":[1,2,2],"rowval":[2],"nzval":[7],"name":"a"}\n'],
  ["csv", "Vector{SVector{2, Float64}}", Float64Array.of(1, 2, 3, 4), "1,2\n3,4\n"],
  ["csv", "Vector{BigInt}", [2n ** 70n, -1n], "1180591620717411303424\n-1\n"],
  ["json", "BigInt", 2n ** 70n, "1180591620717411303424\n"],
  ["mtx", SPARSE, sparse, "%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 7\n"],
  ["mtx", "Matrix{Int64}", square, "%%MatrixMarket matrix array integer general\n2 2\n1\n3\n2\n4\n"],
  ["json", "Matrix{Float64}", square, "[[1,2],[3,4]]\n"],
  ["json", "Vector{Float64}", Float64Array.of(Number.NaN, -Infinity), '["NaN","-Infinity"]\n'],
  ["json", "Vector{ComplexF64}", complex, '[{"re":1,"im":-2},{"re":3,"im":4}]\n'],
  [
    "json",
    "Tuple{Vector{Bool}, Int64, String, Nothing}",
    [Uint8Array.of(1), 2n ** 62n, '"', undefined],
    '[[true],4611686018427387904,"\\"",null]\n',
  ],
  ["json", "Wave", { z: complexResult({ ...complex, shape: [1] }) }, '{"z":[{"re":1,"im":-2}]}\n'],
  ["json", SPARSE, sparse, '{"m":2,"n":2,"colptr":[1,2,2],"rowval":[2],"nzval":[7]}\n'],
])("%s of %s", (extension, type, value, text) =>
  expect(readFileSync(write(extension, type, value), "utf8")).toBe(text),
);

test.each([
  ["fortran", "Array{Float64,3}"],
  ["wide", "Vector{Int64}"],
  ["scalar", "Float64"],
])("%s.npy is written as NumPy writes it", (name, type) => {
  const fixture = join(import.meta.dirname, "fixtures", `${name}.npy`);
  expect(readFileSync(write("npy", type, readData(fixture).value))).toEqual(readFileSync(fixture));
});

test.each(["csv", "tsv", "npy", "mtx"])("%s keeps every bit", (extension) => {
  const property = fc.property(fc.float64Array({ minLength: 6, maxLength: 6 }), (data) => {
    const value = { data, shape: [3, 2], stride: [1, 3], offset: 0 };
    expect(readData(write(extension, "Matrix{Float64}", value)).value).toMatchObject({
      data: data.map((x) => (Number.isNaN(x) ? Number.NaN : x)),
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a refused value leaves the old file", () => {
  const path = join(folder, "kept.csv");
  writeFileSync(path, "old");
  expect(() => writeData(path, { data: new Float64Array(1), shape: [1, 1, 1] }, "Array{Float64, 3}")).toThrow("1×1×1");
  expect(() => writeData(path, "text", "String")).toThrow("cannot hold a String");
  expect(() => writeData(path, undefined, "Nothing")).toThrow("last value is nothing");
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(() => write("xlsx", "Float64", 1)).toThrow("must be one of");
});

function picture(type: string, value: unknown): (x: number, y: number) => number {
  const { data, width, height } = PNG.sync.read(readFileSync(write("png", type, value)));
  return (x, y) => data[4 * (Math.floor(y * height) * width + Math.floor(x * width)) + 1];
}

test("a heat map is laid out as the matrix prints, and larger is lighter", () => {
  const green = picture("Matrix{Float64}", square);
  const corners = [green(0.2, 0.2), green(0.7, 0.2), green(0.2, 0.7), green(0.7, 0.7)];
  expect(corners).toEqual([...new Set(corners)].sort((a, b) => a - b));
});

test("a rising vector is a rising line", () => {
  const green = picture("Vector{Float64}", Float64Array.of(0, 1));
  const heightAt = (x: number): number =>
    Array.from({ length: 400 }, (_, y) => green(x, (420.5 - y) / 480)).findIndex((g) => g < 200);
  expect(heightAt(0.3)).toBeGreaterThan(0);
  expect(heightAt(0.8)).toBeGreaterThan(heightAt(0.3) + 150);
});

test.each([[[5, 5]], [[Number.NaN]], [[-1.7e308, 1.7e308]], [[5e-324, 0]]])("%j can be plotted", (values) => {
  expect(picture("Vector{Float64}", Float64Array.from(values))(0, 0)).toBe(255);
});
