// How one series looks, from its keywords.
import { isKind, type PlotValue } from "../../../runtime/plots/record.ts";
import { type Caption, PALETTE, type Paint, type Points, type Stroke } from "../figure.ts";
import { INFERNO } from "../gradients.ts";
import { colorOf, colorsOf, withAlpha } from "./colors.ts";
import { DASHES, type Keywords } from "./keywords.ts";
import { entryOf, firstOf, isAutomatic, isOff, itemsOf, madeBy, nameOf, numbersOf, textOf } from "./values.ts";

const SHAPES = ["circle", "rect", "utriangle", "diamond", "dtriangle", "star5", "cross", "xcross"];
const OUTLINE = "#222";
/** A font's size is in points. */
const PIXELS_PER_POINT = 4 / 3;

export class Style {
  /** `turn` counts the series of the panel, and chooses whatever is automatic. */
  constructor(
    readonly keywords: Keywords,
    private readonly turn: number,
    private readonly palette = PALETTE,
  ) {}

  /** This style, with some keywords replaced. */
  with(changes: [string, PlotValue][]): Style {
    return new Style(new Map([...this.keywords, ...changes]), this.turn, this.palette);
  }

  has(name: string): boolean {
    return this.keywords.has(name) && !isAutomatic(this.keywords.get(name));
  }

  numbers(name: string): Float64Array | undefined {
    return numbersOf(this.keywords.get(name));
  }

  number(name: string, otherwise: number): number {
    return this.numbers(name)?.[0] ?? otherwise;
  }

  /** From this keyword, or else from `color`. */
  gradient(name: string): string[] {
    const value = this.keywords.get(this.has(name) ? name : "color");
    if (value === undefined || numbersOf(value)) return INFERNO;
    const single = colorOf(value);
    return colorsOf(value) ?? (single ? ["#fff", single] : INFERNO);
  }

  /** Empty if the keyword names no colour. */
  colors(name: string): string[] {
    const items = this.has(name) ? itemsOf(this.keywords.get(name)) : [];
    const colors = items.map((item) => colorOf(item, this.palette));
    if (colors.length === 1) return colors.filter((color) => color !== undefined);
    // Colours that tell points apart must still do so where their names are unknown.
    const names = [...new Set(items.map(nameOf))];
    return colors.map((color, k) => color ?? this.palette[names.indexOf(nameOf(items[k])) % this.palette.length]);
  }

  /** The colour of the lines, the markers or the fill. `otherwise` stands in for the series' own colour. */
  paint(part: "line" | "marker" | "fill", otherwise?: string, opacity?: number): Paint {
    const alphas = this.numbers(`${part}alpha`) ?? (opacity ? [opacity] : this.numbers("alpha"));
    // `color = 2` is the palette's second colour. `color = [0.1, 0.7]` cannot be that, and is read as `marker_z` would be.
    const given = otherwise ? undefined : this.numbers(this.has(`${part}color`) ? `${part}color` : "color");
    const levels = this.numbers(`${part}z`) ?? (given?.every(Number.isInteger) ? undefined : given);
    if (levels) {
      const gradient = this.gradient(`${part}color`);
      return { levels, gradient: alphas ? gradient.map((stop) => withAlpha(stop, alphas[0])) : gradient };
    }
    const automatic = [this.palette[this.turn % this.palette.length]];
    const choices = [this.colors(`${part}color`), otherwise ? [otherwise] : this.colors("color")];
    const colors = choices.find(({ length }) => length > 0) ?? automatic;
    if (!alphas?.length) return colors;
    const length = Math.max(colors.length, alphas.length);
    return Array.from({ length }, (_, k) => withAlpha(colors[k % colors.length], alphas[k % alphas.length]));
  }

  line(otherwise?: string, width = 1.25): Stroke {
    const written = this.keywords.get("linestyle");
    const patterns = Object.values(DASHES);
    const dashes = isAutomatic(written)
      ? patterns[this.turn % patterns.length]
      : entryOf(DASHES, nameOf(firstOf(written)));
    return { paint: this.paint("line", otherwise), width: this.number("linewidth", width), dashes: dashes ?? [] };
  }

  /** Of a bar or a shape. */
  outline(): Stroke {
    const isMatched = nameOf(this.keywords.get("linecolor")) === "match";
    return this.line(isMatched ? undefined : OUTLINE, 0.75);
  }

  markerOutline(): Stroke {
    const isMatched = isAutomatic(this.keywords.get("markerstrokecolor"));
    const alpha = this.number("markeralpha", this.number("alpha", 1));
    const paint = isMatched ? this.paint("marker") : [withAlpha(this.colors("markerstrokecolor")[0] ?? OUTLINE, alpha)];
    return { paint, width: this.number("markerstrokewidth", 0.75), dashes: [] };
  }

  /** Undefined if the series has no markers. */
  markers(isScatter: boolean): Pick<Points, "shapes" | "radii" | "fill" | "stroke"> | undefined {
    const written = this.keywords.get("markershape");
    if (isOff(written) && !isScatter) return undefined;
    const shapes = isAutomatic(written) ? [SHAPES[this.turn % SHAPES.length]] : itemsOf(written).map(textOf);
    const radii = this.numbers("markersize") ?? [4];
    return { shapes, radii, fill: this.paint("marker"), stroke: this.markerOutline() };
  }
}

/** A string, or one with its font: `text("peak", 8, :red, :left)`, or the same as a tuple. */
export function captionOf(value: PlotValue): Caption {
  const call = madeBy(value, "text");
  const [text, ...rest] = call?.args ?? (Array.isArray(value) ? value : [value]);
  const fonts = [call, ...rest.map((part) => madeBy(part, "font"))];
  const named = Object.assign({}, ...fonts.map((font) => font?.keywords)) as Record<string, PlotValue>;
  const parts = [...rest.flatMap((part) => madeBy(part, "font")?.args ?? [part]), named.pointsize, named.color];
  const caption: Caption = { text: textOf(text), size: 13, rotation: numbersOf(named.rotation)?.[0] };
  for (const part of [...parts, named.halign, named.valign]) {
    const name = isKind(part, "symbol") ? part.name : "";
    if (typeof part === "number") caption.size = part * PIXELS_PER_POINT;
    else if (name === "left" || name === "right") caption.anchor = name === "left" ? "start" : "end";
    else if (name === "top" || name === "bottom") caption.edge = name;
    else if (part !== undefined) caption.color = colorOf(part) ?? caption.color;
  }
  return caption;
}
