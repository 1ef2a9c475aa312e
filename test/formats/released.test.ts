// Release 0.1.0 wrote these files, and they must always open whole.
import { expect, test } from "vitest";
import { readFixture, rowsOf } from "./support.ts";

const read = (name: string) => readFixture(`released/${name}`);

test.each(["csv", "tsv", "npy", "mtx", "json"])("a matrix as %s", (extension) => {
  expect(rowsOf(read(`matrix.${extension}`)).flat()).toEqual([
    0,
    1,
    -Infinity,
    Number.NaN,
    1e21,
    5e-324,
    -0,
    1.234,
    1.2345678901234567e19,
    100,
  ]);
});

test.each(["csv", "tsv", "mtx", "json"])("a complex matrix as %s", (extension) => {
  expect(rowsOf(read(`complex.${extension}`)).flat()).toEqual([0, 2, 1.5, -1e-7, Number.NaN, -Infinity, -3, 0]);
});

test.each(["mtx", "json"])("a sparse matrix as %s", (extension) => {
  expect(read(`sparse.${extension}`)).toEqual({
    type: "SparseMatrixCSC{Float64,Int32}",
    value: {
      m: 2,
      n: 3,
      colptr: Int32Array.of(1, 2, 2, 3),
      rowval: Int32Array.of(2, 1),
      nzval: Float64Array.of(7.5, -1),
    },
  });
});

test.each([
  ["integers.csv", "1,5;2,25;100,200"],
  ["integers.tsv", "1,5;2,25;100,200"],
  ["named-nd.csv", "1;2"],
  ["named-ij.csv", "1,3;2,4"],
  ["named-units.tsv", "1,3;2,4"],
  ["named-greek.csv", "1,3;2,4"],
  ["writedlm.txt", "1,2,3,-4.5"],
])("%s", (name, rows) => expect(rowsOf(read(name)).join(";")).toBe(rows));

test("a named tuple as JSON", () => {
  const value = { n: 3, ok: Uint8Array.of(1, 0), name: "a", big: BigInt64Array.of(2n ** 62n + 1n), t: [1.5, "b"] };
  expect(read("record.json").value).toEqual(value);
});

test("a plot", () => expect(read("plot.png").type).toBe("Array{UInt8,3}"));
