import { PNG } from "pngjs";
import type { Color } from "./colors.ts";

export const INK: Color = [55, 60, 70];
export const PAPER: Color = [255, 255, 255];

/** Five by seven dots; each number is a row, with the leftmost dot as its highest bit. */
const GLYPHS: Record<string, number[]> = {
  "0": [14, 17, 17, 17, 17, 17, 14],
  "1": [4, 12, 4, 4, 4, 4, 14],
  "2": [14, 17, 1, 2, 4, 8, 31],
  "3": [14, 17, 1, 6, 1, 17, 14],
  "4": [2, 6, 10, 18, 31, 2, 2],
  "5": [31, 16, 30, 1, 1, 17, 14],
  "6": [6, 8, 16, 30, 17, 17, 14],
  "7": [31, 1, 2, 2, 4, 4, 4],
  "8": [14, 17, 17, 14, 17, 17, 14],
  "9": [14, 17, 17, 15, 1, 2, 12],
  "-": [0, 0, 0, 14, 0, 0, 0],
  ".": [0, 0, 0, 0, 0, 0, 4],
  e: [0, 0, 14, 17, 31, 16, 15],
};
const DOT = 2;
export const TEXT_HEIGHT = 7 * DOT;
export const CHARACTER_WIDTH = 6 * DOT;

export class Canvas {
  readonly #image: PNG;

  constructor(width: number, height: number) {
    this.#image = new PNG({ width, height });
    this.#image.data.fill(255);
  }

  blend(x: number, y: number, color: Color, opacity = 1): void {
    const { width, height, data } = this.#image;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    for (let c = 0, at = 4 * (y * width + x); c < 3; c++, at++)
      data[at] = Math.round(data[at] + (color[c] - data[at]) * opacity);
  }

  rectangle(left: number, top: number, width: number, height: number, color: Color): void {
    const [x0, y0] = [Math.round(left), Math.round(top)];
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) this.blend(x0 + x, y0 + y, color);
  }

  /** A soft-edged round spot. Lines are runs of them. */
  spot(x: number, y: number, radius: number, color: Color): void {
    for (let j = Math.floor(y - radius); j <= Math.ceil(y + radius); j++) {
      for (let i = Math.floor(x - radius); i <= Math.ceil(x + radius); i++) {
        const cover = radius + 0.25 - Math.hypot(i - x, j - y);
        if (cover > 0) this.blend(i, j, color, Math.min(cover, 1));
      }
    }
  }

  line(x0: number, y0: number, x1: number, y1: number, color: Color): void {
    const steps = Math.max(1, Math.ceil(2 * Math.hypot(x1 - x0, y1 - y0)));
    for (let k = 1; k <= steps; k++) this.spot(x0 + ((x1 - x0) * k) / steps, y0 + ((y1 - y0) * k) / steps, 1, color);
  }

  /** A number's text, centred on `y`. `align` is the share of its width that lies left of `x`. */
  label(text: string, x: number, y: number, align: number): void {
    const [left, top] = [x - align * text.length * CHARACTER_WIDTH, y - TEXT_HEIGHT / 2];
    for (const [k, character] of [...text].entries()) {
      for (const [row, bits] of (GLYPHS[character] ?? []).entries()) {
        for (let dot = 0; dot < 5; dot++) {
          if (bits & (16 >> dot)) this.rectangle(left + (6 * k + dot) * DOT, top + row * DOT, DOT, DOT, INK);
        }
      }
    }
  }

  toPng(): Uint8Array {
    return PNG.sync.write(this.#image, { colorType: 2 });
  }
}
