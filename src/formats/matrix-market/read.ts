// Matrix Market: a header, then one entry a line.
import { type DataArray, type Elements, type Numbers, narrowed } from "../arrays.ts";
import { counted, DataError } from "../error.ts";
import { TextCursor } from "../scan/cursor.ts";
import type { Source } from "../scan/source.ts";
import { assembleDense, assembleSparse, forEachPosition } from "./assemble.ts";
import { type Entries, isEntry, readEntries } from "./entries.ts";
import { type Header, readHeader, takeLine } from "./header.ts";

/** A sparse matrix takes memory for every column, so a short file may not claim just any number of them. */
const MAX_EMPTY_COLUMNS = 2 ** 24;

/** Integers are read as doubles, and read again as bigints if one of them, or a sum of repeats, is too large for that. */
export function readMatrixMarket(source: Source, isWide = false): DataArray {
  const text = new TextCursor(source);
  const header = readHeader(text);
  const { shape, count, field } = header;
  // An entry takes two bytes at least.
  if (2 * count > source.size) checkCount(source, header);
  let entries: Entries | undefined;
  try {
    entries = readEntries(text, header, count, isWide);
  } catch (error) {
    // Half a line at the end is the lesser part of a file that is cut short.
    if (error instanceof DataError) checkCount(source, header);
    throw error;
  }
  if (entries === undefined) return readMatrixMarket(source, true);
  if (entries.count < count || !entryLines(text).next().done) checkCount(source, header);
  if (header.symmetry !== "general") checkSymmetry(source, header, entries);
  if (header.layout === "array") {
    return { kind: "dense", shape, ...elementsOf(assembleDense(header, entries), header) };
  }
  if (shape[1] - count > MAX_EMPTY_COLUMNS) {
    throw new DataError(
      `${shape[1]} columns with ${counted(count, "entry", "entries")} is past the limit of ${MAX_EMPTY_COLUMNS} empty columns.`,
      header.line,
    );
  }
  const { colptr, rowval, values, largestSum } = assembleSparse(header, entries);
  if (field.endsWith("integer") && largestSum > Number.MAX_SAFE_INTEGER) return readMatrixMarket(source, true);
  return { kind: "sparse", shape, colptr, rowval, ...elementsOf(values, header) };
}

function elementsOf(data: Numbers, { field }: Header): Elements {
  if (data instanceof BigInt64Array) return narrowed(data);
  return { element: field.endsWith("integer") ? "Int64" : "Float64", complex: field === "complex", data };
}

function* entryLines(text: TextCursor): Generator<number> {
  while (text.hasLine()) {
    const line = takeLine(text);
    if (isEntry(line)) yield line.number;
  }
}

/** Goes through the file again for a message: how many entries there are, and the line of the `k`th or else the last. */
function locate(source: Source, k: number): { line: number; total: number } {
  const text = new TextCursor(source);
  const found = { line: readHeader(text).line, total: 0 };
  for (const line of entryLines(text)) if (found.total++ <= k) found.line = line;
  return found;
}

function checkCount(source: Source, { count, line: sizesLine }: Header): void {
  const { line, total } = locate(source, count);
  const promise = `line ${sizesLine} calls for ${counted(count, "entry", "entries")}`;
  if (total < count) throw new DataError(`${promise}, but the file ends after ${total}. It is cut short.`, line);
  if (total > count) throw new DataError(`${promise}, but there are ${total}.`, line);
}

function checkSymmetry(source: Source, header: Header, entries: Entries): void {
  const { symmetry, shape } = header;
  const { values, parts, rows, columns } = entries;
  const isSkew = symmetry === "skew-symmetric";
  const upper = new Map<number, number>();
  if (rows.some((row, k) => row > columns[k])) {
    for (let k = 0; k < rows.length; k++) if (rows[k] < columns[k]) upper.set(columns[k] * shape[0] + rows[k], k);
  }
  forEachPosition(header, entries, (row, column, k) => {
    if (row === column && symmetry !== "symmetric") {
      const isReal = parts < 2 || values[2 * k + 1] === 0;
      if (isReal && (!isSkew || (parts > 0 && Number(values[k * parts]) === 0))) return;
      throw new DataError(
        `the diagonal of a ${symmetry} matrix is ${isSkew ? "zero" : "real"}, and this entry is not.`,
        locate(source, k).line,
      );
    }
    const twin = upper.size > 0 ? upper.get(row * shape[0] + column) : undefined;
    if (twin === undefined) return;
    throw new DataError(
      `this entry mirrors line ${locate(source, twin).line}, but a ${symmetry} file lists one triangle. Change the banner to "general".`,
      locate(source, k).line,
    );
  });
}
