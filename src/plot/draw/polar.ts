// Polar coordinates: x is the angle in radians, and y the distance from the centre.
import type { Panel } from "../figure.ts";
import type { Scales } from "./scales.ts";
import { type Box, element, GRID_OPACITY, pair, rule } from "./svg.ts";
import { drawText } from "./text.ts";
import { ticksOf } from "./ticks.ts";
import type { View } from "./view.ts";

export function polarView(panel: Panel, scales: Scales, box: Box, density: number): { view: View; axes: string } {
  const [cx, cy, radius] = [box.x + box.width / 2, box.y + box.height / 2, Math.min(box.width, box.height) / 2];
  const at = (angle: number, r: number): [number, number] => [cx + r * Math.cos(angle), cy - r * Math.sin(angle)];
  const project: View["project"] = ({ x, y }) => {
    const places = Array.from(x, (angle, i) => at(angle, radius * Math.max(0, scales.y.fraction(y[i]))));
    return { x: Float64Array.from(places, ([across]) => across), y: Float64Array.from(places, ([, down]) => down) };
  };
  const circle = (r: number, opacity: number): string =>
    element("circle", { cx, cy, r, fill: "none", stroke: "currentColor", "stroke-opacity": opacity });
  const rings = ticksOf(scales.y, radius, false).map(
    ({ fraction, label }) =>
      circle(radius * fraction, GRID_OPACITY) +
      drawText(...at(1.2, radius * fraction), { text: label, anchor: "start" }),
  );
  const spokes = [0, 45, 90, 135, 180, 225, 270, 315].map((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const spoke = rule(`M${pair(cx, cy)}L${pair(...at(angle, radius))}`, GRID_OPACITY);
    return spoke + drawText(...at(angle, radius + 12 + 6 * Math.abs(Math.cos(angle))), { text: `${degrees}°` });
  });
  const axes = panel.frame === "none" ? "" : circle(radius, 1) + rings.join("") + spokes.join("");
  return { view: { box, scales, density, project }, axes };
}
