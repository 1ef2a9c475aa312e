// The axes of a flat panel, and the colour bar.
import type { Panel } from "../figure.ts";
import { Raster } from "./raster.ts";
import type { Scale, Scales } from "./scales.ts";
import { type Box, GRID_OPACITY, pair, rule } from "./svg.ts";
import { drawText, fitted, SIZES, textHeight, textWidth, widest } from "./text.ts";
import { labelsOf, type Tick, ticksOf } from "./ticks.ts";
import { shadesOf, type View } from "./view.ts";

const TICK = 4;
const GAP = 4;
export const BAR_WIDTH = 14;

/** The middle of the nearest pixel, where a thin line is sharp. */
const sharp = (position: number): number => Math.round(position - 0.01) + 0.5;

export function flatView(scales: Scales, box: Box, density: number): View {
  const project: View["project"] = ({ x, y, across }) => ({
    x: x.map((value) => box.x + box.width * (across?.includes("x") ? value : scales.x.fraction(value))),
    y: y.map((value) => box.y + box.height * (1 - (across?.includes("y") ? value : scales.y.fraction(value)))),
  });
  return { box, scales, density, project };
}

/** Names that do not fit side by side are slanted, since leaving one out would lose what its bar stands for. */
function slantOf({ axis }: Scale, length: number): number {
  const names = axis.ticks ? (axis.ticks.labels ?? []) : axis.categories;
  return axis.rotation || (names.length * (widest(names, SIZES.tick) + 6) > 0.94 * length ? 45 : 0);
}

const bottomTicks = (scale: Scale, length: number): Tick[] => ticksOf(scale, length, slantOf(scale, length) === 0);

function bottomLabelsHeight(scale: Scale, length: number): number {
  const labels = labelsOf(bottomTicks(scale, length));
  const angle = (Math.abs(slantOf(scale, length)) * Math.PI) / 180;
  const height = Math.max(0, ...labels.map((label) => textHeight(label, SIZES.tick)));
  return TICK + 2 + widest(labels, SIZES.tick) * Math.sin(angle) + height * Math.abs(Math.cos(angle));
}

function sideLabelsWidth(scale: Scale, length: number): number {
  return TICK + GAP + widest(labelsOf(ticksOf(scale, length, false)), SIZES.tick);
}

const titleRoom = ({ axis }: Scale): number => (axis.label ? GAP + textHeight(axis.label, SIZES.label) : 0);

/** The room that an axis of this length takes below the panel. */
export const bottomRoom = (scale: Scale, length: number): number =>
  (scale.axis.isShown ? bottomLabelsHeight(scale, length) : 0) + titleRoom(scale);

/** The same, beside the panel. */
export const sideRoom = (scale: Scale, length: number): number =>
  (scale.axis.isShown ? sideLabelsWidth(scale, length) : 0) + titleRoom(scale);

/** How far the labels of the horizontal axis reach past its left and right ends. */
export function overhang(scale: Scale, length: number): number[] {
  const slant = slantOf(scale, length);
  const shares = slant === 0 ? [0.5, 0.5] : slant > 0 ? [0.75, 0] : [0, 0.75];
  const ticks = scale.axis.isShown ? bottomTicks(scale, length) : [];
  return shares.map((share, end) =>
    Math.max(0, ...ticks.map((t) => share * textWidth(t.label, SIZES.tick) - Math.abs(end - t.fraction) * length)),
  );
}

function drawBottomAxis(scale: Scale, box: Box): string {
  const { isShown, label } = scale.axis;
  const [bottom, rotation] = [box.y + box.height, slantOf(scale, box.width)];
  const anchor = rotation > 0 ? "end" : rotation < 0 ? "start" : "middle";
  const drawn = (isShown ? bottomTicks(scale, box.width) : []).map(({ fraction, label: text }) => {
    const x = box.x + fraction * box.width;
    const caption = { text, anchor, rotation, edge: rotation ? undefined : "top" } as const;
    return rule(`M${pair(sharp(x), bottom)}v${TICK}`) + drawText(x, bottom + TICK + (rotation ? 6 : 2), caption);
  });
  const caption = { text: label, size: fitted(label, SIZES.label, box.width), edge: "bottom" } as const;
  return drawn.join("") + drawText(box.x + box.width / 2, bottom + bottomRoom(scale, box.width), caption);
}

/** `side` is -1 for the left of the box, and 1 for its right. */
export function drawSideAxis(scale: Scale, box: Box, side: -1 | 1): string {
  const { isShown, label } = scale.axis;
  const edge = side < 0 ? box.x : box.x + box.width;
  const drawn = (isShown ? ticksOf(scale, box.height, false) : []).map(({ fraction, label: text }) => {
    const y = box.y + (1 - fraction) * box.height;
    const caption = { text, anchor: side < 0 ? "end" : "start" } as const;
    return rule(`M${pair(edge, sharp(y))}h${side * TICK}`) + drawText(edge + side * (TICK + 3), y, caption);
  });
  const size = fitted(label, SIZES.label, box.height);
  const caption = { text: label, size, rotation: 90, edge: side < 0 ? "top" : "bottom" } as const;
  return drawn.join("") + drawText(edge + side * sideRoom(scale, box.height), box.y + box.height / 2, caption);
}

export function drawAxes({ frame, twin }: Panel, { scales: { x, y }, box }: View): string {
  if (frame === "none") return "";
  const upright = (fraction: number) => `M${pair(sharp(box.x + fraction * box.width), box.y)}v${box.height}`;
  const level = (fraction: number) => `M${pair(box.x, sharp(box.y + (1 - fraction) * box.height))}h${box.width}`;
  const grid = [
    ...(x.axis.hasGrid ? bottomTicks(x, box.width) : []).map(({ fraction }) => upright(fraction)),
    ...(y.axis.hasGrid ? ticksOf(y, box.height, false) : []).map(({ fraction }) => level(fraction)),
  ];
  const zeroOf = (scale: Scale) => [scale.fraction(0)].filter((at) => frame === "origin" && at >= 0 && at <= 1);
  const [left, top, right, bottom] = [box.x - 0.5, box.y - 0.5, box.x + box.width + 0.5, box.y + box.height + 0.5];
  const lines = [
    x.axis.isShown ? `M${pair(left, bottom)}H${right}` : "",
    y.axis.isShown ? `M${pair(left, top)}V${bottom}` : "",
    frame === "box" ? `M${pair(left, top)}H${right}` : "",
    frame === "box" || twin ? `M${pair(right, top)}V${bottom}` : "",
    ...zeroOf(x).map(upright),
    ...zeroOf(y).map(level),
  ];
  return rule(grid.join(""), GRID_OPACITY) + rule(lines.join("")) + drawBottomAxis(x, box) + drawSideAxis(y, box, -1);
}

export function drawColorBar(scale: Scale, gradient: string[], box: Box): string {
  const raster = new Raster(box, 1);
  const shades = shadesOf(gradient);
  for (let row = 0; row < raster.height; row++) {
    raster.useColor(shades[Math.floor((1 - (row + 0.5) / raster.height) * shades.length)]);
    for (let column = 0; column < raster.width; column++) raster.dot(column, row);
  }
  return raster.toSvg() + drawSideAxis(scale, box, 1);
}
