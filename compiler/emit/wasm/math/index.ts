/**
 * Elementary functions on vectors, within 2 ulp, as WebAssembly text to splice into a loop. They use baseline SIMD
 * only, so every engine gives the same bits, and no lane's result depends on another lane.
 */
import { exp, tanh } from "./exponential.ts";
import { type Lane, Lanes, type LocalMaker } from "./lanes.ts";
import { log } from "./logarithm.ts";
import { cos, sin } from "./trigonometry.ts";

const FUNCTIONS = { exp, log, sin, cos, tanh };

export type VectorFunction = keyof typeof FUNCTIONS;

/**
 * A folded expression that leaves the function of the v128 local `input`, which it does not change. `sin` and `cos`
 * call the imports `$sin` and `$cos`, from f64 to f64, for huge arguments and those very near a zero.
 */
export function vectorMath(name: VectorFunction, lane: Lane, input: string, local: LocalMaker): string {
  const lanes = new Lanes(lane, local);
  return lanes.finish(FUNCTIONS[name](lanes, `(local.get ${input})`));
}
