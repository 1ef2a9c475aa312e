// What a mark needs to know of its panel: where a point goes, and what colour a level has.
import { rgb } from "d3-color";
import { quantize } from "d3-interpolate";
import type { Coordinates, Paint, Stroke } from "../figure.ts";
import { blendOf } from "../gradients.ts";
import type { Scales } from "./scales.ts";
import { type Attributes, type Box, colored } from "./svg.ts";

export interface Pixels {
  x: Float64Array;
  y: Float64Array;
}

export interface View {
  box: Box;
  scales: Scales;
  /** Dots to a pixel, for what is drawn as an image. */
  density: number;
  project(points: Coordinates): Pixels;
  /** In three dimensions: how far from the viewer the ground at this place is. */
  depth?(x: number, y: number): number;
}

const SHADES = 256;

export function shadesOf(gradient: string[]): string[] {
  return quantize(blendOf(gradient), SHADES);
}

/** A level past an end of the scale takes that end's colour. NaN stays NaN, and so has none. */
export const shadeIndex = ({ scales }: View, level: number): number =>
  Math.round((SHADES - 1) * Math.max(0, Math.min(scales.color.fraction(level), 1)));

/** The colour of each item. */
export function painter(paint: Paint, view: View): (item: number) => string {
  if (Array.isArray(paint)) return (item) => paint[item % paint.length];
  const shades = shadesOf(paint.gradient);
  return (item) => shades[shadeIndex(view, paint.levels[item % paint.levels.length])] ?? "transparent";
}

export const isUniform = (paint: Paint): boolean => Array.isArray(paint) && paint.length === 1;

export function stroked({ width, dashes }: Stroke, color: string): Attributes {
  if (!(width > 0)) return { stroke: "none" };
  const pattern = dashes.map((length) => length * Math.max(width, 1)).join(" ");
  return { ...colored("stroke", color), "stroke-width": width, "stroke-dasharray": pattern || undefined };
}

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Channels = [number, number, number, number];

export function channelsOf(color: string): Channels {
  const { r, g, b, opacity } = rgb(color);
  return Number.isNaN(r) ? [0, 0, 0, 0] : [r, g, b, opacity];
}
