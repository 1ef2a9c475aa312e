// What one cell of a table means.
import { DataError, quoted } from "./error.ts";
import { parseReal } from "./numbers.ts";

export type DecimalMark = "." | ",";
export type CellValue = number | [re: number, im: number];

export interface Row {
  line: number;
  cells: string[];
}

const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+−]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[-+−]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
const LONGEST_COMPLEX = 100;

export const isMissing = (cell: string): boolean => /^(|-|\?|NA|#?N\/A|n\/a|null|NULL|None|missing)$/.test(cell);
export const isNumber = (cell: string): boolean => (parseCell(cell, ".") ?? parseCell(cell, ",")) !== undefined;

export function parseCell(cell: string, decimal: DecimalMark): CellValue | undefined {
  const ungrouped = GROUPED[decimal].test(cell) ? cell.replace(decimal === "." ? /[,'’\s]/g : /[.'’\s]/g, "") : cell;
  if (decimal === "," && ungrouped.includes(".")) return undefined;
  const text = decimal === "," ? ungrouped.replaceAll(",", ".") : ungrouped;
  return parseReal(text) ?? parseTruth(text) ?? parseComplex(text);
}

function parseTruth(text: string): number | undefined {
  return /^(true|false)$/i.test(text) ? Number(text.length === 4) : undefined;
}

/** `1+2im`, `1 - 2i` or `(1+2j)`. */
function parseComplex(text: string): CellValue | undefined {
  if (text.length > LONGEST_COMPLEX) return undefined;
  const match = /^\(?(.*[^eE ]) ?([-+]) ?(.+?)\*?(?:im|i|j)\)?$/.exec(text);
  if (!match) return undefined;
  const [re, im] = [parseReal(match[1]), parseReal(match[2] + match[3])];
  return re === undefined || im === undefined ? undefined : [re, im];
}

/** One number that reads only one way settles the file. Without one, only the conventional pairings pass. */
export function detectDecimalMark(rows: Row[], delimiter: string): DecimalMark {
  let doubtful: { cell: string; line: number } | undefined;
  const usual: DecimalMark = delimiter === ";" ? "," : ".";
  for (const { cells, line } of rows) {
    for (const cell of cells) {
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
