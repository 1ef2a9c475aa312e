export const entry = "equalize_";
export const check = 0;

export const args = ({ array, random }) => [
  array(Float64Array, [1000000]),
  array(Float64Array, [1000000], () => random() + random() * random()),
  1024,
];

export function plain(out, x, nbins) {
  const n = x.length;
  let lo = Infinity;
  let hi = -Infinity;
  for (let i = 0; i < n; i++) {
    if (x[i] < lo) lo = x[i];
    if (x[i] > hi) hi = x[i];
  }
  const scale = nbins / (hi - lo);
  const bins = new Int32Array(n);
  const counts = new Int32Array(nbins);
  for (let i = 0; i < n; i++) {
    const b = Math.min(((x[i] - lo) * scale) | 0, nbins - 1);
    bins[i] = b;
    counts[b]++;
  }
  const cdf = new Float64Array(nbins);
  let total = 0;
  for (let b = 0; b < nbins; b++) {
    total += counts[b];
    cdf[b] = total / n;
  }
  for (let i = 0; i < n; i++) out[i] = cdf[bins[i]];
}
