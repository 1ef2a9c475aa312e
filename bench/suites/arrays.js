import { sizes, square } from "./kernels.js";

export const kernels = [
  {
    // The result's length depends on the data, so both sides allocate it.
    name: "positives",
    sizes,
    args: (n, { random }) => [random(n)],
    plain(x) {
      let count = 0;
      for (let i = 0, n = x.length; i < n; i++) if (x[i] > 0) count++;
      const out = new Float64Array(count);
      for (let i = 0, k = 0, n = x.length; i < n; i++) if (x[i] > 0) out[k++] = x[i];
      return out;
    },
  },
  {
    name: "gather",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros(n), random(n), random(n, { low: 1, high: n, Type: Int32Array })],
    plain(out, x, at) {
      for (let i = 0, n = out.length; i < n; i++) out[i] = x[at[i] - 1];
    },
  },
  {
    name: "joined",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros(n), random(n / 2), random(n / 2)],
    plain(out, a, b) {
      const m = a.length;
      for (let i = 0; i < m; i++) out[i] = a[i];
      for (let i = 0, n = b.length; i < n; i++) out[m + i] = 2 * b[i];
    },
  },
  {
    name: "transposed",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros(square(n)), random(square(n))],
    plain({ data: out }, { data: A, shape }) {
      const m = shape[0];
      const n = shape[1];
      for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) out[j + i * n] = A[i + j * m];
    },
  },
  {
    name: "column_sums",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros([1, Math.sqrt(n)]), random(square(n))],
    plain({ data: out }, { data: A, shape }) {
      const m = shape[0];
      const n = shape[1];
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let i = 0; i < m; i++) sum += A[i + j * m];
        out[j] = sum;
      }
    },
  },
  {
    name: "row_sums",
    into: true,
    sizes,
    args: (n, { zeros, random }) => [zeros([Math.sqrt(n), 1]), random(square(n))],
    plain({ data: out }, { data: A, shape }) {
      const m = shape[0];
      const n = shape[1];
      out.fill(0);
      for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) out[i] += A[i + j * m];
    },
  },
];

export const targets = ["js", "default"].map((of) => ({ of, worst: true, goal: 0.95 }));
