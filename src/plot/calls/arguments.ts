// From a call's positional arguments to its series, each with the keywords that are its share.
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import { countTo } from "../figure.ts";
import { colorOf } from "./colors.ts";
import type { Keywords } from "./keywords.ts";
import {
  columnAt,
  entryOf,
  fault,
  firstOf,
  itemsOf,
  madeBy,
  nameOf,
  numbersOf,
  shareOf,
  textOf,
  vectorOf,
  type Warn,
} from "./values.ts";

/** Numbers, or the names of categories. */
export type Column = Float64Array | string[];

export interface SeriesData {
  type: string;
  /** Missing, it counts from 1. */
  x?: Column;
  y?: Column;
  z?: Column;
  /** For the types that take a matrix: its size, with its elements in `z`. */
  shape?: number[];
  /** For a matrix of colours. */
  colors?: string[];
  keywords: Keywords;
}

type Data = Omit<SeriesData, "type" | "keywords">;

const TYPE_SPELLINGS: Record<string, string> = {
  plot: "path",
  plot3d: "path3d",
  dots: "scatter",
  step: "steppost",
  stair: "steppost",
  stem: "sticks",
  stick: "sticks",
  hist: "histogram",
  barhist: "histogram",
  wire: "wireframe",
};

const FIELD_TYPES = /^(heatmap|contourf?|surface|wireframe|spy)$/;
const OTHER_TYPES =
  /^((path|scatter)(3d)?|line|step(pre|mid|post)|bar|histogram(2d)?|(step|scatter)hist|[hv](line|span)|sticks|shape|quiver|pie|areaplot|none)$/;

function typeOf(written: string): string {
  const type = entryOf(TYPE_SPELLINGS, written.replace(/s$/, "")) ?? written;
  return FIELD_TYPES.test(type) || OTHER_TYPES.test(type)
    ? type
    : fault(`the series type :${written} is not supported`);
}

function columnOf(value: PlotValue): Column {
  const named = (item: PlotValue) => nameOf(item) ?? fault("a plot takes numbers, strings or symbols as data");
  return numbersOf(value) ?? itemsOf(value).map(named);
}

/** A matrix has a series in each column, and a vector of vectors one in each item. */
function columnsIn(value: PlotValue): Column[] {
  if (!isKind(value, "array")) return [columnOf(value)];
  if (value.shape.length > 2) fault(`a ${value.shape.join("×")} array cannot be plotted: pass a slice of it`);
  if (isKind(value.items[0], "array")) return itemsOf(value).flatMap(columnsIn);
  if (value.shape.length < 2) return [columnOf(value)];
  return Array.from({ length: value.shape[1] }, (_, k) => columnOf(columnAt(value, k)));
}

/** A single argument may hold all the coordinates: as points, or as a `Shape`. */
function coordinatesIn(args: PlotValue[]): PlotValue[] {
  const [only] = args;
  if (args.length !== 1) return args;
  const shape = madeBy(only, "Shape");
  if (shape) return coordinatesIn(shape.args);
  if (Array.isArray(only)) return only;
  const sample = firstOf(only);
  if (Array.isArray(sample)) return sample.map((_, d) => vectorOf(itemsOf(only).map((point) => itemsOf(point)[d])));
  if (!madeBy(sample, "Shape")) return args;
  const outlines = itemsOf(only).map((each) => coordinatesIn([each]));
  return [0, 1].map((d) => vectorOf(outlines.flatMap((outline) => [...itemsOf(outline[d]), Number.NaN])));
}

function curvesOf(args: PlotValue[], type: string): Data[] {
  const [only] = args;
  // `plot(2)` begins two series for `push!` to fill.
  if (args.length === 1 && typeof only === "number" && /^(path|scatter)/.test(type)) {
    const empty = new Float64Array();
    return Array.from({ length: only }, () => ({ x: empty, y: empty, z: type.endsWith("3d") ? empty : undefined }));
  }
  const lists = coordinatesIn(args).map(columnsIn);
  if (lists.length > 3) fault(`a plot takes at most three coordinates, not ${lists.length}`);
  const count = lists.some((list) => list.length === 0) ? 0 : Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length: count }, (_, k) => {
    const given = lists.map((list) => list[k % list.length]);
    const longest = Math.max(...given.map(({ length }) => length));
    // A single coordinate serves all the markers.
    const repeats = (column: Column) => type.startsWith("scatter") && column.length === 1 && !Array.isArray(column);
    const columns = given.map((column) =>
      repeats(column) ? new Float64Array(longest).fill(Number(column[0])) : column,
    );
    const lengths = columns.map(({ length }) => length);
    const hasEdges = type === "bar" && lengths[0] === lengths[1] + 1;
    if (new Set(lengths).size > 1 && !hasEdges)
      fault(`the coordinates of a series must have one length, not ${lengths.join(" and ")}`, "DimensionMismatch");
    return columns.length === 1 ? { y: columns[0] } : { x: columns[0], y: columns[1], z: columns[2] };
  });
}

function transposed(values: Float64Array, [rows, columns]: number[]): Float64Array {
  return values.map((_, k) => values[Math.floor(k / columns) + (k % columns) * rows]);
}

/**
 * Recovers an axis from a matrix as `meshgrid` makes it: the row that all its rows equal or, with `isByRow` false, the
 * column that all its columns equal. Undefined if they differ.
 */
function repeatedIn(value: PlotValue, isByRow: boolean): Float64Array | undefined {
  const all = numbersOf(value);
  if (!all || !isKind(value, "array") || value.shape.length !== 2) return undefined;
  const [rows, columns] = value.shape;
  const line = isByRow ? new Float64Array(columns).map((_, k) => all[k * rows]) : all.slice(0, rows);
  return all.every((v, k) => v === line[isByRow ? Math.floor(k / rows) : k % rows]) ? line : undefined;
}

/** Undefined if the points do not lie on a grid. */
function fieldOf(args: PlotValue[], type: string, isTransposed: boolean): Data | undefined {
  const matrix = args.at(-1);
  const z = numbersOf(matrix);
  if (!z || !isKind(matrix, "array") || matrix.shape.length > 2 || (args.length !== 1 && args.length !== 3))
    return fault(`${type} takes a matrix of real numbers, alone or after x and y`);
  const arranged = (shape: number[], swaps: boolean) =>
    swaps ? { z: transposed(z, shape), shape: shape.toReversed() } : { z, shape };
  if (args.length === 1) return arranged([matrix.shape[0], matrix.shape[1] ?? 1], isTransposed);
  if (isKind(args[0], "array") && args[0].shape.length === 2 && !args[0].shape.includes(1)) {
    for (const isByRow of [true, false]) {
      const [x, y] = [repeatedIn(args[0], isByRow), repeatedIn(args[1], !isByRow)];
      if (x && y && x.length * y.length === z.length) return { x, y, ...arranged(args[0].shape, !isByRow) };
    }
    return undefined;
  }
  const [x, y] = args.slice(0, 2).map(columnOf);
  if (matrix.shape.length === 1 && x.length === z.length && y.length === z.length) return undefined;
  const field = arranged(matrix.shape.length === 2 ? matrix.shape : [y.length, z.length / y.length], isTransposed);
  const fits = (axis: Column, size: number) => axis.length === size || (type === "heatmap" && axis.length === size + 1);
  if (fits(y, field.shape[0]) && fits(x, field.shape[1])) return { x, y, ...field };
  const sizes = `${y.length}×${x.length}, not ${matrix.shape.join("×")}`;
  return fault(`${type} needs a row for each y and a column for each x: ${sizes}`, "DimensionMismatch");
}

/** One series for each value of `group`, in order. Keywords with a value for each point are divided too. */
function grouped(series: SeriesData): SeriesData[] {
  const keys = itemsOf(series.keywords.get("group"));
  if (keys.length !== series.y?.length) fault("`group` needs a value for each point", "DimensionMismatch");
  const labels = keys.map((key) => (typeof key === "boolean" ? String(key) : textOf(key)));
  const names = [...new Set(labels)].sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
  const counted = series.type.includes("hist") ? undefined : countTo(keys.length);
  return names.map((name) => {
    const isIn = (_: unknown, i: number): boolean => labels[i] === name;
    const [x, y, z] = [series.x ?? counted, series.y, series.z].map((column) => column?.filter(isIn));
    const keywords: Keywords = new Map([["label", name]]);
    for (const [key, value] of series.keywords) {
      const isPerPoint = isKind(value, "array") && value.shape.length === 1 && value.items.length === keys.length;
      keywords.set(key, isPerPoint ? vectorOf(itemsOf(value).filter(isIn)) : value);
    }
    return { ...series, x, y, z, keywords };
  });
}

/** `name` is that of the function called. */
export function seriesIn(name: string, args: PlotValue[], keywords: Keywords, warn: Warn): SeriesData[] {
  if (args.length === 0) return [];
  const isShape = args.length === 1 && madeBy(firstOf(args[0]), "Shape");
  const typeAt = (k: number): string =>
    typeOf(nameOf(shareOf(keywords.get("seriestype"), k)) ?? (isShape ? "shape" : name));
  const type = typeAt(0);
  const last = args[args.length - 1];
  if (isKind(last, "array") && last.shape.length === 2 && madeBy(firstOf(last), "RGB")) {
    const blank = { ...last, items: new Float64Array(last.items.length) };
    const colors = itemsOf(last).map((item) => colorOf(item) ?? "transparent");
    return [{ type: "heatmap", ...fieldOf(args.with(-1, blank), "heatmap", false), colors, keywords }];
  }
  if (FIELD_TYPES.test(type)) {
    const field = fieldOf(args, type, keywords.get("transpose") === true);
    if (field) return [{ type, ...field, keywords }];
    warn(`${type} needs x and y to form a rectangular grid, so these are drawn as points`);
    const [x, y, z] = args.map(columnOf);
    const style = new Map(keywords).set("markerz", args[2]).set("markerstrokewidth", 0).set("label", "");
    return [{ type: "scatter", x, y, z: /surface|wire/.test(type) ? z : undefined, keywords: style }];
  }
  // The shapes of a vector are one series, unless a row of values, as in `color = [:red :blue]`, tells them apart.
  const hasRow = [...keywords.values()].some((value) => isKind(value, "array") && value.shape.length === 2);
  const curves = isShape && hasRow ? itemsOf(last).flatMap((shape) => curvesOf([shape], type)) : curvesOf(args, type);
  let all: SeriesData[] = curves.map((data, k) => ({ type: typeAt(k), ...data, keywords }));
  if (keywords.get("group") !== undefined) all = all.flatMap(grouped);

  return all.map((series, k) => {
    const own = new Map(Array.from(series.keywords, ([key, value]) => [key, shareOf(value, k)]));
    // Plots wants a row of labels here, but a vector of as many as there are series can mean nothing else.
    const labels = itemsOf(own.get("label"));
    if (all.length > 1 && labels.length === all.length) own.set("label", labels[k]);
    return { ...series, keywords: own };
  });
}
