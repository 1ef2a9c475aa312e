export const entry = "fdtd2d_";
export const check = 0;

export function args({ array, random }) {
  const [m, n] = [250, 200];
  const inside = (i, j) => i > 0 && i < m - 1 && j > 0 && j < n - 1;
  return [
    array(Float64Array, [m, n], (i, j) => (inside(i, j) ? random() - 0.5 : 0)),
    array(Float64Array, [m, n - 1]),
    array(Float64Array, [m - 1, n]),
    array(Float64Array, [m, n], () => 0.25 + 0.25 * random()),
    40,
  ];
}

export function plain({ data: ez, shape: [m, n] }, { data: hx }, { data: hy }, { data: ce }, steps) {
  const ch = 0.5;
  for (let t = 0; t < steps; t++) {
    for (let p = 0; p < m * (n - 1); p++) hx[p] -= ch * (ez[p + m] - ez[p]);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < m - 1; i++) hy[i + (m - 1) * j] += ch * (ez[i + 1 + m * j] - ez[i + m * j]);
    }
    for (let j = 1; j < n - 1; j++) {
      for (let i = 1; i < m - 1; i++) {
        const p = i + m * j;
        const q = p - j;
        ez[p] += ce[p] * (hy[q] - hy[q - 1] - (hx[p] - hx[p - m]));
      }
    }
  }
}
