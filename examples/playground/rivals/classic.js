function smooth(x) {
  const out = new Float64Array(x.length - 2);
  for (let i = 0; i < out.length; i++)
    out[i] = 0.25 * x[i] + 0.5 * x[i + 1] + 0.25 * x[i + 2];
  return out;
}

const inputs = () => [new Float64Array(20_000).map(Math.random)];
