export const entry = "sobel_";
export const check = 0;

export function args({ array, random }) {
  const shape = [4, 1280, 720];
  return [
    array(Uint8Array, shape),
    array(Uint8Array, shape, (c, x, y) => 100 + 90 * Math.sin((x + c * y) / 30) + 30 * random()),
  ];
}

export function plain({ data: out }, { data: image, shape: [, w, h] }) {
  const g = new Uint8Array(w * h);
  for (let p = 0; p < g.length; p++) g[p] = (77 * image[4 * p] + 150 * image[4 * p + 1] + 29 * image[4 * p + 2]) >> 8;
  for (let y = 1; y < h - 1; y++) {
    for (let x = 1; x < w - 1; x++) {
      const p = x + y * w;
      const gx = g[p + 1 - w] + 2 * g[p + 1] + g[p + 1 + w] - g[p - 1 - w] - 2 * g[p - 1] - g[p - 1 + w];
      const gy = g[p - 1 + w] + 2 * g[p + w] + g[p + 1 + w] - g[p - 1 - w] - 2 * g[p - w] - g[p + 1 - w];
      out[4 * p] = out[4 * p + 1] = out[4 * p + 2] = Math.min(Math.abs(gx) + Math.abs(gy), 255);
      out[4 * p + 3] = 255;
    }
  }
}
