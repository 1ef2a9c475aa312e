export const entry = "yuv420_";
export const check = ([Y, U, V]) => Uint8Array.from([...Y.data, ...U.data, ...V.data]);

export function args({ array, random }) {
  const [w, h] = [960, 540];
  const chroma = () => array(Uint8Array, [w / 2, h / 2]);
  return [array(Uint8Array, [w, h]), chroma(), chroma(), array(Uint8Array, [4, w, h], () => 256 * random())];
}

// biome-ignore lint/complexity/useMathMinMax: comparisons skip the NaN and −0 work of Math.min
const clamp = (x) => (x < 0 ? 0 : x > 255 ? 255 : x);

export function plain({ data: Y }, { data: U }, { data: V }, { data: frame, shape: [, w, h] }) {
  for (let i = 0, p = 0; i < w * h; i++, p += 4) {
    Y[i] = ((66 * frame[p] + 129 * frame[p + 1] + 25 * frame[p + 2] + 128) >> 8) + 16;
  }
  for (let y = 0, q = 0; y < h; y += 2) {
    for (let x = 0; x < w; x += 2, q++) {
      const p = 4 * (x + w * y);
      const r = frame[p];
      const g = frame[p + 1];
      const b = frame[p + 2];
      U[q] = clamp(((-38 * r - 74 * g + 112 * b + 128) >> 8) + 128);
      V[q] = clamp(((112 * r - 94 * g - 18 * b + 128) >> 8) + 128);
    }
  }
}
