export const entry = "shortestpaths";
export const check = "result";

export const args = ({ array, random }) => [
  array(Int32Array, [128, 128], () => (random() < 0.1 ? 1 + 99 * random() : 0)),
];

export function plain({ data: weights, shape: [n] }) {
  const dist = weights.map((weight) => (weight > 0 ? weight : 1000000));
  for (let i = 0; i < n; i++) dist[i + n * i] = 0;
  for (let k = 0; k < n; k++) {
    for (let j = 0; j < n; j++) {
      const onward = dist[k + n * j];
      for (let i = 0; i < n; i++) {
        const through = dist[i + n * k] + onward;
        if (through < dist[i + n * j]) dist[i + n * j] = through;
      }
    }
  }
  return dist;
}
