// The legend: its size, its entries, and the corner where it hides the least.
import type { Mark, Panel, Series } from "../figure.ts";
import { drawMarker } from "./marks.ts";
import { type Box, colored, element, pair } from "./svg.ts";
import { drawText, SIZES, textWidth, widest } from "./text.ts";
import { painter, stroked, type View } from "./view.ts";

const [ROW, SWATCH, PADDING, INSET] = [16, 22, 6, 8];
const SAMPLES = 300;

/** Places as fractions of the room that the legend leaves free, in order of preference. */
const PLACES: Record<string, [number, number]> = {
  topright: [1, 0],
  topleft: [0, 0],
  bottomright: [1, 1],
  bottomleft: [0, 1],
  right: [1, 0.5],
  left: [0, 0.5],
  top: [0.5, 0],
  bottom: [0.5, 1],
};

/** A panel's series with the view that they are drawn in: a twin has its own. */
export type Layer = [Panel, View];

export class Legend {
  readonly width: number;
  readonly height: number;
  /** Where it goes, if that is beside the panel. */
  readonly side: "left" | "right" | "top" | "bottom" | undefined;
  private readonly entries: Series[];
  private readonly heading: string[];

  /** It keeps within a height of `room`, and ends with a count of the series that it has no room for. */
  constructor(
    private readonly panel: Panel,
    room: number,
  ) {
    const shown = [panel, panel.twin].flatMap((each) => (each && each.legend !== "none" ? each.series : []));
    const all = shown.filter(({ label }) => label);
    this.heading = panel.legendTitle ? [panel.legendTitle] : [];
    const most = Math.max(2, Math.floor((room - PADDING - 2 * INSET) / ROW) - this.heading.length);
    const rest = { label: `${all.length - most + 1} more`, marks: [] };
    this.entries = all.length > most ? [...all.slice(0, most - 1), rest] : all;
    const labels = this.entries.map(({ label }) => label.replaceAll("\n", " "));
    const width = Math.max(SWATCH + PADDING + widest(labels, SIZES.tick), textWidth(panel.legendTitle, SIZES.tick));
    this.width = all.length > 0 ? Math.ceil(width) + 2 * PADDING : 0;
    this.height = (this.entries.length + this.heading.length) * ROW + PADDING;
    const side = /^outer.*(left|right)$|^outer(top|bottom)$/.exec(String(panel.legend));
    this.side = all.length > 0 ? ((side?.[1] ?? side?.[2]) as Legend["side"]) : undefined;
  }

  /** `cell` is the panel with its margins. */
  draw(layers: Layer[], cell: Box, background: string): string {
    if (this.entries.length === 0) return "";
    const { x, y, width, height } = this.place(layers, cell);
    const paper = { ...colored("fill", background), "fill-opacity": 0.85 };
    const frame = { x, y, width, height, rx: 3, ...paper, stroke: "currentColor", "stroke-opacity": 0.3 };
    const middle = (row: number): number => y + PADDING / 2 + (row + 0.5) * ROW;
    const rows = this.entries.map((series, k) => {
      const [, view] = layers.find(([panel]) => panel.series.includes(series)) ?? layers[0];
      const at = middle(k + this.heading.length);
      const caption = { text: series.label.replaceAll("\n", " "), anchor: "start" } as const;
      const swatches = series.marks.map((mark) => swatch(mark, view, x + PADDING, at));
      return swatches.join("") + drawText(x + SWATCH + 2 * PADDING, at, caption);
    });
    const heading = this.heading.map((text) => drawText(x + width / 2, middle(0), { text }));
    return element("g", { class: "legend" }, element("rect", frame) + heading.join("") + rows.join(""));
  }

  private place(layers: Layer[], cell: Box): Box {
    const { width, height, side } = this;
    const { box } = layers[0][1];
    const at = ([across, down]: number[]): Box => ({
      x: Math.round(box.x + INSET + across * (box.width - width - 2 * INSET)) + 0.5,
      y: Math.round(box.y + INSET + down * (box.height - height - 2 * INSET)) + 0.5,
      width,
      height,
    });
    const { legend } = this.panel;
    if (Array.isArray(legend))
      return at([Math.max(0, Math.min(legend[0], 1)), 1 - Math.max(0, Math.min(legend[1], 1))]);
    const name = legend.replace(/^outer/, "");
    if (!Object.hasOwn(PLACES, name)) return emptiest(Object.values(PLACES).map(at), layers);
    const inside = at(PLACES[name]);
    if (side === "left" || side === "right")
      return { ...inside, x: side === "left" ? cell.x + INSET : cell.x + cell.width - width - INSET };
    return side
      ? { ...inside, y: side === "top" ? cell.y + INSET / 2 : cell.y + cell.height - height - INSET }
      : inside;
  }
}

/** The first of the boxes that hide the least, judged by points sampled along every mark. */
function emptiest(boxes: Box[], layers: Layer[]): Box {
  const hidden = boxes.map(() => 0);
  for (const [{ series }, view] of layers) {
    for (const mark of series.flatMap(({ marks }) => marks)) {
      if (mark.kind === "field") continue;
      const { x, y } = view.project(mark);
      if (mark.kind === "area") for (const [b, box] of boxes.entries()) hidden[b] += Number(covers(x, y, box)) / 4;
      const isJoined = mark.kind === "line" || mark.kind === "area";
      const count = isJoined ? Math.max(SAMPLES, x.length) : x.length;
      for (let k = 0; k < count; k += Math.ceil(count / (20 * SAMPLES))) {
        const index = isJoined ? (k * (x.length - 1)) / (count - 1) : k;
        const along = (values: Float64Array): number =>
          values[Math.floor(index)] * (1 - (index % 1)) + values[Math.ceil(index)] * (index % 1);
        const [across, down] = [along(x), along(y)];
        for (const [b, box] of boxes.entries()) {
          const isUnder = across > box.x && across < box.x + box.width && down > box.y && down < box.y + box.height;
          if (isUnder) hidden[b] += 1 / Math.min(count, 20 * SAMPLES);
        }
      }
    }
  }
  return boxes[hidden.indexOf(Math.min(...hidden))];
}

/** Whether the middle of the box is within one of the polygons: a ray from there crosses an odd number of edges. */
function covers(x: Float64Array, y: Float64Array, box: Box): boolean {
  const [across, down] = [box.x + box.width / 2, box.y + box.height / 2];
  let isInside = false;
  for (let i = 0, first = 0; i < x.length; i++) {
    if (Number.isNaN(x[i])) first = i + 1;
    const j = Number.isNaN(x[i + 1] ?? Number.NaN) ? first : i + 1;
    const crosses = y[i] > down !== y[j] > down;
    if (crosses && x[i] + ((down - y[i]) / (y[j] - y[i])) * (x[j] - x[i]) > across) isInside = !isInside;
  }
  return isInside;
}

function swatch(mark: Mark, view: View, x: number, y: number): string {
  if (mark.kind === "field" || mark.kind === "labels" || (mark.kind === "line" && mark.ends === "caps")) return "";
  const { stroke } = mark;
  const outline = stroke && stroked({ ...stroke, width: Math.min(stroke.width, 4) }, painter(stroke.paint, view)(0));
  if (mark.kind === "line") return element("path", { d: `M${pair(x, y)}h${SWATCH}`, ...outline });
  const style = { ...colored("fill", painter(mark.fill, view)(0)), ...outline };
  if (mark.kind === "area") return element("rect", { x, y: y - 5, width: SWATCH, height: 10, ...style });
  return drawMarker(mark.shapes[0], x + SWATCH / 2, y, Math.max(2.5, Math.min(mark.radii[0] || 0, 5)), style);
}
