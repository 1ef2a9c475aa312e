function powers(x, n) {
  const out = new Float64Array(x.length * (n + 1));
  for (let k = 0; k <= n; k++) {
    for (let i = 0; i < x.length; i++) out[i + k * x.length] = x[i] ** k;
  }
  return out;
}

const inputs = () => [new Float64Array(5000).map(Math.random), 3];
