// Twenty whole programs, each also written in plain JavaScript and in C.
import { loadWorkloads } from "../harness/workload.js";

/** Those whose outer loops are independent and long enough for threads to share. */
const PARALLEL = ["blend", "doitgen", "fdtd2d", "gravity", "harris", "juliaset", "layernorm", "raytrace", "sobel"];
const OTHERS = [
  "adi",
  "attention",
  "echo",
  "editdistance",
  "equalize",
  "montecarlo",
  "oscbank",
  "particles",
  "radix2",
  "rowmajor",
  "sparsecg",
];

export const kernels = await loadWorkloads("workloads", [...PARALLEL, ...OTHERS].sort(), ["wasm", "C"]);
export const contenders = ["js", "default", "heap", "threads"];

export const targets = [
  { of: "js", goal: 1 },
  { of: "default", goal: 2.2 },
  { of: "heap", goal: 3 },
  { of: "default", worst: true, goal: 0.9 },
  { of: "heap", over: "wasm", goal: 1 },
  { of: "threads", over: "heap", among: PARALLEL, goal: 1.6 },
  { of: "threads", over: "heap", worst: true, goal: 0.95 },
];
