// Mutated files give a value or a DataError. FUZZ_RUNS and FUZZ_SEED make the run longer or different.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DataError, parseData, type TableHints } from "../../src/formats/index.ts";
import { fixture } from "./support.ts";

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const npy = (name: string): string => fixture(`${name}.npy`).toString("latin1");
const SAMPLES: Record<string, string[]> = {
  ".npy": ["rank3", "c16-big", "i8", "f2", "empty", "version2"].map(npy),
  ".mtx": [
    "coordinate real general\n% c\n3 4 3\n1 1 1.5\n3 4 -2e3\n1 1 1\n",
    "coordinate integer skew-symmetric\n3 3 2\n2 1 5\n3 1 -7\n",
    "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n",
    "array complex hermitian\n2 2\n1 0\n2 3\n4 0\n",
    "array real general\n0 2\n",
  ].map((rest) => `%%MatrixMarket matrix ${rest}`),
  ".json": ['{"a": [[1, 2.5], [3, null]], "b c": [{"x": "NaN"}, {"x": 1}], "t": [true, "s"]}'],
  ".wav": ["s24", "f32", "mu-law"].map((name) => fixture(`media/${name}.wav`).toString("latin1")),
  ".csv": [
    ',0,1\n0,"a\nb",2j\n1,c,4\n',
    'Title\n\na,b\n1.5,"2"\n3,4\n',
    "sep=;\n1,5;2\r\n3.000;4\r\n",
    "# c\n1 2+3im\n4 5\n",
    "\xff\xfe1\0\t\x002\0",
  ],
};
const PIECES = [
  "",
  "\n",
  " ",
  ",",
  ";",
  '"',
  "-",
  "0",
  "(",
  ")",
  "nan",
  "1e999",
  "99999",
  "2147483647",
  "9".repeat(30),
];

const piece = fc.oneof(
  fc.constantFrom(...PIECES),
  fc.nat(255).map((byte) => String.fromCharCode(byte)),
);
const edit = fc.record({ at: fc.nat(9973), piece, removed: fc.constantFrom(0, 1, 1, 3, "as many", Infinity) });
const hints = fc.constantFrom<TableHints>(
  {},
  {},
  { header: true },
  { header: false, missing: "nan" },
  { decimal: "," },
  { columns: "2,1" },
);

function storedBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return typeof value === "object" && value !== null
    ? Object.values(value).reduce((sum, x) => sum + storedBytes(x), 0)
    : 0;
}

test.each(Object.keys(SAMPLES))("mutated %s", { timeout: 20 * numRuns }, (extension) => {
  const inputs = [
    fc.constantFrom(...SAMPLES[extension]),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    hints,
  ] as const;
  const property = fc.property(...inputs, (sample, edits, hints) => {
    let text = sample;
    for (const { at, piece, removed } of edits) {
      const start = at % (text.length + 1);
      text = text.slice(0, start) + piece + text.slice(start + (removed === "as many" ? piece.length : removed));
    }
    let result: ReturnType<typeof parseData>;
    try {
      result = parseData(Buffer.from(text, "latin1"), extension, hints);
    } catch (error) {
      if (error instanceof DataError) return;
      throw error;
    }
    const columnPointers = result.type.startsWith("Sparse") ? 2 ** 26 : 0;
    expect(storedBytes(result.value)).toBeLessThanOrEqual(32 * text.length + columnPointers);
  });
  fc.assert(property, { seed, numRuns });
});

// Matching that backtracks would take minutes on these.
test.each(["1", " ", "1,", '"', "1.000", "#", "\t ", "+1"])("a long run of %j is refused", (unit) => {
  const run = `${unit.repeat(100_000 / unit.length)}x`;
  expect(() => parseData(Buffer.from(`1;2\n1${run};2\n`), ".csv")).toThrow(DataError);
  expect(() => parseData(Buffer.from(`%%MatrixMarket matrix array real general\n1 1\n${run}`), ".mtx")).toThrow(
    DataError,
  );
});
