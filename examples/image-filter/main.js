import { createHeap } from "dotfuse/runtime";
import { brightness_, paint_, slope_ } from "./edges.jl";

const [original, filtered] = [...document.querySelectorAll("canvas")].map((canvas) => canvas.getContext("2d"));
const gain = document.querySelector("input");
const { width, height } = original.canvas;

function drawScene() {
  original.fillStyle = "#16324f";
  original.fillRect(0, 0, width, height);
  for (let k = 0; k < 12; k++) {
    original.fillStyle = `hsl(${30 * k} 80% 60%)`;
    original.beginPath();
    original.arc(width / 2 + 10 * k * Math.cos(k), height / 2 + 8 * k * Math.sin(k), 12 + 2 * k, 0, 2 * Math.PI);
    original.fill();
  }
}

// Arrays in a heap are where the SIMD loops can reach them. Where WebAssembly is forbidden, JavaScript does the work.
const heap = createHeap(16 * width * height);
const grey = heap.zeros("Float32", width, height);
const edges = heap.zeros("Float32", width, height);

function filter() {
  const image = original.getImageData(0, 0, width, height);
  brightness_(grey, image);
  slope_(edges, grey, gain.valueAsNumber);
  paint_(image, edges);
  filtered.putImageData(image, 0, 0);
  document.querySelector("output").value = `gain ${gain.value}`;
}

drawScene();
filter();
gain.addEventListener("input", filter);
