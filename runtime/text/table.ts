// The many-line form of an array: aligned columns, with dots where rows and columns are left out.
import { followsGap, type Grid } from "./grid.ts";
import { textWidth } from "./strings.ts";

/** A line of 80 characters, less the indent. */
const WIDTH = 79;
const SEPARATOR = "  ";
const ACROSS = "  …  ";
const DIAGONAL = "  ⋱  ";
/** Dots mark every fifth row and column. */
const DOTS_EVERY = 5;

/** What goes left of the point that a column aligns on. Other cells start at that point. */
const LEFT_PARTS = [
  /^(-?\d+|0x[\da-f]+|true|false)$/,
  /^-?\d+(?=\.\d+([ef]-?\d+)?$)/,
  /^-?(NaN(32)?$|In(?=f(32)?$))/,
  /^-?(\d|Inf|NaN).*[^ef][+-](?=.*im$)/,
  /^-?\d+\/(?=\/\d+$)/,
  /^#un(?=def$)/,
  // The zeros that a sparse or triangular matrix does not store.
  /^⋅$|^ (?=⋅ $)/,
  /^("[^"]*"|[^\s"([]+) ?(?==>)/,
];

interface Column {
  index: number;
  /** Padded to `width`. */
  cells: string[];
  left: number;
  width: number;
}

function leftWidth(cell: string): number {
  for (const pattern of LEFT_PARTS) {
    const match = pattern.exec(cell);
    if (match) return textWidth(match[0]);
  }
  return 0;
}

const spaces = (count: number) => " ".repeat(Math.max(count, 0));

function alignColumn(texts: string[], index: number): Column {
  const lefts = texts.map(leftWidth);
  const left = Math.max(...lefts);
  const indented = texts.map((text, i) => spaces(left - lefts[i]) + text);
  const width = Math.max(...indented.map(textWidth));
  return { index, left, width, cells: indented.map((text) => text + spaces(width - textWidth(text))) };
}

const span = (columns: Column[]) => columns.reduce((total, { width }) => total + width + SEPARATOR.length, 0);

/** The leading columns that fit in `room`; at least one. */
function fitting(columns: Column[], room: number): Column[] {
  let count = 1;
  while (count < columns.length && span(columns.slice(0, count + 1)) < room) count++;
  return columns.slice(0, count);
}

/** The columns to show, in one group or in two with a gap between. */
function chooseColumns(columns: Column[]): Column[][] {
  if (fitting(columns, WIDTH).length === columns.length) return [columns];
  const right = fitting(columns.slice(1).reverse(), Math.floor((WIDTH - ACROSS.length + 1) / 2) + 1).reverse();
  const room = WIDTH - (span(right) - SEPARATOR.length) - ACROSS.length;
  return [fitting(columns.slice(0, -right.length), room), right];
}

function dotsBelow({ index, left, width }: Column): string {
  return (index % DOTS_EVERY === 0 ? `${spaces(left - 1)}⋮` : "").padEnd(width);
}

function matrixLines(cells: string[], rows: number[], columnIndices: number[]): string[] {
  const column = (index: number, j: number) => alignColumn(cells.slice(j * rows.length, (j + 1) * rows.length), index);
  const groups = chooseColumns(columnIndices.map(column));
  const line = (cell: (column: Column) => string, gap: string) =>
    ` ${groups.map((group) => group.map(cell).join(SEPARATOR)).join(gap)}`.trimEnd();
  return rows.flatMap((row, i) => {
    const text = line(({ cells }) => cells[i], row % DOTS_EVERY === 0 ? ACROSS : spaces(ACROSS.length));
    return followsGap(rows, i) ? [line(dotsBelow, DIAGONAL), text] : [text];
  });
}

/** The header, with `colon` if elements follow, and then the elements: one matrix, or a slice at a time. */
export function gridTable({ dims, picks, cells }: Grid, header: string, colon: string): string {
  if (cells.length === 0) return header;
  if (dims.length === 0) return `${header}${colon}\n${cells[0]}`;
  const [rows, columns = [0], ...outer] = picks;
  const area = rows.length * columns.length;
  const blocks: string[] = [];
  for (let slice = 0; slice * area < cells.length; slice++) {
    let rest = slice;
    let startsRun = true;
    const labels = outer.map((indices, d) => {
      const k = rest % indices.length;
      rest = Math.floor(rest / indices.length);
      if (startsRun && followsGap(indices, k)) blocks.push(`${";".repeat(d + 3)} …`);
      startsRun &&= k === 0;
      return indices[k] + 1;
    });
    const title = outer.length > 0 ? [`[:, :, ${labels.join(", ")}] =`] : [];
    blocks.push([...title, ...matrixLines(cells.slice(slice * area, (slice + 1) * area), rows, columns)].join("\n"));
  }
  return `${header}${colon}\n${blocks.join("\n\n")}`;
}
