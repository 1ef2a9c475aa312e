function walk(steps) {
  const out = new Float64Array(steps.length);
  let sum = 0;
  for (let i = 0; i < steps.length; i++) {
    sum += steps[i];
    out[i] = sum;
  }
  return out;
}

const inputs = () => [new Float64Array(20_000).map(Math.random)];
