// The fast path of the table reader: rows that hold what the layout expects go from bytes straight into the matrix.
import { Ascii } from "../scan/ascii.ts";
import { skipBlanks, type TextCursor, textOf } from "../scan/cursor.ts";
import { scanDecimal } from "../scan/decimal.ts";
import { cellEnd, closingQuote, skipPadding } from "./rows.ts";

/** The roles of the columns that are not read: one may hold anything, and the other must be empty. */
export const [IGNORED, MARGIN] = [-1, -2];

export interface Target {
  /** Column-major, with room for `capacity` rows. */
  data: Float64Array;
  capacity: number;
  rows: number;
  /** For each cell of a row, its column in `data`, or `IGNORED` or `MARGIN`. */
  roles: Int32Array;
  delimiter: number;
  mark: number;
  /** Stores a cell that is no plain decimal, such as `NaN`. False if it needs a closer look. */
  storeWord(text: string, index: number): boolean;
}

/** Reads rows until the cursor's window ends, or it stands before one that is anything but plain. */
export function readPlainRows(text: TextCursor, target: Target): void {
  const { bytes } = text;
  while (text.at < bytes.length) {
    if (bytes[text.at] === Ascii.Newline) text.at++;
    else {
      const end = readPlainRow(bytes, text.at, target);
      if (end < 0) return;
      text.at = end + 1;
      target.rows++;
    }
    text.line++;
  }
}

/** Returns where the row's line ends, or -1. */
function readPlainRow(bytes: Buffer, start: number, target: Target): number {
  const { data, capacity, rows, roles, delimiter, mark } = target;
  if (bytes[start] <= Ascii.Hash && bytes[skipBlanks(bytes, start)] === Ascii.Hash) return -1;
  for (let at = start, cell = 0; ; at++) {
    const role = roles[cell];
    const index = role * capacity + rows;
    if (bytes[at] <= Ascii.Space) at = skipPadding(bytes, at, delimiter);
    const end = role >= 0 ? scanDecimal(bytes, at, mark, data, index) : -1;
    if (end >= 0 && (bytes[end] === delimiter || bytes[end] === Ascii.Newline)) at = end;
    else at = readOtherCell(bytes, at, role, index, target);
    if (at < 0) return -1;
    if (++cell < roles.length) {
      if (bytes[at] === Ascii.Newline) return -1;
      continue;
    }
    if (delimiter === Ascii.Space) at = skipBlanks(bytes, at);
    return bytes[at] === Ascii.Newline ? at : -1;
  }
}

/** A cell that is not read, or is quoted, padded or a word. Returns where it ends, or -1. */
function readOtherCell(bytes: Buffer, start: number, role: number, index: number, target: Target): number {
  const { delimiter, roles } = target;
  const isQuoted = bytes[start] === Ascii.Quote;
  const close = isQuoted ? closingQuote(bytes, start) : start - 1;
  if (isQuoted && close < 0) return -1;
  // Lines inside quotes have to be counted.
  for (let at = start; at < close; at++) if (bytes[at] === Ascii.Newline) return -1;
  const end = cellEnd(bytes, close + 1, delimiter);
  if (start === end && (delimiter === Ascii.Space || roles.length === 1)) return -1;
  if (role === IGNORED) return end;
  if (role === MARGIN) return start === end ? end : -1;
  if (isQuoted && end !== close + 1) return -1;
  const from = isQuoted ? start + 1 : start;
  const to = isQuoted ? close : end;
  const stop = scanDecimal(bytes, from, target.mark, target.data, index);
  if (stop >= 0 && (stop === to || skipPadding(bytes, stop, delimiter) === to)) return end;
  return target.storeWord(from === to ? "" : textOf(bytes, from, to), index) ? end : -1;
}
