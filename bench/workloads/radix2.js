export const entry = "radix2_";
export const check = 0;

export const args = ({ complex, random }) => [complex(Float64Array, [2048, 100], () => random() - 0.5)];

function reverseBits(x, n) {
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j |= bit;
    if (i < j) {
      const re = x[2 * i];
      const im = x[2 * i + 1];
      x[2 * i] = x[2 * j];
      x[2 * i + 1] = x[2 * j + 1];
      x[2 * j] = re;
      x[2 * j + 1] = im;
    }
  }
}

function butterflies(x, n, twiddles) {
  for (let half = 1, stride = n >> 1; half < n; half *= 2, stride >>= 1) {
    for (let start = 0; start < n; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const a = 2 * (start + k);
        const b = a + 2 * half;
        const wr = twiddles[2 * k * stride];
        const wi = twiddles[2 * k * stride + 1];
        const re = x[b] * wr - x[b + 1] * wi;
        const im = x[b] * wi + x[b + 1] * wr;
        x[b] = x[a] - re;
        x[b + 1] = x[a + 1] - im;
        x[a] += re;
        x[a + 1] += im;
      }
    }
  }
}

export function plain({ data, shape: [n, columns] }) {
  const twiddles = new Float64Array(n);
  for (let k = 0; k < n / 2; k++) {
    twiddles[2 * k] = Math.cos((-2 * Math.PI * k) / n);
    twiddles[2 * k + 1] = Math.sin((-2 * Math.PI * k) / n);
  }
  const scale = 1 / Math.sqrt(n);
  for (let c = 0; c < columns; c++) {
    const x = data.subarray(2 * n * c, 2 * n * (c + 1));
    reverseBits(x, n);
    butterflies(x, n, twiddles);
    for (let p = 0; p < 2 * n; p++) x[p] *= scale;
  }
}
