// biome-ignore-all lint/suspicious/noAssignInExpressions: the new velocity is used without being loaded again
export const entry = "cloth";
export const check = "result";

export function args({ array, random }) {
  const side = 40;
  const position = (axis, p) => 0.1 * [p % side, 0, Math.floor(p / side)][axis] + 0.01 * random();
  return [array(Float64Array, [3, side * side], position), side, 500, 0.005, 50];
}

function weave(x, side) {
  const springs = [];
  const link = (a, b) => {
    const rest = Math.sqrt((x[a] - x[b]) ** 2 + (x[a + 1] - x[b + 1]) ** 2 + (x[a + 2] - x[b + 2]) ** 2);
    springs.push({ a, b, rest });
  };
  for (let j = 0; j < side; j++) {
    for (let i = 0; i < side; i++) {
      const p = 3 * (i + side * j);
      if (i < side - 1) link(p, p + 3);
      if (j < side - 1) link(p, p + 3 * side);
    }
  }
  return springs;
}

export function plain({ data: start }, side, stiffness, dt, steps) {
  const springs = weave(start, side);
  const x = start.slice();
  const v = new Float64Array(x.length);
  const force = new Float64Array(x.length);
  for (let t = 0; t < steps; t++) {
    for (let p = 0; p < x.length; p += 3) {
      force[p] = -0.5 * v[p];
      force[p + 1] = -9.8 - 0.5 * v[p + 1];
      force[p + 2] = -0.5 * v[p + 2];
    }
    for (let s = 0; s < springs.length; s++) {
      const { a, b, rest } = springs[s];
      const dx = x[b] - x[a];
      const dy = x[b + 1] - x[a + 1];
      const dz = x[b + 2] - x[a + 2];
      const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const pull = (stiffness * (length - rest)) / length;
      force[a] += pull * dx;
      force[a + 1] += pull * dy;
      force[a + 2] += pull * dz;
      force[b] -= pull * dx;
      force[b + 1] -= pull * dy;
      force[b + 2] -= pull * dz;
    }
    for (let p = 3 * side; p < x.length; p++) x[p] += dt * (v[p] += dt * force[p]);
  }
  return x;
}
