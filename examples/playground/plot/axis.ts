import { svg } from "../page/dom.ts";

export interface Axis {
  /** From 0 at the least value to 1 at the greatest. */
  fraction(x: number): number;
  ticks: { fraction: number; label: string }[];
  /** The pixels that the widest label takes. */
  labelWidth: number;
}

const CHARACTER_WIDTH = 7;

/** Spans the finite values, with at most about `count` round ticks. */
export function axisOf(series: Iterable<number>[], count: number, smallestStep = 0): Axis {
  let [low, high] = [Infinity, -Infinity];
  for (const values of series) {
    // Halves, because the difference of two finite numbers can overflow.
    for (const x of values) if (Number.isFinite(x)) [low, high] = [Math.min(low, x / 2), Math.max(high, x / 2)];
  }
  if (low > high) [low, high] = [0, 0.5];
  if (high - low <= Math.max(Math.abs(high) * 1e-13, 1e-300)) {
    const margin = Math.max(0.5, Math.abs(high) / 10);
    [low, high] = [low - margin, high + margin];
  }
  const fraction = (x: number): number => (x / 2 - low) / (high - low);
  const rough = (high - low) / (Math.max(count, 3) / 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(smallestStep, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
  const first = Math.ceil((2 * low) / step);
  const ticks = Array.from({ length: count + 4 }, (_, k) => Number(((first + k) * step).toPrecision(15)))
    .filter((x) => fraction(x) <= 1)
    .map((x) => ({ fraction: fraction(x), label: labelOf(x) }));
  return { fraction, ticks, labelWidth: CHARACTER_WIDTH * Math.max(0, ...ticks.map(({ label }) => label.length)) };
}

function labelOf(x: number): string {
  const [plain, scientific] = [String(x), x.toExponential().replace("+", "")];
  return plain.length > 6 && scientific.length < plain.length ? scientific : plain;
}

export function tickLabel(text: string, x: number, y: number, anchor: "start" | "middle" | "end"): SVGElement {
  return svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "central" }, text);
}
