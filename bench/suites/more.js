// Kernels from other fields than the headline ones.
import { sizes, square } from "./kernels.js";

const bytes = { low: 0, high: 256, Type: Uint8Array };
const prices = { low: 50, high: 150 };
const [FEATURES, CLUSTERS] = [16, 8];
const cube = (n) => new Array(3).fill(Math.round(Math.cbrt(n)));

function normalCdf(x) {
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)) * series;
  return x < 0 ? tail : 1 - tail;
}

export const kernels = [
  {
    name: "call_prices",
    into: true,
    sizes: [4096, 262144],
    args: (n, { zeros, random }) => [
      zeros(n),
      random(n, prices),
      random(n, prices),
      random(n, { low: 0.25, high: 2 }),
      0.03,
      0.2,
    ],
    plain(out, S, K, T, r, sigma) {
      const drift = r + (sigma * sigma) / 2;
      for (let i = 0, n = out.length; i < n; i++) {
        const spread = sigma * Math.sqrt(T[i]);
        const d = (Math.log(S[i] / K[i]) + drift * T[i]) / spread;
        out[i] = S[i] * normalCdf(d) - K[i] * Math.exp(-r * T[i]) * normalCdf(d - spread);
      }
    },
  },
  {
    name: "softmax",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros(n), random(n, { low: -5, high: 5 })],
    plain(out, x) {
      const n = x.length;
      let top = -Infinity;
      for (let i = 0; i < n; i++) if (x[i] > top) top = x[i];
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const e = Math.exp(x[i] - top);
        out[i] = e;
        sum += e;
      }
      for (let i = 0; i < n; i++) out[i] /= sum;
    },
  },
  {
    name: "blur!",
    sizes,
    args: (n, { zeros, random }) => [zeros(square(n), bytes), random(square(n), bytes)],
    plain({ data: out }, { data: image, shape }) {
      const m = shape[0];
      const n = shape[1];
      for (let j = 1; j < n - 1; j++) {
        for (let i = 1; i < m - 1; i++) {
          const k = i + j * m;
          const left = image[k - m - 1] + image[k - m] + image[k - m + 1];
          const right = image[k + m - 1] + image[k + m] + image[k + m + 1];
          out[k] = ((left + image[k - 1] + image[k] + image[k + 1] + right) / 9) | 0;
        }
      }
    },
  },
  {
    name: "biquad!",
    sizes,
    args: (n, { zeros, random }) => [zeros(n), random(n), Float64Array.of(0.2, 0.4, 0.2), Float64Array.of(-0.4, 0.2)],
    plain(y, x, b, a) {
      const b0 = b[0];
      const b1 = b[1];
      const b2 = b[2];
      const a1 = a[0];
      const a2 = a[1];
      let s1 = 0;
      let s2 = 0;
      for (let i = 0, n = x.length; i < n; i++) {
        const input = x[i];
        const output = b0 * input + s1;
        s1 = b1 * input - a1 * output + s2;
        s2 = b2 * input - a2 * output;
        y[i] = output;
      }
    },
  },
  {
    name: "distances",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [
      zeros([CLUSTERS, n / FEATURES]),
      random([FEATURES, n / FEATURES]),
      random([FEATURES, CLUSTERS]),
    ],
    plain({ data: out }, { data: points, shape }, { data: centers, shape: centersShape }) {
      const features = shape[0];
      const count = shape[1];
      const clusters = centersShape[1];
      for (let i = 0; i < count; i++) {
        for (let k = 0; k < clusters; k++) {
          let sum = 0;
          for (let f = 0; f < features; f++) {
            const d = points[f + i * features] - centers[f + k * features];
            sum += d * d;
          }
          out[k + i * clusters] = sum;
        }
      }
    },
  },
  {
    name: "diffuse!",
    sizes: [4096, 1000000],
    args: (n, { zeros, random }) => [zeros(cube(n)), random(cube(n))],
    plain({ data: v }, { data: u, shape }) {
      const nx = shape[0];
      const ny = shape[1];
      const nz = shape[2];
      const plane = nx * ny;
      for (let k = 1; k < nz - 1; k++) {
        for (let j = 1; j < ny - 1; j++) {
          for (let i = 1; i < nx - 1; i++) {
            const p = i + j * nx + k * plane;
            const around = u[p - 1] + u[p + 1] + u[p - nx] + u[p + nx] + u[p - plane] + u[p + plane];
            v[p] = u[p] + 0.1 * (around - 6 * u[p]);
          }
        }
      }
    },
  },
];

export const targets = ["js", "default"].map((of) => ({ of, worst: true, goal: 1 }));
