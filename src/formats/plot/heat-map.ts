import { Canvas, CHARACTER_WIDTH, INK, PAPER, TEXT_HEIGHT } from "./canvas.ts";
import { colorAt } from "./colors.ts";
import { scaleOf } from "./scale.ts";

const [SIDE, MIN_SIDE, MARGIN, BAR_WIDTH] = [512, 128, 16, 16];

export interface Grid {
  /** The matrix's rows and columns, for the axes. */
  shape: [number, number];
  /** The size of `values`, which is column-major and may be coarser than the matrix. */
  cells: [number, number];
  values: Float64Array;
}

/** Row 1 is at the top, as a matrix prints. NaN is left blank, and an infinity takes the colour of its end. */
export function plotHeatMap({ shape, cells: [rows, columns], values }: Grid): Uint8Array {
  const zoom = Math.max(1, Math.floor(SIDE / Math.max(rows, columns)));
  const [height, width] = [rows, columns].map((size) => size * Math.max(zoom, Math.ceil(MIN_SIDE / size)));
  const tickCount = (pixels: number, spacing: number): number => Math.max(2, Math.floor(pixels / spacing));
  const down = scaleOf([[0.5, shape[0] + 0.5]], tickCount(height, 50), CHARACTER_WIDTH, 1);
  const across = scaleOf([[0.5, shape[1] + 0.5]], tickCount(width, 100), CHARACTER_WIDTH, 1);
  const levels = scaleOf([values], tickCount(height, 50), CHARACTER_WIDTH);
  const [left, top] = [down.labelWidth + 2 * MARGIN, MARGIN];
  const bar = left + width + 2 * MARGIN;
  const canvas = new Canvas(bar + BAR_WIDTH + levels.labelWidth + 2 * MARGIN, height + TEXT_HEIGHT + 3 * MARGIN);

  for (let x = 0; x < width; x++) {
    const column = Math.floor((x * columns) / width) * rows;
    for (let y = 0; y < height; y++) {
      const value = values[column + Math.floor((y * rows) / height)];
      canvas.blend(left + x, top + y, colorAt(levels.fraction(value)) ?? PAPER);
    }
  }
  for (let y = 0; y < height; y++) canvas.rectangle(bar, top + y, BAR_WIDTH, 1, colorAt(1 - y / (height - 1)) ?? PAPER);
  for (const { fraction, label } of levels.ticks) {
    const y = top + (1 - fraction) * (height - 1);
    canvas.rectangle(bar + BAR_WIDTH, y, 4, 1, INK);
    canvas.label(label, bar + BAR_WIDTH + MARGIN / 2, y, 0);
  }
  for (const { fraction, label } of down.ticks) {
    canvas.rectangle(left - 4, top + fraction * height, 4, 1, INK);
    canvas.label(label, left - MARGIN / 2, top + fraction * height, 1);
  }
  for (const { fraction, label } of across.ticks) {
    canvas.rectangle(left + fraction * width, top + height, 1, 4, INK);
    canvas.label(label, left + fraction * width, top + height + MARGIN, 0.5);
  }
  return canvas.toPng();
}
