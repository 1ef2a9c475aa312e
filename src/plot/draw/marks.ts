// Draws markers, areas and labels, and hands the other kinds of mark to their own files.
import * as d3 from "d3-shape";
import type { Area, Labels, Mark, Points } from "../figure.ts";
import { drawCells } from "./cells.ts";
import { drawContours } from "./contours.ts";
import { decisivePoints, drawLine } from "./lines.ts";
import { Raster } from "./raster.ts";
import { drawSurface } from "./space.ts";
import { colored, element, pair } from "./svg.ts";
import { drawText } from "./text.ts";
import { isUniform, painter, stroked, type View } from "./view.ts";

/** More markers than this become one image of discs. */
const MAX_MARKERS = 20_000;
/** Renderers work in single precision, and lose their way far outside the picture. */
const FAR = 1e5;

/** A thin upright bar, for the markers `:vline` and `:hline`. */
const TICK: d3.SymbolType = {
  draw(context, area) {
    const radius = Math.sqrt(area / Math.PI);
    context.rect(-0.25, -radius, 0.5, 2 * radius);
  },
};

/** Each with the angle that it is turned by. */
const SYMBOLS: [RegExp, d3.SymbolType, number][] = [
  [/^(rect|square)/, d3.symbolSquare, 0],
  [/^(diamond|d$)/, d3.symbolSquare, 45],
  [/^(dtri|v$|dt$|downtri)/, d3.symbolTriangle, 180],
  [/^rtri/, d3.symbolTriangle, 90],
  [/^ltri/, d3.symbolTriangle, 270],
  [/^(utri|tri|\^$|ut$|uptri)/, d3.symbolTriangle, 0],
  [/^star/, d3.symbolStar, 0],
  [/^(cross|plus|\+$)/, d3.symbolCross, 0],
  [/^vline/, TICK, 0],
  [/^hline/, TICK, 90],
  [/^(xcross|x$|X$)/, d3.symbolCross, 45],
  [/^(pent|hex|hept|oct)/, d3.symbolDiamond, 0],
];

export const isMarkerShape = (name: string): boolean =>
  /^(circle|o|c|pixel|ellipse)$/.test(name) || SYMBOLS.some(([pattern]) => pattern.test(name));

export function drawMarker(shape: string, x: number, y: number, radius: number, style = {}): string {
  const symbol = SYMBOLS.find(([pattern]) => pattern.test(shape));
  if (!symbol) return element("circle", { cx: x, cy: y, r: radius, ...style });
  const d = d3.symbol(symbol[1], Math.PI * radius ** 2)() ?? "";
  return element("path", { d, transform: `translate(${pair(x, y)}) rotate(${symbol[2]})`, ...style });
}

function drawPoints(points: Points, view: View): string {
  const { shapes, radii, fill, stroke } = points;
  const { box } = view;
  const { x, y } = view.project(points);
  const radiusOf = (i: number): number => radii[i % radii.length];
  const shown: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const radius = radiusOf(i);
    const isAcross = x[i] > box.x - radius && x[i] < box.x + box.width + radius;
    if (radius > 0 && isAcross && y[i] > box.y - radius && y[i] < box.y + box.height + radius) shown.push(i);
  }
  const [fillOf, strokeOf] = [painter(fill, view), painter(stroke.paint, view)];
  if (shown.length > MAX_MARKERS) {
    const raster = new Raster(box, view.density);
    for (const i of shown) {
      raster.useColor(fillOf(i));
      raster.disc(x[i], y[i], radiusOf(i));
    }
    return raster.toSvg();
  }
  const styleOf = (i: number) => ({ ...colored("fill", fillOf(i)), ...stroked(stroke, strokeOf(i)) });
  const isShared = isUniform(fill) && isUniform(stroke.paint);
  const markers = shown.map((i) =>
    drawMarker(shapes[i % shapes.length], x[i], y[i], radiusOf(i), isShared ? {} : styleOf(i)),
  );
  return element("g", { class: "points", ...(isShared ? styleOf(0) : {}) }, markers.join(""));
}

/** On a logarithmic axis, a bar that starts from 0 starts from far outside the panel. */
function drawArea(area: Area, view: View): string {
  const { fill, stroke } = area;
  const { scales } = view;
  const positive = (name: "x" | "y") => (scales[name].axis.base ? area[name].map((v) => Math.max(v, 0)) : area[name]);
  const pixels = view.project({ ...area, x: positive("x"), y: positive("y") });
  const [x, y] = [pixels.x, pixels.y].map((all) => all.map((position) => Math.max(-FAR, Math.min(position, FAR))));
  const polygons = [""];
  for (const i of isUniform(fill) ? decisivePoints({ x, y }, view.density) : x.keys()) {
    const last = polygons.length - 1;
    if (Number.isNaN(x[i]) || Number.isNaN(y[i])) polygons.push("");
    else polygons[last] += `${polygons[last] ? "L" : "M"}${pair(x[i], y[i])}`;
  }
  const [fillOf, strokeOf] = [painter(fill, view), painter(stroke?.paint ?? [], view)];
  // Outlines would hide the colour of bars that are only a few pixels wide.
  const outline = polygons.length > view.box.width / 4 ? undefined : stroke;
  const draw = (d: string, k: number): string =>
    element("path", { class: "area", d, ...colored("fill", fillOf(k)), ...(outline && stroked(outline, strokeOf(k))) });
  const closed = polygons.map((d) => d && `${d}Z`);
  if (isUniform(fill) && !outline) return draw(closed.join(""), 0);
  return closed.map((d, k) => d && draw(d, k)).join("");
}

function drawLabels(labels: Labels, view: View): string {
  const { x, y } = view.project(labels);
  const isNear = (i: number): boolean => Math.abs(x[i]) + Math.abs(y[i]) < FAR;
  return labels.texts.map((caption, i) => (isNear(i) ? drawText(x[i], y[i], caption) : "")).join("");
}

export function drawMark(mark: Mark, view: View): string {
  switch (mark.kind) {
    case "line":
      return drawLine(mark, view);
    case "points":
      return drawPoints(mark, view);
    case "area":
      return drawArea(mark, view);
    case "labels":
      return drawLabels(mark, view);
    case "field":
      if (mark.values.length === 0) return "";
      if (mark.style === "cells") return drawCells(mark, view);
      return mark.style === "contours" || mark.style === "bands" ? drawContours(mark, view) : drawSurface(mark, view);
  }
}
