// Modules that earlier releases compiled must run on today's runtime. scripts/write-fixtures.ts writes them.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { failureOf, type Kernels } from "../support/kernels.ts";

const ROOT = new URL("../fixtures/compiled/", import.meta.url);
// Node itself loads them, so that they find the built runtime by its public name.
const require = createRequire(ROOT);
const runtime: typeof import("../../runtime/index.ts") = require("dotfuse/runtime");
const doubles = (...values: number[]) => Float64Array.from(values);

test("the runtime exports the pinned names: `npm run fixtures` adds new ones, and none may go", () => {
  const pinned = readFileSync(new URL("runtime-names.txt", ROOT), "utf8").trim().split("\n");
  expect(Object.keys(runtime).sort()).toEqual(pinned);
});

describe.each(readdirSync(ROOT).filter((name) => /^v\d+$/.test(name)))("modules of %s", (version) => {
  const load = (name: string): Kernels => require(`./${version}/${name}.js`);

  test("vectors, Into forms and overlap", () => {
    const { smooth, smoothInto, shift_ } = load("arrays");
    const x = doubles(1, 2, 4, 8);
    expect(smooth([1, 2, 4, 8])).toEqual(doubles(2.25, 4.5));
    expect(smoothInto(new Float64Array(2), x)).toEqual(doubles(2.25, 4.5));
    shift_(x.subarray(1), x.subarray(0, 3));
    expect(x).toEqual(doubles(1, 2, 4, 8));
    smoothInto(x.subarray(2), x);
    expect(x).toEqual(doubles(1, 2, 2.25, 4.5));
  });

  test("matrices and views", () => {
    const { flipped, row } = load("arrays");
    const data = Float32Array.of(1, 2, 3, 4, 5, 6);
    expect(flipped({ data, shape: [2, 3], stride: [3, 1] })).toEqual({
      data,
      shape: [3, 2],
      stride: [1, 3],
      offset: 0,
    });
    expect(row({ data: doubles(1, 2, 3, 4), shape: [2, 2] }, 2)).toMatchObject({ shape: [2], stride: [2], offset: 1 });
  });

  test("scratch space, growth and ranges", () => {
    const { rotated, chosen, tenths } = load("arrays");
    expect(rotated(doubles(1, 10, 100), 4)).toBe(213);
    expect(chosen(Int32Array.of(5, 4, 3), Uint8Array.of(1, 0, 1))).toEqual(Int32Array.of(3, 5));
    expect(tenths(3)).toEqual(doubles(0, 0.1, 0.2, 0.3));
  });

  test("errors", () => {
    const [{ pick, grid, smoothInto }, { root }] = [load("arrays"), load("values")];
    expect(failureOf(() => pick(Int32Array.of(1), 2))).toMatch(/^BoundsError: .*arrays\.jl:6/);
    expect(failureOf(() => pick([2 ** 30], 1))).toMatch(/^OverflowError/);
    expect(failureOf(() => pick([1], 0.5))).toMatch(/^InexactError/);
    expect(failureOf(() => pick("x", 1))).toMatch(/^TypeError: pick: x/);
    expect(failureOf(() => grid(1e6, 1e6))).toMatch(/^OutOfMemoryError/);
    expect(failureOf(() => smoothInto(doubles(0), doubles(1)))).toMatch(/^DimensionMismatch/);
    expect(failureOf(() => root(-1))).toMatch(/^ArgumentError: no root of -1\.0/);
  });

  test("SIMD kernels, in a heap and staged", () => {
    const { axpy_, energy } = load("simd");
    const statistics =
      version === "v1"
        ? require("../../../dist/runtime/regions/first-release.js").simdStatistics
        : require("../../../dist/runtime/regions/run.js").regionStatistics;
    const { runs } = statistics;
    const heap = runtime.createHeap(4096);
    const y = heap.zeros("Float32", 37).fill(1);
    axpy_(y, 2, heap.zeros("Float32", 37).fill(3));
    expect(y).toEqual(new Float32Array(37).fill(7));
    expect(energy(Float64Array.from({ length: 100 }, (_, k) => k + 1))).toBe((100 * 101 * 201) / 6);
    expect(statistics.runs).toBeGreaterThanOrEqual(runs + 2);
  });

  test("structs, lists, overloads and other values", () => {
    const { bump_, turn, mix, twice, lengths, entry, tally } = load("values");
    const counter = { name: "laps", count: 1 };
    expect([bump_(counter), counter.count]).toEqual([["laps", true], 2]);
    expect(turn({ re: 1, im: 2 })).toEqual({ re: -2, im: 1 });
    expect(mix(2n ** 63n + 1n)).toBe(2n ** 63n + 3n);
    expect([twice(2), twice("ab")]).toEqual([4, "abab"]);
    expect(lengths([doubles(1, 2), []])).toEqual(doubles(2, 0));
    const sparse = { m: 2, n: 2, colptr: Int32Array.of(1, 1, 2), rowval: Int32Array.of(1), nzval: doubles(9) };
    expect([entry(sparse, 1, 2), entry(sparse, 2, 2)]).toEqual([9, 0]);
    expect(Object.fromEntries(tally(["a", "b", "a"]) as Map<string, number>)).toEqual({ a: 2, b: 1 });
  });

  test("text, functions and random numbers", () => {
    const { label, special, drawn } = load("values");
    expect(label(0.5, 7)).toBe("X = 0.5, 0.50 007");
    expect(special(0)).toEqual([1, 24, 1, 1]);
    expect(drawn(1)).toEqual(drawn(1));
    expect(drawn(1)).not.toEqual(drawn(2));
  });
});
