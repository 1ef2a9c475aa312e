export const entry = "blend_";
export const check = 0;

export function args({ array, random }) {
  const shape = [4, 1280, 720];
  const noise = () => 256 * random();
  return [array(Uint8Array, shape), array(Uint8Array, shape, noise), array(Uint8Array, shape, noise)];
}

const mix = (over, under, alpha) => ((over * alpha + under * (255 - alpha) + 127) / 255) | 0;

export function plain({ data: out }, { data: top }, { data: bottom }) {
  for (let p = 0; p < out.length; p += 4) {
    const alpha = top[p + 3];
    out[p] = mix(top[p], bottom[p], alpha);
    out[p + 1] = mix(top[p + 1], bottom[p + 1], alpha);
    out[p + 2] = mix(top[p + 2], bottom[p + 2], alpha);
    out[p + 3] = mix(255, bottom[p + 3], alpha);
  }
}
