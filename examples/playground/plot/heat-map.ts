import { colorAt } from "../../../src/formats/plot/colors.ts";
import { html, svg } from "../page/dom.ts";
import { axisOf, tickLabel } from "./axis.ts";
import type { HeatMap } from "./figures.ts";

const [MAX_HEIGHT, MIN_SIDE, BAR_WIDTH, GAP] = [400, 72, 12, 8];

/** Row 1 is at the top, as a matrix prints. NaN is left blank, and an infinity takes the colour of its end. */
export function drawHeatMap({ shape, cells, values }: HeatMap, room: number): SVGElement {
  const levels = axisOf([values], 6);
  const [left, top] = [axisOf([shape], 3, 1).labelWidth + 2 * GAP, GAP];
  const margins = left + 3 * GAP + BAR_WIDTH + levels.labelWidth;
  const zoom = Math.min(MAX_HEIGHT / shape[0], (room - margins) / shape[1]);
  const [height, width] = shape.map((size) => Math.max(MIN_SIDE, Math.floor(size * zoom)));
  const down = axisOf([[0.5, shape[0] + 0.5]], height / 45, 1);
  const across = axisOf([[0.5, shape[1] + 0.5]], width / 60, 1);
  const bar = left + width + 2 * GAP;
  const gradient = Float64Array.from({ length: 128 }, (_, k) => 1 - k / 127);
  return svg(
    "svg",
    {
      width: width + margins,
      height: top + height + 3 * GAP,
      role: "img",
      "aria-label": `${shape.join("×")} heat map`,
    },
    picture(values.map(levels.fraction), cells, { x: left, y: top, width, height }),
    svg("rect", { class: "grid", x: left, y: top, width, height }),
    picture(gradient, [gradient.length, 1], { x: bar, y: top, width: BAR_WIDTH, height }),
    ...levels.ticks.map((t) => tickLabel(t.label, bar + BAR_WIDTH + GAP / 2, top + (1 - t.fraction) * height, "start")),
    ...down.ticks.map((t) => tickLabel(t.label, left - GAP, top + t.fraction * height, "end")),
    ...across.ticks.map((t) => tickLabel(t.label, left + t.fraction * width, top + height + 14, "middle")),
  );
}

/** One pixel for each of the column-major `fractions`, stretched over `box`. */
function picture(fractions: Float64Array, [rows, columns]: number[], box: Record<string, number>): SVGElement {
  const image = new ImageData(columns, rows);
  fractions.forEach((fraction, k) => {
    const color = colorAt(fraction);
    if (color) image.data.set([...color, 255], 4 * ((k % rows) * columns + Math.floor(k / rows)));
  });
  const canvas = html("canvas", { width: columns, height: rows, class: box.height > 2 * rows ? "blocks" : "" });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return svg("foreignObject", box, canvas);
}
