export const entry = "adi_";
export const check = 0;

export const args = ({ array, random }) => [
  array(Float64Array, [300, 260], random),
  array(Float64Array, [300, 260], () => 0.1 * random()),
  0.8,
  10,
];

function solve(u, start, stride, n, w, r) {
  let p = start;
  let x = 0;
  for (let i = 0; i < n; i++, p += stride) u[p] = x = (u[p] + r * x) * w[i];
  p -= 2 * stride;
  for (let i = n - 2; i >= 0; i--, p -= stride) u[p] = x = u[p] + r * w[i] * x;
}

export function plain({ data: u, shape: [m, n] }, { data: source }, r, steps) {
  const w = new Float64Array(Math.max(m, n));
  w[0] = 1 / (1 + 2 * r);
  for (let i = 1; i < w.length; i++) w[i] = 1 / (1 + 2 * r - r * r * w[i - 1]);
  for (let t = 0; t < steps; t++) {
    for (let p = 0; p < m * n; p++) u[p] += source[p];
    for (let j = 0; j < n; j++) solve(u, m * j, 1, m, w, r);
    for (let i = 0; i < m; i++) solve(u, i, m, n, w, r);
  }
}
