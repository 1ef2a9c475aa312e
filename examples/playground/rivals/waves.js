function ring(t, decay) {
  const out = new Float64Array(t.length);
  for (let i = 0; i < t.length; i++) {
    out[i] = Math.exp(-decay * t[i]) * (Math.sin(9 * t[i]) + 0.3 * Math.sin(31 * t[i]));
  }
  return out;
}

const inputs = () => [new Float64Array(20_000).map((_, i) => i / 3200), 0.6];
