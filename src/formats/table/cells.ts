// What one cell of a table means.
import { DataError, quoted } from "../error.ts";
import { parseReal } from "../numbers.ts";
import type { Row } from "./rows.ts";

export type DecimalMark = "." | ",";
export type CellValue = number | [re: number, im: number];

const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+−]?[1-9]\d{0,2}([,'’\p{Zs}])\d{3}(?:\1\d{3})*(\.\d*)?$/u,
  ",": /^[-+−]?[1-9]\d{0,2}([.'’\p{Zs}])\d{3}(?:\1\d{3})*(,\d*)?$/u,
};
const PLAIN = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/;
const LONGEST_COMPLEX = 100;

export const isMissing = (cell: string): boolean =>
  /^(|--?|\?|\.|NA|<NA>|NaT|#?N\/A|n\/a|null|NULL|None|missing)$/.test(cell);

export const isNumber = (cell: string): boolean =>
  PLAIN.test(cell) || (parseCell(cell, ".") ?? parseCell(cell, ",")) !== undefined;

export function parseCell(cell: string, decimal: DecimalMark): CellValue | undefined {
  const separator = GROUPED[decimal].exec(cell)?.[1];
  const ungrouped = separator === undefined ? cell : cell.replaceAll(separator, "");
  if (decimal === "," && ungrouped.includes(".")) return undefined;
  const text = decimal === "," ? ungrouped.replaceAll(",", ".") : ungrouped;
  return parseReal(text) ?? parseTruth(text) ?? parseComplex(text);
}

function parseTruth(text: string): number | undefined {
  return /^(true|false)$/i.test(text) ? Number(text.length === 4) : undefined;
}

/** `1+2im`, `1 - 2i`, `(1+2j)` or `2j`. */
function parseComplex(text: string): CellValue | undefined {
  const parts = text.length > LONGEST_COMPLEX ? undefined : /^\(?(.+?)\*?(?:im|i|j)\)?$/.exec(text)?.[1];
  if (parts === undefined) return undefined;
  const match = /^(.*[^eE +]) ?(?:\+(?=-))?([-+]) ?(.+)$/.exec(parts);
  const [re, im] = match ? [parseReal(match[1]), parseReal(match[2] + match[3])] : [0, parseReal(parts)];
  return re === undefined || im === undefined ? undefined : [re, im];
}

export const usualMark = (delimiter: string): DecimalMark => (delimiter === ";" ? "," : ".");

/** One number that reads only one way settles the file. Without one, only the conventional pairings pass. */
export function detectDecimalMark(rows: Iterable<Row>, columns: number[], usual: DecimalMark): DecimalMark {
  let doubtful: { cell: string; line: number } | undefined;
  for (const { cells, line } of rows) {
    for (const column of columns) {
      const cell = cells[column] ?? "";
      if (!/[.,]/.test(cell)) continue;
      const readings = ([".", ","] as const).filter((mark) => parseCell(cell, mark) !== undefined);
      if (readings.length === 1) return readings[0];
      if (readings.length === 2 && !cell.includes(usual)) doubtful ??= { cell, line };
    }
  }
  if (doubtful === undefined) return usual;
  throw new DataError(
    `${quoted(doubtful.cell)} may have a decimal mark or a thousands separator. Pass --decimal . or --decimal ,`,
    doubtful.line,
  );
}
