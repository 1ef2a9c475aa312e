export const entry = "pagerank";
export const check = "result";

/** Each page links to at most eleven others, and some to none. Indices count from 1. */
export function args({ array, random }) {
  const n = 10000;
  const [starts, rows] = [[1], []];
  for (let j = 0; j < n; j++) {
    const targets = new Set(Array.from({ length: 12 * random() }, () => 1 + Math.floor(n * random() ** 2)));
    rows.push(...[...targets].sort((a, b) => a - b));
    starts.push(rows.length + 1);
  }
  const [colptr, rowval] = [starts, rows].map((list) => array(Int32Array, [list.length], (i) => list[i]));
  return [{ m: n, n, colptr, rowval, nzval: array(Float64Array, [rows.length], () => 1) }, 0.85, 20];
}

export function plain({ n, colptr, rowval, nzval }, damping, maxiter) {
  const degree = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    for (let k = colptr[j] - 1, end = colptr[j + 1] - 1; k < end; k++) degree[j] += nzval[k];
  }
  const rank = new Float64Array(n).fill(1 / n);
  const inflow = new Float64Array(n);
  for (let t = 0; t < maxiter; t++) {
    let leaked = 0;
    inflow.fill(0);
    for (let j = 0; j < n; j++) {
      if (degree[j] === 0) leaked += rank[j];
      const share = rank[j] / Math.max(degree[j], 1);
      for (let k = colptr[j] - 1, end = colptr[j + 1] - 1; k < end; k++) inflow[rowval[k] - 1] += nzval[k] * share;
    }
    const base = (1 - damping + damping * leaked) / n;
    let change = 0;
    for (let i = 0; i < n; i++) {
      const next = damping * inflow[i] + base;
      change += Math.abs(next - rank[i]);
      rank[i] = next;
    }
    if (change < 1e-14) break;
  }
  return rank;
}
