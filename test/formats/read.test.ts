import { describe, expect, test } from "vitest";
import { parseData, readData, type TableHints } from "../../src/formats/index.ts";
import { decodeText } from "../../src/formats/text.ts";
import { fixture } from "./support.ts";

const read = (text: string | Uint8Array, extension: string, hints?: TableHints) =>
  parseData(Buffer.from(text), extension, hints);
const matrix = (m: number, n: number, data: ArrayLike<unknown>) => ({ data, shape: [m, n], stride: [1, m], offset: 0 });
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

describe("text", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from("\ufeffπ = 1\r\nx\ry")],
    ["UTF-16LE", utf16("\ufeffπ = 1\r\nx\ny")],
    ["UTF-16BE", utf16("\ufeffπ = 1\nx\ny").swap16()],
    ["unmarked UTF-16", utf16("π = 1\nx\ny")],
    ["UTF-32", new Uint8Array(Uint32Array.from("\ufeffπ = 1\nx\ny", (c) => c.charCodeAt(0)).buffer)],
  ])("%s", (_, bytes) => expect(decodeText(bytes)).toBe("π = 1\nx\ny"));

  test("a code page is refused at its line", () => {
    expect(() => decodeText(Buffer.from('x = 1\ns = "café"', "latin1"))).toThrow(/line 2.*UTF-8/);
  });
});

describe("tables", () => {
  test.each<[string, string | Uint8Array, TableHints?]>([
    ["clean", "1.5,-2\n3000,0.25\n"],
    ["UTF-16 and CRLF", utf16("\ufeffa\tb\r\n1.5\t-2\r\n3000\t0.25")],
    ["a code page", Buffer.from("°C,µm\n1.5,-2\n3000,0.25", "latin1")],
    ["decimal commas", "a;b\n1,5;-2\n3.000;0,25\n"],
    ["quoted decimal commas", '"1,5",-2\n3000,"0,25"\n'],
    ["thousands", '1.5,-2\n"3,000",0.25\n'],
    ["a title and empty rows", "Run 7, 2024\n,\n\nx,y\n\n1.5,-2\n,\n3000,0.25\n\n"],
    ["comments and blanks", "# x y\n  1.5e0   −2\n 3D3 .25\n"],
    ["a declared delimiter", "sep=|\n1.5|-2\n3000|0.25"],
    ["margins and padding", ', 1.5 ,\t-2,\n, "3000",\t0.25,\n'],
    ["numeric column names", "2020,2021\n1.5,-2\n3000,0.25", { header: true }],
    ["a title above numeric names", "Sales\n2020,2021\n1.5,-2\n3000,0.25", { header: true }],
    ["a stated header", "Sales\na,b\n1.5,-2\n3000,0.25", { header: true }],
    ["partly numeric column names", "x,2021\n1.5,-2\n3000,0.25", { header: true }],
    ["blanks and decimal commas", "1,5 -2\n3000 0,25", { decimal: "," }],
  ])("%s", (_, text, hints) => {
    const value = matrix(2, 2, Float64Array.of(1.5, 3000, -2, 0.25));
    expect(read(text, ".csv", hints)).toEqual({ type: "Matrix{Float64}", value });
  });

  test("one column is a vector", () => {
    expect(read("x\n1\nNaN\n-inf", ".csv")).toEqual({
      type: "Vector{Float64}",
      value: Float64Array.of(1, Number.NaN, -Infinity),
    });
    expect(read("x\n1,5\n2", ".csv", { decimal: "," }).value).toEqual(Float64Array.of(1.5, 2));
    expect(read("1,5\n2,25", ".tsv").value).toEqual(Float64Array.of(1.5, 2.25));
  });

  test("missing values are NaN on request", () => {
    expect(read("1,\nNA,4", ".csv", { missing: "nan" }).value).toEqual(
      matrix(2, 2, Float64Array.of(1, Number.NaN, Number.NaN, 4)),
    );
  });

  test("complex cells", () => {
    expect(read("1 - 2im,(3e-1+4e-1j)", ".csv")).toEqual({
      type: "Matrix{Complex{Float64}}",
      value: matrix(1, 2, Float64Array.of(1, -2, 0.3, 0.4)),
    });
  });

  test.each([
    ["a,b\n1,\n3,4", /line 2: column 2 \("b"\) is empty/],
    ['x\n1\n""\n3', /line 3: column 1 .*is empty/],
    ["#N/A,2\n3,4", /line 1: column 1 has no value/],
    ["#DIV/0!\n3", /line 1: .*not a number/],
    ["1,2x\n3,4", /line 1: column 2 has "2x".*--header/],
    ["1.2.3\n4", /line 1: .*not a number/],
    ["0x10,1\n3,4", /not a number/],
    ["name,age\nAda,36\nBo,5", /line 2: column 1 \("name"\) has "Ada"/],
    ["1,2,3\n\n4,5,6\n7,8", /line 4: this row has 2 cells, but line 1 has 3.*cut short/],
    ["1.5,2\n3,4,5\n6,7", /line 2: this row has 3 cells/],
    ['1,2\n3,"4', /line 2: a quotation mark/],
    ["x\n1,5\n2,25", /line 2: "1,5" may be two cells/],
    ["1,5\n2,05", /line 2: "2,05" may be two cells/],
    ["a,b\n1,5,2,5", /line 1: the header names 2 columns/],
    ["1.234;2\n3;4", /line 1: "1.234" may have a decimal mark or a thousands/],
    ["1,5;2\n3;4.5", /line 2: .*decimal mark is ","/],
    ["a,b\n", /no rows of numbers/],
    ["", /no rows of numbers/],
    ["PK\x03\x04", /zip archive/],
  ])("refuses %j", (text, message) => expect(() => read(text, ".csv")).toThrow(message));

  test("a stated header does not hide a faulty first row", () => {
    expect(() => read("a,b\n1,x\n3,4", ".csv", { header: true })).toThrow("line 2");
  });

  test("a message names the file", () => expect(() => readData("absent.csv")).toThrow("absent.csv: no such file"));
});

// The fixtures were written by numpy.save. Those named by a type code hold arange(6).reshape(2, 3).
describe(".npy", () => {
  const load = (name: string) => read(fixture(`${name}.npy`), ".npy");
  const counts = [0, 3, 1, 4, 2, 5];

  test.each<[string, string, ArrayLike<unknown>]>([
    ["b1", "Bool", Uint8Array.of(0, 1, 1, 1, 1, 1)],
    ["i1", "Int8", Int8Array.from(counts)],
    ["i2", "Int16", Int16Array.from(counts)],
    ["i2-big", "Int16", Int16Array.from(counts)],
    ["i4", "Int32", Int32Array.from(counts)],
    ["i8", "Int64", Float64Array.from(counts)],
    ["i8-big", "Int64", Float64Array.from(counts)],
    ["u1", "UInt8", Uint8Array.from(counts)],
    ["u2", "UInt16", Uint16Array.from(counts)],
    ["u4", "UInt32", Uint32Array.from(counts)],
    ["u8", "UInt64", BigUint64Array.from(counts, BigInt)],
    ["f2", "Float32", Float32Array.from(counts)],
    ["f4", "Float32", Float32Array.from(counts)],
    ["f4-big", "Float32", Float32Array.from(counts)],
    ["f8", "Float64", Float64Array.from(counts)],
    ["f8-big", "Float64", Float64Array.from(counts)],
    ["version2", "Float64", Float64Array.from(counts)],
    ["c8", "Complex{Float32}", Float32Array.from(counts.flatMap((k) => [k, -k - 1]))],
    ["c16-big", "Complex{Float64}", Float64Array.from(counts.flatMap((k) => [k, -k - 1]))],
  ])("%s", (name, element, data) =>
    expect(load(name)).toEqual({ type: `Matrix{${element}}`, value: matrix(2, 3, data) }),
  );

  test("both orders give one array", () => {
    const data = new Float64Array(24).map((_, k) => 12 * (k % 2) + 4 * ((k >> 1) % 3) + Math.floor(k / 6));
    const expected = { type: "Array{Float64,3}", value: { data, shape: [2, 3, 4], stride: [1, 2, 6], offset: 0 } };
    expect(load("rank3")).toEqual(expected);
    expect(load("fortran")).toEqual(expected);
  });

  test("edge cases", () => {
    expect(load("wide")).toEqual({ type: "Vector{_Wide}", value: BigInt64Array.of(2n ** 63n - 1n, -1n) });
    expect(load("scalar")).toEqual({ type: "Float64", value: 2.5 });
    expect(load("empty").value).toEqual(matrix(0, 3, new Float64Array()));
    expect(load("half").value).toEqual(Float32Array.of(65504, 2 ** -24, -Infinity, Number.NaN, -0));
  });

  test("refusals", () => {
    expect(() => load("text")).toThrow('element type "<U1"');
    expect(() => load("structured")).toThrow("structured array");
    expect(() => read(fixture("f8.npy").subarray(0, -1), ".npy")).toThrow(
      /takes 48 bytes, but there are 47.*cut short/,
    );
    const inflated = fixture("f8.npy").toString("latin1").replace("(2, 3), }        ", "(99999, 99999), }");
    expect(() => read(Buffer.from(inflated, "latin1"), ".npy")).toThrow("but there are 48");
  });
});

describe("Matrix Market", () => {
  const load = (text: string) => read(`%%MatrixMarket matrix ${text}`, ".mtx");

  test("entries are sorted, repeats summed and zeros kept", () => {
    expect(load("coordinate real general\n% note\n\n2 3 4\n2 3 1\n1 3 0\n2 1 5\n2 3 .5")).toEqual({
      type: "SparseMatrixCSC{Float64,Int32}",
      value: {
        m: 2,
        n: 3,
        colptr: Int32Array.of(1, 2, 2, 4),
        rowval: Int32Array.of(2, 1, 2),
        nzval: Float64Array.of(5, 0, 1.5),
      },
    });
  });

  test("a long column in any order, and a sum past 2^53", () => {
    const lines = Array.from({ length: 100 }, (_, k) => `${((37 * k) % 100) + 1} 1 ${((37 * k) % 100) + 1}\n`);
    const counting = Float64Array.from(lines, (_, k) => k + 1);
    expect(load(`coordinate real general\n100 1 100\n${lines.join("")}`).value).toMatchObject({ nzval: counting });
    expect(load("coordinate integer general\n1 1 2\n1 1 9007199254740991\n1 1 2").value).toMatchObject({
      nzval: BigInt64Array.of(9007199254740993n),
    });
  });

  test.each<[string, string, unknown]>([
    ["pattern symmetric\n2 2 2\n1 1\n2 1", "Float64", Float64Array.of(1, 1, 1)],
    ["integer skew-symmetric\n2 2 1\n2 1 7", "Int64", Float64Array.of(7, -7)],
    ["integer general\n1 1 1\n1 1 9007199254740993", "_Wide", BigInt64Array.of(9007199254740993n)],
    ["complex hermitian\n2 2 1\n2 1 3 4", "Complex{Float64}", { data: Float64Array.of(3, 4, 3, -4), shape: [2] }],
    ["complex skew-symmetric\n2 2 1\n2 1 3 4", "Complex{Float64}", { data: Float64Array.of(3, 4, -3, -4) }],
  ])("coordinate %j", (text, element, nzval) => {
    expect(load(`coordinate ${text}`)).toMatchObject({ type: `SparseMatrixCSC{${element},Int32}`, value: { nzval } });
  });

  test.each([
    ["real general\n2 2\n1\n2\n3\n4", [1, 2, 3, 4]],
    ["real symmetric\n2 2\n1\n2\n3", [1, 2, 2, 3]],
    ["integer skew-symmetric\n3 3\n1\n2\n3", [0, 1, 2, -1, 0, 3, -2, -3, 0]],
    ["complex hermitian\n2 2\n1 0\n2 3\n4 0", [1, 0, 2, 3, 2, -3, 4, 0]],
  ])("array %j", (text, data) => expect(load(`array ${text}`).value).toMatchObject({ data: Float64Array.from(data) }));

  test.each([
    ["coordinate real sideways\n1 1 0", /line 1: .*"sideways"/],
    ["coordinate real general\n2 2 2\n1 1 1", /line 3: line 2 calls for 2 entries.*cut short/],
    ["coordinate real general\n2 2 1\n1 1 1\n2 2 2", /line 4: .*there are 2/],
    ["coordinate real general\n2 2 1\n0 1 1", /line 3: the row index "0"/],
    ["coordinate real general\n2 2 1\n1 1", /line 3: .*3 numbers/],
    ["coordinate integer general\n2 2 1\n1 1 1.5", /line 3: .*not a 64-bit integer/],
    ["coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", /line 4: this entry mirrors line 3/],
    ["coordinate real symmetric\n2 3 0", /square/],
    ["coordinate real skew-symmetric\n2 2 1\n1 1 1", /diagonal/],
    ["coordinate real general\n1 2000000000 0", /limit/],
    ["array real general\n2000000000 2000000000\n1", /cut short/],
  ])("refuses %j", (text, message) => expect(() => load(text)).toThrow(message));
});
