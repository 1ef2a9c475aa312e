export const entry = "life";
export const check = "result";

export const args = ({ array, random }) => [array(Uint8Array, [200, 150], () => (random() < 0.3 ? 1 : 0)), 12];

export function plain({ data, shape: [m, n] }, generations) {
  let [grid, next] = [data.slice(), new Uint8Array(m * n)];
  for (let t = 0; t < generations; t++) {
    for (let j = 0; j < n; j++) {
      const left = m * (j === 0 ? n - 1 : j - 1);
      const here = m * j;
      const right = m * (j === n - 1 ? 0 : j + 1);
      for (let i = 0; i < m; i++) {
        const up = i === 0 ? m - 1 : i - 1;
        const down = i === m - 1 ? 0 : i + 1;
        let around = grid[left + up] + grid[left + i] + grid[left + down] + grid[here + up];
        around += grid[here + down] + grid[right + up] + grid[right + i] + grid[right + down];
        next[here + i] = around === 3 || (around === 2 && grid[here + i] === 1) ? 1 : 0;
      }
    }
    [grid, next] = [next, grid];
  }
  return grid;
}
