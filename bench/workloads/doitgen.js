export const entry = "doitgen_";
export const check = 0;

export function args({ array, random }) {
  const n = 60;
  // An orthogonal basis, so that repeated calls keep the tensor's norm.
  const cosine = (s, p) => Math.sqrt((p ? 2 : 1) / n) * Math.cos((Math.PI * (s + 0.5) * p) / n);
  return [array(Float64Array, [50, 42, n], () => random() - 0.5), array(Float64Array, [n, n], cosine)];
}

export function plain({ data: a, shape: [nr, nq, n] }, { data: b }) {
  const fibre = new Float64Array(n);
  const plane = nr * nq;
  for (let r = 0; r < nr; r++) {
    for (let q = 0; q < nq; q++) {
      const start = r + nr * q;
      for (let p = 0; p < n; p++) {
        let sum = 0;
        for (let s = 0; s < n; s++) sum += a[start + plane * s] * b[s + n * p];
        fibre[p] = sum;
      }
      for (let p = 0; p < n; p++) a[start + plane * p] = fibre[p];
    }
  }
}
