// Three dimensions, in parallel projection. Each axis is scaled to one edge of a box that is centred on the origin.
import type { Field, Panel } from "../figure.ts";
import type { Scales } from "./scales.ts";
import { type Box, colored, element, GRID_OPACITY, pair, rule } from "./svg.ts";
import { drawText, SIZES, widest } from "./text.ts";
import { labelsOf, ticksOf } from "./ticks.ts";
import { painter, stroked, type View } from "./view.ts";

type Triple = [number, number, number];

const NAMES = ["x", "y", "z"] as const;
const HEIGHT = 0.8;
const MAX_FACETS_A_SIDE = 100;

export function spaceView(panel: Panel, scales: Scales, box: Box, density: number): { view: View; axes: string } {
  const [azimuth, elevation] = panel.camera.map((degrees) => (degrees * Math.PI) / 180);
  const [cos, sin, rise, upright] = [Math.cos(azimuth), Math.sin(azimuth), Math.sin(elevation), Math.cos(elevation)];
  const away = (x: number, y: number): number => y * cos - x * sin;
  const spread = Math.abs(cos) + Math.abs(sin);
  const tall = box.height / (spread * Math.abs(rise) + HEIGHT * Math.abs(upright));
  const wide = Math.min(box.width / spread, 1.3 * tall);
  const place = ([x, y, z]: Triple): [number, number] => [
    box.x + box.width / 2 + wide * (x * cos + y * sin),
    box.y + box.height / 2 - tall * (HEIGHT * z * upright + away(x, y) * rise),
  ];
  const view: View = {
    box,
    scales,
    density,
    project({ x, y, z }) {
      const pixels = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
      for (let i = 0; i < x.length; i++) {
        const height = z ? scales.z.fraction(z[i]) : 0;
        [pixels.x[i], pixels.y[i]] = place([
          scales.x.fraction(x[i]) - 0.5,
          scales.y.fraction(y[i]) - 0.5,
          height - 0.5,
        ]);
      }
      return pixels;
    },
    depth: (x, y) => away(scales.x.fraction(x), scales.y.fraction(y)),
  };
  const back: Triple = [sin > 0 ? -0.5 : 0.5, cos > 0 ? 0.5 : -0.5, rise >= 0 ? -0.5 : 0.5];
  return { view, axes: panel.frame === "none" ? "" : drawWalls(scales, place, back, sin * cos > 0) };
}

/** The grids on the three walls that meet at the corner `back`, and each axis along an outer edge of them. */
function drawWalls(scales: Scales, place: (point: Triple) => [number, number], back: Triple, xWallIsLeft: boolean) {
  const opposite = (point: Triple, d: number): Triple => point.with(d, -point[d]) as Triple;
  const edges = [opposite(back, 1), opposite(back, 0), opposite(back, xWallIsLeft ? 1 : 0)];
  const centre = place([0, 0, back[2]]);
  return NAMES.map((name, d) => {
    const { axis } = scales[name];
    const at = (point: Triple, fraction: number) => place(point.with(d, fraction - 0.5) as Triple);
    const [start, middle, end] = [0, 0.5, 1].map((fraction) => at(edges[d], fraction));
    const ticks = ticksOf(scales[name], Math.hypot(end[0] - start[0], end[1] - start[1]) * 0.8, d < 2);
    const across = NAMES.map((_, other) => opposite(back, other)).filter((_, other) => other !== d);
    const grid = ticks.map(({ fraction }) =>
      [across[0], back, across[1]].map((point, k) => (k ? "L" : "M") + pair(...at(point, fraction))).join(""),
    );
    const drawn = axis.hasGrid ? rule(grid.join(""), GRID_OPACITY) : "";
    if (!axis.isShown) return drawn;

    const outward = d === 2 ? [middle[0] - centre[0], 0] : [middle[0] - centre[0], middle[1] - centre[1]];
    const [ux, uy] = outward.map((part) => part / (Math.hypot(...outward) || 1));
    const width = widest(labelsOf(ticks), SIZES.tick);
    const beside = ([x, y]: number[], distance: number, extra: number): [number, number] => [
      x + ux * (distance + extra),
      y + uy * distance,
    ];
    const labels = ticks.map(({ fraction, label }) =>
      drawText(...beside(at(edges[d], fraction), 12, width / 2 - 4), { text: label }),
    );
    const caption = { text: axis.label, size: SIZES.label, rotation: d === 2 ? 90 : 0 };
    const title = drawText(...beside(middle, 32, width - 12), caption);
    return drawn + rule(`M${pair(...start)}L${pair(...end)}`) + labels.join("") + title;
  }).join("");
}

/** Evenly spread indices, with both ends. */
function thinned(length: number): number[] {
  const count = Math.min(length, MAX_FACETS_A_SIDE + 1);
  return Array.from({ length: count }, (_, k) => Math.round((k * (length - 1)) / Math.max(1, count - 1)));
}

/** Facets are painted from the farthest to the nearest, which for a height over a grid hides just what it should. */
export function drawSurface({ x, y, values, gradient, style, stroke }: Field, view: View): string {
  const [columns, rows] = [thinned(x.length), thinned(y.length)];
  const [low, high] = view.scales.z.limits.toSorted((a, b) => a - b);
  const facets = columns.slice(1).flatMap((right, i) =>
    rows.slice(1).flatMap((top, j) => {
      const [across, up] = [Int32Array.of(columns[i], right, right, columns[i]), [rows[j], rows[j], top, top]];
      const z = Float64Array.from(across, (column, k) => values[column * y.length + up[k]]);
      const corners = { x: Float64Array.from(across, (k) => x[k]), y: Float64Array.from(up, (k) => y[k]) };
      const pixels = view.project({ ...corners, z: z.map((height) => Math.max(low, Math.min(height, high))) });
      const d = `M${up.map((_, k) => pair(pixels.x[k], pixels.y[k])).join("L")}Z`;
      const level = z.reduce((sum, height) => sum + height / 4, 0);
      return /[NI]/.test(d) ? [] : [{ d, level, depth: view.depth?.(x[right], y[top]) ?? 0 }];
    }),
  );
  facets.sort((a, b) => b.depth - a.depth);
  if (style === "wireframe" && stroke) {
    const wires = { fill: "#fff", ...stroked(stroke, painter(stroke.paint, view)(0)) };
    return element("g", wires, facets.map(({ d }) => element("path", { d })).join(""));
  }
  const colorOf = painter({ levels: Float64Array.from(facets, ({ level }) => level), gradient }, view);
  // An outline in the facet's own colour closes the seams that smoothing leaves between neighbours.
  const drawn = facets.map(({ d }, k) =>
    element("path", { d, ...colored("fill", colorOf(k)), ...colored("stroke", colorOf(k)) }),
  );
  return element("g", { "stroke-width": 0.6 }, drawn.join(""));
}
