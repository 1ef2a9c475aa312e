// The tables of `readdlm`.
import { juliaError } from "../errors.ts";
import { parseFloatText } from "./parse.ts";

export interface Table {
  rows: number;
  columns: number;
  /** Row by row. */
  cells: string[];
  /** The line of the text that each row came from. */
  lines: number[];
}

interface Reader {
  text: string;
  at: number;
  line: number;
  delimiter: string;
  lineEnds: RegExp;
  /** Matches the end of a row with any comment before it, or a delimiter, or a quote. */
  marks: RegExp;
}

const literally = (text: string): string => text.replace(/[^\w\s]/g, (mark) => (mark < "\x7f" ? `\\${mark}` : mark));

/**
 * An empty `delimiter` means any white space, and an empty `comment` that there are none. Between quotes, the delimiter,
 * the comment mark and line ends are plain text.
 */
export function readTable(
  site: string,
  source: string,
  delimiter: string,
  skip: number,
  comment: string,
  quotes = true,
  eol = "\n",
): Table {
  const table: Table = { rows: 0, columns: 0, cells: [], lines: [] };
  const lineEnd = eol === "\n" ? "\\r\\n?|\\n" : literally(eol);
  const separator = delimiter ? literally(delimiter) : `(?:(?!${lineEnd})\\s)+`;
  const remark = comment ? `(?:${literally(comment)}[^]*?)?` : "";
  const reader: Reader = {
    text: source.replace(/^\ufeff/, ""),
    at: 0,
    line: 1,
    delimiter,
    lineEnds: new RegExp(lineEnd, "g"),
    marks: new RegExp(`(${remark}(?:${lineEnd}|$))|(${separator})${quotes ? '|(")' : ""}`, "g"),
  };
  for (; reader.at < reader.text.length; reader.line++) {
    const { text, at, line, lineEnds } = reader;
    lineEnds.lastIndex = at;
    const ending = lineEnds.exec(text);
    const whole = text.slice(at, ending?.index);
    // Most lines have neither quotes nor a comment, and are simply split.
    const isPlain = line <= skip || !(whole.includes('"') || (comment && whole.includes(comment)));
    if (isPlain) reader.at += whole.length + (ending?.[0].length ?? 0);
    const fields = !isPlain ? takeFields(reader) : delimiter ? whole.split(delimiter) : whole.trim().split(/\s+/);
    // Tabs alone are an empty line, unless they make a whole row.
    const isEmpty = whole.trim() === "" && (fields.length === 1 || fields.length !== table.columns);
    if (line <= skip || fields.length === 0 || isEmpty) continue;
    table.columns ||= fields.length;
    if (fields.length !== table.columns) {
      const counts = `line ${line} has ${fields.length} fields, but line ${table.lines[0]} has ${table.columns}`;
      throw juliaError(site, "ArgumentError", counts);
    }
    for (const field of fields) table.cells.push(field);
    table.rows = table.lines.push(line);
  }
  return table;
}

/** The fields of one row, which spans several lines if a quoted field does. */
function takeFields(reader: Reader): string[] {
  const { text, marks, delimiter } = reader;
  const fields: string[] = [];
  let [field, isQuoted] = ["", false];
  for (;;) {
    marks.lastIndex = reader.at;
    const { 1: end, 3: quote, index } = marks.exec(text) as RegExpExecArray;
    field += text.slice(reader.at, index);
    reader.at = marks.lastIndex;
    if (quote === undefined) {
      const isAlone = end !== undefined && fields.length === 0;
      if (isQuoted || field.trim() !== "" || (delimiter && !isAlone)) fields.push(field);
      if (end !== undefined) return fields;
      [field, isQuoted] = ["", false];
      continue;
    }
    const close = closingQuote(text, reader.at);
    const inside = close < 0 ? "" : text.slice(reader.at, close);
    const breaks = inside.match(reader.lineEnds)?.length ?? 0;
    // Inside a field, a quote may be a mark for inches, so there it opens only what closes on its line.
    if (close < 0 || (breaks > 0 && field.trim() !== "")) field += '"';
    else {
      field += inside.replaceAll('""', '"');
      isQuoted = true;
      reader.at = close + 1;
      reader.line += breaks;
    }
  }
}

/** Two quotes in a row stand for one. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

export function tableText({ cells, columns }: Table, row: number, column: number): string {
  return cells[(row - 1) * columns + column - 1];
}

/** A `Float32` may be written as 1.0f10 or NaN32. */
function parseField(text: string): number | undefined {
  return parseFloatText(text) ?? parseFloatText(text.replace(/(?<=\d)f(?=-?\d)/, "e").replace(/(?<=Inf|NaN)32/, ""));
}

export function tableNumber(site: string, table: Table, row: number, column: number): number {
  const value = parseField(tableText(table, row, column));
  if (value !== undefined) return value;
  throw tableError(site, table, row, column, "a number");
}

/** The real (0) or imaginary (1) part of `1.5`, `2im` or `1.5 - 2im`. */
export function tableComplexPart(site: string, table: Table, row: number, column: number, part: number): number {
  const text = tableText(table, row, column).replace(/\s/g, "");
  const match = /^(.*?(?:[^ef]|Inf)(?=[-+]))?([-+]?(?:[^-+]|(?<=\d[ef])[-+])+?)\*?(?:im|i|j)$/.exec(text);
  const parts = (match ? [match[1] ?? "0", match[2]] : [text, "0"]).map(parseField);
  if (parts.includes(undefined)) throw tableError(site, table, row, column, "a complex number");
  return parts[part] as number;
}

export function tableError(site: string, table: Table, row: number, column: number, wanted: string): Error {
  const cause = `line ${table.lines[row - 1]}, field ${column}: ${JSON.stringify(tableText(table, row, column))} is not ${wanted}`;
  return juliaError(site, "ArgumentError", `${cause}; give readdlm the delimiter, header=true, or the type String`);
}
