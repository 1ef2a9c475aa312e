// Data files in and out of `dotfuse run`.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { writeWhole } from "../files.ts";
import { type DataArray, type Dense, toDense } from "./arrays.ts";
import { readCsv, type TableHints, writeCsv } from "./csv.ts";
import { DataError } from "./error.ts";
import { writeJson } from "./json.ts";
import { isMatrixMarket, readMatrixMarket, writeMatrixMarket } from "./matrix-market.ts";
import { isNpy, readNpy, writeNpy } from "./npy.ts";
import { plotArray, plotColumns } from "./png.ts";
import { decodeNumericText } from "./text.ts";
import { asArray, asColumns, membersOf, type TypedValue, toValue } from "./values.ts";

export { DataError, type TableHints, type TypedValue };

type Writer = (result: TypedValue) => string | Uint8Array;

const WRITERS = new Map<string, Writer>([
  [".csv", (result) => writeTable(result, ",")],
  [".tsv", (result) => writeTable(result, "\t")],
  [".npy", (result) => writeNpy(toDense(oneArray(result)))],
  [".mtx", (result) => writeMatrixMarket(oneArray(result))],
  [".json", writeJson],
  [".png", writePicture],
]);

/** Files that people mistake for ones we read, by their first bytes. */
const FOREIGN: [signature: string, advice: string][] = [
  ["PK\x03\x04", "this is a zip archive, such as .xlsx or .npz. Save the sheet as CSV, or the array with numpy.save."],
  ["\xd0\xcf\x11\xe0", "this is an Excel workbook. Save the sheet as CSV."],
  ["\x1f\x8b", "this file is compressed with gzip. Unpack it first."],
];

/** Reads a file, or standard input for "-". */
export function readData(path: string, hints: TableHints = {}): TypedValue {
  return naming(path === "-" ? "standard input" : path, () =>
    parseData(readFileSync(path === "-" ? 0 : path), extname(path), hints),
  );
}

/** The contents decide the format where they are marked, and otherwise the extension. */
export function parseData(bytes: Uint8Array, extension: string, hints: TableHints = {}): TypedValue {
  const format = extension.toLowerCase();
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const foreign = FOREIGN.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new DataError(foreign[1]);
  if (format === ".npy" || isNpy(bytes)) return toValue(readNpy(bytes));
  if (format === ".json" || format === ".png") {
    throw new DataError(`${format} is for output only. Input can be CSV, TSV, .npy or Matrix Market.`);
  }
  const text = decodeNumericText(bytes);
  if (format === ".mtx" || isMatrixMarket(text)) return toValue(readMatrixMarket(text));
  return toValue(readCsv(text, hints, format === ".tsv"));
}

/** Writes the whole file or leaves it as it was. The extension chooses the format. */
export function writeData(path: string, value: unknown, type: string): void {
  naming(path, () => writeWhole(path, writerFor(path)({ type, value })));
}

/** Refuses an unknown format, so that a long run does not end in that error. */
export function checkOutputPath(path: string): void {
  naming(path, () => writerFor(path));
}

function writerFor(path: string): Writer {
  const writer = WRITERS.get(extname(path).toLowerCase());
  if (writer) return writer;
  throw new DataError(`the extension chooses the format, and must be one of ${[...WRITERS.keys()].join(", ")}.`);
}

function oneArray(result: TypedValue): DataArray {
  const array = asArray(result);
  if (array) return array;
  if (result.value === undefined)
    throw new DataError("the program's last value is nothing. End it with the array to write.");
  throw new DataError(
    `this format cannot hold a ${result.type}. End the program with an array of numbers, or write a .json file.`,
  );
}

function columnsOf(result: TypedValue): Dense[] | undefined {
  return asArray(result) ? undefined : asColumns(result);
}

function writeTable(result: TypedValue, delimiter: string): string {
  const columns = columnsOf(result);
  if (!columns) return writeCsv([toDense(oneArray(result))], delimiter);
  return writeCsv(
    columns,
    delimiter,
    Array.isArray(result.value) ? undefined : membersOf(result).map(([name]) => name),
  );
}

function writePicture(result: TypedValue): Uint8Array {
  const columns = columnsOf(result);
  return columns ? plotColumns(columns) : plotArray(oneArray(result));
}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "permission denied.",
  ERR_STRING_TOO_LONG: "this is too large for a text format. Use a .npy file.",
};

/** Puts the file's name before any fault of the file's. */
function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isSystemFault = error instanceof Error && "code" in error;
    const fault = isSystemFault ? new DataError(SYSTEM_FAULTS[String(error.code)] ?? error.message) : error;
    if (fault instanceof DataError) fault.message = `${name}${fault.line === undefined ? ":" : ","} ${fault.message}`;
    throw fault;
  }
}
