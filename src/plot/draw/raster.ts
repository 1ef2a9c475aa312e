// An image inside the SVG, for marks with too many parts to be elements: a heat map, or a million points.
import { encode } from "fast-png";
import { type Box, element } from "./svg.ts";
import { type Channels, channelsOf } from "./view.ts";

function base64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

export class Raster {
  readonly width: number;
  readonly height: number;
  /** Colours times their opacity. Floats, since thousands of faint points must add up. */
  private readonly data: Float32Array;
  private readonly parsed = new Map<string, Channels>();
  private name = "";
  private color: Channels = [0, 0, 0, 0];

  constructor(
    private readonly box: Box,
    private readonly density: number,
  ) {
    this.width = Math.max(1, Math.round(box.width * density));
    this.height = Math.max(1, Math.round(box.height * density));
    this.data = new Float32Array(4 * this.width * this.height);
  }

  useColor(color: string): void {
    if (color === this.name) return;
    this.name = color;
    this.color = this.parsed.get(color) ?? channelsOf(color);
    this.parsed.set(color, this.color);
  }

  /** Paints one dot of the image, of which the mark covers this fraction. */
  dot(column: number, row: number, coverage = 1): void {
    if (column < 0 || row < 0 || column >= this.width || row >= this.height) return;
    const { data, color } = this;
    const at = 4 * (row * this.width + column);
    const opacity = color[3] * Math.min(coverage, 1);
    data[at] += (color[0] - data[at]) * opacity;
    data[at + 1] += (color[1] - data[at + 1]) * opacity;
    data[at + 2] += (color[2] - data[at + 2]) * opacity;
    data[at + 3] += (1 - data[at + 3]) * opacity;
  }

  /** In the figure's pixels, as is `segment`. */
  disc(x: number, y: number, radius: number): void {
    const { box, density } = this;
    const across = (x - box.x) * density - 0.5;
    const down = (y - box.y) * density - 0.5;
    const reach = Math.max(radius * density, 0.5) + 0.5;
    for (let row = Math.max(0, Math.ceil(down - reach)); row < Math.min(down + reach, this.height); row++) {
      for (let at = Math.max(0, Math.ceil(across - reach)); at < Math.min(across + reach, this.width); at++) {
        const coverage = reach - Math.sqrt((at - across) * (at - across) + (row - down) * (row - down));
        if (coverage > 0) this.dot(at, row, coverage);
      }
    }
  }

  /** A line one dot wide. */
  segment(x0: number, y0: number, x1: number, y1: number): void {
    const { box, density } = this;
    const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) * density);
    for (let k = 1; k <= steps; k++) {
      const t = k / steps;
      this.dot(Math.floor((x0 + (x1 - x0) * t - box.x) * density), Math.floor((y0 + (y1 - y0) * t - box.y) * density));
    }
  }

  toSvg(): string {
    const { width, height, data } = this;
    const bytes = new Uint8ClampedArray(data.length);
    for (let at = 0; at < data.length; at += 4) {
      for (let c = 0; c < 3; c++) bytes[at + c] = data[at + c] / data[at + 3];
      bytes[at + 3] = 255 * data[at + 3];
    }
    const href = `data:image/png;base64,${base64(encode({ width, height, data: bytes }, { zlib: { level: 3 } }))}`;
    return element("image", { ...this.box, preserveAspectRatio: "none", "xlink:href": href });
  }
}
