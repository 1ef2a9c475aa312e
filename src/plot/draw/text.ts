import type { Caption } from "../figure.ts";
import { plainText } from "./latex.ts";
import { colored, element, escaped, pair } from "./svg.ts";

/** PNG files use the first font, which ships with the package. It is the widest, so a label that fits in it fits in all. */
export const FONTS = "DejaVu Sans, Verdana, Helvetica, Arial, sans-serif";
export const SIZES = { tick: 11, label: 13, title: 15 };
const LEADING = 1.25;

const linesOf = (text: string): string[] => plainText(text).split("\n");

/** In ems. An estimate must do, since the viewer of an SVG file chooses the font. */
function advance(character: string): number {
  if (/\p{M}/u.test(character)) return 0;
  if (/[ijlI.,:;'| ]/.test(character)) return 0.32;
  if (/[ftr()[\]!/\-⁰-₟¹²³]/.test(character)) return 0.41;
  if (/[mwMW%@]/.test(character) || character >= "\u2e80") return 0.96;
  if (/[=+<>×−^]/.test(character)) return 0.84;
  return /\p{Lu}/u.test(character) ? 0.7 : 0.635;
}

export function textWidth(text: string, size: number): number {
  return size * Math.max(...linesOf(text).map((line) => [...line].reduce((sum, each) => sum + advance(each), 0)));
}

export const widest = (texts: string[], size: number): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);

export const textHeight = (text: string, size: number): number => (text ? linesOf(text).length * size * LEADING : 0);

/** The size at which `text` fits in `room`, down to two thirds of `size`. */
export const fitted = (text: string, size: number, room: number): number =>
  size * Math.max(2 / 3, Math.min(1, room / textWidth(text, size)));

export function drawText(x: number, y: number, caption: Caption): string {
  const { text, size = SIZES.tick, anchor = "middle", edge, rotation, color } = caption;
  const top = y - textHeight(text, size) * (edge === "top" ? 0 : edge === "bottom" ? 1 : 0.5);
  const style = {
    "font-size": size,
    "text-anchor": anchor,
    transform: rotation ? `rotate(${-rotation} ${pair(x, y)})` : undefined,
    ...colored("fill", color ?? "currentColor"),
  };
  const baseline = (k: number): number => top + size * (k * LEADING + 0.98);
  return linesOf(text)
    .map((line, k) => line && element("text", { x, y: baseline(k), ...style }, escaped(line)))
    .join("");
}
