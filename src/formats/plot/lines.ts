import { Canvas, CHARACTER_WIDTH, INK, TEXT_HEIGHT } from "./canvas.ts";
import type { Color } from "./colors.ts";
import { scaleOf } from "./scale.ts";

const [WIDTH, HEIGHT, MARGIN] = [800, 480, 16];
const GRID: Color = [228, 231, 236];
const COLORS: Color[] = [
  [30, 100, 200],
  [225, 110, 20],
  [20, 150, 110],
  [190, 60, 140],
  [120, 90, 200],
  [110, 110, 110],
];
const MAX_MARKED_POINTS = 60;

/** Each series against `xs`, or else against its indices. A value that is not finite leaves a gap. */
export function plotLines(series: Float64Array[], xs?: Float64Array): Uint8Array {
  const positions = xs ?? series[0].map((_, i) => i + 1);
  const across = scaleOf([positions], 7, CHARACTER_WIDTH, xs ? 0 : 1);
  const up = scaleOf(series, 8, CHARACTER_WIDTH);
  const [left, right] = [up.labelWidth + 2 * MARGIN, WIDTH - MARGIN - across.labelWidth / 2];
  const [top, bottom] = [MARGIN, HEIGHT - TEXT_HEIGHT - 2 * MARGIN];
  const toX = (fraction: number): number => left + 8 + fraction * (right - left - 16);
  const toY = (fraction: number): number => bottom - 12 - fraction * (bottom - top - 24);

  const canvas = new Canvas(WIDTH, HEIGHT);
  for (const { fraction, label } of across.ticks) {
    canvas.rectangle(toX(fraction), top, 1, bottom - top, GRID);
    canvas.label(label, toX(fraction), bottom + MARGIN, 0.5);
  }
  for (const { fraction, label } of up.ticks) {
    canvas.rectangle(left, toY(fraction), right - left, 1, GRID);
    canvas.label(label, left - MARGIN / 2, toY(fraction), 1);
  }
  canvas.rectangle(left, top, 1, bottom - top, INK);
  canvas.rectangle(left, bottom, right - left, 1, INK);

  for (const [k, values] of series.entries()) {
    const color = COLORS[k % COLORS.length];
    const [x, y] = [positions.map((v) => toX(across.fraction(v))), values.map((v) => toY(up.fraction(v)))];
    const isDrawn = (i: number): boolean => Number.isFinite(x[i] + y[i]);
    for (const i of outline(x, y)) {
      if (!isDrawn(i)) continue;
      if (isDrawn(i - 1)) canvas.line(x[i - 1], y[i - 1], x[i], y[i], color);
      if (values.length <= MAX_MARKED_POINTS || !(isDrawn(i - 1) || isDrawn(i + 1))) canvas.spot(x[i], y[i], 3, color);
    }
  }
  return canvas.toPng();
}

/** The points worth drawing: a long signal has thousands in one pixel column, most inside what is already inked. */
function* outline(x: Float64Array, y: Float64Array): Generator<number> {
  let [column, low, high] = [Number.NaN, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const continues = Math.round(x[i]) === column && Number.isFinite(y[i - 1]);
    if (continues && y[i] >= low && y[i] <= high && x.length > MAX_MARKED_POINTS) continue;
    [column, low, high] = continues
      ? [column, Math.min(low, y[i]), Math.max(high, y[i])]
      : [Math.round(x[i]), y[i], y[i]];
    yield i;
  }
}
