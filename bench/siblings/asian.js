export const entry = "asian";
export const check = "result";

export const args = ({ random }) => [1 + Math.floor(1e7 * random()), 100, 95, 0.03, 0.25, 1000, 64];

function uniform(state) {
  state[0] = Math.imul(state[0], 0x0019660d) + 0x3c6ef35f;
  return (state[0] + 0.5) / 2 ** 32;
}

export function plain(seed, spot, strike, rate, sigma, paths, steps) {
  const state = Uint32Array.of(seed);
  const drift = (rate - (sigma * sigma) / 2) / steps;
  const spread = sigma * Math.sqrt(1 / steps);
  let total = 0;
  for (let p = 0; p < paths; p++) {
    let walk = 0;
    let sum = 0;
    for (let t = 0; t < steps; t++) {
      walk += drift + spread * Math.sqrt(-2 * Math.log(uniform(state))) * Math.cos(2 * Math.PI * uniform(state));
      sum += spot * Math.exp(walk);
    }
    total += Math.max(sum / steps - strike, 0);
  }
  return (Math.exp(-rate) * total) / paths;
}
