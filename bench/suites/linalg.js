// A size here is the side of the matrix, its height for QR, or the side of the Laplacian's grid.

/** The five-point Laplacian of an n×n grid. */
function laplacian(n) {
  const [colptr, rowval, nzval] = [[1], [], []];
  for (let k = 0; k < n * n; k++) {
    const rows = [k - n, k % n > 0 ? k - 1 : -1, k, k % n < n - 1 ? k + 1 : -1, k + n];
    for (const row of rows.filter((row) => row >= 0 && row < n * n)) {
      rowval.push(row + 1);
      nzval.push(row === k ? 4 : -1);
    }
    colptr.push(rowval.length + 1);
  }
  return {
    m: n * n,
    n: n * n,
    colptr: Int32Array.from(colptr),
    rowval: Int32Array.from(rowval),
    nzval: Float64Array.from(nzval),
  };
}

function sparseTimesVector(out, { n, colptr, rowval, nzval }, x) {
  out.fill(0);
  for (let j = 0; j < n; j++) {
    const factor = x[j];
    for (let k = colptr[j] - 1, end = colptr[j + 1] - 1; k < end; k++) out[rowval[k] - 1] += nzval[k] * factor;
  }
  return out;
}

/** Reflects columns `from` to `n` of the m-row matrix X in the unit vector held in column k of V. */
function reflect(X, V, m, n, k, from) {
  for (let j = from; j < n; j++) {
    let dot = 0;
    for (let i = k; i < m; i++) dot += V[i + k * m] * X[i + j * m];
    for (let i = k; i < m; i++) X[i + j * m] -= 2 * dot * V[i + k * m];
  }
}

function householderQr({ data, shape: [m, n] }) {
  const [A, Q, R] = [data.slice(), new Float64Array(m * n), new Float64Array(n * n)];
  for (let k = 0; k < n; k++) {
    const v = A.subarray(k + k * m, m + k * m);
    const diagonal = -Math.sign(v[0]) * Math.hypot(...v);
    R.set(A.subarray(k * m, k + k * m), k * n);
    R[k + k * n] = diagonal;
    v[0] -= diagonal;
    const length = Math.hypot(...v);
    for (let i = 0; i < v.length; i++) v[i] /= length;
    reflect(A, A, m, n, k, k + 1);
    Q[k + k * m] = 1;
  }
  for (let k = n - 1; k >= 0; k--) reflect(Q, A, m, n, k, k);
  return [Q, R];
}

export const kernels = [
  {
    name: "product",
    into: true,
    sizes: [500],
    peers: ["numpy-ts", "ml-matrix"],
    args: (n, { zeros, random }) => [zeros([n, n]), random([n, n]), random([n, n])],
    plain({ data: C }, { data: A, shape }, { data: B }) {
      const n = shape[0];
      for (let j = 0; j < n; j++) {
        for (let i = 0; i < n; i++) {
          let sum = 0;
          for (let k = 0; k < n; k++) sum += A[i + k * n] * B[k + j * n];
          C[i + j * n] = sum;
        }
      }
    },
  },
  {
    name: "thin_qr",
    sizes: [600],
    peers: ["numpy-ts", "ml-matrix"],
    ignoreSigns: true,
    args: (m, { random }) => [random([m, m / 2])],
    plain: householderQr,
  },
  {
    name: "sparse_times_vector",
    into: true,
    sizes: [300],
    peers: ["mathjs"],
    args: (n, { zeros, random }) => [zeros(n * n), laplacian(n), random(n * n)],
    plain: sparseTimesVector,
  },
  {
    name: "sparse_product",
    sizes: [300],
    peers: ["mathjs"],
    args: (n) => [laplacian(n), laplacian(n)],
    // Nobody writes this or a sparse solve as a plain loop, so they are checked against known answers.
    solution: (n) => squaredByColumns(laplacian(n)),
  },
  {
    name: "sparse_solve",
    sizes: [300],
    peers: ["mathjs"],
    tolerance: 1e-8,
    args: (n, { zeros, random }) => [laplacian(n), sparseTimesVector(zeros(n * n), laplacian(n), random(n * n))],
    solution: (n, { random }) => random(n * n),
  },
].map((kernel) => ({ ...kernel, outsideMean: true }));

/** The entries of A², each times its row, which is how a sparse result is checked. */
function squaredByColumns({ n, colptr, rowval, nzval }) {
  return Array.from({ length: n }, (_, j) => {
    const column = new Map();
    for (let p = colptr[j] - 1; p < colptr[j + 1] - 1; p++) {
      for (let q = colptr[rowval[p] - 1] - 1; q < colptr[rowval[p]] - 1; q++) {
        column.set(rowval[q], (column.get(rowval[q]) ?? 0) + nzval[q] * nzval[p]);
      }
    }
    return [...column].sort(([a], [b]) => a - b).map(([row, x]) => row * x);
  }).flat();
}

export const targets = [
  { kernel: "product", of: "default", goal: 12 },
  { kernel: "product", of: "js", goal: 3.5 },
  { kernel: "product", of: "default", over: "numpy-ts", goal: 1 },
  { kernel: "thin_qr", of: "default", over: "numpy-ts", goal: 4 },
  { kernel: "thin_qr", of: "default", over: "ml-matrix", goal: 10 },
  { kernel: "sparse_times_vector", of: "default", goal: 1 },
  { kernel: "sparse_product", of: "default", over: "mathjs", goal: 1 },
  { kernel: "sparse_solve", of: "default", over: "mathjs", goal: 1 },
];
