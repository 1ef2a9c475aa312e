// SVG as text. All that a program supplies passes through `escaped`, so it can never become markup.
import { rgb } from "d3-color";

export type Attributes = Record<string, string | number | undefined>;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** XML has no way to write most control characters, or half of a surrogate pair. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

export const rounded = (length: number): number => Math.round(length * 100) / 100;
export const pair = (x: number, y: number): string => `${rounded(x)} ${rounded(y)}`;

export function element(tag: string, attributes: Attributes, content = ""): string {
  let text = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) text += ` ${name}="${typeof value === "number" ? rounded(value) : escaped(value)}"`;
  }
  return content ? `${text}>${content}</${tag}>` : `${text}/>`;
}

/** SVG 1.1, which many editors stop at, has no `rgba()`. */
export function colored(property: "fill" | "stroke", color: string): Attributes {
  if (color === "currentColor") return { [property]: color };
  const parsed = rgb(color);
  if (!(parsed.opacity > 0) || Number.isNaN(parsed.r)) return { [property]: "none" };
  const opacity = parsed.opacity < 1 ? parsed.opacity.toPrecision(3) : undefined;
  return { [property]: parsed.formatHex(), [`${property}-opacity`]: opacity };
}

/** An inner `svg` clips without an id, which would collide when a page holds several figures. */
export function clipped(box: Box, content: string): string {
  return element("svg", { ...box, viewBox: `${pair(box.x, box.y)} ${pair(box.width, box.height)}` }, content);
}

/** A thin line in the colour of the text, for axes and grids. */
export function rule(d: string, opacity?: number): string {
  return d && element("path", { d, fill: "none", stroke: "currentColor", "stroke-opacity": opacity });
}

export const GRID_OPACITY = 0.12;
