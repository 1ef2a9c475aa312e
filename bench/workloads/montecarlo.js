export const entry = "montecarlo";
export const check = "result";

export const args = ({ random }) => [1 + Math.floor(1e7 * random()), 1000000];

// As JavaScript's generator libraries do, this holds the 64-bit state as two 32-bit halves.
function uniform(state) {
  let lo = state[0];
  let hi = state[1];
  hi ^= (hi << 13) | (lo >>> 19);
  lo ^= lo << 13;
  lo ^= (lo >>> 7) | (hi << 25);
  hi ^= hi >>> 7;
  hi ^= (hi << 17) | (lo >>> 15);
  lo ^= lo << 17;
  state[0] = lo;
  state[1] = hi;
  return ((hi >>> 0) * 2 ** 21 + (lo >>> 11)) * 2 ** -53;
}

export function plain(seed, samples) {
  const state = Int32Array.of(seed, seed / 2 ** 32);
  let total = 0;
  for (let i = 0; i < samples; i++) {
    const x = uniform(state);
    const y = uniform(state);
    total += 1 / (1 + x * x + y * y);
  }
  return total / samples;
}
