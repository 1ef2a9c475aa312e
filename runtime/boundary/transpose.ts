/**
 * Copies between a row-major array and a dense column-major one. Down a whole column, each element of the former comes
 * from a cache line of its own, and the line is gone again before the next column needs it. So the copy goes by strips
 * of rows that stay in the first-level cache, and takes four neighbours from each line at a time.
 */
import type { Indexed } from "./layout.ts";

const STRIP = 32;

/** A matrix in `data`, whose lines of consecutive entries begin at `start`, `step` apart. */
export type Plane = readonly [data: Indexed, start: number, step: number];

/** Entry `j` of line `i` becomes entry `i` of line `j`. */
export function transpose(
  [from, source, down]: Plane,
  [to, target, across]: Plane,
  lines: number,
  length: number,
): void {
  for (let top = 0; top < lines; top += STRIP) {
    const end = Math.min(lines, top + STRIP);
    let j = 0;
    for (; j + 4 <= length; j += 4) {
      for (let i = top, p = source + top * down + j, q = target + j * across + top; i < end; i++, p += down, q++) {
        to[q] = from[p];
        to[q + across] = from[p + 1];
        to[q + 2 * across] = from[p + 2];
        to[q + 3 * across] = from[p + 3];
      }
    }
    for (; j < length; j++) for (let i = top; i < end; i++) to[target + j * across + i] = from[source + i * down + j];
  }
}
