// Fourteen more whole programs, written after the optimiser, to see how far its gains on the workloads carry over.
import { loadWorkloads } from "../harness/workload.js";
import { targets as workloadTargets } from "./workloads.js";

export { contenders } from "./workloads.js";

export const kernels = await loadWorkloads("siblings", [
  "asian",
  "biquads",
  "boxblur",
  "cholesky",
  "cloth",
  "convnet",
  "dct",
  "floyd",
  "grayscott",
  "kmeans",
  "life",
  "pagerank",
  "skinning",
  "yuv",
]);

export const targets = workloadTargets.filter(({ among }) => !among);
