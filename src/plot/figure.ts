// A picture as plain data, in the coordinates of what it shows. The Plots package (calls/) and the pictures of arrays
// (arrays.ts) both make a Figure, and draw/ turns it into SVG. Sizes are in pixels, and colours are CSS.

export interface Figure {
  width: number;
  height: number;
  /** Dots of a PNG to one pixel of the figure. */
  density: number;
  title: string;
  background: string;
  /** The colour of text and axes. */
  ink: string;
  layout: Layout;
  /** They fill the cells of the layout in reading order. */
  panels: Panel[];
}

/** One cell, or rows of smaller layouts. `width` and `height` are fractions of the parent's; the rest share what is left. */
export interface Layout {
  rows?: Layout[][];
  isBlank?: boolean;
  width?: number;
  height?: number;
}

export interface Panel {
  title: string;
  series: Series[];
  x: Axis;
  y: Axis;
  z: Axis;
  /** The scale of the colour bar. */
  color: Axis;
  projection: "flat" | "polar" | "space";
  /** Azimuth and elevation, in degrees. */
  camera: [number, number];
  /** The length of a unit of y over that of a unit of x. */
  aspect?: number;
  frame: "axes" | "box" | "origin" | "none";
  /** "none", "best", a side or corner such as "outertopright", or fractions of the panel. */
  legend: string | [number, number];
  legendTitle: string;
  /** Drawn over this panel, with the same x and a y axis of its own on the right. */
  twin?: Panel;
}

export interface Axis {
  label: string;
  /** An end that is not finite comes from the data. */
  limits: [number, number];
  /** The base of a logarithmic scale. */
  base?: number;
  isFlipped: boolean;
  isShown: boolean;
  hasGrid: boolean;
  /** It counts things, so ticks fall on whole numbers. */
  isWhole: boolean;
  ticks?: { values: number[]; labels?: string[] };
  /** Names that stand for 0.5, 1.5 and so on. */
  categories: string[];
  /** Of the tick labels, in degrees. */
  rotation: number;
  /** Axes that hold the same object here share their limits, as the keyword `link` asks. */
  link?: object;
}

export interface Series {
  /** Empty for one that is not in the legend, which shows the series' marks. */
  label: string;
  marks: Mark[];
}

export type Mark = Line | Points | Area | Labels | Field;

/** Colours that the items take in turn, or a number for each item that the panel's colour scale maps to a gradient. */
export type Paint = string[] | { levels: Float64Array; gradient: string[] };

export interface Stroke {
  paint: Paint;
  width: number;
  /** Lengths of dashes and gaps, in line widths. */
  dashes: number[];
}

export interface Coordinates {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  /** These coordinates are fractions of the panel, as for a rule that crosses it from edge to edge. */
  across?: "x" | "y" | "xy";
}

/** A point that is not finite leaves a gap. */
export interface Line extends Coordinates {
  kind: "line";
  stroke: Stroke;
  /** Each unbroken stretch ends in an arrowhead, or has a bar across both ends. */
  ends?: "arrow" | "caps";
}

export interface Points extends Coordinates {
  kind: "points";
  shapes: string[];
  radii: ArrayLike<number>;
  fill: Paint;
  stroke: Stroke;
}

/** Polygons, with NaN between them. Each takes the next colour of `fill`. */
export interface Area extends Coordinates {
  kind: "area";
  fill: Paint;
  stroke?: Stroke;
}

export interface Labels extends Coordinates {
  kind: "labels";
  texts: Caption[];
}

export interface Caption {
  text: string;
  color?: string;
  size?: number;
  anchor?: "start" | "middle" | "end";
  /** Which part of the text is at its place. */
  edge?: "top" | "bottom";
  /** Degrees, anticlockwise. */
  rotation?: number;
}

/** A number at each point of a grid. `values` is column-major, with a row for each y. */
export interface Field {
  kind: "field";
  /** For "cells", `x` and `y` are the edges of the cells, and so one longer. */
  style: "cells" | "contours" | "bands" | "surface" | "wireframe";
  x: Float64Array;
  y: Float64Array;
  values: Float64Array;
  gradient: string[];
  /** For an image: the colour of each cell, in place of the gradient's. */
  colors?: string[];
  /** What a pixel shows of the cells that share it: their mean, or the one of largest magnitude. */
  merge?: "peak";
  /** The contours' values, or about how many. */
  levels?: number | number[];
  hasLabels?: boolean;
  /** Of contours and wires. One without colours takes them from the gradient. */
  stroke?: Stroke;
}

/** The colours of successive series, as in Plots. */
export const PALETTE = "009afa e36f47 3ea44e c371d2 ac8e18 00aaae ed5e93 c68225 00a98d 8e971e 00a9cc 9b7fe9"
  .split(" ")
  .map((digits) => `#${digits}`);

function newAxis(): Axis {
  const flags = { isFlipped: false, isShown: true, hasGrid: true, isWhole: false };
  return { label: "", limits: [Number.NaN, Number.NaN], ...flags, categories: [], rotation: 0 };
}

export function newPanel(): Panel {
  const axes = { x: newAxis(), y: newAxis(), z: newAxis(), color: newAxis() };
  const legend = { legend: "best", legendTitle: "" };
  return { title: "", series: [], ...axes, projection: "flat", camera: [30, 30], frame: "axes", ...legend };
}

export function newFigure(panels: Panel[]): Figure {
  return { width: 600, height: 400, density: 1, title: "", background: "#fff", ink: "#222", layout: {}, panels };
}

export const countTo = (n: number, first = 1): Float64Array => new Float64Array(n).map((_, i) => i + first);
