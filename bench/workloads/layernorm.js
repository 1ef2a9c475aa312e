export const entry = "layernorm_";
export const check = 0;

export const args = ({ array, random }) => [
  array(Float32Array, [768, 2000]),
  array(Float32Array, [768, 2000], (_, j) => Math.sin(j) + (1 + (j % 3)) * random()),
  array(Float32Array, [768], () => 0.5 + random()),
  array(Float32Array, [768], () => random() - 0.5),
];

export function plain({ data: y }, { data: x, shape: [d, n] }, gamma, beta) {
  for (let j = 0; j < n; j++) {
    const start = d * j;
    let sum = 0;
    for (let i = 0; i < d; i++) sum += x[start + i];
    const mean = sum / d;
    let squares = 0;
    for (let i = 0; i < d; i++) {
      const e = x[start + i] - mean;
      squares += e * e;
    }
    const std = Math.sqrt(squares / d + 1e-5);
    for (let i = 0; i < d; i++) y[start + i] = (gamma[i] * (x[start + i] - mean)) / std + beta[i];
  }
}
