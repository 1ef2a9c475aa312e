import { type Dense, matrixShape } from "./arrays.ts";
import { type CellValue, type DecimalMark, detectDecimalMark, isMissing, isNumber, parseCell } from "./csv-cells.ts";
import { findTable, isTitle, type Table } from "./csv-layout.ts";
import { counted, DataError, quoted } from "./error.ts";
import { formatParts } from "./numbers.ts";

/** Answers to what a delimited file may leave open. */
export interface TableHints {
  /** One character, or "tab". A space stands for any run of blanks. */
  delimiter?: string;
  decimal?: DecimalMark;
  /** Whether a line of column names precedes the data. */
  header?: boolean;
  missing?: "error" | "nan";
}

/** A table as a `Float64` matrix, or a vector if it has one column. */
export function readCsv(text: string, hints: TableHints, isTsv: boolean): Dense {
  const options = { delimiter: statedDelimiter(hints), header: hints.header };
  const table = findTable(text, options, isTsv || (hints.decimal === "," && !text.includes('"')));
  const { rows } = table;
  const decimal = hints.decimal ?? detectDecimalMark(rows, table.delimiter);
  const [first, end] = usedColumns(table);
  const width = end - first;
  checkRowLengths(table, end);

  const real = new Float64Array(rows.length * width);
  let imaginary: Float64Array | undefined;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < width; j++) {
      const cell = rows[i].cells[first + j];
      const value: CellValue | undefined =
        hints.missing === "nan" && isMissing(cell) ? Number.NaN : parseCell(cell, decimal);
      if (value === undefined) throw badCell(table, i, first + j, decimal);
      real[i + j * rows.length] = typeof value === "number" ? value : value[0];
      if (typeof value === "number") continue;
      imaginary ??= new Float64Array(real.length);
      imaginary[i + j * rows.length] = value[1];
    }
  }
  const shape = width === 1 ? [rows.length] : [rows.length, width];
  const data = imaginary ? interleave(real, imaginary) : real;
  return { kind: "dense", element: "Float64", complex: imaginary !== undefined, shape, data };
}

function statedDelimiter({ delimiter }: TableHints): string | undefined {
  if (delimiter === "tab" || delimiter === "\\t") return "\t";
  if (delimiter === undefined || /^[^"\n\r]$/.test(delimiter)) return delimiter;
  throw new DataError(`the delimiter must be one character or "tab", not ${quoted(delimiter)}.`);
}

function interleave(real: Float64Array, imaginary: Float64Array): Float64Array {
  return new Float64Array(2 * real.length).map((_, k) => (k % 2 === 0 ? real : imaginary)[k >> 1]);
}

/** Leaves out the margins: columns at either side with neither a name nor a value. */
function usedColumns({ header, rows }: Table): [first: number, end: number] {
  let [first, end] = [Infinity, 0];
  const isNamed = header !== undefined && !isTitle(header);
  for (const { cells } of isNamed && header.cells.length === rows[0].cells.length ? [header, ...rows] : rows) {
    const start = cells.findIndex((cell) => cell !== "");
    if (start >= 0) first = Math.min(first, start);
    end = Math.max(end, cells.findLastIndex((cell) => cell !== "") + 1);
  }
  return end === 0 ? [0, 1] : [first, end];
}

function checkRowLengths({ rows }: Table, needed: number): void {
  const short = rows.find(({ cells }) => cells.length < needed);
  if (short === undefined) return;
  const full = rows.find(({ cells }) => cells.length >= needed) ?? rows[0];
  const [model, odd] = short === rows[0] ? [short, full] : [full, short];
  const advice =
    odd === short && odd === rows.at(-1) ? "The file may be cut short." : "Every row needs the same number.";
  const problem = `this row has ${counted(odd.cells.length, "cell")}, but line ${model.line} has ${model.cells.length}.`;
  throw new DataError(`${problem} ${advice}`, odd.line);
}

function badCell({ header, rows }: Table, row: number, column: number, decimal: DecimalMark): DataError {
  const { cells, line } = rows[row];
  const cell = cells[column];
  const name =
    header?.cells.length === cells.length && header.cells[column] ? ` (${quoted(header.cells[column])})` : "";
  const place = `column ${column + 1}${name}`;
  if (isMissing(cell)) {
    const what = cell === "" ? "is empty" : `has no value, only ${quoted(cell)}`;
    return new DataError(`${place} ${what}. Fill it in, or pass --missing nan.`, line);
  }
  if (isNumber(cell)) {
    return new DataError(`${place} has ${quoted(cell)}, but this file's decimal mark is "${decimal}".`, line);
  }
  const advice =
    row === 0 && header === undefined
      ? " If this line names the columns, pass --header."
      : " Correct it, or remove the column.";
  return new DataError(`${place} has ${quoted(cell)}, which is not a number.${advice}`, line);
}

/** Writes arrays of one height side by side. */
export function writeCsv(blocks: Dense[], delimiter: string, names?: string[]): string {
  const shapes = blocks.map((block) => matrixShape(block, "a table"));
  const lines = names ? [`${names.join(delimiter)}\n`] : [];
  for (let i = 0; i < shapes[0][0]; i++) {
    const cells = blocks.flatMap((block, b) => {
      const [height, width] = shapes[b];
      return Array.from({ length: width }, (_, j) => formatCell(formatParts(block, i + j * height)));
    });
    lines.push(`${cells.join(delimiter)}\n`);
  }
  return lines.join("");
}

function formatCell([re, im]: string[]): string {
  return im === undefined ? re : `${re}${im.startsWith("-") ? "" : "+"}${im}im`;
}
