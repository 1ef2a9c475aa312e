export const entry = "grayscott";
export const check = "result";

export function args({ array, random }) {
  const around = (level) => array(Float32Array, [200, 160], () => level + 0.2 * random());
  return [around(0.5), around(0.2), 0.03125, 0.0625, 25];
}

export function plain({ data: u0, shape: [m, n] }, { data: v0 }, feed, kill, steps) {
  let [u, v, nextU, nextV] = [u0.slice(), v0.slice(), u0.slice(), v0.slice()];
  for (let t = 0; t < steps; t++) {
    for (let j = 1; j < n - 1; j++) {
      for (let p = m * j + 1, end = m * j + m - 1; p < end; p++) {
        const a = u[p];
        const b = v[p];
        const reaction = a * b * b;
        nextU[p] = a + 0.16 * (u[p - 1] + u[p + 1] + u[p - m] + u[p + m] - 4 * a) - reaction + feed * (1 - a);
        nextV[p] = b + 0.08 * (v[p - 1] + v[p + 1] + v[p - m] + v[p + m] - 4 * b) + reaction - (feed + kill) * b;
      }
    }
    [u, v, nextU, nextV] = [nextU, nextV, u, v];
  }
  return v;
}
