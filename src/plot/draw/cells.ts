// A heat map, resampled to the dots of the picture. That serves uneven grids, flipped axes and logarithmic ones alike.
import type { Field } from "../figure.ts";
import { Raster } from "./raster.ts";
import type { Scale } from "./scales.ts";
import { shadeIndex, shadesOf, type View } from "./view.ts";

/** For each of `count` dots along an axis, the cells that it shows. A cell too thin to cover a dot joins the nearest. */
function cellsByDot(edges: Float64Array, scale: Scale, count: number): number[][] {
  const dots = Array.from({ length: count }, (): number[] => []);
  const position = (edge: number): number => count * scale.fraction(scale.axis.base ? Math.max(edge, 0) : edge);
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const [a, b] = [position(edges[cell]), position(edges[cell + 1])];
    const [first, last] = [Math.round(Math.min(a, b)), Math.round(Math.max(a, b))];
    if (first === last) dots[Math.floor((a + b) / 2)]?.push(cell);
    for (let dot = Math.max(first, 0); dot < Math.min(last, count); dot++) dots[dot].push(cell);
  }
  return dots;
}

export function drawCells({ x, y, values, gradient, colors, merge }: Field, view: View): string {
  const raster = new Raster(view.box, view.density);
  const columns = cellsByDot(x, view.scales.x, raster.width);
  const rows = cellsByDot(y, view.scales.y, raster.height).reverse();
  const shades = shadesOf(gradient);
  for (let across = 0; across < columns.length; across++) {
    for (let down = 0; down < rows.length; down++) {
      let sum = 0;
      let count = 0;
      let peak = 0;
      for (const column of columns[across]) {
        for (const row of rows[down]) {
          const value = values[column * (y.length - 1) + row];
          if (Number.isNaN(value)) continue;
          sum += value;
          count++;
          if (Math.abs(value) > Math.abs(peak)) peak = value;
        }
      }
      const own = colors?.[columns[across][0] * (y.length - 1) + rows[down][0]];
      const shade = count > 0 && (own ?? shades[shadeIndex(view, merge === "peak" ? peak : sum / count)]);
      if (!shade) continue;
      raster.useColor(shade);
      raster.dot(across, down);
    }
  }
  return raster.toSvg();
}
