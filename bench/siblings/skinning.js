export const entry = "skin_";
export const check = 0;

export function args({ array, random }) {
  const [vertices, bones] = [20000, 32];
  return [
    array(Float32Array, [3, vertices]),
    array(Float32Array, [3, vertices], random),
    array(Float32Array, [3, 4, bones], () => random() - 0.5),
    array(Int32Array, [2, vertices], () => 1 + bones * random()),
    array(Float32Array, [2, vertices], random),
  ];
}

export function plain(
  { data: out },
  { data: rest },
  { data: m },
  { data: joints, shape: [count, n] },
  { data: weights },
) {
  for (let v = 0; v < n; v++) {
    const x = rest[3 * v];
    const y = rest[3 * v + 1];
    const z = rest[3 * v + 2];
    let qx = 0;
    let qy = 0;
    let qz = 0;
    for (let k = count * v; k < count * (v + 1); k++) {
      const b = 12 * (joints[k] - 1);
      const w = weights[k];
      qx += w * (m[b] * x + m[b + 3] * y + m[b + 6] * z + m[b + 9]);
      qy += w * (m[b + 1] * x + m[b + 4] * y + m[b + 7] * z + m[b + 10]);
      qz += w * (m[b + 2] * x + m[b + 5] * y + m[b + 8] * z + m[b + 11]);
    }
    out[3 * v] = qx;
    out[3 * v + 1] = qy;
    out[3 * v + 2] = qz;
  }
}
