export const entry = "gravity_";
export const check = 0;

export function args({ array, random }) {
  const n = 700;
  return [
    array(Float64Array, [n, 3]),
    array(Float64Array, [n, 3], () => 2 * random() - 1),
    array(Float64Array, [n], () => (0.5 + random()) / n),
    0.01,
    4,
  ];
}

export function plain({ data: vel }, { data: pos }, mass, dt, steps) {
  const n = mass.length;
  for (let t = 0; t < steps; t++) {
    for (let i = 0; i < n; i++) {
      const x = pos[i];
      const y = pos[i + n];
      const z = pos[i + 2 * n];
      let ax = 0;
      let ay = 0;
      let az = 0;
      for (let j = 0; j < n; j++) {
        const dx = pos[j] - x;
        const dy = pos[j + n] - y;
        const dz = pos[j + 2 * n] - z;
        const r2 = dx * dx + dy * dy + dz * dz + 0.01;
        const w = mass[j] / (r2 * Math.sqrt(r2));
        ax += w * dx;
        ay += w * dy;
        az += w * dz;
      }
      vel[i] += dt * ax;
      vel[i + n] += dt * ay;
      vel[i + 2 * n] += dt * az;
    }
    for (let p = 0; p < 3 * n; p++) pos[p] += dt * vel[p];
  }
}
