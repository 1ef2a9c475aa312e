export const entry = "oscbank_";
export const check = 0;
export const calls = 500;

export const args = ({ array, random }) => [
  array(Float32Array, [128]),
  {
    phase: array(Float64Array, [8], random),
    rate: array(Float64Array, [8], (k) => (220 * (k + 1) + random()) / 48000),
    level: array(Float32Array, [8], (k) => 0.5 / (k + 1)),
  },
  2,
];

export function plain(out, { phase: phases, rate: rates, level: levels }, drive) {
  out.fill(0);
  for (let k = 0; k < phases.length; k++) {
    const rate = rates[k];
    const level = levels[k];
    let phase = phases[k];
    for (let i = 0; i < out.length; i++) {
      out[i] += level * Math.sin(2 * Math.PI * phase);
      phase += rate;
      if (phase >= 1) phase -= 1;
    }
    phases[k] = phase;
  }
  for (let i = 0; i < out.length; i++) out[i] = Math.tanh(drive * out[i]);
}
