// The entries of a Matrix Market file, one a line.

import type { Numbers, Scalar } from "../arrays.ts";
import { counted, DataError, quoted } from "../error.ts";
import { parseReal } from "../numbers.ts";
import { Ascii } from "../scan/ascii.ts";
import { skipBlanks, type TextCursor } from "../scan/cursor.ts";
import { scanDecimal } from "../scan/decimal.ts";
import { type Header, type Line, takeLine, wordsOf } from "./header.ts";

/** In the order of the file. The `array` layout has no indices, and a pattern no values. */
export interface Entries {
  /** 0-based. */
  rows: Int32Array;
  columns: Int32Array;
  /** `parts` for each entry. Integers that need all 64 bits are bigints. */
  values: Numbers;
  parts: number;
  count: number;
}

/** Reads up to `limit` entries. Undefined if an integer is too large for a double, and `isWide` is not set. */
export function readEntries(text: TextCursor, header: Header, limit: number, isWide: boolean): Entries | undefined {
  const parts = header.field === "pattern" ? 0 : header.field === "complex" ? 2 : 1;
  const indices = header.layout === "array" ? 0 : limit;
  const values = new (isWide ? BigInt64Array : Float64Array)(limit * parts);
  const entries: Entries = { rows: new Int32Array(indices), columns: new Int32Array(indices), values, parts, count: 0 };
  while (entries.count < limit && text.hasLine()) {
    text.reportProgress();
    if (values instanceof Float64Array) readPlainLines(text, header, entries, values, limit);
    if (entries.count === limit || text.at === text.bytes.length) continue;
    const line = takeLine(text);
    if (isEntry(line) && !readLine(line, header, entries, isWide)) return undefined;
  }
  return entries;
}

export const isEntry = ({ text }: Line): boolean => text !== "" && !text.startsWith("%");

/** The fast path, which stops before any line that is more than plain numbers in their ranges. */
function readPlainLines(text: TextCursor, header: Header, entries: Entries, values: Float64Array, limit: number): void {
  const { bytes } = text;
  const { rows, columns, parts } = entries;
  const indices = header.layout === "array" ? 0 : 2;
  const isInteger = header.field.endsWith("integer");
  for (; entries.count < limit && text.at < bytes.length; entries.count++, text.line++) {
    let at = text.at;
    for (let d = 0; d < indices; d++) {
      let index = 0;
      for (at = skipBlanks(bytes, at); bytes[at] >= Ascii.Zero && bytes[at] <= Ascii.Nine; at++)
        index = index * 10 + bytes[at] - Ascii.Zero;
      if (index < 1 || index > header.shape[d] || bytes[at] > Ascii.Space) return;
      (d === 0 ? rows : columns)[entries.count] = index - 1;
    }
    for (let k = entries.count * parts; k < (entries.count + 1) * parts; k++) {
      at = scanDecimal(bytes, skipBlanks(bytes, at), Ascii.Point, values, k);
      if (at < 0 || bytes[at] > Ascii.Space) return;
      if (!isInteger) continue;
      if (!Number.isSafeInteger(values[k])) return;
      // No integer is −0.
      values[k] += 0;
    }
    at = skipBlanks(bytes, at);
    if (bytes[at] !== Ascii.Newline) return;
    text.at = at + 1;
  }
}

function readLine(line: Line, { layout, field, shape }: Header, entries: Entries, isWide: boolean): boolean {
  const { parts, count } = entries;
  const words = wordsOf(line);
  const indices = layout === "array" ? [] : [entries.rows, entries.columns];
  if (words.length !== indices.length + parts) {
    throw new DataError(
      `an entry of this ${field} matrix has ${counted(indices.length + parts, "number")}, but this line has ${words.length}.`,
      line.number,
    );
  }
  for (const [part, word] of words.slice(indices.length).entries()) {
    const value = field.endsWith("integer") ? parseInteger(word, line) : parseNumber(word, line);
    if (typeof value === "bigint" && !isWide && !Number.isSafeInteger(Number(value))) return false;
    entries.values[count * parts + part] = isWide ? value : Number(value);
  }
  for (const [d, target] of indices.entries()) {
    const index = /^\d+$/.test(words[d]) ? Number(words[d]) : 0;
    if (index < 1 || index > shape[d]) {
      const name = d === 0 ? "row" : "column";
      throw new DataError(`the ${name} index ${quoted(words[d])} is not from 1 to ${shape[d]}.`, line.number);
    }
    target[count] = index - 1;
  }
  entries.count++;
  return true;
}

function parseNumber(word: string, line: Line): number {
  const value = parseReal(word);
  if (value === undefined) throw new DataError(`${quoted(word)} is not a number.`, line.number);
  return value;
}

function parseInteger(word: string, line: Line): Scalar {
  if (/^[-+]?\d{1,20}$/.test(word)) return checkedInt64(BigInt(word), line.number);
  const value = parseNumber(word, line);
  if (Number.isSafeInteger(value)) return BigInt(value);
  throw new DataError(`${quoted(word)} is not a 64-bit integer, as the banner says it is.`, line.number);
}

export function checkedInt64(value: bigint, line?: number): bigint {
  if (BigInt.asIntN(64, value) !== value) throw new DataError(`${value} does not fit in an Int64.`, line);
  return value;
}
