export const entry = "blockdct_";
export const check = 0;

export const args = ({ array, random }) => [
  array(Float32Array, [512, 256]),
  array(Uint8Array, [512, 256], () => 256 * random()),
  array(Float32Array, [8, 8], (i, j) => 8 + 3 * (i + j)),
];

export function plain({ data: out }, { data: img, shape: [w, h] }, { data: steps }) {
  const basis = new Float32Array(64);
  for (let k = 0; k < 8; k++) {
    for (let n = 0; n < 8; n++)
      basis[8 * k + n] = Math.sqrt((k ? 2 : 1) / 8) * Math.cos(((2 * n + 1) * k * Math.PI) / 16);
  }
  const half = new Float32Array(64);
  for (let y = 0; y < h; y += 8) {
    for (let x = 0; x < w; x += 8) {
      const corner = x + w * y;
      for (let j = 0; j < 8; j++) {
        for (let k = 0; k < 8; k++) {
          let s = 0;
          for (let n = 0; n < 8; n++) s += basis[8 * k + n] * (img[corner + n + w * j] - 128);
          half[8 * k + j] = s;
        }
      }
      for (let l = 0; l < 8; l++) {
        for (let k = 0; k < 8; k++) {
          let s = 0;
          for (let n = 0; n < 8; n++) s += half[8 * k + n] * basis[8 * l + n];
          out[corner + k + w * l] = s / steps[k + 8 * l];
        }
      }
    }
  }
}
