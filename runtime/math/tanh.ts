import { exp } from "./exp.ts";

/** V8's own passes 2 ulp near 0.25. */
export function tanh(x: number): number {
  const size = Math.abs(x);
  if (size < 0.7) {
    // Ten levels of Lambert's continued fraction, as a correction to x.
    const z = x * x;
    const above = 218243025 + z * (16081065 + z * (289575 + z * (1430 + z)));
    const below = 654729075 + z * (310134825 + z * (18918900 + z * (315315 + z * (1485 + z))));
    return z === 0 ? x : x - (x * z * above) / below;
  }
  const result = 1 - 2 / (exp(2 * size) + 1);
  return x < 0 ? -result : result;
}
