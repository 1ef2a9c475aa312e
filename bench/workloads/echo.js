export const entry = "echo_";
export const check = ([outputs]) => outputs[1];
export const calls = 2000;

export function args({ array, random }) {
  const stereo = (make) => [make(), make()];
  const channel = () => ({ z1: 0, z2: 0, line: array(Float32Array, [4801]), position: 1 });
  return [
    stereo(() => array(Float32Array, [128])),
    stereo(() => array(Float32Array, [128], () => random() - 0.5)),
    { feedback: 0.5, channels: stereo(channel) },
  ];
}

export function plain(outputs, inputs, { feedback, channels }) {
  for (let k = 0; k < inputs.length; k++) {
    const out = outputs[k];
    const input = inputs[k];
    const c = channels[k];
    let { z1, z2, line, position } = c;
    for (let i = 0; i < input.length; i++) {
      const x = input[i];
      const y = 0.2 * x + z1;
      z1 = 0.4 * x + 0.4 * y + z2;
      z2 = 0.2 * x - 0.2 * y;
      const delayed = line[position - 1];
      line[position - 1] = y + feedback * delayed;
      position = position === line.length ? 1 : position + 1;
      out[i] = y + delayed;
    }
    c.z1 = z1;
    c.z2 = z2;
    c.position = position;
  }
}
