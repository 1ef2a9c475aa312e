import FFT from "fft.js";

function transform({ data: y }, { data: x, shape: [n] }) {
  const plan = new FFT(n);
  return { run: () => plan.transform(y, x), read: () => y };
}

export const kernels = { "fft32!": transform, "fft64!": transform };
