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
  const text = source.replace(/^\ufeff/, "");
  const lineEnd = eol === "\n" ? "\\r\\n?|\\n" : literally(eol);
  const separator = delimiter ? literally(delimiter) : `(?:(?!${lineEnd})\\s)+`;
  const remark = comment ? `(?:${literally(comment)}[^]*?)?` : "";
  const pieces = new RegExp(`(${remark}(?:${lineEnd}|$))|(${separator})${quotes ? '|(")' : ""}`, "g");
  const lineEnds = new RegExp(lineEnd, "g");
  for (let k = 0; k < skip; k++) if (!lineEnds.test(text)) return table;

  let at = lineEnds.lastIndex;
  for (let line = Math.max(skip, 0) + 1; at < text.length; line++) {
    const [firstLine, firstCell] = [line, table.cells.length];
    let [field, isQuoted, isEnd] = ["", false, false];
    while (!isEnd) {
      pieces.lastIndex = at;
      const match = pieces.exec(text) as RegExpExecArray;
      field += text.slice(at, match.index);
      at = pieces.lastIndex;
      if (match[3] !== undefined) {
        // Inside a field, a quote may be a mark for inches, so there it opens only what closes on its line.
        const close = closingQuote(text, at);
        const inside = close < 0 ? "" : text.slice(at, close);
        const breaks = inside.match(lineEnds)?.length ?? 0;
        const isStray = close < 0 || (breaks > 0 && field.trim() !== "");
        field += isStray ? '"' : inside.replaceAll('""', '"');
        if (!isStray) [at, line, isQuoted] = [close + 1, line + breaks, true];
        continue;
      }
      isEnd = match[1] !== undefined;
      const isBlank = !isQuoted && field.trim() === "" && (!delimiter || (isEnd && table.cells.length === firstCell));
      if (!isBlank) table.cells.push(field);
      field = "";
      isQuoted = false;
    }
    const count = table.cells.length - firstCell;
    // Tabs alone are an empty line, unless they make a whole row.
    const isPadding =
      delimiter.trim() === "" &&
      count !== table.columns &&
      table.cells.slice(firstCell).every((cell) => cell.trim() === "");
    if (count === 0 || (isPadding && table.rows > 0)) {
      table.cells.length = firstCell;
      continue;
    }
    table.columns ||= count;
    if (count !== table.columns) {
      const counts = `line ${firstLine} has ${count} fields, but line ${table.lines[0]} has ${table.columns}`;
      throw juliaError(site, "ArgumentError", counts);
    }
    table.rows = table.lines.push(firstLine);
  }
  return table;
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
