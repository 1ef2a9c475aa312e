export const entry = "juliaset";
export const check = "result";

export const args = ({ array, random }) => [
  array(Float64Array, [360], (i) => (i - 180) / 112),
  array(Float64Array, [240], (j) => (j - 120) / 112),
  { re: -0.8, im: 0.156 + 1e-5 * random() },
  256,
];

export function plain(xs, ys, { re, im }, limit) {
  const out = new Int32Array(xs.length * ys.length);
  for (let j = 0; j < ys.length; j++) {
    for (let i = 0; i < xs.length; i++) {
      let x = xs[i];
      let y = ys[j];
      let n = 0;
      while (x * x + y * y <= 4 && n < limit) {
        const next = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next;
        n++;
      }
      out[i + xs.length * j] = n;
    }
  }
  return out;
}
