export const entry = "kmeans";
export const check = "result";

export const args = ({ array, random }) => [array(Float64Array, [8, 4000], random), 12, 5];

export function plain({ data: x, shape: [d, n] }, k, iterations) {
  const centres = x.slice(0, d * k);
  for (let t = 0; t < iterations; t++) {
    const sums = new Float64Array(d * k);
    const counts = new Int32Array(k);
    for (let i = 0; i < n; i++) {
      let least = Infinity;
      let label = 0;
      for (let c = 0; c < k; c++) {
        let distance = 0;
        for (let f = 0; f < d; f++) {
          const gap = x[d * i + f] - centres[d * c + f];
          distance += gap * gap;
        }
        if (distance < least) {
          least = distance;
          label = c;
        }
      }
      for (let f = 0; f < d; f++) sums[d * label + f] += x[d * i + f];
      counts[label]++;
    }
    for (let c = 0; c < k; c++) {
      for (let f = 0; f < d; f++) centres[d * c + f] = sums[d * c + f] / Math.max(counts[c], 1);
    }
  }
  return centres;
}
