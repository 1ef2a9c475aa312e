import createModule from "@echogarden/pffft-wasm/simd";

const pffft = await createModule();

/** From pffft.h. */
const [COMPLEX, FORWARD] = [1, 0];

export const kernels = {
  "fft32!"(_, { data, shape: [n] }) {
    const setup = pffft._pffft_new_setup(n, COMPLEX);
    const [x, y, work] = [0, 1, 2].map(() => pffft._pffft_aligned_malloc(data.byteLength));
    pffft.HEAPF32.set(data, x / 4);
    return {
      run: () => pffft._pffft_transform_ordered(setup, x, y, work, FORWARD),
      read: () => pffft.HEAPF32.slice(y / 4, y / 4 + data.length),
    };
  },
};
