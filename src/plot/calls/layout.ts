// The keyword `layout`, in all its forms, as a tree of cells.
import type { PlotValue } from "../../../runtime/plots/record.ts";
import type { Layout } from "../figure.ts";
import { fault, itemsOf, madeBy, numbersOf } from "./values.ts";

const MAX_CELLS = 1024;

export function cellCount({ rows, isBlank }: Layout): number {
  return rows ? rows.flat().reduce((sum, part) => sum + cellCount(part), 0) : Number(!isBlank);
}

/** Either size may be negative, for as many as `count` panels need. */
function grid(sizes: number[], count: number, heights?: Float64Array, widths?: Float64Array): Layout {
  const [rows, columns] = sizes.map((size, d) => (size < 0 ? Math.ceil(count / sizes[1 - d]) : size));
  if (!(rows >= 1 && columns >= 1 && rows * columns <= MAX_CELLS)) fault(`a layout cannot be ${rows}×${columns}`);
  const row = (r: number) => Array.from({ length: columns }, (_, c) => ({ height: heights?.[r], width: widths?.[c] }));
  return { rows: Array.from({ length: rows }, (_, r) => row(r)) };
}

/** Nearly square, and wider than high. */
function gridFor(count: number): Layout {
  const columns = Math.ceil(Math.sqrt(count));
  const { rows = [] } = grid([Math.ceil(count / columns), columns], count);
  return { rows: rows.map((row, r) => row.map((_, c) => ({ isBlank: r * columns + c >= count }))) };
}

/** The `layout` keyword. `count` is the number of plots to arrange. */
export function layoutOf(value: PlotValue, count: number): Layout {
  if (value === undefined || typeof value === "number") return gridFor(value ?? count);
  // What `@layout` makes.
  const [rows, sized] = [madeBy(value, "rows")?.args, madeBy(value, "sized")?.args];
  if (rows) return { rows: rows.map((row) => itemsOf(row).map((part) => layoutOf(part, 1))) };
  if (sized) return { ...layoutOf(sized[0], 1), [sized[1] === "w" ? "width" : "height"]: sized[2] };
  if (typeof value === "string") return { isBlank: value === "_" };

  const call = madeBy(value, "grid");
  const sizes = numbersOf(call?.args ?? value);
  const { heights, widths } = call?.keywords ?? {};
  if (sizes?.length === 2) return grid([...sizes], count, numbersOf(heights), numbersOf(widths));
  return fault("`layout` is a count, (rows, columns), grid(rows, columns) or a @layout");
}

/** Puts whole layouts in the cells of another, in reading order. Cells past the last of them stay blank. */
export function nested(layout: Layout, parts: Layout[]): Layout {
  const waiting = [...parts];
  const fill = (cell: Layout): Layout => {
    if (cell.rows) return { ...cell, rows: cell.rows.map((row) => row.map(fill)) };
    const part = cell.isBlank ? undefined : waiting.shift();
    return { ...cell, ...(part ? { rows: [[part]] } : { isBlank: true }) };
  };
  return fill(layout);
}
