// The types of series that draw a matrix.
import { countTo, type Field } from "../figure.ts";
import type { Style } from "./style.ts";
import { isOff } from "./values.ts";

/** Halfway between the centres, and as far again beyond the first and the last. */
function edgesAround(centres: Float64Array): Float64Array {
  const n = centres.length;
  const at = (i: number): number =>
    i < 0 ? 2 * centres[0] - (centres[1] ?? centres[0] + 1) : i < n ? centres[i] : 2 * centres[n - 1] - at(n - 2);
  return countTo(n + 1, 0).map((i) => (at(i - 1) + at(i)) / 2);
}

export function fieldMark(type: string, grid: Pick<Field, "x" | "y" | "values">, shape: number[], style: Style): Field {
  const field = { kind: "field", ...grid, gradient: style.gradient("fillcolor") } as const;
  if (type === "heatmap" || type === "spy") {
    const [y, x] = [grid.y, grid.x].map((axis, d) => (axis.length > shape[d] ? axis : edgesAround(axis)));
    if (type === "heatmap") return { ...field, style: "cells", x, y };
    return { ...field, style: "cells", x, y, values: grid.values.map((value) => value || Number.NaN), merge: "peak" };
  }
  if (type === "surface") return { ...field, style: "surface" };
  if (type === "wireframe") return { ...field, style: "wireframe", stroke: style.line("#222", 0.5) };
  const isFilled = type === "contourf" || !isOff(style.keywords.get("fillrange"));
  const written = style.keywords.get("levels");
  const levels = typeof written === "number" ? written : style.numbers("levels");
  const paint = [...style.colors("linecolor"), ...(isFilled ? [] : style.colors("color"))];
  return {
    ...field,
    style: isFilled ? "bands" : "contours",
    levels: typeof levels === "object" ? [...levels] : levels,
    hasLabels: style.keywords.get("contourlabels") === true,
    stroke: { ...style.line(undefined, isFilled ? 0.5 : 1.25), paint },
  };
}
