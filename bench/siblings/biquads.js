export const entry = "equaliser_";
export const check = ([outputs]) => outputs[1];
export const calls = 500;

export function args({ array, random }) {
  const stereo = (make) => [make(), make()];
  const section = (k) => ({ filter: { b0: 0.75, b1: -0.25 * k, b2: 0.25, a1: -0.1875 * k, a2: 0.125 }, s1: 0, s2: 0 });
  return [
    stereo(() => array(Float32Array, [128])),
    stereo(() => array(Float32Array, [128], () => random() - 0.5)),
    stereo(() => [1, 2, 3, 4].map(section)),
    0.5,
  ];
}

export function plain(outputs, inputs, chains, gain) {
  for (let ch = 0; ch < inputs.length; ch++) {
    const out = outputs[ch];
    const input = inputs[ch];
    for (let i = 0; i < out.length; i++) out[i] = gain * input[i];
    for (const section of chains[ch]) {
      const { b0, b1, b2, a1, a2 } = section.filter;
      let { s1, s2 } = section;
      for (let i = 0; i < out.length; i++) {
        const x = out[i];
        const y = b0 * x + s1;
        s1 = b1 * x - a1 * y + s2;
        s2 = b2 * x - a2 * y;
        out[i] = y;
      }
      section.s1 = s1;
      section.s2 = s2;
    }
  }
}
