function effect_(out, input, drive, delay) {
  for (let i = 0; i < out.length; i++) out[i] = 0.4 * Math.tanh(drive * input[i]);
  for (let i = delay; i < out.length; i++) out[i] += 0.45 * out[i - delay];
}

const second = () => new Float32Array(44_100).map(() => Math.random() - 0.5);
const inputs = () => [second(), second(), 8, 17_640];
