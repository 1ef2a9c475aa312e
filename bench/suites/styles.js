import { kernels as headline } from "./kernels.js";

export const kernels = ["smooth", "heat!"].flatMap((name) => {
  const kernel = headline.find((candidate) => candidate.name === name);
  return ["comprehension", "slices", "loop"].map((style) => ({
    ...kernel,
    name: name.replace(/!?$/, `_${style}$&`),
    peers: [],
  }));
});

export const targets = [{ of: "js", worst: true, goal: 0.95 }];
