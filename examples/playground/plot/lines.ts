import { svg } from "../page/dom.ts";
import { axisOf, tickLabel } from "./axis.ts";
import type { Lines } from "./figures.ts";

const MAX_MARKED_POINTS = 60;

/** A value that is not finite leaves a gap. */
export function drawLines({ series }: Lines, width: number): SVGElement {
  const height = Math.min(380, Math.round(0.62 * width));
  const [allXs, allYs] = [series.map(({ xs }) => xs), series.map(({ ys }) => ys)];
  const across = axisOf(allXs, width / 70, allXs[0].every(Number.isInteger) ? 1 : 0);
  const up = axisOf(allYs, height / 36);
  const [left, right, top, bottom] = [up.labelWidth + 10, width - across.labelWidth / 2 - 4, 4, height - 24];
  const toX = (fraction: number): number => left + 6 + fraction * (right - left - 12);
  const toY = (fraction: number): number => bottom - 10 - fraction * (bottom - top - 20);

  const grid = [
    ...across.ticks.flatMap(({ fraction, label }) => [
      svg("path", { class: "grid", d: `M${toX(fraction)} ${top}V${bottom}` }),
      tickLabel(label, toX(fraction), bottom + 14, "middle"),
    ]),
    ...up.ticks.flatMap(({ fraction, label }) => [
      svg("path", { class: "grid", d: `M${left} ${toY(fraction)}H${right}` }),
      tickLabel(label, left - 8, toY(fraction), "end"),
    ]),
    svg("rect", { class: "grid", x: left, y: top, width: right - left, height: bottom - top }),
  ];
  const curves = series.map(({ xs, ys }, k) => {
    const isDrawn = (i: number): boolean => Number.isFinite(xs[i]) && Number.isFinite(ys[i]);
    const curve = svg("g", { class: `series-${k}` });
    let path = "";
    for (const i of ys.keys()) {
      if (!isDrawn(i)) continue;
      const [cx, cy] = [toX(across.fraction(xs[i])).toFixed(1), toY(up.fraction(ys[i])).toFixed(1)];
      path += `${isDrawn(i - 1) ? "L" : "M"}${cx} ${cy}`;
      const isAlone = !isDrawn(i - 1) && !isDrawn(i + 1);
      if (isAlone || ys.length <= MAX_MARKED_POINTS) curve.append(svg("circle", { cx, cy, r: 3 }));
    }
    curve.append(svg("path", { class: "curve", d: path }));
    return curve;
  });
  return svg("svg", { width, height, role: "img", "aria-label": "Line plot" }, ...grid, ...curves);
}
