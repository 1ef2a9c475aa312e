// A large matrix product on one thread and on two.
import { kernels as linalg } from "./linalg.js";

/** The plain loop would take seconds a call. This one runs once, and in memory order. */
function productByColumns(n, A, B) {
  const C = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) {
      const factor = B[k + j * n];
      for (let i = 0; i < n; i++) C[i + j * n] += A[i + k * n] * factor;
    }
  }
  return C;
}

const { args } = linalg.find(({ name }) => name === "product");

export const kernels = [
  {
    name: "product",
    program: "linalg.jl",
    into: true,
    sizes: [1000],
    args,
    solution(n, maker) {
      const [, A, B] = args(n, maker);
      return productByColumns(n, A.data, B.data);
    },
  },
];

export const contenders = ["default", "heap", "threads"];
export const targets = [{ kernel: "product", of: "threads", over: "heap", goal: 1.7 }];
