// The picture of a result that is no Plot: lines for vectors, and a heat map for a matrix.
import { type DataArray, type Dense, type Elements, forEachStored, partsOf, toDense } from "../formats/arrays.ts";
import { countTo, type Figure, type Mark, newFigure, newPanel, PALETTE, type Panel } from "./figure.ts";
import { VIRIDIS } from "./gradients.ts";

const MAX_CELLS = { dense: 2048, sparse: 256 };
const MAX_MARKED_POINTS = 60;
/** A heat map is no more oblong than this, whatever its matrix. */
const MAX_ELONGATION = 4;

const figureOf = (panel: Panel, height: number): Figure => ({ ...newFigure([panel]), width: 800, height });

/** A vector, or a single row or column, as a line; a matrix as a heat map. Of a higher rank, the first slice. */
export function arrayFigure(array: DataArray): Figure {
  const [rows, columns = 1] = array.shape;
  if (array.shape.length > 2 || (rows > 1 && columns > 1)) return heatMap(array, rows, columns);
  return columnsFigure([toDense(array)]);
}

/** The other vectors against the first, or a single one against its indices. */
export function columnsFigure(columns: Dense[], names: string[] = []): Figure {
  const values = columns.map(realValues);
  const panel = newPanel();
  const first = Math.min(1, values.length - 1);
  const x = first === 0 ? countTo(values[0].length) : values[0];
  Object.assign(panel.x, { isWhole: x.every(Number.isInteger), label: first === 0 ? "" : (names[0] ?? "") });
  panel.series = values.slice(first).map((y, k) => {
    const paint = [PALETTE[k % PALETTE.length]];
    const stroke = { paint, width: 1.5, dashes: [] };
    const marks: Mark[] = [{ kind: "line", x, y, stroke }];
    if (y.length <= MAX_MARKED_POINTS)
      marks.push({ kind: "points", x, y, shapes: ["circle"], radii: [2.5], fill: paint, stroke });
    return { label: values.length > 2 ? (names[k + first] ?? `y${k + 1}`) : "", marks };
  });
  if (values.length <= 2) panel.y.label = names[first] ?? "";
  return figureOf(panel, 480);
}

/** A complex number is drawn by its magnitude. */
function realValues(elements: Elements): Float64Array {
  const { data, complex } = elements;
  return new Float64Array(data.length / partsOf(elements)).map((_, k) =>
    complex ? Math.hypot(Number(data[2 * k]), Number(data[2 * k + 1])) : Number(data[k]),
  );
}

/** Row 1 is at the top, as a matrix prints. Of elements that share a cell, the largest shows, so no peak is lost. */
function heatMap(array: DataArray, m: number, n: number): Figure {
  const block = Math.ceil(Math.max(m, n) / MAX_CELLS[array.kind]);
  const [rows, columns] = [m, n].map((size) => Math.max(Math.ceil(size / block), Math.min(size, 128)));
  const source = realValues(array);
  const values = new Float64Array(rows * columns).fill(Number.NaN);
  const place = (i: number, j: number, k: number): void => {
    const cell = Math.floor((i * rows) / m) + Math.floor((j * columns) / n) * rows;
    if (Number.isNaN(values[cell]) || Math.abs(source[k]) > Math.abs(values[cell])) values[cell] = source[k];
  };
  if (array.kind === "sparse") forEachStored(array, place);
  else for (let k = 0; k < m * n; k++) place(k % m, Math.floor(k / m), k);

  const edges = (cells: number, size: number) => countTo(cells + 1, 0).map((k) => 0.5 + (k * size) / cells);
  const grid = { x: edges(columns, n), y: edges(rows, m), values };
  const shape = Math.max(1 / MAX_ELONGATION, Math.min(m / n, MAX_ELONGATION));
  const panel: Panel = { ...newPanel(), frame: "box", aspect: (shape * n) / m };
  panel.series = [{ label: "", marks: [{ kind: "field", style: "cells", ...grid, gradient: VIRIDIS, merge: "peak" }] }];
  for (const axis of [panel.x, panel.y]) Object.assign(axis, { isWhole: true, hasGrid: false });
  panel.y.isFlipped = true;
  return figureOf(panel, Math.round(40 + 660 * Math.min(shape, 1)));
}
