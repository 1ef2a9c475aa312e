// biome-ignore-all lint/suspicious/noAssignInExpressions: the new velocity is used without being loaded again
export const entry = "particles_";
export const check = 0;
export const calls = 100;

export const args = ({ array, random }) => [
  array(Float32Array, [3, 10000], random),
  array(Float32Array, [3, 10000], random),
  2 ** -7,
];

export function plain({ data: p }, { data: v }, dt) {
  for (let k = 0; k < p.length; k += 3) {
    p[k] += dt * (v[k] += dt * (1.5 - p[k]));
    p[k + 1] += dt * (v[k + 1] += dt * (-9.8 - p[k + 1]));
    p[k + 2] += dt * (v[k + 2] += dt * (0.5 - p[k + 2]));
  }
}
