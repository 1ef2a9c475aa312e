/**
 * Elementary functions on vectors, within 2 ulp, as WebAssembly text to splice into a loop. They use baseline SIMD
 * only, so every engine gives the same bits, and no lane's result depends on another lane.
 */
import { acos, asin, atan, atan2 } from "./angles.ts";
import { erf, exp, expm1, tanh } from "./exponential.ts";
import { IMPORTS, type Lane, Lanes, type LocalMaker } from "./lanes.ts";
import { log, log1p, log2, log10 } from "./logarithm.ts";
import { cbrt, pow } from "./power.ts";
import { cos, sin, tan } from "./trigonometry.ts";

/** The first five in either precision, and the rest in f64 alone. */
const FUNCTIONS = { exp, log, sin, cos, tanh, expm1, log1p, log2, log10, pow, asin, acos, atan, atan2, erf, tan, cbrt };

export type VectorFunction = keyof typeof FUNCTIONS;

/** A folded expression that leaves the function of the v128 locals `inputs`, which it does not change. */
export function vectorMath(name: VectorFunction, lane: Lane, inputs: readonly string[], local: LocalMaker): string {
  const lanes = new Lanes(lane, local);
  const [x, y] = inputs.map((input) => `(local.get ${input})`);
  return lanes.finish(FUNCTIONS[name](lanes, x, y));
}

/** What such code needs of JavaScript's `Math`, for arguments that are too hard for the vector form. */
export function importsOf(code: string): string[] {
  return Object.entries(IMPORTS)
    .filter(([name]) => code.includes(`(call $${name} `))
    .map(([name, count]) => `(import "m" "${name}" (func $${name} (param${" f64".repeat(count)}) (result f64)))`);
}
