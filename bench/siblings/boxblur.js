export const entry = "boxblur_";
export const check = 0;

export function args({ array, random }) {
  const shape = [4, 480, 270];
  return [array(Uint8Array, shape), array(Uint8Array, shape, () => 256 * random())];
}

export function plain({ data: out }, { data: img, shape: [, w, h] }) {
  for (let y = 0; y < h; y++) {
    const above = 4 * w * Math.max(y - 1, 0);
    const row = 4 * w * y;
    const below = 4 * w * Math.min(y + 1, h - 1);
    for (let x = 0; x < w; x++) {
      const left = 4 * Math.max(x - 1, 0);
      const right = 4 * Math.min(x + 1, w - 1);
      for (let c = 0; c < 4; c++) {
        const l = left + c;
        const m = 4 * x + c;
        const r = right + c;
        let total = img[above + l] + img[above + m] + img[above + r];
        total += img[row + l] + img[row + m] + img[row + r];
        total += img[below + l] + img[below + m] + img[below + r];
        out[row + m] = ((total + 4) / 9) | 0;
      }
    }
  }
}
