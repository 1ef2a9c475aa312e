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

function splitFields(line: string, delimiter: string): string[] {
  const fields = [""];
  // Odd parts are quoted, and may hold the delimiter.
  for (const [k, part] of line.split(/"((?:[^"]|"")*)"/).entries()) {
    const [first, ...others] = k % 2 === 1 ? [part.replaceAll('""', '"')] : part.split(delimiter || /\s+/);
    fields[fields.length - 1] += first;
    for (const field of others) fields.push(field);
  }
  return fields;
}

/** An empty `delimiter` means any white space, and an empty `comment` that there are none. */
export function readTable(site: string, text: string, delimiter: string, skip: number, comment: string): Table {
  const table: Table = { rows: 0, columns: 0, cells: [], lines: [] };
  const lines = text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
  for (let k = skip; k < lines.length; k++) {
    const line = comment ? lines[k].split(comment)[0] : lines[k];
    if (line.trim() === "") continue;
    const fields = splitFields(delimiter ? line : line.trim(), delimiter);
    table.columns ||= fields.length;
    if (fields.length !== table.columns) {
      const counts = `line ${k + 1} has ${fields.length} fields, but line ${table.lines[0]} has ${table.columns}`;
      throw juliaError(site, "ArgumentError", counts);
    }
    for (const field of fields) table.cells.push(field);
    table.rows = table.lines.push(k + 1);
  }
  return table;
}

export function tableText({ cells, columns }: Table, row: number, column: number): string {
  return cells[(row - 1) * columns + column - 1];
}

export function tableNumber(site: string, table: Table, row: number, column: number): number {
  const cell = tableText(table, row, column);
  const value = parseFloatText(cell);
  if (value !== undefined) return value;
  const cause = `line ${table.lines[row - 1]}, field ${column}: ${JSON.stringify(cell)} is not a number`;
  throw juliaError(site, "ArgumentError", `${cause}; give readdlm the delimiter, header=true, or the type String`);
}
