// Finds the table in a delimited file, from its first lines: the delimiter, the header and the columns to read.
import { counted, DataError, quoted } from "../error.ts";
import { TextCursor, textOf } from "../scan/cursor.ts";
import type { Source } from "../scan/source.ts";
import { namesAmong, parsePicks, resolvePicks } from "./columns.ts";
import { detectDelimiter, hasNumber, refuseSplitDecimals, refuseSplitThousands } from "./delimiter.ts";
import { type Body, findHeading, surveyBody } from "./heading.ts";
import type { TableHints } from "./hints.ts";
import { filledCount, isBlank, isComment, isHollow, type Row, takeRow, usedWidth } from "./rows.ts";

/** The columns from `first` up to `end` have a name or a value. Those at either side are margins. */
export interface Extent {
  first: number;
  end: number;
}

export interface Layout {
  delimiter: string;
  /** Present if it has a cell for each column. */
  header: Row | undefined;
  /** The line on which the data starts. */
  startLine: number;
  /** The first rows of data. */
  sample: Row[];
  body: Body;
  extent: Extent;
  /** The 0-based columns that `--columns` asks for. */
  picked: number[] | undefined;
  /** Whether the first column holds the labels that pandas and R give their rows. */
  hasLabels: boolean;
}

/** A sample ends after this many lines with numbers, or a few of them and this many bytes, or this many of any kind. */
const ENOUGH = { numeric: 100, bytes: 1 << 16, lines: 10_000 };

export function findLayout(source: Source, hints: TableHints, isTsv: boolean): Layout {
  const text = new TextCursor(source);
  const sampled = takeSample(text);
  const declared = /^"?sep=(.)"?[ \t]*\n/i.exec(sampled)?.[1];
  const stated = statedDelimiter(hints) ?? declared;
  const delimiter = stated ?? detectDelimiter(sampled, isTsv || (hints.decimal === "," && !sampled.includes('"')));
  const lineCount = sampled.split("\n").length - 1;
  if (declared !== undefined) text.takeLine();
  const all: Row[] = [];
  while (text.line <= lineCount && text.hasLine()) all.push(takeRow(text, delimiter));

  const content = all.filter((row) => !isBlank(row) && !isHollow(row));
  let body = surveyBody(content.filter(({ comment }) => comment === undefined));
  if (body.width === 0) body = surveyBody(content.filter(({ comment = "" }) => !/^\s/.test(comment)));
  const rows = content.filter((row) => !isRemark(row, body));
  const comments = content.filter((row) => isRemark(row, body));
  const picks = hints.columns === undefined ? undefined : parsePicks(hints.columns);
  const { header: above, start } = findHeading(rows, comments, body, hints, namesAmong(picks ?? [], body.width));
  const sample = rows.slice(start);
  if (sample.length === 0) throw new DataError("there are no rows of numbers in this file.");
  if (stated === undefined && delimiter === ",") refuseSplitDecimals(above, sample);

  const header = alignedHeader(above, sample, body, delimiter);
  const extent = extentOf(header, sample);
  const picked = picks && resolvePicks(picks, header, Math.max(extent.end, sample[0].cells.length), hints);
  if (stated === undefined) refuseSplitThousands(above, sample, picked ?? body.numeric, delimiter);
  const hasLabels = header?.cells[0] === "" && extent.end > 1 && (body.text[0] === 0 || header !== above);
  // Rows of missing values before the first number belong to the table, but not those that set off a title.
  const before = start === 0 || header !== undefined ? (rows[start - 1]?.line ?? 0) : sample[0].line - 1;
  const startLine = all.find((row) => row.line > before && (isHollow(row) || row === sample[0]))?.line ?? 1;
  return { delimiter, header, startLine, sample, body, extent, picked, hasLabels };
}

/** Widens the cursor's window until it shows enough of the table, and gives it as text. */
function takeSample(text: TextCursor): string {
  let [sample, size, numeric, lines] = ["", 0, 0, 0];
  while (numeric < ENOUGH.numeric && lines < ENOUGH.lines && (numeric < 3 || size < ENOUGH.bytes)) {
    if (size === text.bytes.length && !text.extend()) break;
    // The last window may be far larger than we need.
    const end = text.bytes.indexOf("\n", Math.min(size + 4096, text.bytes.length - 1)) + 1;
    const piece = textOf(text.bytes, size, end);
    const content = piece.split("\n").filter((line) => line !== "" && !isComment(line));
    lines += content.length;
    // Prose may have numbers in it too.
    numeric += content.filter((line) => hasNumber(line) && !/^\P{L}?\p{L}[^,;|\t]*$/u.test(line)).length;
    sample += piece;
    size = end;
  }
  return sample;
}

/** Whether a line that starts with `#` is a comment. In a column of text, `#1` or `#ff0000` is a cell like any other. */
export function isRemark({ comment, cells }: Row, { width, text }: Body): boolean {
  return comment !== undefined && !(text[0] === 0 && cells.length === width && /^\S/.test(comment));
}

function statedDelimiter({ delimiter }: TableHints): string | undefined {
  if (delimiter === "tab" || delimiter === "\\t") return "\t";
  if (delimiter === undefined || /^[^"\n\r]$/.test(delimiter)) return delimiter;
  throw new DataError(`the delimiter must be one character or "tab", not ${quoted(delimiter)}.`);
}

/** The line above the rows, if it names their columns and is not just a title. */
function alignedHeader(header: Row | undefined, rows: Row[], body: Body, delimiter: string): Row | undefined {
  if (header === undefined) return undefined;
  const [names, widest] = [usedWidth(header), rows.reduce((most, row) => Math.max(most, usedWidth(row)), 0)];
  const { cells } = rows[0];
  const fitting = rows.find((row) => row.cells.length === header.cells.length);
  // R's write.table labels each row, and writes no name for the labels. It calls a lone vector `x`.
  const isNumbered =
    delimiter !== "," && rows.length > 1 && rows.every((row, k) => row.cells[0] === `${Number(cells[0] === "1") + k}`);
  const isQuoted = header.quotes.every(Boolean) && rows.every((row) => row.quotes[0] && !row.quotes.every(Boolean));
  const isLabelled = names > 1 ? isQuoted || body.text[0] === 0 || isNumbered : isQuoted && header.cells[0] === "x";
  if (names === widest - 1 && names === header.cells.length && isLabelled && !fitting) {
    return { ...header, cells: ["", ...header.cells] };
  }
  if (filledCount(header) === 1) return names === widest ? header : undefined;
  if (names === widest || header.cells.length === cells.length) return header;
  const odd = rows.find((row) => usedWidth(row) === widest);
  if (odd && fitting) throw raggedRow(odd, fitting, false);
  throw new DataError(
    `the header names ${counted(names, "column")}, but the rows below have ${widest}. If this line is only a title, start it with #.`,
    header.line,
  );
}

export function extentOf(header: Row | undefined, rows: Iterable<Row>): Extent {
  let [first, end] = [Infinity, 0];
  const include = (row: Row): void => {
    const start = row.cells.findIndex((cell) => cell !== "");
    if (start >= 0) first = Math.min(first, start);
    end = Math.max(end, usedWidth(row));
  };
  if (header !== undefined) include(header);
  for (const row of rows) include(row);
  return end === 0 ? { first: 0, end: 1 } : { first, end };
}

export function raggedRow(odd: Row, model: Row, isCut: boolean): DataError {
  const problem = `this row has ${counted(odd.cells.length, "cell")}, but line ${model.line} has ${model.cells.length}.`;
  return new DataError(
    `${problem} ${isCut ? "The file may be cut short." : "Every row needs the same number."}`,
    odd.line,
  );
}

/** A cursor at the first row of data. */
export function startOfData(source: Source, { startLine }: Layout): TextCursor {
  const text = new TextCursor(source);
  while (text.line < startLine && text.hasLine()) text.takeLine();
  return text;
}

/** Every row that has a value, for the rare question that the sample cannot answer. */
export function* allRows(source: Source, layout: Layout): Generator<Row> {
  for (const text = startOfData(source, layout); text.hasLine(); ) {
    const row = takeRow(text, layout.delimiter);
    if (filledCount(row) > 0 && !isRemark(row, layout.body)) yield row;
  }
}
