import { describe, expect, test } from "vitest";
import { parseData, type ReadOptions } from "../../src/formats/index.ts";
import { readFixture, rowsOf } from "./support.ts";

const read = (text: string | Buffer, options?: ReadOptions) => rowsOf(parseData(Buffer.from(text), ".csv", options));
/** Rows as text, as in "1 2; 3 4". */
const rows = (text: string) =>
  text.split("; ").map((row) => (row.includes(" ") ? row.split(" ").map(Number) : Number(row)));
const nan = { missing: "nan" } as const;

describe("a skipped line is never data", () => {
  test.each(["<0.01", "> 5", "≤1", ".", "<NA>", "n.d.", "N.D.", "---", "*", "not detected"])("%s", (cell) => {
    expect(() => read(`${cell}\n1.5\n`, { delimiter: "," })).toThrow("line 1");
    expect(() => read(`Lead\n${cell}\n${cell}\n1.5\n`, { delimiter: "," })).toThrow("line 2");
    expect(() => read(`Pb,Cd\n${cell},${cell}\n1,2\n`, { header: true })).toThrow("line 2");
  });

  test.each<[string, number, ReadOptions?]>([
    ["Lead\nBDL\n1.5", 2],
    ["conc\nhaemolysed\n1.5", 2],
    ["a,b\nlow,high\n1,2", 2],
    ["a,b\nlow,\n1,2", 2],
    ["a,b\nca. 5,BDL(0.1)\n1,2", 2],
    ["a,b\n\n<1,\nlow,high\n1,2", 3],
    ["Name,Age\nAda,young\nBo,5\nCy,6", 2, { columns: "2" }],
    ["Ada,n.d.\nBo,5\nCy,6", 1, { columns: "2" }],
  ])("%j stops at line %i", (text, line, options) => expect(() => read(text, options)).toThrow(`line ${line}:`));

  test.each<[string, ReadOptions?]>([
    ["time,temperature\ns,°C\n1,2"],
    ["x y\n--- ----\n1 2"],
    ["x,y\n==,==\n1,2"],
    ["****,****\nx,y\n1,2"],
    ["a,b\nfloat,float\n1,2"],
    ["rate,mass\n1/s,kilograms\n1,2"],
    ["Probe,A7\nRate,100\nx,y\n1,2"],
    ["a,b\nlow,high\n1,2", { header: true }],
  ])("%j has only headings above its row", (text, options) => {
    expect(read(text, { ...options, warn: (message) => expect.fail(message) })).toEqual([[1, 2]]);
  });

  test.each<[string, number, ReadOptions?]>([
    ["item,n\na,1\nb,2\nTotal,3", 4, { columns: "N" }],
    ["Results\nmass\n1.5", 2],
    ["results\nmass\n1.5", 2],
    ["author,ada\nx,y\n1,2", 2],
    ["ND\n1.5", 1],
    ["0,1\n1.5,2.5\n3.5,4.5", 1],
    ["a,b\n1,2\n,\n3,4", 3],
  ])("the guess in %j gets a warning", (text, line, options) => {
    const lines: unknown[] = [];
    read(text, { ...options, warn: (_, at) => lines.push(at) });
    expect(lines).toEqual([line]);
  });
});

test.each<[string, ReadOptions, string]>([
  ["# x,y\n1,2\n3,4", { header: true }, "1 2; 3 4"],
  ["# x y\n1,2\n3,4", { columns: "y" }, "2; 4"],
  [",0,1\n0,1.5,2.5\n1,3.5,4.5", nan, "0 1.5 2.5; 1 3.5 4.5"],
  [",2\n3,4", nan, "NaN 2; 3 4"],
  ["a,b\n,\n1.5,2.5\n,\n3.5,4.5", nan, "NaN NaN; 1.5 2.5; NaN NaN; 3.5 4.5"],
  ["a\tb\n<NA>\t.\n\t\n1\t2", nan, "NaN NaN; NaN NaN; 1 2"],
  ["1\t100 200\n2\t300 400", { delimiter: " " }, "1 100 200; 2 300 400"],
  ["1\t1.5 2\n2\t3 4", {}, "1 1.5 2; 2 3 4"],
  ["id\tsum\n1\t100 200\n2\t300 400", {}, "1 100200; 2 300400"],
  ["1.5 -inf\n-inf +nan", {}, "1.5 -Infinity; -Infinity NaN"],
  ["a§b\n1§2", { delimiter: "§" }, "1 2"],
  ["len,kind\n1.5,a\n2.5,b", { columns: "len" }, "1.5; 2.5"],
  ["5.1,3.5,setosa\n4,3,setosa", { columns: "2,1,2" }, "3.5 5.1 3.5; 3 4 3"],
  ["Run 7, 2024\nday,x,y\n2020-01-01,1,2\n2020-01-02,3,4", { columns: "2:3" }, "1 2; 3 4"],
  ["name,2020,2021\nAda,1,2\nBo,3,4", { columns: "2021" }, "2; 4"],
  ['"a,\nb",c\n1,x\n2,y', { columns: '"a, b"' }, "1; 2"],
  ["id,genre,score\n1,A|B,3.5\n2,C|D,4", { columns: "score" }, "3.5; 4"],
  ["colour,n\n#ff0000,1\n# a remark\n#00ff00,2", { columns: "n" }, "1; 2"],
  ['note,n\n"a\n\n#b,7",1\nc,2', { columns: "n" }, "1; 2"],
  ["name,city,age\nAda,Rome,\nBo,Oslo,4", { columns: "3", ...nan }, "NaN; 4"],
])("%j with %j", (text, options, expected) => expect(read(text, options)).toEqual(rows(expected)));

test.each<[string, ReadOptions, RegExp]>([
  ["1\t100 200\n2\t300 400", {}, /line 1: "100 200" is ambiguous/],
  ["1,5 100,5\n2,5 200,5", {}, /line 1: "5 100" is ambiguous/],
  [",2020\n0,1.5\n1,2.5", nan, /line 1: .*--header or --no-header/],
  ["name,2020,2021\nAda,1,2\nBo,3,4", { columns: "2,3" }, /line 1: .*--header or --no-header/],
  ["len,kind,w\n1.5,a,2\n2.5,b,3", {}, /line 2: .*"a".*--columns len,w$/],
  ["a,b\n1,2", { columns: "c" }, /no column is named "c". The names are "a", "b"/],
  ["a,a\n1,2", { columns: "a" }, /columns 1 and 2 are both named/],
  ["1,2", { columns: "3" }, /from 1 to 2/],
  ["id,note,x\n1,a,b,3.5\n2,c,4\n3,d,5", { columns: "id" }, /line 2: this row has 4 cells/],
])("%j with %j is refused", (text, options, message) => expect(() => read(text, options)).toThrow(message));

// NumPy, pandas and R wrote these, with no options but those in the names.
describe("other programs' files", () => {
  const plain = rows("1.5 -2.5; 3.5 Infinity; -Infinity 1e-7") as number[][];
  const numbered = (first: number, table: number[][]) => table.map((row, k) => [first + k, ...row]);
  const column = plain.map(([x]) => x);

  test.each<[string, unknown[], ReadOptions?]>([
    ["numpy.txt", plain],
    ["numpy-header.csv", plain, { header: true }],
    ["numpy-complex.txt", rows("0 2 1 -2; NaN Infinity -0 -3")],
    ["pandas.csv", numbered(0, plain)],
    ["pandas.csv", plain, { columns: "0,1" }],
    [
      "pandas-series.csv",
      numbered(
        0,
        column.map((x) => [x]),
      ),
    ],
    ["pandas-dates.csv", plain],
    ["pandas-times.csv", plain],
    ["pandas-multiline.csv", plain],
    ["pandas-multiline-series.csv", column],
    ["pandas-two-levels.csv", plain, { columns: "x,y" }],
    ["pandas-complex.csv", rows("0 0 0 2 1 -2; 1 0 NaN 0 -0 -3"), nan],
    ["r.csv", numbered(1, plain)],
    ["r-csv2.csv", plain, { columns: "a,b" }],
    ["r-table.txt", plain],
    ["r-table-unquoted.txt", plain],
    ["r-vector.txt", column],
    ["r-complex.csv", rows("1 0 0 2; 2 0 1 -2")],
  ])("%s", (name, expected, options) => expect(rowsOf(readFixture(`tables/${name}`, options))).toEqual(expected));
});

describe("a file that is longer than the sample and the window", () => {
  const count = 20_000;
  const lines = (line: (k: number) => string): string => Array.from({ length: count }, (_, k) => line(k)).join("");
  const counting = Array.from({ length: count }, (_, k) => k).join();

  test.each(["utf8", "utf16le"] as const)("quotes and line ends that straddle a window, in %s", (encoding) => {
    const text = `\ufeffn,note\r\n${lines((k) => `${k},"é\r\n${"x".repeat(k % 7)}"\r\n`)}`;
    expect(read(Buffer.from(text, encoding), { columns: "n" }).join()).toBe(counting);
    expect(() => read(Buffer.from(`${text}x,y`, encoding), { columns: "n" })).toThrow(`line ${2 * count + 2}:`);
  });

  test("a late cell settles the decimal mark, fills a margin, or makes the table complex", () => {
    expect(read(`${"1.250;2\n".repeat(3000)}0.5;3`)[0]).toEqual([1.25, 2]);
    expect(read(`${"1.250;2\n".repeat(3000)}0,5;3`)[0]).toEqual([1250, 2]);
    expect(read(`${"1,2,\n".repeat(3000)}3,4,5`, nan).slice(-2)).toEqual(rows("1 2 NaN; 3 4 5"));
    expect(read(`${"1.5\n".repeat(3000)}2j`).slice(-4)).toEqual([1.5, 0, 0, 2]);
  });
});
