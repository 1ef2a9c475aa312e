// Each type of series that is a list of points, as the lines, markers and areas that draw it.
import { mean } from "d3-array";
import type { PlotValue } from "../../../runtime/plots/record.ts";
import { rangeOf } from "../draw/scales.ts";
import { type Coordinates, countTo, type Mark, type Paint } from "../figure.ts";
import { histogram } from "./histogram.ts";
import { captionOf, type Style } from "./style.ts";
import { entryOf, fault, isOff, itemsOf, numbersOf, vectorOf } from "./values.ts";

const GAP = Number.NaN;

/** The numbers that `corners` gives for each of the values, end to end. */
function spread(values: Float64Array, corners: (value: number, i: number) => number[]): Float64Array {
  const all: number[] = [];
  for (let i = 0; i < values.length; i++) all.push(...corners(values[i], i));
  return Float64Array.from(all);
}

/** One number, or one for each point. */
function cyclic(value: PlotValue, name: string): (i: number) => number {
  const numbers = numbersOf(value) ?? fault(`\`${name}\` takes a number or a vector of numbers`);
  return (i) => numbers[i % numbers.length];
}

/** A keyword that is one value for both sides, a tuple of the two, or a vector of such tuples. */
function sidesOf(value: PlotValue, name: string): ((i: number) => number)[] {
  const sideOf = (item: PlotValue, side: number): PlotValue => (Array.isArray(item) ? item[side] : item);
  const whole = (side: number) => (numbersOf(value) || Array.isArray(value) ? sideOf(value, side) : undefined);
  return [0, 1].map((side) => cyclic(whole(side) ?? vectorOf(itemsOf(value).map((item) => sideOf(item, side))), name));
}

/** The region between two curves, in a piece for each stretch where both are defined. */
function band(x: Float64Array, lower: (i: number) => number, upper: (i: number) => number): Coordinates {
  const [xs, ys]: number[][] = [[], []];
  for (let start = 0, end = 0; start < x.length; start = ++end) {
    while (end < x.length && Number.isFinite(x[end] + lower(end) + upper(end))) end++;
    for (let k = 0; k < 2 * (end - start); k++) {
      const isOutward = k < end - start;
      const i = isOutward ? start + k : 2 * end - start - 1 - k;
      xs.push(x[i]);
      ys.push(isOutward ? upper(i) : lower(i));
    }
    xs.push(GAP);
    ys.push(GAP);
  }
  return { x: Float64Array.from(xs), y: Float64Array.from(ys) };
}

/** `repeats` is how many of these points there are for each of the data's. */
function fills({ x, y }: Coordinates, style: Style, repeats = 1): Mark[] {
  const [ribbon, range] = [style.keywords.get("ribbon"), style.keywords.get("fillrange")];
  if (isOff(ribbon) && isOff(range)) return [];
  if ((style.numbers("fillz")?.length ?? 0) > 1)
    fault("`fill_z` colours whole bars and shapes, not the parts of an area");
  const sides = isOff(ribbon) ? sidesOf(range, "fillrange") : sidesOf(ribbon, "ribbon");
  const [low, high] = sides.map((side) => (i: number) => side(Math.floor(i / repeats)));
  if (isOff(ribbon))
    return [{ kind: "area", ...band(x, low, Array.isArray(range) ? high : (i) => y[i]), fill: style.paint("fill") }];
  const [lower, upper] = [(i: number) => y[i] - low(i), (i: number) => y[i] + high(i)];
  return [{ kind: "area", ...band(x, lower, upper), fill: style.paint("fill", undefined, 0.35) }];
}

/** What any series with points may have besides: error bars, markers, a fitted line and a text at each point. */
function decorations(points: Coordinates, style: Style, isScatter: boolean): Mark[] {
  const marks: Mark[] = [];
  for (const name of ["x", "y"] as const) {
    const error = style.keywords.get(`${name}error`);
    if (isOff(error)) continue;
    const [below, above] = sidesOf(error, `${name}error`);
    const [x, y, z] = [points.x, points.y, points.z].map((values) => values && spread(values, (v) => [v, v, GAP]));
    const bars = { x, y, z, [name]: spread(points[name], (v, i) => [v - below(i), v + above(i), GAP]) } as Coordinates;
    const paint = style.keywords.has("markerstrokecolor") ? style.markerOutline().paint : ["currentColor"];
    marks.push({ kind: "line", ...bars, stroke: { paint, width: 1, dashes: [] }, ends: "caps" });
  }
  const markers = style.markers(isScatter);
  if (markers) marks.push({ kind: "points", ...points, ...markers });
  if (style.keywords.get("smooth") === true)
    marks.push({ kind: "line", ...regressionLine(points), stroke: style.line() });
  const texts = style.keywords.get("seriesannotations");
  if (!isOff(texts)) marks.push({ kind: "labels", ...points, texts: itemsOf(texts).map(captionOf) });
  return marks;
}

function regressionLine(points: Coordinates): Coordinates {
  const [x, y] = [points.x, points.y].map((values) =>
    values.filter((_, i) => Number.isFinite(points.x[i] + points.y[i])),
  );
  const [mx, my] = [mean(x) ?? GAP, mean(y) ?? GAP];
  const slope = (mean(x, (v, i) => (v - mx) * (y[i] - my)) ?? GAP) / (mean(x, (v) => (v - mx) ** 2) ?? GAP);
  const ends = Float64Array.from(rangeOf([x]));
  return { x: ends, y: ends.map((v) => my + slope * (v - mx)) };
}

/** For a line that has several points for each of the data's. */
function repeated(paint: Paint, times: number): Paint {
  if (!Array.isArray(paint)) return { ...paint, levels: spread(paint.levels, (level) => Array(times).fill(level)) };
  return paint.length > 1 ? paint.flatMap((color) => Array(times).fill(color)) : paint;
}

/** Each step rises at this fraction of the way from one x to the next. */
const RISERS: Record<string, number> = { steppre: 0, stepmid: 0.5, steppost: 1 };

function path(type: string, points: Coordinates, style: Style): Mark[] {
  const { x, y } = points;
  const share = entryOf(RISERS, type);
  const riser = (i: number): number => (i < 0 ? x[0] : x[i] + (share ?? 0) * ((x[i + 1] ?? x[i]) - x[i]));
  const [course, repeats] =
    share === undefined
      ? [points, 1]
      : [{ x: spread(x, (_, i) => [riser(i - 1), riser(i)]), y: spread(y, (v) => [v, v]) }, 2];
  const stroke = style.line();
  stroke.paint = repeated(stroke.paint, repeats);
  const ends = isOff(style.keywords.get("arrow")) ? undefined : "arrow";
  return [
    ...fills(course, style, repeats),
    { kind: "line", ...(type === "line" ? byX(course) : course), stroke, ends },
  ];
}

/** `:line` joins the points from left to right, where `:path` joins them in the order given. */
function byX({ x, y }: Coordinates): Coordinates {
  const order = Array.from(x.keys()).sort((i, j) => x[i] - x[j]);
  return { x: Float64Array.from(order, (i) => x[i]), y: Float64Array.from(order, (i) => y[i]) };
}

const baseOf = (style: Style) => cyclic(style.keywords.get("fillrange") ?? 0, "fillrange");

function bars(left: Float64Array, right: Float64Array, heights: Float64Array, style: Style): Mark {
  const base = baseOf(style);
  // A bar without a height keeps its place in the list, so that the later ones keep their colours.
  const x = spread(heights, (h, i) => (Number.isFinite(h) ? [left[i], left[i], right[i], right[i], GAP] : [GAP]));
  const y = spread(heights, (h, i) => (Number.isFinite(h) ? [base(i), h, h, base(i), GAP] : [GAP]));
  return { kind: "area", x, y, fill: style.paint("fill"), stroke: style.outline() };
}

const middles = (edges: Float64Array): Float64Array => edges.slice(1).map((edge, i) => (edge + edges[i]) / 2);

function barChart({ x, y }: Coordinates, style: Style): Mark[] {
  const centres = x.length > y.length ? middles(x) : x;
  const spacings = centres.toSorted().map((v, i, sorted) => v - sorted[i - 1]);
  const [closest] = rangeOf([spacings], 0);
  const automatic = 0.8 * (Number.isFinite(closest) ? closest : 1);
  const width = cyclic(vectorOf(style.numbers("barwidth") ?? [automatic]), "bar_width");
  const [left, right] = [-0.5, 0.5].map((side) => centres.map((centre, i) => centre + side * width(i)));
  return [bars(left, right, y, style), ...decorations({ x: centres, y }, style, false)];
}

/** With x as well as y, any of them has two dimensions. */
function histogramMarks(type: string, samples: Float64Array[], style: Style): Mark[] {
  const {
    edges: [x, y],
    heights,
  } = histogram(samples, style.keywords);
  if (y)
    return [
      {
        kind: "field",
        style: "cells",
        x,
        y,
        values: heights.map((h) => h || GAP),
        gradient: style.gradient("fillcolor"),
      },
    ];
  if (type === "histogram2d") fault("histogram2d takes x and y");
  if (type === "histogram") return [bars(x, x.slice(1), heights, style)];
  if (type === "scatterhist") return decorations({ x: middles(x), y: heights }, style, true);
  return path(
    "path",
    { x: spread(x, (edge) => [edge, edge]), y: spread(x, (_, i) => [heights[i - 1] ?? 0, heights[i] ?? 0]) },
    style,
  );
}

/** `hline`, `vline`, `hspan` and `vspan`. */
function rules(type: string, values: Float64Array, style: Style): Mark {
  const [along, across] = type.startsWith("h") ? (["y", "x"] as const) : (["x", "y"] as const);
  const isLine = type.endsWith("line");
  const starts = isLine ? values : values.filter((_, i) => i % 2 === 0 && i + 1 < values.length);
  const place = { x: values, y: values, across };
  place[along] = spread(starts, (v, i) => (isLine ? [v, v, GAP] : [v, v, values[2 * i + 1], values[2 * i + 1], GAP]));
  place[across] = spread(starts, () => (isLine ? [0, 1, GAP] : [0, 1, 1, 0, GAP]));
  return isLine ? separateLines(place, style) : { kind: "area", ...place, fill: style.paint("fill") };
}

/** `course` has two ends and a gap for each point of the data. */
function separateLines(course: Coordinates, style: Style, ends?: "arrow"): Mark {
  const stroke = style.line();
  return { kind: "line", ...course, stroke: { ...stroke, paint: repeated(stroke.paint, 3) }, ends };
}

function sticks(points: Coordinates, style: Style): Mark {
  const base = baseOf(style);
  const [x, y, z] = [points.x, points.y, points.z].map(
    (values, d) => values && spread(values, (v, i) => [d === (points.z ? 2 : 1) ? base(i) : v, v, GAP]),
  );
  return separateLines({ x, y, z } as Coordinates, style);
}

function arrows(points: Coordinates, style: Style): Mark {
  const written = style.keywords.get("quiver");
  if (isOff(written)) fault("quiver needs its arrows as `quiver = (u, v)`");
  const changes = [...sidesOf(written, "quiver"), cyclic(Array.isArray(written) ? (written[2] ?? 0) : 0, "quiver")];
  const [x, y, z] = [points.x, points.y, points.z].map(
    (values, d) => values && spread(values, (v, i) => [v, v + changes[d](i), GAP]),
  );
  return separateLines({ x, y, z } as Coordinates, style, "arrow");
}

/** `hasX` tells whether x was given, or merely counts. */
export function curveMarks(type: string, points: Coordinates, hasX: boolean, style: Style): Mark[] {
  if (type === "none") return [];
  if (type === "bar") return barChart(points, style);
  if (type.includes("hist")) return histogramMarks(type, hasX ? [points.x, points.y] : [points.y], style);
  if (/^[hv](line|span)$/.test(type)) return [rules(type, points.y, style)];
  if (type === "shape") return [{ kind: "area", ...points, fill: style.paint("fill"), stroke: style.outline() }];
  const extras = decorations(points, style, type.startsWith("scatter"));
  if (type.startsWith("scatter")) return [...fills(points, style), ...extras];
  if (type === "sticks") return [sticks(points, style), ...extras];
  if (type === "quiver" || style.has("quiver")) return [arrows(points, style), ...extras];
  return [...path(type, points, style), ...extras];
}

/** The wedge of a pie between two fractions of a turn. */
export function wedge(from: number, to: number, style: Style): Mark {
  const angles = countTo(91, 0).map((k) => 2 * Math.PI * (from + ((to - from) * k) / 90));
  const [x, y] = [Math.cos, Math.sin].map((part) => Float64Array.of(0, ...angles.map(part)));
  return { kind: "area", x, y, fill: style.paint("fill"), stroke: style.line("#fff") };
}
