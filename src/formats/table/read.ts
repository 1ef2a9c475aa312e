// A table as a `Float64` matrix. Its layout comes from the first lines, and then one pass fills the matrix.

import type { Dense } from "../arrays.ts";
import { DataError, quoted } from "../error.ts";
import { Ascii } from "../scan/ascii.ts";
import { measure, type TextCursor, textOf } from "../scan/cursor.ts";
import type { Source } from "../scan/source.ts";
import {
  type CellValue,
  type DecimalMark,
  detectDecimalMark,
  isMissing,
  isNumber,
  parseCell,
  usualMark,
} from "./cells.ts";
import { flagFor } from "./columns.ts";
import type { TableHints } from "./hints.ts";
import { allRows, extentOf, findLayout, isRemark, type Layout, raggedRow, startOfData } from "./layout.ts";
import { IGNORED, MARGIN, readPlainRows, type Target } from "./plain-rows.ts";
import { cleanCell, isBlank, isHollow, type Row, takeRow, usedWidth } from "./rows.ts";
import { isWord } from "./vocabulary.ts";

const REMEMBERED_WORDS = 64;

/** A matrix, or a vector if there is one column. */
export function readTable(source: Source, hints: TableHints, isTsv: boolean): Dense {
  const findings: Findings = { layout: findLayout(source, hints, isTsv), decimal: hints.decimal, isSurveyed: false };
  const size = measure(source);
  for (;;) {
    const table = new Pass(source, size, findings, hints).run();
    if (table !== undefined) return table;
  }
}

/** The last line before the cursor, if it holds sums: with their label in a column that is not read, they pass for data. */
function totalsLine({ bytes, line }: TextCursor): number | undefined {
  const last = textOf(bytes, bytes.lastIndexOf(Ascii.Newline, -2) + 1, bytes.length);
  return /^\W*(grand )?(totals?|sum)"?\s*[,;|\t ][\W\d]*$/i.test(last) ? line - 1 : undefined;
}

/** What is known of the file. A pass that learns better corrects this and gives way to another, twice at most. */
interface Findings {
  layout: Layout;
  /** Until a cell holds the unusual mark, the usual one serves. */
  decimal: DecimalMark | undefined;
  /** Whether the margins are those of the whole file, and not just of the sample. */
  isSurveyed: boolean;
}

class Pass {
  private readonly source: Source;
  private readonly findings: Findings;
  private readonly hints: TableHints;
  private readonly layout: Layout;
  private readonly text: TextCursor;
  private readonly decimal: DecimalMark;
  /** The cells of a row that are read, each once. */
  private readonly columns: number[];
  /** How many cells a row needs. */
  private readonly needed: number;
  private readonly target: Target;
  private readonly words = new Map<string, CellValue | undefined>();
  private imaginary: Float64Array | undefined;
  /** The first row of delimiters alone that was skipped inside the table. */
  private hollow: { line: number; rowsAbove: number } | undefined;

  constructor(source: Source, size: { lines: number; bytes: number }, findings: Findings, hints: TableHints) {
    const { layout } = findings;
    const { extent, picked, delimiter } = layout;
    this.source = source;
    this.findings = findings;
    this.hints = hints;
    this.layout = layout;
    this.text = startOfData(source, layout);
    this.decimal = findings.decimal ?? usualMark(delimiter);
    const first = layout.hasLabels ? 1 : extent.first;
    this.columns = picked ? [...new Set(picked)] : Array.from({ length: extent.end - first }, (_, k) => first + k);
    this.needed = this.columns.reduce((most, column) => Math.max(most, column + 1), extent.end);

    const roles = new Int32Array(Math.max(this.needed, layout.sample[0].cells.length)).fill(MARGIN);
    roles.fill(IGNORED, picked || layout.hasLabels ? 0 : first, extent.end);
    for (const [k, column] of this.columns.entries()) roles[column] = k;
    // Each cell takes a byte at least. The one row more is for the row that turns out to be short.
    const capacity = Math.min(size.lines, Math.floor(size.bytes / this.needed) + 1);
    this.target = {
      data: new Float64Array(capacity * this.columns.length),
      capacity,
      rows: 0,
      roles,
      delimiter: delimiter.charCodeAt(0),
      // A mark that is also the delimiter stands only in quotes, and `storeWord` sees to those.
      mark: this.decimal === delimiter ? -1 : this.decimal.charCodeAt(0),
      storeWord: (word, index) => !this.mayChangeMark(word) && this.store(this.valueOf(word), index),
    };
  }

  run(): Dense | undefined {
    const { text, target, layout } = this;
    let totals: number | undefined;
    while (text.hasLine()) {
      text.reportProgress();
      if (target.delimiter < 128) readPlainRows(text, target);
      if (text.at === text.bytes.length && layout.body.text.length > 0) totals = totalsLine(text);
      if (text.at < text.bytes.length && !this.readRow(takeRow(text, layout.delimiter))) return undefined;
    }
    if (this.hollow !== undefined && this.hollow.rowsAbove < target.rows) {
      this.hints.warn?.(
        "this row has no values, and is skipped. To read it as NaN, pass --missing nan.",
        this.hollow.line,
      );
    }
    if (totals !== undefined)
      this.hints.warn?.('this row of totals is read as data. To skip it, start it with "# ".', totals);
    return this.result();
  }

  /** Reads a row of any kind. False if it shows that the rows above were read under a wrong assumption. */
  private readRow(row: Row): boolean {
    const { source, findings, layout, target, columns } = this;
    if (isBlank(row) || isRemark(row, layout.body)) return true;
    if (isHollow(row) && (this.hints.missing !== "nan" || row.cells.length < this.needed)) {
      if ((target.rows > 0 || layout.header) && row.cells.length >= this.needed)
        this.hollow ??= { line: row.line, rowsAbove: target.rows };
      return true;
    }
    const [model] = layout.sample;
    if (row.cells.length < this.needed) {
      if (row.line !== model.line) throw raggedRow(row, model, !this.text.hasLine());
      throw raggedRow(
        layout.sample.find(({ cells }) => cells.length >= this.needed) ?? layout.header ?? row,
        row,
        false,
      );
    }
    if (usedWidth(row) > model.cells.length) throw raggedRow(row, model, false);
    if (!findings.isSurveyed && row.cells.some((cell, k) => cell !== "" && target.roles[k] === MARGIN)) {
      findings.layout = { ...layout, extent: extentOf(layout.header, allRows(source, layout)) };
      findings.isSurveyed = true;
      return false;
    }
    if (columns.some((column) => this.mayChangeMark(row.cells[column]))) {
      findings.decimal = detectDecimalMark(allRows(source, layout), columns, this.decimal);
      if (findings.decimal !== this.decimal) return false;
    }
    for (const [k, column] of columns.entries()) {
      if (!this.store(this.valueOf(row.cells[column]), k * target.capacity + target.rows))
        throw this.badCell(row, column);
    }
    target.rows++;
    return true;
  }

  private mayChangeMark(cell: string): boolean {
    return this.findings.decimal === undefined && cell.includes(this.decimal === "." ? "," : ".") && isNumber(cell);
  }

  private valueOf(word: string): CellValue | undefined {
    const known = this.words.get(word);
    if (known !== undefined) return known;
    const cell = cleanCell(word);
    const value = this.hints.missing === "nan" && isMissing(cell) ? Number.NaN : parseCell(cell, this.decimal);
    if (this.words.size < REMEMBERED_WORDS) this.words.set(word, value);
    return value;
  }

  private store(value: CellValue | undefined, index: number): boolean {
    if (value === undefined) return false;
    const { data } = this.target;
    data[index] = typeof value === "number" ? value : value[0];
    if (typeof value !== "number") {
      this.imaginary ??= new Float64Array(data.length);
      this.imaginary[index] = value[1];
    }
    return true;
  }

  private result(): Dense {
    const { imaginary, columns } = this;
    const { data: real, capacity, rows, roles } = this.target;
    const order = this.layout.picked ?? columns;
    const shape = order.length === 1 ? [rows] : [rows, order.length];
    const parts = imaginary ? 2 : 1;
    // The columns close up in place, over the room that headings and comments did not need.
    const data = imaginary || order.length > columns.length ? new Float64Array(rows * order.length * parts) : real;
    for (const [k, column] of order.entries()) {
      const from = roles[column] * capacity;
      if (data === real) real.copyWithin(k * rows, from, from + rows);
      else {
        for (let i = 0; i < rows; i++) {
          data[(k * rows + i) * parts] = real[from + i];
          if (imaginary) data[(k * rows + i) * parts + 1] = imaginary[from + i];
        }
      }
    }
    return {
      kind: "dense",
      element: "Float64",
      complex: parts === 2,
      shape,
      data: data.subarray(0, rows * order.length * parts),
    };
  }

  private badCell({ cells, line }: Row, column: number): DataError {
    const { header, sample, body } = this.layout;
    const cell = cells[column];
    const place = `column ${column + 1}${header?.cells[column] ? ` (${quoted(header.cells[column])})` : ""}`;
    const isFirst = line === sample[0].line;
    const mayBeNames = isFirst && header === undefined;
    const isText = (k: number): boolean => body.text.includes(k) || (k === column && !isFirst && !isMissing(cell));
    const isLabels = (k: number): boolean => k === 0 && header?.cells[0] === "";
    const others = this.columns.filter(
      (k) => !isText(k) && !isLabels(k) && sample.some((row) => isNumber(row.cells[k] ?? "")),
    );
    const pick = others.length > 0 ? ` To read the other columns of numbers, pass ${flagFor(others, header)}` : "";
    if (isMissing(cell) && !body.text.includes(column)) {
      const what = cell === "" ? "is empty" : `has no value, only ${quoted(cell)}`;
      const otherwise = mayBeNames ? "If this line names the columns, pass --header. If not, fill" : "Fill";
      return new DataError(`${place} ${what}. ${otherwise} it in, or pass --missing nan.`, line);
    }
    if (isNumber(cell)) {
      return new DataError(`${place} has ${quoted(cell)}, but this file's decimal mark is "${this.decimal}".`, line);
    }
    const problem = `${place} has ${quoted(cell)}, which is not a number.`;
    if (body.text.includes(column)) return new DataError(problem + pick, line);
    if (mayBeNames) return new DataError(`${problem} If this line names the columns, pass --header.`, line);
    if (!isFirst) return new DataError(`${problem} Correct it.${pick}`, line);
    const remedy = cells.every(isWord) && !this.hints.header ? "pass --header" : "start it with #";
    return new DataError(`${problem} Correct it, or if this line is part of the heading, ${remedy}.`, line);
  }
}
