import { type Scale, scaleOf } from "../../../src/formats/plot/scale.ts";
import { svg } from "../page/dom.ts";

const CHARACTER_WIDTH = 7;
const FEWEST_TICKS = 3;

export function axisOf(series: ArrayLike<number>[], count: number, smallestStep = 0): Scale {
  return scaleOf(series, Math.max(count, FEWEST_TICKS), CHARACTER_WIDTH, smallestStep);
}

export function tickLabel(text: string, x: number, y: number, anchor: "start" | "middle" | "end"): SVGElement {
  return svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "central" }, text);
}
