export const entry = "raytrace_";
export const check = 0;

export const args = ({ array, random }) => [
  array(Float64Array, [400, 300]),
  array(Float64Array, [4, 24], (k) => [-6, -4, 8, 0.5][k] + [12, 8, 6, 1][k] * random()),
];

function distance(scene, s, ox, oy, oz, dx, dy, dz) {
  const x = scene[s] - ox;
  const y = scene[s + 1] - oy;
  const z = scene[s + 2] - oz;
  const b = x * dx + y * dy + z * dz;
  const disc = b * b - (x * x + y * y + z * z) + scene[s + 3] * scene[s + 3];
  if (disc < 0) return Infinity;
  const t = b - Math.sqrt(disc);
  return t > 1e-6 ? t : Infinity;
}

function shade(scene, ox, oy, oz, dx, dy, dz, lx, ly, lz) {
  let nearest = Infinity;
  let hit = -1;
  for (let s = 0; s < scene.length; s += 4) {
    const t = distance(scene, s, ox, oy, oz, dx, dy, dz);
    if (t < nearest) {
      nearest = t;
      hit = s;
    }
  }
  if (hit < 0) return 0;
  const px = ox + nearest * dx;
  const py = oy + nearest * dy;
  const pz = oz + nearest * dz;
  for (let s = 0; s < scene.length; s += 4) {
    if (distance(scene, s, px, py, pz, lx, ly, lz) < Infinity) return 0.1;
  }
  const nx = px - scene[hit];
  const ny = py - scene[hit + 1];
  const nz = pz - scene[hit + 2];
  return 0.1 + 0.9 * Math.max((nx * lx + ny * ly + nz * lz) / Math.sqrt(nx * nx + ny * ny + nz * nz), 0);
}

export function plain({ data: image, shape: [w, h] }, { data: scene }) {
  for (let j = 0; j < h; j++) {
    for (let i = 0; i < w; i++) {
      const x = (i + 1 - w / 2) / h;
      const y = (j + 1 - h / 2) / h;
      const k = 1 / Math.sqrt(x * x + y * y + 1);
      image[i + w * j] = shade(scene, 0, 0, 0, k * x, k * y, k, 1 / 3, 2 / 3, -2 / 3);
    }
  }
}
