// Level curves of a matrix, and the filled bands between them.
import { ticks } from "d3-array";
import { contours } from "d3-contour";
import type { Field, Stroke } from "../figure.ts";
import { drawLine } from "./lines.ts";
import { hasColors, rangeOf } from "./scales.ts";
import { colored, element, pair } from "./svg.ts";
import { drawText } from "./text.ts";
import { shortLabel } from "./ticks.ts";
import { painter, type View } from "./view.ts";

const DEFAULT_LEVELS = 12;
const THIN: Stroke = { paint: [], width: 1, dashes: [] };

/** A count that the program gave is kept exactly. Otherwise the levels are round numbers. */
function levelsOf(levels: Field["levels"], low: number, high: number, isLog: boolean): number[] {
  if (Array.isArray(levels)) return levels.filter(Number.isFinite).sort((a, b) => a - b);
  if (isLog) return levelsOf(levels, Math.log10(low), Math.log10(high), false).map((level) => 10 ** level);
  if (levels === undefined) return ticks(low, high, DEFAULT_LEVELS).filter((level) => level > low && level < high);
  return Array.from({ length: levels }, (_, k) => low + ((high - low) * (k + 1)) / (levels + 1));
}

/** The coordinate at a fractional index. */
function between(values: Float64Array, index: number): number {
  const within = Math.max(0, Math.min(index, values.length - 1));
  const [before, after] = [values[Math.floor(within)], values[Math.ceil(within)]];
  return before + (after - before) * (within - Math.floor(within));
}

export function drawContours(field: Field, view: View): string {
  const { x, y, values, gradient, style, stroke = THIN } = field;
  const isLog = view.scales.color.axis.base !== undefined;
  const [low, high] = hasColors(stroke.paint) && style !== "bands" ? rangeOf([values]) : view.scales.color.limits;
  const levels = levelsOf(field.levels, low, high, isLog);
  const colorAt = (level: number): string => painter({ levels: Float64Array.of(level), gradient }, view)(0);

  // d3 gives the outline of the region at or above a level, closed along the border. Its first coordinate runs along
  // our columns, and it puts element i at i + 0.5.
  const tracer = contours().size([y.length, x.length]);
  const ringsAt = (level: number): number[][][] =>
    tracer
      .contour(values as unknown as number[], level)
      .coordinates.flat()
      .map((ring) => ring.map(([row, column]) => [row - 0.5, column - 0.5]));
  const placed = (points: number[][]) => ({
    x: Float64Array.from(points, ([, column]) => between(x, column)),
    y: Float64Array.from(points, ([row]) => between(y, row)),
  });

  const drawn: string[] = [];
  if (style === "bands") {
    const bounds = [Math.min(low, levels[0] ?? low), ...levels, Math.max(high, levels.at(-1) ?? high)];
    for (const [k, level] of [-Number.MAX_VALUE, ...levels].entries()) {
      const rings = ringsAt(level).map((ring) => {
        const pixels = view.project(placed(ring));
        const corners = Array.from(pixels.x, (across, i) => pair(across, pixels.y[i]));
        return `M${corners.filter((corner) => !/[NI]/.test(corner)).join("L")}Z`;
      });
      const fill = colored("fill", colorAt((bounds[k] + bounds[k + 1]) / 2));
      drawn.push(element("path", { class: "band", d: rings.join(""), "fill-rule": "evenodd", ...fill }));
    }
  }

  // The border of the grid, and that of a region without values, are no contours.
  const isHole = (row: number, column: number): boolean =>
    row >= 0 && row < y.length && Number.isNaN(values[column * y.length + row]);
  const around = (index: number): number[] => [Math.floor(index - 1e-9), Math.ceil(index + 1e-9)];
  const isInside = ([row, column]: number[]): boolean =>
    Math.min(row, column, y.length - 1 - row, x.length - 1 - column) >= 0 &&
    !around(row).some((near) => isHole(near, Math.round(column))) &&
    !around(column).some((near) => isHole(Math.round(row), near));
  const gap = [Number.NaN, Number.NaN];
  const labels: string[] = [];
  for (const [k, level] of levels.entries()) {
    const rings = ringsAt(level);
    const color = hasColors(stroke.paint) ? stroke.paint[k % stroke.paint.length] : colorAt(level);
    const paint = [style === "bands" && !hasColors(stroke.paint) ? "rgba(0, 0, 0, 0.35)" : color];
    const points = rings.flatMap((ring) => [...ring.map((point) => (isInside(point) ? point : gap)), gap]);
    drawn.push(drawLine({ kind: "line", ...placed(points), stroke: { ...stroke, paint } }, view));
    for (const ring of field.hasLabels ? rings.map((each) => each.filter(isInside)) : []) {
      // Successive levels are labelled at different places along their rings, so that the labels do not pile up.
      const spot = view.project(placed([ring[Math.floor(((0.38 * k + 0.2) % 1) * ring.length)] ?? gap]));
      if (ring.length > 8)
        labels.push(drawText(spot.x[0], spot.y[0], { text: shortLabel(Number(level.toPrecision(3))), size: 9 }));
    }
  }
  return drawn.join("") + labels.join("");
}
