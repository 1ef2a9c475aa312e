import { createRequire } from "node:module";
import { createHeap, type Heap } from "../../runtime/index.ts";
import { type Instance, realm } from "../../runtime/regions/arena.ts";
import { regionSettings, regionStatistics } from "../../runtime/regions/run.ts";
import { failureOf, type Kernels, kernelsOf } from "./kernels.ts";

/** The built entry point, since a worker needs a JavaScript file. It shares its realm with the runtime's source. */
export const { startThreads }: typeof import("../../runtime/threads/node.ts") = createRequire(import.meta.url)(
  "dotfuse/threads",
);

/** One source in JavaScript alone, and with its regions taken wherever it has any. */
export function bothForms(source: string): { js: Kernels; wasm: Kernels } {
  const dialect = "modern";
  return { js: kernelsOf(source, { dialect, backend: "js" }), wasm: kernelsOf(source, { dialect, backend: "simd" }) };
}

export const ramp = (length: number, from = 1): Float64Array => Float64Array.from({ length }, (_, k) => from + k);

/** How many regions ran to their end during `action`. */
export function regionsRunBy(action: () => unknown): number {
  const before = regionStatistics.runs;
  action();
  return regionStatistics.runs - before;
}

export type Placement = "ordinary arrays" | "streamed arrays" | "a heap" | "a shared heap";

const heaps = new Map<boolean, Heap>();

/** Runs `action` with a function that puts a copy of an array where the placement says. */
export function placed<T>(placement: Placement, action: (place: (array: Float64Array) => Float64Array) => T): T {
  const { minStreamed } = regionSettings;
  regionSettings.minStreamed = placement === "streamed arrays" ? 0 : Infinity;
  try {
    if (placement.endsWith("arrays")) return action((array) => array.slice());
    const shared = placement === "a shared heap";
    const heap = heaps.get(shared) ?? createHeap(2 ** 25, { shared });
    heaps.set(shared, heap);
    heap.reset();
    return action((array) => heap.copy(array));
  } finally {
    regionSettings.minStreamed = minStreamed;
  }
}

/** Compares faster than the entries do, and tells -0 from 0. */
export const bitsOf = (array: Float64Array): string =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("latin1");

/** What a call on copies of `args` throws, and what it leaves in its arrays. */
export function aftermath(kernel: Kernels[string], args: unknown[], placement: Placement) {
  return placed(placement, (place) => {
    const given = args.map((arg) => (arg instanceof Float64Array ? place(arg) : arg));
    const error = failureOf(() => kernel(...given));
    return { error, arrays: given.filter((arg) => arg instanceof Float64Array).map(bitsOf) };
  });
}

const counting = new WeakMap<Instance, Instance>();
let ownChunks = 0;

/** How many chunks `action` gave to the running pool, and how many of those its own thread left to others. */
export function chunksOf(action: () => unknown): { forked: number; byWorkers: number } {
  const { pool } = realm();
  if (!pool) throw new Error("no threads are running");
  let forked = 0;
  ownChunks = 0;
  realm().pool = {
    count: pool.count,
    copy: pool.copy.bind(pool),
    fork(arena, instance, task, frame, chunks, top) {
      const run = instance.exports.at(-1) as (...args: number[]) => void;
      const counted = (...args: number[]): void => {
        ownChunks++;
        run(...args);
      };
      if (!counting.has(instance)) counting.set(instance, { ...instance, exports: [counted] });
      forked += chunks;
      pool.fork(arena, counting.get(instance) as Instance, task, frame, chunks, top);
    },
  };
  try {
    action();
  } finally {
    realm().pool = pool;
  }
  return { forked, byWorkers: forked - ownChunks };
}
