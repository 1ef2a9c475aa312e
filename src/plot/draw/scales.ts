// The range that each axis of a panel covers.
import type { Axis, Mark, Paint, Panel } from "../figure.ts";

export type AxisName = "x" | "y" | "z" | "color";
export type Scales = Record<AxisName, Scale>;
type Range = [low: number, high: number];

/** The room left beyond the data, as a fraction of its range. */
const MARGIN = 0.03;

export class Scale {
  /** The ends, as logarithms if the scale is logarithmic. */
  readonly ends: Range;

  constructor(
    readonly axis: Axis,
    data: Range,
    margin: number,
  ) {
    const given = axis.limits.map((limit) => this.transformed(limit));
    const isFree = given.map((end) => !Number.isFinite(end));
    let [low, high] = given.map((end, k) => (isFree[k] ? this.transformed(data[k]) : end));
    if (!Number.isFinite(low)) low = Number.isFinite(high) ? high - 1 : 0;
    if (!Number.isFinite(high)) high = low + 1;
    if (low > high && isFree[0] !== isFree[1]) [low, high] = isFree[0] ? [high, high] : [low, low];
    // Halves, because the difference of two finite numbers may overflow.
    const half = high / 2 - low / 2;
    const isPoint = Math.abs(half) <= Math.max(Math.abs(low) * 2e-15, 1e-300);
    const room = isPoint ? (axis.base || Math.abs(low) < 1e-290 ? 1 : Math.abs(low) / 10) : 2 * margin * half;
    const widens = isFree.map((free) => free || (isPoint && !isFree.includes(true)));
    const finite = (end: number): number => Math.max(-Number.MAX_VALUE, Math.min(end, Number.MAX_VALUE));
    this.ends = [finite(widens[0] ? low - room : low), finite(widens[1] ? high + room : high)];
  }

  private transformed(value: number): number {
    return this.axis.base ? Math.log10(value) : value;
  }

  get limits(): Range {
    return this.axis.base ? [10 ** this.ends[0], 10 ** this.ends[1]] : this.ends;
  }

  /** How far along the axis a value lies: 0 at its start, and 1 at its end. */
  fraction(value: number): number {
    const [low, high] = this.ends;
    const fraction = (this.transformed(value) / 2 - low / 2) / (high / 2 - low / 2);
    return this.axis.isFlipped ? 1 - fraction : fraction;
  }
}

const levelsIn = (paint: Paint | undefined): Float64Array[] => (paint && "levels" in paint ? [paint.levels] : []);

/** The numbers of a mark that an axis must cover. */
function valuesOn(name: AxisName, mark: Mark): Float64Array[] {
  if (mark.kind === "labels") return [];
  if (mark.kind === "field") {
    if (name === "color") return gradientOf(mark) ? [mark.values] : [];
    return [name === "z" ? mark.values : mark[name]];
  }
  if (name === "color") return levelsIn(mark.kind === "line" ? mark.stroke.paint : mark.fill);
  const values = mark[name];
  return values && !mark.across?.includes(name) ? [values] : [];
}

/** The gradient that a mark takes its colours from, if any. */
export function gradientOf(mark: Mark): string[] | undefined {
  if (mark.kind === "labels") return undefined;
  if (mark.kind === "field") {
    const isPlain =
      mark.colors || mark.style === "wireframe" || (mark.style === "contours" && hasColors(mark.stroke?.paint));
    return isPlain ? undefined : mark.gradient;
  }
  const paint = mark.kind === "line" ? mark.stroke.paint : mark.fill;
  return "gradient" in paint ? paint.gradient : undefined;
}

export const hasColors = (paint: Paint | undefined): paint is string[] => Array.isArray(paint) && paint.length > 0;
export const marksOf = (panel: Panel): Mark[] => panel.series.flatMap(({ marks }) => marks);

/** The least and the greatest of the finite values above `floor`. */
export function rangeOf(lists: Float64Array[], floor = Number.NEGATIVE_INFINITY): Range {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value > floor && value < Number.POSITIVE_INFINITY)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

/** `all` are the figure's panels, whose axes may be linked to this one's. */
export function scalesOf(panel: Panel, all: Panel[]): Scales {
  const scale = (name: AxisName): Scale => {
    const axis = panel[name];
    const sharing = axis.link ? all.filter((other) => other[name].link === axis.link) : [panel];
    const marks = sharing.flatMap((each) => (name === "x" && each.twin ? [each, each.twin] : each)).flatMap(marksOf);
    const values = marks.flatMap((mark) => valuesOn(name, mark));
    const range = rangeOf(values, axis.base ? 0 : undefined);
    const isRadius = panel.projection === "polar" && name === "y" && !axis.base;
    if (isRadius) range[0] = Math.min(range[0], 0);
    const isTight = name === "color" || panel.projection !== "flat" || marks.some(({ kind }) => kind === "field");
    return new Scale(axis, range, isTight ? 0 : MARGIN);
  };
  return { x: scale("x"), y: scale("y"), z: scale("z"), color: scale("color") };
}
