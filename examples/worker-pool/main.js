// Integrates a quarter of a circle in slices, on a pool of workers. In this folder:
//   npx dotfuse compile circle.jl --out-dir dist && node main.js
import { Piscina } from "piscina";

const POINTS = 1_000_000;
const SLICE = 125_000;

const shared = () => new Float64Array(new SharedArrayBuffer(POINTS * Float64Array.BYTES_PER_ELEMENT));
const [x, heights] = [shared(), shared()];
for (let i = 0; i < POINTS; i++) x[i] = (i + 0.5) / POINTS;

const pool = new Piscina({ filename: new URL("worker.js", import.meta.url).href, maxThreads: 2 });
const tasks = [];
for (let start = 0; start < POINTS; start += SLICE) {
  tasks.push(pool.run({ x: x.subarray(start, start + SLICE), heights: heights.subarray(start, start + SLICE) }));
}
const sums = await Promise.all(tasks);
await pool.close();

const area = (values) => (4 * values.reduce((total, value) => total + value)) / POINTS;
console.log(`from the workers' sums: ${area(sums).toFixed(7)}`);
console.log(`from the shared array:  ${area(heights).toFixed(7)}`);
