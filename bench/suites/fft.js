// Planned complex transforms, out of place. The plans in programs/fft.jl have this size.
const POINTS = 4096;

const angles = Float64Array.from({ length: POINTS / 2 }, (_, k) => (-2 * Math.PI * k) / POINTS);
const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];

/** The textbook's radix-2 transform, with its twiddle factors in a table. */
function radix2({ data: y }, { data: x }) {
  for (let i = 0, reversed = 0; i < POINTS; i++) {
    y[2 * reversed] = x[2 * i];
    y[2 * reversed + 1] = x[2 * i + 1];
    let bit = POINTS >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1, step = POINTS >> 1; half < POINTS; half *= 2, step >>= 1) {
    for (let start = 0; start < POINTS; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const a = 2 * (start + k);
        const b = a + 2 * half;
        const re = y[b] * cosines[k * step] - y[b + 1] * sines[k * step];
        const im = y[b] * sines[k * step] + y[b + 1] * cosines[k * step];
        y[b] = y[a] - re;
        y[b + 1] = y[a + 1] - im;
        y[a] += re;
        y[a + 1] += im;
      }
    }
  }
}

const transform = (name, Type, rest) => ({
  name,
  sizes: [POINTS],
  args: (n, { zeros, random }) =>
    [zeros, random].map((fill) => ({ data: fill(2 * n, { Type }), shape: [n], complex: true })),
  plain: radix2,
  outsideMean: true,
  ...rest,
});

export const kernels = [
  transform("fft32!", Float32Array, { peers: ["fftjs", "pffft"], tolerance: 1e-6 }),
  transform("fft64!", Float64Array, { peers: ["fftjs"] }),
];

export const targets = [
  { kernel: "fft32!", of: "default", over: "fftjs", goal: 3 },
  { kernel: "fft32!", of: "heap", over: "pffft", goal: 1 / 1.5 },
  { kernel: "fft64!", of: "default", over: "fftjs", goal: 1.5 },
];
