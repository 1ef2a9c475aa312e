// A matrix is { data, shape }, stored column by column.
function diffuse_({ data: out }, { data: u, shape: [m, n] }) {
  for (let j = 1; j < n - 1; j++) {
    for (let k = j * m + 1; k < j * m + m - 1; k++) {
      out[k] = 0.2 * (u[k] + u[k - 1] + u[k + 1] + u[k - m] + u[k + m]);
    }
  }
}

const matrix = () => ({
  data: new Float64Array(120 * 160).map(Math.random),
  shape: [120, 160],
});
const inputs = () => [matrix(), matrix()];
