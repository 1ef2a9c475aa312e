import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { type Data, parseData, type ReadOptions } from "../../src/formats/index.ts";

export const fixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const readFixture = (name: string, options?: ReadOptions): Data =>
  parseData(fixture(name), extname(name), options);

/** A vector as a list, and a matrix as a list of rows. A complex number is its two parts, one after the other. */
export function rowsOf({ type, value }: Data): unknown[] {
  const { data = value, shape = [] } = value as { data?: Float64Array; shape?: number[] };
  const numbers = Array.from(data as Float64Array);
  const parts = type.includes("Complex") ? 2 : 1;
  if (shape.length < 2) return numbers;
  const element = (k: number): number[] => numbers.slice(k * parts, (k + 1) * parts);
  const row = (i: number): number[] => Array.from({ length: shape[1] }, (_, j) => element(i + j * shape[0])).flat();
  return Array.from({ length: shape[0] }, (_, i) => row(i));
}
