// One panel: how much room its axes, title, legend and colour bar take, and then its drawing.
import type { Figure, Panel } from "../figure.ts";
import { BAR_WIDTH, bottomRoom, drawAxes, drawColorBar, drawSideAxis, flatView, overhang, sideRoom } from "./axes.ts";
import { type Layer, Legend } from "./legend.ts";
import { drawMark } from "./marks.ts";
import { polarView } from "./polar.ts";
import { gradientOf, marksOf, type Scales, scalesOf } from "./scales.ts";
import { spaceView } from "./space.ts";
import { type Box, clipped } from "./svg.ts";
import { drawText, fitted, SIZES, textHeight } from "./text.ts";

export type Margins = Record<"left" | "right" | "top" | "bottom", number>;

const PADDING = 10;
const SMALLEST = 10;
/** Polar and three-dimensional panels have their labels all around them. */
const SURROUNDS = {
  polar: { left: 34, right: 34, top: 20, bottom: 20 },
  space: { left: 56, right: 36, top: 0, bottom: 28 },
};

export class PanelDrawing {
  /** Between the cell and the area where data is drawn. The figure widens them to line neighbours up. */
  margins: Margins = { left: 50, right: PADDING, top: PADDING, bottom: 40 };
  private readonly scales: Scales;
  private readonly twinScales: Scales | undefined;
  private readonly gradient: string[] | undefined;
  private readonly legend: Legend;

  constructor(
    private readonly panel: Panel,
    private readonly figure: Figure,
    readonly cell: Box,
  ) {
    this.scales = scalesOf(panel, figure.panels);
    this.twinScales = panel.twin && { ...scalesOf(panel.twin, []), x: this.scales.x };
    this.gradient = panel.color.isShown ? marksOf(panel).map(gradientOf).find(Boolean) : undefined;
    this.legend = new Legend(panel, cell.height - 50 - textHeight(panel.title, SIZES.title));
    // The margins depend on the tick labels, which depend on the room that the margins leave.
    for (let round = 0; round < 2; round++) this.margins = this.marginsAround(this.box());
  }

  private box(): Box {
    const { cell, margins, scales, panel } = this;
    const room = [cell.width - margins.left - margins.right, cell.height - margins.top - margins.bottom];
    let [width, height] = room.map((size) => Math.max(size, SMALLEST));
    if (panel.aspect && panel.projection === "flat") {
      const [across, up] = [scales.x, scales.y].map(({ ends }) => Math.abs(ends[1] - ends[0]));
      const shape = (panel.aspect * up) / across || 1;
      [width, height] = [Math.min(width, height / shape), Math.min(height, width * shape)];
    }
    [width, height] = [width, height].map((size) => Math.max(Math.round(size), SMALLEST));
    const [x, y] = [cell.x + margins.left + (room[0] - width) / 2, cell.y + margins.top + (room[1] - height) / 2];
    return { x: Math.round(x), y: Math.round(y), width, height };
  }

  /** What the axes alone take. */
  private axesRoom({ width, height }: Box): Margins {
    const { panel, scales, twinScales } = this;
    if (panel.frame === "none") return { left: 0, right: 0, top: 0, bottom: 0 };
    if (panel.projection !== "flat") return { ...SURROUNDS[panel.projection] };
    const [before, after] = overhang(scales.x, width);
    return {
      left: Math.max(before, sideRoom(scales.y, height)),
      right: Math.max(after, twinScales ? sideRoom(twinScales.y, height) : 0),
      top: 0,
      bottom: bottomRoom(scales.x, width),
    };
  }

  private marginsAround(box: Box): Margins {
    const { panel, legend } = this;
    const margins = this.axesRoom(box);
    margins.top += textHeight(panel.title, SIZES.title) + (panel.title ? 4 : 0);
    if (this.gradient) margins.right += PADDING + BAR_WIDTH + sideRoom(this.scales.color, box.height);
    if (legend.side) margins[legend.side] += PADDING + (/left|right/.test(legend.side) ? legend.width : legend.height);
    for (const side of ["left", "right", "top", "bottom"] as const) margins[side] += PADDING;
    return margins;
  }

  draw(density: number): string {
    const { panel, scales, twinScales, gradient, cell } = this;
    const box = this.box();
    const room = this.axesRoom(box);
    const flat = flatView(scales, box, density);
    const { view, axes } =
      panel.projection === "flat"
        ? { view: flat, axes: drawAxes(panel, flat) }
        : (panel.projection === "polar" ? polarView : spaceView)(panel, scales, box, density);
    const layers: Layer[] = [[panel, view]];
    if (panel.twin && twinScales) layers.push([panel.twin, flatView(twinScales, box, density)]);

    const drawMarks = (areLabels: boolean): string =>
      layers
        .flatMap(([each, view]) =>
          marksOf(each).map((mark) => ((mark.kind === "labels") === areLabels ? drawMark(mark, view) : "")),
        )
        .join("");
    const title = { text: panel.title, size: fitted(panel.title, SIZES.title, box.width + 2 * this.margins.right) };
    const bar = { ...box, x: Math.round(box.x + box.width + room.right + PADDING), width: BAR_WIDTH };
    return [
      axes,
      clipped(panel.projection === "flat" ? box : cell, drawMarks(false)),
      drawMarks(true),
      twinScales ? drawSideAxis(twinScales.y, box, 1) : "",
      gradient ? drawColorBar(scales.color, gradient, bar) : "",
      drawText(box.x + box.width / 2, box.y - room.top - 6, { ...title, edge: "bottom" }),
      this.legend.draw(layers, cell, this.figure.background),
    ].join("\n");
  }
}
