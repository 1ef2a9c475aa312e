// Lines, cut down to what shows: the part inside the panel, at the resolution of the picture.
import type { Line } from "../figure.ts";
import { Raster } from "./raster.ts";
import { type Box, colored, element, pair } from "./svg.ts";
import { isUniform, type Pixels, painter, stroked, type View } from "./view.ts";

/** Up to this many points, every one is kept, so that an SVG file can be enlarged. */
const MAX_EXACT_POINTS = 5000;
/** Past this many segments, or this length in pixels, viewers take seconds to draw a path. */
const MAX_SEGMENTS = 100_000;
const MAX_LENGTH = 3_000_000;
/** Lines are cut this far outside the panel, so that the cut ends do not show. */
const BLEED = 20;
const CAP = 3;
const DOT = 1.25;

/**
 * The indices of the points that decide how a line looks. Of consecutive points in one column of dots, those are the
 * first, the lowest, the highest and the last (M4 aggregation), so no spike is lost.
 */
export function decisivePoints({ x, y }: Pixels, density: number): number[] {
  if (x.length <= MAX_EXACT_POINTS) return Array.from(x.keys());
  const columnsPerPixel = Math.max(2, density);
  const kept: number[] = [];
  for (let first = 0, next = 1; first < x.length; first = next++) {
    const column = Math.floor(x[first] * columnsPerPixel);
    const isGap = !Number.isFinite(x[first] + y[first]);
    let low = first;
    let high = first;
    for (; next < x.length && isGap !== Number.isFinite(x[next] + y[next]); next++) {
      if (!isGap && Math.floor(x[next] * columnsPerPixel) !== column) break;
      if (y[next] < y[low]) low = next;
      if (y[next] > y[high]) high = next;
    }
    kept.push(first);
    if (isGap) continue;
    for (const i of [Math.min(low, high), Math.max(low, high), next - 1]) if (i !== kept.at(-1)) kept.push(i);
  }
  return kept;
}

type Visit = (x0: number, y0: number, x1: number, y1: number, from: number) => void;

/** Visits the part of each segment that is in or near the box (Liang–Barsky clipping). */
function eachSegment({ x, y }: Pixels, order: number[], box: Box, visit: Visit): void {
  let enter = 0;
  let leave = 1;
  const confine = (start: number, change: number, low: number, size: number): void => {
    const a = (low - BLEED - start) / change;
    const b = (low + size + BLEED - start) / change;
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  };
  for (let k = 1; k < order.length; k++) {
    const i = order[k - 1];
    const j = order[k];
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    if (!Number.isFinite(dx + dy)) continue;
    enter = 0;
    leave = 1;
    confine(x[i], dx, box.x, box.width);
    confine(y[i], dy, box.y, box.height);
    if (enter <= leave)
      visit(x[i] + dx * enter, y[i] + dy * enter, x[j] - dx * (1 - leave), y[j] - dy * (1 - leave), i);
  }
}

/** Arrowheads and caps. A point between two gaps gets a dot, since no segment shows it. */
function drawEnds({ ends, stroke }: Line, { x, y }: Pixels, order: number[], colorOf: (i: number) => string): string {
  const isDrawn = (k: number): boolean => Number.isFinite(x[order[k]] + y[order[k]]);
  const paths = new Map<string, string>();
  for (const [k, i] of order.entries()) {
    if (!isDrawn(k) || (isDrawn(k - 1) && isDrawn(k + 1))) continue;
    const j = order[isDrawn(k - 1) ? k - 1 : k + 1];
    const length = Math.hypot(x[i] - x[j], y[i] - y[j]);
    const [ux, uy] = length > 0 ? [(x[i] - x[j]) / length, (y[i] - y[j]) / length] : [1, 0];
    const at = (back: number, aside: number): string =>
      pair(x[i] - back * ux - aside * uy, y[i] - back * uy + aside * ux);
    const head = Math.min(5 + 2 * stroke.width, 0.6 * length);
    let d = "";
    if (!Number.isFinite(length)) d = `M${pair(x[i] - DOT, y[i])}a${DOT} ${DOT} 0 1 1 0 0.01Z`;
    else if (ends === "caps" && length > 0) d = `M${at(0, CAP)}L${at(0, -CAP)}`;
    else if (ends === "arrow" && isDrawn(k - 1)) d = `M${at(head, head / 3)}L${at(0, 0)} ${at(head, -head / 3)}Z`;
    if (d) paths.set(colorOf(i), (paths.get(colorOf(i)) ?? "") + d);
  }
  const solid = { ...stroke, dashes: [] };
  return Array.from(paths, ([color, d]) =>
    element("path", { d, ...colored("fill", color), ...stroked(solid, color) }),
  ).join("");
}

export function drawLine(line: Line, view: View): string {
  const { stroke } = line;
  if (!(stroke.width > 0)) return "";
  const pixels = view.project(line);
  const isExact = line.ends || !isUniform(stroke.paint);
  const order = isExact ? Array.from(line.x.keys()) : decisivePoints(pixels, view.density);
  const colorOf = painter(stroke.paint, view);

  let [count, length] = [0, 0];
  eachSegment(pixels, order, view.box, (x0, y0, x1, y1) => {
    count++;
    length += Math.abs(x1 - x0) + Math.abs(y1 - y0);
  });
  if (count > MAX_SEGMENTS || length > MAX_LENGTH || order.length > 4 * MAX_SEGMENTS) {
    const raster = new Raster(view.box, length > 10 * MAX_LENGTH ? 1 : view.density);
    const { x, y } = pixels;
    for (const i of order) {
      raster.useColor(colorOf(i));
      if (!Number.isFinite(y[i - 1]) && !Number.isFinite(y[i + 1])) raster.disc(x[i], y[i], 1);
    }
    eachSegment(pixels, order, view.box, (x0, y0, x1, y1, from) => {
      raster.useColor(colorOf(from));
      raster.segment(x0, y0, x1, y1);
    });
    return raster.toSvg();
  }

  const paths = new Map<string, { d: string; pen: string }>();
  eachSegment(pixels, order, view.box, (x0, y0, x1, y1, from) => {
    const path = paths.get(colorOf(from)) ?? { d: "", pen: "" };
    const [start, end] = [pair(x0, y0), pair(x1, y1)];
    paths.set(colorOf(from), { d: `${path.d}${start === path.pen ? "" : `M${start}`}L${end}`, pen: end });
  });
  const cap = stroke.dashes.length > 0 ? undefined : "round";
  const drawn = Array.from(paths, ([color, { d }]) =>
    element("path", { class: "line", d, fill: "none", ...stroked(stroke, color), "stroke-linecap": cap }),
  );
  return drawn.join("") + drawEnds(line, pixels, order, colorOf);
}
