export const entry = "convpool";
export const check = "result";

export function args({ array, random }) {
  const noise = (shape) => array(Float32Array, shape, () => random() - 0.5);
  return [noise([42, 42, 8]), noise([3, 3, 8, 16]), noise([16])];
}

export function plain({ data: x, shape: [w, h] }, { data: filters, shape: [kw, kh, inputs, outputs] }, bias) {
  const [m, n] = [w - kw + 1, h - kh + 1];
  const y = new Float32Array(m * n);
  const pooled = new Float32Array((m >> 1) * (n >> 1) * outputs);
  for (let o = 0, q = 0; o < outputs; o++) {
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < m; i++) {
        let acc = bias[o];
        for (let c = 0, f = kw * kh * inputs * o; c < inputs; c++) {
          for (let dj = 0; dj < kh; dj++) {
            const row = i + w * (j + dj + h * c);
            for (let di = 0; di < kw; di++) acc += x[row + di] * filters[f++];
          }
        }
        y[i + m * j] = acc;
      }
    }
    for (let j = 0; j + 1 < n; j += 2) {
      for (let i = 0; i + 1 < m; i += 2) {
        const p = i + m * j;
        pooled[q++] = Math.max(y[p], y[p + 1], y[p + m], y[p + m + 1], 0);
      }
    }
  }
  return pooled;
}
