export const entry = "layer_";
export const check = 0;
export const calls = 40;

export function args({ array, random }) {
  const [m, n] = [128, 784];
  const noise = () => random() - 0.5;
  const W = { data: array(Float32Array, [m * n], noise), shape: [m, n], stride: [n, 1] };
  return [array(Float32Array, [m]), W, array(Float32Array, [n], noise), array(Float32Array, [m], noise)];
}

export function plain(y, { data: W, shape: [m, n] }, x, b) {
  for (let i = 0; i < m; i++) {
    let s = 0;
    for (let j = 0; j < n; j++) s += W[i * n + j] * x[j];
    y[i] = Math.max(s + b[i], 0);
  }
}
