// Kernels of one loop nest each. bench/README.md describes an entry.
export const sizes = [4096, 1048576];
export const square = (n) => [Math.sqrt(n), Math.sqrt(n)];
const peers = ["numpy-ts", "cwise", "ndarray-ops", "mathjs", "C"];
const float32 = { Type: Float32Array };

export const kernels = [
  {
    name: "poly!",
    sizes,
    peers,
    args: (n, { zeros, random }) => [zeros(n), random(n), random(n), random(n)],
    plain(out, a, b, c) {
      for (let i = 0, n = out.length; i < n; i++) {
        const x = a[i];
        out[i] = 2 * x + 3 * b[i] * c[i] - x * x;
      }
    },
  },
  {
    name: "smooth",
    into: true,
    sizes,
    peers,
    args: (n, { zeros, random }) => [zeros(n - 2), random(n)],
    plain(out, x) {
      for (let i = 0, n = out.length; i < n; i++) out[i] = 0.25 * x[i] + 0.5 * x[i + 1] + 0.25 * x[i + 2];
    },
  },
  {
    name: "heat!",
    sizes,
    peers,
    args: (n, { zeros, random }) => [zeros(square(n)), random(square(n))],
    plain({ data: next }, { data: u, shape }) {
      const m = shape[0];
      const n = shape[1];
      for (let j = 1; j < n - 1; j++) {
        for (let i = 1; i < m - 1; i++) {
          const k = i + j * m;
          const here = u[k];
          next[k] = here + 0.1 * (u[k - 1] + u[k + 1] + u[k - m] + u[k + m] - 4 * here);
        }
      }
    },
  },
  {
    name: "center",
    into: true,
    sizes,
    peers,
    args: (n, { zeros, random }) => [zeros(square(n)), random(square(n)), random(Math.sqrt(n))],
    plain({ data: out }, { data: A, shape }, mu) {
      const m = shape[0];
      const n = shape[1];
      for (let j = 0; j < n; j++) {
        const column = j * m;
        for (let i = 0; i < m; i++) out[column + i] = A[column + i] - mu[i];
      }
    },
  },
  {
    name: "dist",
    sizes,
    peers,
    args: (n, { random }) => [random(n), random(n)],
    plain(a, b) {
      let sum = 0;
      for (let i = 0, n = a.length; i < n; i++) {
        const d = a[i] - b[i];
        sum += d * d;
      }
      return Math.sqrt(sum);
    },
  },
  {
    name: "gauss",
    into: true,
    sizes,
    peers,
    args: (n, { zeros, random }) => [zeros(n), random(n, { low: -3, high: 3 })],
    plain(out, x) {
      for (let i = 0, n = out.length; i < n; i++) {
        const v = x[i];
        out[i] = Math.exp(-0.5 * v * v);
      }
    },
  },
  {
    name: "mix!",
    outsideMean: true,
    sizes: [128],
    peers: ["C"],
    // The plain loop rounds to single precision only when it stores.
    tolerance: 1e-6,
    args: (n, { zeros, random }) => [
      zeros(n, float32),
      random(n, float32),
      random(n, { ...float32, low: -2, high: 2 }),
      0.375,
    ],
    plain(out, dry, wet, g) {
      for (let i = 0, n = out.length; i < n; i++) {
        const v = (1 - g) * dry[i] + g * wet[i];
        // biome-ignore lint/complexity/useMathMinMax: comparisons skip the NaN and −0 work of Math.min
        out[i] = v < -1 ? -1 : v > 1 ? 1 : v;
      }
    },
  },
  {
    name: "mandel",
    into: true,
    outsideMean: true,
    sizes: [65536],
    peers: ["C"],
    // C fuses multiplications into additions, which moves a few points at the set's edge.
    tolerance: 1e-2,
    args: (n, { zeros }) => [zeros(square(n), { Type: Int32Array }), Math.sqrt(n)],
    plain({ data: out }, n) {
      for (let j = 1; j <= n; j++) {
        const cr = (3 * j) / n - 2;
        for (let i = 1; i <= n; i++) out[i - 1 + (j - 1) * n] = escapeTime(cr, (3 * i) / n - 1.5);
      }
    },
  },
];

function escapeTime(cr, ci) {
  let zr = 0;
  let zi = 0;
  for (let k = 1; k <= 100; k++) {
    const next = zr * zr - zi * zi + cr;
    zi = 2 * zr * zi + ci;
    zr = next;
    if (zr * zr + zi * zi > 4) return k;
  }
  return 100;
}

export const targets = [
  { of: "js", goal: 1.4 },
  { of: "default", goal: 1.6 },
  { of: "heap", goal: 3.2 },
  { of: "js", worst: true, goal: 0.95 },
  { of: "default", over: "js", worst: true, goal: 0.95 },
];
