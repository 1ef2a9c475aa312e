export const entry = "harris";
export const check = "result";

export const args = ({ array, random }) => [array(Float32Array, [640, 480], random), 0.04];

function box3(a, m, n) {
  const h = m - 2;
  const b = new Float32Array(h * n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < h; i++) b[i + h * j] = a[i + m * j] + a[i + 1 + m * j] + a[i + 2 + m * j];
  }
  const c = new Float32Array(h * (n - 2));
  for (let p = 0; p < c.length; p++) c[p] = b[p] + b[p + h] + b[p + 2 * h];
  return c;
}

export function plain({ data: img, shape: [m, n] }, k) {
  const h = m - 2;
  const w = n - 2;
  const xx = new Float32Array(h * w);
  const yy = new Float32Array(h * w);
  const xy = new Float32Array(h * w);
  for (let j = 0; j < w; j++) {
    for (let i = 0; i < h; i++) {
      const p = i + 1 + m * (j + 1);
      const gx = (img[p + 1] - img[p - 1]) / 2;
      const gy = (img[p + m] - img[p - m]) / 2;
      xx[i + h * j] = gx * gx;
      yy[i + h * j] = gy * gy;
      xy[i + h * j] = gx * gy;
    }
  }
  const sxx = box3(xx, h, w);
  const syy = box3(yy, h, w);
  const sxy = box3(xy, h, w);
  const out = new Float32Array(sxx.length);
  for (let p = 0; p < out.length; p++) {
    const trace = sxx[p] + syy[p];
    out[p] = sxx[p] * syy[p] - sxy[p] * sxy[p] - k * trace * trace;
  }
  return out;
}
