export const entry = "attention_";
export const check = 0;

export function args({ array, random }) {
  const shape = [32, 160, 6];
  const noise = () => array(Float32Array, shape, () => 4 * random() - 2);
  return [array(Float32Array, shape), noise(), noise(), noise()];
}

export function plain({ data: o, shape: [d, n, heads] }, { data: q }, { data: k }, { data: v }) {
  const scale = 1 / Math.sqrt(d);
  const weights = new Float32Array(n);
  o.fill(0);
  for (let h = 0; h < heads; h++) {
    const head = d * n * h;
    for (let j = 0; j < n; j++) {
      const token = head + d * j;
      let max = -Infinity;
      for (let i = 0; i < n; i++) {
        const other = head + d * i;
        let s = 0;
        for (let c = 0; c < d; c++) s += k[other + c] * q[token + c];
        weights[i] = s * scale;
        if (weights[i] > max) max = weights[i];
      }
      let sum = 0;
      for (let i = 0; i < n; i++) {
        weights[i] = Math.exp(weights[i] - max);
        sum += weights[i];
      }
      for (let i = 0; i < n; i++) {
        const other = head + d * i;
        const w = weights[i] / sum;
        for (let c = 0; c < d; c++) o[token + c] += w * v[other + c];
      }
    }
  }
}
