/** Chooses how a value is drawn, and cuts it down to what a screen can show. This runs in the worker. */
import { type DataArray, type Dense, forEachStored, lengthOf } from "../../../src/formats/arrays.ts";
import { asArray, asColumns, membersOf, type TypedValue } from "../../../src/formats/values.ts";

export interface Series {
  name: string;
  xs: Float64Array;
  ys: Float64Array;
}

export interface Lines {
  kind: "lines";
  caption: string;
  series: Series[];
}

export interface HeatMap {
  kind: "heat-map";
  caption: string;
  shape: [rows: number, columns: number];
  /** The size of `values`, which is column-major and may be coarser than the matrix. */
  cells: [rows: number, columns: number];
  values: Float64Array;
}

export type Figure = Lines | HeatMap;

const MAX_POINTS = 20_000;
const MAX_CELLS_A_SIDE = 600;
const MAX_PARTS = 6;

export function figuresOf(result: TypedValue): Figure[] {
  const members = membersOf(result);
  const isTuple = /^@?(Named|N)?Tuple/.test(result.type);
  const array = isTuple ? undefined : asArray(result);
  if (array) return figureOf(array, "");
  const names = members.map(([name]) => (/^\d+$/.test(name) ? `[${Number(name) + 1}]` : name));
  const columns = asColumns(result)?.slice(0, MAX_PARTS + 1);
  if (columns && columns.length > 1 && columns[0].shape[0] > 0 && !columns.some(({ complex }) => complex)) {
    const xs = isTuple ? part(columns[0], 0) : undefined;
    const series = columns.map((column, k) => seriesOf(names[k], part(column, 0), xs));
    if (!xs) return [{ kind: "lines", caption: "", series: series.slice(0, MAX_PARTS) }];
    return [{ kind: "lines", caption: `against ${names[0]}`, series: series.slice(1) }];
  }
  return members.slice(0, MAX_PARTS).flatMap(([, member], k) => {
    const array = /Tuple/.test(member.type) ? undefined : asArray(member);
    return array ? figureOf(array, names[k]) : [];
  });
}

function figureOf(array: DataArray, name: string): Figure[] {
  if (array.shape.length === 0 || lengthOf(array.shape) === 0) return [];
  if (array.kind === "sparse" || array.shape.length > 1) return [heatMapOf(array, name)];
  const series = (array.complex ? ["real", "imag"] : [""]).map((label, k) => seriesOf(label, part(array, k)));
  return [{ kind: "lines", caption: name, series }];
}

/** The real parts for 0, the imaginary for 1. */
function part({ data, complex, shape }: Dense, which: number): Float64Array {
  return new Float64Array(shape[0]).map((_, i) => Number(data[complex ? 2 * i + which : i]));
}

/** Of a long series, keeps the lowest and the highest point of each stretch, so that no spike is lost. */
function seriesOf(name: string, ys: Float64Array, xs?: Float64Array): Series {
  const stretch = ys.length > MAX_POINTS ? Math.ceil((2 * ys.length) / MAX_POINTS) : 1;
  const kept = new Set([0]);
  for (let start = 0; start < ys.length; start += stretch) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + stretch, ys.length); i++) {
      if (ys[i] < ys[low] || Number.isNaN(ys[low])) low = i;
      if (ys[i] > ys[high] || Number.isNaN(ys[high])) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  kept.add(ys.length - 1);
  return { name, xs: Float64Array.from(kept, (i) => xs?.[i] ?? i + 1), ys: Float64Array.from(kept, (i) => ys[i]) };
}

/** Where several elements share a cell, it shows the largest in magnitude. A cell with none is NaN. */
function heatMapOf(array: DataArray, name: string): HeatMap {
  const { data, complex, shape } = array;
  const [rows, columns] = shape.map((size) => Math.min(size, MAX_CELLS_A_SIDE));
  const values = new Float64Array(rows * columns).fill(Number.NaN);
  const place = (row: number, column: number, k: number): void => {
    const value = complex ? Math.hypot(Number(data[2 * k]), Number(data[2 * k + 1])) : Number(data[k]);
    const at = Math.floor((row * rows) / shape[0]) + rows * Math.floor((column * columns) / shape[1]);
    if (Number.isNaN(values[at]) || Math.abs(value) > Math.abs(values[at])) values[at] = value;
  };
  if (array.kind === "sparse") forEachStored(array, place);
  else for (let k = 0; k < shape[0] * shape[1]; k++) place(k % shape[0], Math.floor(k / shape[0]), k);
  const slice = shape.length > 2 ? `[:, :${", 1".repeat(shape.length - 2)}]` : "";
  const caption = [name + slice, complex ? "absolute values" : ""].filter(Boolean).join(", ");
  return { kind: "heat-map", caption, shape: [shape[0], shape[1]], cells: [rows, columns], values };
}
