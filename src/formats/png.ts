// Chooses the picture for a result.
import {
  type DataArray,
  type Dense,
  type Elements,
  forEachStored,
  lengthOf,
  matrixShape,
  partsOf,
  toDense,
} from "./arrays.ts";
import { DataError } from "./error.ts";
import { type Grid, plotHeatMap } from "./plot/heat-map.ts";
import { plotLines } from "./plot/lines.ts";

const MAX_CELLS = { dense: 2048, sparse: 256 };

/** A vector, or a single row or column, as a line; a matrix as a heat map. */
export function plotArray(array: DataArray): Uint8Array {
  const shape = matrixShape(array, "a picture");
  if (array.shape.length === 0 || lengthOf(shape) === 0)
    throw new DataError("a picture needs a vector or a matrix that is not empty.");
  return shape.includes(1) ? plotLines([realValues(toDense(array))]) : plotHeatMap(gridOf(array, shape));
}

/** The other vectors against the first. */
export function plotColumns(columns: Dense[]): Uint8Array {
  if (columns.length === 1 || columns[0].shape[0] === 0) return plotArray(columns[0]);
  const [xs, ...series] = columns.map(realValues);
  return plotLines(series, xs);
}

/** A complex number is drawn by its magnitude. */
function realValues(elements: Elements): Float64Array {
  const { data, complex } = elements;
  return new Float64Array(data.length / partsOf(elements)).map((_, k) =>
    complex ? Math.hypot(Number(data[2 * k]), Number(data[2 * k + 1])) : Number(data[k]),
  );
}

/** Where several elements share a cell, it shows the one of largest magnitude, so that no peak is lost. */
function gridOf(array: DataArray, shape: [number, number]): Grid {
  const [m, n] = shape;
  const block = Math.ceil(Math.max(m, n) / MAX_CELLS[array.kind]);
  const [rows, columns] = shape.map((size) => Math.max(Math.ceil(size / block), Math.min(size, 128)));
  const source = realValues(array);
  const values = new Float64Array(rows * columns).fill(Number.NaN);
  const place = (i: number, j: number, k: number): void => {
    const cell = Math.floor((i * rows) / m) + Math.floor((j * columns) / n) * rows;
    if (Number.isNaN(values[cell]) || Math.abs(source[k]) > Math.abs(values[cell])) values[cell] = source[k];
  };
  if (array.kind === "sparse") forEachStored(array, place);
  else for (let k = 0; k < source.length; k++) place(k % m, Math.floor(k / m), k);
  return { shape, cells: [rows, columns], values };
}
