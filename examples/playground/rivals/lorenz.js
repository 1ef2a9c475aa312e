function lorenz(n, dt) {
  const xs = new Float64Array(n);
  const zs = new Float64Array(n);
  let x = 1;
  let y = 1;
  let z = 20;
  for (let i = 0; i < n; i++) {
    xs[i] = x;
    zs[i] = z;
    const dx = 10 * (y - x);
    const dy = x * (28 - z) - y;
    z += dt * (x * y - (8 * z) / 3);
    x += dt * dx;
    y += dt * dy;
  }
  return [xs, zs];
}

const inputs = () => [15_000, 0.002];
