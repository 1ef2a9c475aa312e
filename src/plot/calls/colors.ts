// Colours, palettes and gradients as Plots writes them. One that is unknown here gives way to the automatic one.
import { color as parseColor, rgb } from "d3-color";
import { quantize } from "d3-interpolate";
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import { PALETTE } from "../figure.ts";
import { blendOf, namedColors, VIRIDIS } from "../gradients.ts";
import { itemsOf, madeBy, nameOf, numbersOf } from "./values.ts";

/** The X11 names end in a digit for a darker shade, or for grey in a percentage. */
function named(written: string): string | undefined {
  const name = written.toLowerCase().replace(/[ _]/g, "");
  const [, base, number] = /^([a-z]+)(\d+)$/.exec(name) ?? [];
  if (/^gr[ae]y$/.test(base)) return `hsl(0, 0%, ${number}%)`;
  if (/^(none|invisible|transparent)$/.test(name)) return "transparent";
  return parseColor(base ?? name)
    ?.darker(base ? 0.45 * (Number(number) - 1) : 0)
    .formatRgb();
}

export function withAlpha(color: string, alpha: number): string {
  const parsed = rgb(color);
  return parsed.opacity === 0 ? color : parsed.copy({ opacity: alpha }).formatRgb();
}

/** A number counts through the palette. */
export function colorOf(value: PlotValue, palette = PALETTE): string | undefined {
  if (value === undefined || value === false) return "transparent";
  if (typeof value === "number") return palette.at((Math.round(value) - 1) % palette.length);
  const name = nameOf(value);
  if (name !== undefined) return named(name);
  if (!isKind(value, "call")) return undefined;
  const [first, second] = value.args;
  if (value.name === "RGB") {
    const [r, g, b, opacity] = numbersOf(value.args) ?? [];
    return rgb(255 * r, 255 * g, 255 * b, opacity).formatRgb();
  }
  if (value.name === "translucent") return withAlpha(colorOf(first, palette) ?? "black", Number(second));
  if (value.name === "pick") return colorOf(second, colorsOf(first));
  if (value.name !== "blend") return undefined;
  return blendOf(colorsOf(first) ?? PALETTE)(Math.max(0, Math.min(Number(second) || 0, 1)));
}

/** The colours of a palette, or the stops of a gradient. */
export function colorsOf(value: PlotValue): string[] | undefined {
  const call = madeBy(value, "cgrad", "palette");
  if (call) {
    const [source = "inferno", count] = call.args;
    const stops = colorsOf(source) ?? VIRIDIS;
    const chosen = typeof count === "number" && count > 1 ? quantize(blendOf(stops), count) : stops;
    return call.keywords.rev === true ? chosen.toReversed() : chosen;
  }
  const name = nameOf(value);
  if (name === "default" || name === "auto") return PALETTE;
  if (name !== undefined) return name.endsWith("_r") ? namedColors(name.slice(0, -2))?.toReversed() : namedColors(name);
  const colors = isKind(value, "array") || Array.isArray(value) ? itemsOf(value).map((item) => colorOf(item)) : [];
  return colors.length > 0 && colors.every((color) => color !== undefined) ? colors : undefined;
}
