// Adds the series of a subplot to its panel, once all the calls are known.
import { type Axis, countTo, type Mark, type Panel } from "../figure.ts";
import type { Column, SeriesData } from "./arguments.ts";
import { fieldMark } from "./fields.ts";
import { curveMarks, wedge } from "./marks.ts";
import { Style } from "./style.ts";
import { fault, nameOf, textOf, vectorOf } from "./values.ts";

/** A name gets the next free place on its axis when it first occurs. */
function placed(column: Column, axis: Axis): Float64Array {
  if (!Array.isArray(column)) return column;
  const places = new Map(axis.categories.map((name, k) => [name, k]));
  for (const name of column) if (!places.has(name)) places.set(name, axis.categories.push(name) - 1);
  return Float64Array.from(column, (name) => (places.get(name) ?? 0) + 0.5);
}

const numeric = (column: Column = []): Float64Array => Float64Array.from<number | string>(column, Number);

function turned(mark: Mark): Mark {
  return mark.kind === "field"
    ? fault("a matrix cannot be drawn sideways: transpose it")
    : { ...mark, x: mark.y, y: mark.x };
}

function marksOf({ type, x, y, z, shape, colors, keywords }: SeriesData, panel: Panel, style: Style): Mark[] {
  const isSideways = /^h/.test(nameOf(keywords.get("orientation")) ?? "") || Array.isArray(keywords.get("permute"));
  const [across, up] = isSideways ? [panel.y, panel.x] : [panel.x, panel.y];
  const ys = placed(y ?? countTo(shape?.[0] ?? 0), type === "vline" ? across : up);
  const xs = placed(x ?? countTo(shape?.[1] ?? ys.length), across);
  const zs = z && placed(z, panel.z);
  if (/surface|wireframe/.test(type) || (zs && !shape)) panel.projection = "space";
  else if (shape && panel.projection === "polar") fault(`${type} cannot be drawn in polar coordinates`);
  if (shape && !x) panel.x.isWhole = panel.y.isWhole = true;
  if (type === "spy" || (colors && !x)) [panel.y.isFlipped, panel.aspect] = [true, 1];
  const marks =
    shape && zs
      ? [{ ...fieldMark(type, { x: xs, y: ys, values: zs }, shape, style), colors }]
      : curveMarks(type, { x: xs, y: ys, z: zs }, x !== undefined, style);
  return isSideways ? marks.map(turned) : marks;
}

function addPie({ x, y, keywords }: SeriesData, panel: Panel, palette?: string[]): void {
  const sizes = numeric(y);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.some((size) => !(size >= 0))) fault("a pie takes numbers that are not negative");
  let start = 0;
  for (const [k, size] of sizes.entries()) {
    const style = new Style(keywords, k, palette);
    const colors = style.colors("color");
    const own = colors.length > 0 ? style.with([["color", colors[k % colors.length]]]) : style;
    panel.series.push({ label: String(x?.[k] ?? k + 1), marks: [wedge(start / total, (start + size) / total, own)] });
    start += size;
  }
  Object.assign(panel, { frame: "none", aspect: 1, legend: panel.legend === "best" ? "outerright" : panel.legend });
}

/** Each series of an `areaplot` lies on top of the one before. */
function stacked(series: SeriesData, below?: SeriesData): SeriesData {
  const floor = below?.type === "areaplot" ? numeric(below.y) : Float64Array.of(0);
  const y = numeric(series.y).map((v, i) => v + floor[i % floor.length]);
  return { ...series, y, keywords: new Map(series.keywords).set("fillrange", vectorOf(floor)) };
}

/** `firstTurn` is the number of series that have had a colour already. */
export function addSeries(panel: Panel, all: SeriesData[], palette?: string[], firstTurn = 0): void {
  let turn = firstTurn - 1;
  let previous: SeriesData | undefined;
  for (const given of all) {
    const series = given.type === "areaplot" ? stacked(given, previous) : given;
    previous = series;
    if (series.type === "pie") {
      addPie(series, panel, palette);
      continue;
    }
    const { keywords } = series;
    // A series that is not primary continues the one before: it has its colour, and no entry in the legend.
    const isPrimary = keywords.get("primary") !== false;
    if (isPrimary || turn < 0) turn++;
    const style = new Style(keywords, turn, palette);
    const marks = marksOf(series, panel, style);
    const automatic = series.type === "quiver" ? "" : `y${turn + 1}`;
    const label = style.has("label") ? textOf(keywords.get("label")) : automatic;
    const isListed = isPrimary && marks.some(({ kind }) => kind !== "field");
    panel.series.push({ label: isListed ? label : "", marks });
  }
}
