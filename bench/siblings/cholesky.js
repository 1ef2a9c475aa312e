export const entry = "cholsolve";
export const check = "result";

export function args({ array, random }) {
  const n = 220;
  const entry = (i, j) => (i === j ? 12 + random() : 1 / (1 + Math.abs(i - j)));
  return [array(Float64Array, [n, n], entry), array(Float64Array, [n], random)];
}

// The factor is kept by rows, so that the inner products run through memory in order.
export function plain({ data: a, shape: [n] }, b) {
  const l = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      let s = a[i + n * j];
      for (let k = 0; k < j; k++) s -= l[n * i + k] * l[n * j + k];
      l[n * i + j] = i === j ? Math.sqrt(s) : s / l[n * j + j];
    }
  }
  const x = b.slice();
  for (let i = 0; i < n; i++) {
    let s = x[i];
    for (let k = 0; k < i; k++) s -= l[n * i + k] * x[k];
    x[i] = s / l[n * i + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    let s = x[i];
    for (let k = i + 1; k < n; k++) s -= l[n * k + i] * x[k];
    x[i] = s / l[n * i + i];
  }
  return x;
}
