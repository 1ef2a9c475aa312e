// Tells the titles and names above a table from its first rows.
//
// A row that is skipped by mistake is a wrong answer that nobody sees, while a heading that is taken for data is an
// error with a line number. So a line is skipped only if it has words where the rows below have numbers, and those
// words are no stand-ins for numbers.
import { DataError, quoted } from "../error.ts";
import { isMissing, isNumber } from "./cells.ts";
import type { TableHints } from "./hints.ts";
import { filledCount, type Row, usedWidth } from "./rows.ts";
import {
  isIdentifier,
  isNumberLike,
  isPlaceholder,
  isSubheading,
  isTitleWord,
  isVerdict,
  isWord,
} from "./vocabulary.ts";

/** What the last rows of a sample look like, which are data whatever is above them. */
export interface Body {
  width: number;
  /** The 0-based columns that hold numbers, and those that hold text. */
  numeric: number[];
  text: number[];
}

export interface Heading {
  header: Row | undefined;
  /** The index of the first row of data. */
  start: number;
}

const SAMPLED_CELLS = 2000;

export function surveyBody(rows: Row[]): Body {
  const withNumbers = rows.filter(({ cells }) => cells.some(isNumber));
  const last = withNumbers.slice(Math.floor(withNumbers.length / 2));
  const width = last[Math.floor((last.length - 1) / 2)]?.cells.length ?? 0;
  const sample = last.slice(-Math.max(2, Math.ceil(SAMPLED_CELLS / width)));
  const body: Body = { width, numeric: [], text: [] };
  for (let column = 0; column < width; column++) {
    let lead = 0;
    for (const { cells } of sample) {
      const cell = cells[column] ?? "";
      lead += isNumber(cell) ? 1 : isPlaceholder(cell) ? 0 : -1;
    }
    (lead < 0 ? body.text : body.numeric).push(column);
  }
  return body;
}

/** `rows` holds no comments and no empty rows. `comments` are those of the same sample. */
export function findHeading(rows: Row[], comments: Row[], body: Body, hints: TableHints, names: string[]): Heading {
  if (hints.header === false) return { header: undefined, start: 0 };
  const values = (row: Row): string[] => valuesOf(row, body);
  const isClean = (row: Row): boolean =>
    (body.text.length === 0 || row.cells.length >= body.width) &&
    values(row).some(isNumber) &&
    values(row).every((cell) => isNumber(cell) || isMissing(cell));
  const firstClean = rows.findIndex(isClean);
  const limit = firstClean >= 0 ? firstClean : rows.findIndex((row) => values(row).some(isNumber));

  const named = names.length === 0 ? -1 : rows.findIndex(({ cells }) => names.every((name) => cells.includes(name)));
  if (named >= 0 && (named <= limit || limit < 0)) {
    const hasUnits = named + 1 < limit && isSubheading(values(rows[named + 1]));
    return { header: rows[named], start: named + (hasUnits ? 2 : 1) };
  }
  const heading = headingOfWords(rows, limit < 0 ? rows.length : limit, body, hints);
  const { header, start } = heading;
  const first = rows[start];
  if (first === undefined || (header !== undefined && (filledCount(header) > 1 || filledCount(first) === 1))) {
    return heading;
  }

  // What is left has no names, or names that are numbers.
  const above = comments.findLast(({ line }) => line < first.line);
  const commented = above && namesInComment(above, first);
  if (commented && (hints.header || names.length > 0)) return { header: commented, start };
  if (hints.header && above && first.cells.every(isNumber)) {
    hints.warn?.(
      "--header takes this line of numbers for the names, as the comment above it does not fit.",
      first.line,
    );
  }
  const isHeader = hints.header || hasNumbersForNames(first, rows.slice(start + 1), body, hints);
  return isHeader ? { header: first, start: start + 1 } : heading;
}

/** Looks at the rows before `limit`, where the numbers begin. */
function headingOfWords(rows: Row[], limit: number, body: Body, hints: TableHints): Heading {
  const isWords = (row: Row, k: number): boolean => {
    const cells = valuesOf(row, body);
    if (cells.some(isNumber)) return false;
    // A column may be called `nd` or `na`.
    const isName = (cell: string): boolean => isWord(cell) || (k === 0 && isIdentifier(cell) && !isMissing(cell));
    return cells.some(isName) || isSubheading(cells) || (row.cells.length < body.width && row.cells.some(isWord));
  };
  const columns = limit < rows.length ? filledCount(rows[limit]) : 1;
  const namesEveryColumn = (row: Row): boolean =>
    usedWidth(row) <= Math.max(body.width, 1) && filledCount(row) >= Math.max(Math.min(2, columns), columns - 1);
  const last = rows.slice(0, limit).findLastIndex(isWords);
  let header: Row | undefined;
  /** The header so far, if it could be the table's own, so that what follows could be data. */
  let names: Row | undefined;
  for (const [k, row] of rows.slice(0, last + 1).entries()) {
    const cells = valuesOf(row, body).filter((cell) => cell !== "");
    // An empty line sets off a title.
    if (names && row.line > names.line + 1 && !(columns > 1 && arePlainNames(names))) names = undefined;
    if (names?.cells.length === row.cells.length && isSubheading(cells)) continue;
    if (usedWidth(row) > body.width && row.cells.some(isWord)) names = undefined;
    const hasNoWord = row.cells.length >= body.width && !row.cells.some(isWord) && !isWords(row, k);
    const isOrnament = header === undefined && cells.every((cell) => /^[*~.]{3,}$/.test(cell));
    if (hasNoWord && !isOrnament && cells.some((cell) => isNumber(cell) || isPlaceholder(cell)))
      return { header, start: k };
    if (names && !isSubheading(cells) && isRowOfValues(cells, names, body, hints)) return { header, start: k };
    if (names && k === last && !hints.header && areDistinct(names.cells)) {
      const guess = `${quoted(row.cells.join(" ").trim())} is skipped as a heading, like line ${names.line}.`;
      hints.warn?.(`${guess} If it is a row of data, correct it; if not, pass --header.`, row.line);
    }
    header = row;
    names = isWords(row, k) && namesEveryColumn(row) ? row : undefined;
  }
  if (last === 0 && !hints.header && namesEveryColumn(rows[0]) && valuesOf(rows[0], body).every(isPlaceholder)) {
    hints.warn?.(`${quoted(rows[0].cells.join(" "))} is taken for a name. If it is one, pass --header.`, rows[0].line);
  }
  return { header, start: last + 1 };
}

/** The cells of the columns that hold numbers. */
const valuesOf = ({ cells }: Row, { numeric, text }: Body): string[] =>
  text.length === 0 ? cells : numeric.map((column) => cells[column] ?? "");

const areDistinct = (cells: string[]): boolean => new Set(cells).size === cells.length;

/** Names as a program writes them, which no one would put above a table as its title. */
const arePlainNames = ({ cells }: Row): boolean =>
  areDistinct(cells) && cells.every((cell) => /^[\p{Ll}_][\p{L}\p{N}_.]*( ?[([].*[)\]])?$/u.test(cell));

/** Whether the words below a line of names are its first row, and not the true names below a title. */
function isRowOfValues(cells: string[], names: Row, body: Body, { header }: TableHints): boolean {
  if (cells.some(isPlaceholder)) return true;
  if (header && !cells.some(isNumberLike)) return false;
  if (body.text.length > 0 && areDistinct(names.cells) && names.cells[0] !== "") return true;
  const isRepetitive = cells.length > 1 && new Set(cells).size === 1;
  if (isRepetitive || (cells.length > 0 && cells.every(isVerdict))) return true;
  // A remark may take the place of one number. Another word in every column is rather a second line of names.
  const isAllWords =
    cells.length > 1 && cells.every((cell) => isWord(cell) && !isVerdict(cell) && !/[ (:=]\.?\d/.test(cell));
  return arePlainNames(names) && !isAllWords && !(names.cells.length === 1 && isTitleWord(names.cells[0]));
}

/** `numpy.savetxt` writes its header as a comment, and with whatever separator its caller chose. */
function namesInComment({ comment = "", line, cells: written }: Row, first: Row): Row | undefined {
  const splits = [written.with(0, written[0]?.replace(/^#+/, "") ?? ""), comment.split(/[,;\t]/), comment.split(/\s/)];
  const cells = splits
    .map((split) => split.map((cell) => cell.trim()).filter((cell) => cell !== ""))
    .find((names) => names.length === first.cells.length);
  return cells && { line, cells, quotes: [] };
}

/** Whether a first row with numbers in it is a header all the same. Where that is only likely, the user must say. */
function hasNumbersForNames(first: Row, below: Row[], body: Body, hints: TableHints): boolean {
  if (below.length === 0) return false;
  const counts = (cells: string[]): boolean => cells.every((cell, k) => cell === String(k));
  const column = (k: number): string[] => below.map(({ cells }) => cells[k] ?? "");
  const [corner, ...names] = first.cells;
  const isQuotedAlone = first.quotes.every(Boolean) && !below[0].quotes.every(Boolean);
  // R's write.table has no cell above its row labels, and write.csv and pandas have an empty one.
  if (isQuotedAlone && below[0].quotes[0] && below[0].cells.length === first.cells.length + 1) return true;
  let isLikely = false;
  if (corner === "" && names.length > 0 && !names.includes("") && !column(0).includes("")) {
    const isIndexed = counts(column(0));
    if (isQuotedAlone || body.text.includes(0) || (counts(names) && (isIndexed || names.length > 1))) return true;
    isLikely = counts(names) || (isIndexed && below.length > 1);
  } else if (body.text.length > 0) {
    // A word above dates, or years above measurements.
    const isAboveDates = (k: number): boolean => isWord(first.cells[k] ?? "") && column(k).every(isNumberLike);
    const areYears = (row: Row): boolean => valuesOf(row, body).every((cell) => /^(1[5-9]|2[01])\d\d$/.test(cell));
    const areNumbered = (row: Row): boolean =>
      valuesOf(row, body).every((cell, k, [one]) => cell === `${Number(one) + k}`);
    const standsOut = (test: (row: Row) => boolean): boolean => test(first) && !below.slice(0, 10).some(test);
    isLikely =
      body.text.some(isAboveDates) || standsOut(areYears) || (body.numeric.length > 2 && standsOut(areNumbered));
  } else if (names.length > 0) {
    const isFloats = below.length > 1 && below.every(({ cells }) => cells.every((cell) => !/^-?\d+$/.test(cell)));
    if ((counts(first.cells) && isFloats) || (isQuotedAlone && first.cells.every((cell) => /^\d+$/.test(cell)))) {
      hints.warn?.(
        "this line is read as data. If it names the columns, pass --header; if not, --no-header.",
        first.line,
      );
    }
  }
  if (!isLikely) return false;
  throw new DataError("this line may name the columns, or be a row of data. Pass --header or --no-header.", first.line);
}
