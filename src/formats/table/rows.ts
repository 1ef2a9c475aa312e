// Cuts delimited text into rows and cells, with the quoting of RFC 4180. A CSV library would make a string of every
// cell, and that alone takes longer than `cellEnd` and the scanning of numbers together.

import { DataError } from "../error.ts";
import { Ascii } from "../scan/ascii.ts";
import { skipBlanks, type TextCursor, textOf } from "../scan/cursor.ts";

export interface Row {
  /** Where it starts. */
  line: number;
  /** Without padding or quotes. */
  cells: string[];
  /** Whether each cell was in quotes. */
  quotes: boolean[];
  /** The text after `#`, if the line may be a comment. */
  comment?: string;
}

/** Stands for any run of spaces and tabs. */
export const BLANKS = " ";

// Spreadsheets write their errors as #N/A, #DIV/0! or #NAME?, and those are cells.
export const isComment = (line: string): boolean => /^\s*#(?!N\/A|[A-Z/0]+[!?]|##+\s*($|[,;]))/.test(line);
export const filledCount = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
export const usedWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** Where a cell's content starts. A tab is padding unless it is the delimiter. */
export function skipPadding(bytes: Buffer, start: number, delimiter: number): number {
  let at = start;
  while (bytes[at] === Ascii.Space || (bytes[at] === Ascii.Tab && delimiter !== Ascii.Tab)) at++;
  return at;
}

/** Where the quotes that open at `start` close, or -1 if that is past the bytes at hand. */
export function closingQuote(bytes: Buffer, start: number): number {
  for (let at = start + 1; at < bytes.length; at++)
    if (bytes[at] === Ascii.Quote && bytes[++at] !== Ascii.Quote) return at - 1;
  return -1;
}

/** The next delimiter or line end. */
export function cellEnd(bytes: Buffer, start: number, delimiter: number): number {
  const other = delimiter === Ascii.Space ? Ascii.Tab : delimiter;
  let at = start;
  for (let byte = bytes[at]; byte !== delimiter && byte !== Ascii.Newline && byte !== other; ) byte = bytes[++at];
  return at;
}

/** Drops padding and invisible marks. */
export const cleanCell = (cell: string): string => cell.replace(/\p{Cf}/gu, "").trim();

/** Takes the row at the cursor, which spans several lines if a quoted cell does. */
export function takeRow(text: TextCursor, delimiter: string): Row {
  const { line } = text;
  const start = skipBlanks(text.bytes, text.at);
  const firstLine =
    text.bytes[start] === Ascii.Hash ? textOf(text.bytes, start, text.bytes.indexOf(Ascii.Newline, start)) : "";
  const comment = isComment(firstLine) ? firstLine.replace(/^#+/, "") : undefined;
  for (;;) {
    const row: Row = { line, cells: [], quotes: [], comment };
    // A comment ends with its line, whatever quotes it holds.
    const bytes =
      comment === undefined ? text.bytes : text.bytes.subarray(0, text.bytes.indexOf(Ascii.Newline, start) + 1);
    const end = splitRow(bytes, text.at, Buffer.from(delimiter), row);
    if (end >= 0 || comment !== undefined) {
      do {
        text.at = bytes.indexOf(Ascii.Newline, text.at) + 1;
        text.line++;
      } while (text.at <= end);
      return row;
    }
    if (!text.extend()) throw new DataError("a quotation mark is never closed. The file may be cut short.", line);
  }
}

/** Fills in `row`. Returns where its last line ends, or -1 if a quote is still open at the end of `bytes`. */
function splitRow(bytes: Buffer, start: number, delimiter: Buffer, row: Row): number {
  const [lead] = delimiter;
  for (let at = start; ; ) {
    at = skipPadding(bytes, at, lead);
    if (lead === Ascii.Space && bytes[at] === Ascii.Newline && row.cells.length > 0) return at;
    let inside = "";
    const isQuoted = bytes[at] === Ascii.Quote;
    if (isQuoted) {
      const close = closingQuote(bytes, at);
      if (close < 0) return -1;
      inside = textOf(bytes, at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    let end = cellEnd(bytes, at, lead);
    // A delimiter outside ASCII shares its first byte with other characters.
    while (lead > 127 && bytes[end] === lead && !delimiter.equals(bytes.subarray(end, end + delimiter.length))) {
      end = cellEnd(bytes, end + 1, lead);
    }
    row.cells.push(cleanCell(inside + textOf(bytes, at, end)));
    row.quotes.push(isQuoted);
    if (bytes[end] === Ascii.Newline) return end;
    at = end + delimiter.length;
  }
}

/** A line with nothing on it. A lone pair of quotes is not one: so a single column spells a missing value. */
export const isBlank = ({ cells, quotes }: Row): boolean => cells.length === 1 && cells[0] === "" && !quotes[0];

/** A row of delimiters alone, as a spreadsheet writes an empty row, and pandas a row of missing values. */
export const isHollow = (row: Row): boolean => row.cells.length > 1 && filledCount(row) === 0;
