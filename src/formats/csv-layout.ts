// Finds the table in a delimited file: its delimiter, its header and its rows.
import { CsvError, parse } from "csv-parse/sync";
import { isMissing, isNumber, type Row } from "./csv-cells.ts";
import { counted, DataError } from "./error.ts";

export interface Table {
  delimiter: string;
  header: Row | undefined;
  rows: Row[];
}

/** Stands for any run of spaces and tabs. */
const BLANKS = " ";
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLED_LINES = 200;

// Spreadsheets write their errors as #N/A, #DIV/0! or #NAME?, and those are cells.
const isComment = (line: string): boolean => /^\s*#(?!N\/A|[A-Z/0]+[!?]|##+\s*($|[,;]))/.test(line);

export const isTitle = ({ cells }: Row): boolean => cells.filter((cell) => cell !== "").length === 1;

export function findTable(text: string, options: { delimiter?: string; header?: boolean }, isTsv: boolean): Table {
  const lines = text.split("\n").map((line) => (isComment(line) ? "" : line));
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  if (declared !== undefined) lines[0] = "";
  const stated = options.delimiter ?? declared;
  const delimiter = stated ?? detectDelimiter(lines, isTsv);
  const all = splitRows(lines, delimiter);
  let start = options.header === false ? 0 : firstDataRow(all);
  const isNamed = start > 0 && start < all.length && (!isTitle(all[start - 1]) || isTitle(all[start]));
  if (options.header === true && !isNamed) start++;
  const table = { delimiter, header: all[start - 1], rows: all.slice(start) };
  if (table.rows.length === 0) throw new DataError("there are no rows of numbers in this file.");
  if (stated === undefined && delimiter === ",") refuseSplitDecimals(table);
  checkHeaderWidth(table);
  return table;
}

/** Judges by the last lines, which are data whatever is above them. */
function detectDelimiter(lines: string[], isTsv: boolean): string {
  const sample = lines.filter((line) => /\d|nan|inf|true|false/i.test(line)).slice(-SAMPLED_LINES);
  const numeric = sample.filter((line) => !/\p{L}{2}/u.test(line.replace(/nan?|inf(inity)?|true|false|im/gi, "")));
  const bare = (numeric.length > 0 ? numeric : sample).map((line) => line.replace(/"[^"]*"/g, "0").trim());
  // A tab beside another delimiter is padding.
  const unpadded = bare.map((line) =>
    line.replace(/\s+/g, (run) => (run.includes("\t") ? "\t" : run[0])).replace(/\t?([,;|])\t?/g, "$1"),
  );
  const isCommon = (test: (line: string) => boolean): boolean => 2 * unpadded.filter(test).length >= unpadded.length;
  const found = DELIMITERS.find((mark) => !(isTsv && mark === ",") && isCommon((line) => line.includes(mark)));
  if (found !== undefined) return found;
  if (isCommon((line) => /[^-+] [^-+]|\d [-+][\d.]/.test(line) && !/, /.test(line))) return BLANKS;
  return isTsv && !unpadded.some((line) => /,.*[,.]|\..*,/.test(line)) ? "\t" : ",";
}

function splitRows(lines: string[], delimiter: string): Row[] {
  const tidy = delimiter === BLANKS ? lines.map((line) => line.trim().replace(/[ \t]+/g, BLANKS)) : lines;
  const rows: Row[] = [];
  let lastLine = 0;
  const collect = (record: string[], { lines: line }: { lines: number }): null => {
    const cells = record.map(cleanCell);
    // A lone pair of quotes is how a missing value is written in a single column.
    if (cells.some((cell) => cell !== "") || tidy[line - 1] === '""') rows.push({ line, cells });
    lastLine = line;
    return null;
  };
  try {
    parse(tidy.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      on_record: collect,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new DataError("a quotation mark is never closed. The file may be cut short.", lastLine + 1);
  }
  return rows;
}

/** Drops padding, invisible marks, and the quotes that padding hid from the parser. */
function cleanCell(cell: string): string {
  return cell
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .trim();
}

/** Data starts below the last line of words that precedes the numbers, so a faulty first row is never skipped. */
function firstDataRow(rows: Row[]): number {
  const isClean = ({ cells }: Row): boolean => cells.some(isNumber) && cells.every((x) => isNumber(x) || isMissing(x));
  const isWords = ({ cells }: Row): boolean =>
    !cells.some(isNumber) && cells.some((x) => !isMissing(x) && !/^(#|[-+−($€£]*\.?\d)/.test(x));
  const clean = rows.findIndex(isClean);
  const numeric = clean >= 0 ? clean : rows.findIndex(({ cells }) => cells.some(isNumber));
  if (numeric < 0) return rows.every(isWords) ? rows.length : rows.findIndex((row) => !isWords(row));
  return rows.slice(0, numeric).findLastIndex(isWords) + 1;
}

/** `1,5` is two integers, unless something suggests one column with decimal commas. */
function refuseSplitDecimals({ header, rows }: Table): void {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const mayBeDecimal = ({ cells }: Row): boolean => /^[-+−]?\d+(,\d+(e[-+]?\d+)?)?$/i.test(cells.join());
  if (split.length === 0 || (header?.cells.length ?? 0) > 1 || !rows.every(mayBeDecimal)) return;
  const telling = split.find(({ cells }) => /^0\d/.test(cells[1]) || cells[0] === "-0");
  if (header === undefined && telling === undefined && split.length === rows.length) return;
  const { cells, line } = telling ?? split[0];
  const ragged = rows.find((row) => row.cells.length === 1);
  throw new DataError(
    `"${cells.join()}" may be two cells${ragged ? ` (but line ${ragged.line} has only one)` : ""}, or one number with a decimal comma. Pass --delimiter , or --decimal ,`,
    line,
  );
}

function checkHeaderWidth({ header, rows }: Table): void {
  if (header === undefined) return;
  const used = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
  const [names, widest] = [used(header), rows.reduce((most, row) => Math.max(most, used(row)), 0)];
  if (isTitle(header) || names === widest || header.cells.length === rows[0].cells.length) return;
  throw new DataError(
    `the header names ${counted(names, "column")}, but the rows below have ${widest}. If this line is only a title, start it with #.`,
    header.line,
  );
}
