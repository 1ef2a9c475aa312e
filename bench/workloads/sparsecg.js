export const entry = "sparsecg";
export const check = "result";

/** The five-point Laplacian of a square grid, plus a little on the diagonal. Indices count from 1. */
export function args({ array, random }) {
  const side = 130;
  const n = side * side;
  const [starts, rows, values] = [[1], [], []];
  for (let j = 0; j < n; j++) {
    for (const i of [j - side, j % side ? j - 1 : -1, j, (j + 1) % side ? j + 1 : -1, j + side]) {
      if (i < 0 || i >= n) continue;
      rows.push(i + 1);
      values.push(i === j ? 4 + 0.02 * random() : -1);
    }
    starts.push(rows.length + 1);
  }
  const from = (Type, list) => array(Type, [list.length], (i) => list[i]);
  const [colptr, rowval, nzval] = [from(Int32Array, starts), from(Int32Array, rows), from(Float64Array, values)];
  return [{ m: n, n, colptr, rowval, nzval }, array(Float64Array, [n], () => random() - 0.5), 1e-8, 60];
}

function dot(x, y) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function plain({ n, colptr, rowval, nzval }, b, tol, maxiter) {
  const x = new Float64Array(n);
  const r = b.slice();
  const p = b.slice();
  const ap = new Float64Array(n);
  let rho = dot(r, r);
  for (let t = 0; t < maxiter && Math.sqrt(rho) >= tol; t++) {
    ap.fill(0);
    for (let j = 0; j < n; j++) {
      const pj = p[j];
      for (let k = colptr[j] - 1, end = colptr[j + 1] - 1; k < end; k++) ap[rowval[k] - 1] += nzval[k] * pj;
    }
    const alpha = rho / dot(p, ap);
    for (let i = 0; i < n; i++) {
      x[i] += alpha * p[i];
      r[i] -= alpha * ap[i];
    }
    const old = rho;
    rho = dot(r, r);
    const beta = rho / old;
    for (let i = 0; i < n; i++) p[i] = r[i] + beta * p[i];
  }
  return x;
}
