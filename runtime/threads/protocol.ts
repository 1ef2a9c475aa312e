/**
 * How threads share out the chunks of a task. The caller writes a job into the control block, gives each thread a stretch
 * of its chunks, and takes chunks as the workers do. Each thread starts on its own stretch, which keeps the same data in
 * the same core's cache from one job to the next, and then helps with the others'.
 *
 * The caller waits only for chunks that were taken, never for a worker as such: that may be asleep, without a core, or
 * gone. So a worker may look at the block at any time, even halfway through the writing of a job. It trusts what it reads
 * only while it holds a chunk, since the job cannot end until that is counted as done.
 */
import type { RunChunk } from "../convention.ts";

/** Int32 entries of the control block. Those that different threads write lie on different cache lines. */
const LINE = 32;
/** Grows with each job and each message. Workers sleep on it. */
export const SIGNAL = 0;
export const INSTANCE = 1;
export const TASK = 2;
export const FRAME = 3;
export const CHUNKS = 4;
export const TOP = 5;
/** The bytes that each thread may allocate. */
export const SHARE = 6;
export const HAS_FAILED = 7;
/** How many messages each worker has been sent. */
export const MAIL = 8;
export const SLEEPERS = LINE;
/** How many of the job's chunks the workers have done. The caller sleeps on it. */
export const DONE = 2 * LINE;
/** Whether any worker has set its `returnedOf`. */
export const HAS_RETURNS = DONE + 1;
/** How many chunks nobody has taken in a thread's stretch. It falls below 0 as threads find that out. */
export const leftOf = (thread: number): number => LINE * (3 + 2 * thread);
/** Set while a worker may take chunks. */
export const busyOf = (thread: number): number => leftOf(thread) + LINE;
/** Set once a worker is told to stop. */
export const retiredOf = (thread: number): number => busyOf(thread) + 1;
/** One more than the number of a chunk that a worker took and leaves to the caller, for want of the job's instance. */
export const returnedOf = (thread: number): number => busyOf(thread) + 2;

export const controlSize = (count: number): number => 4 * leftOf(count);

export const firstChunkOf = (thread: number, chunks: number, count: number): number =>
  Math.floor((thread * chunks) / count);

export type Message =
  | {
      readonly kind: "start";
      readonly control: Int32Array;
      readonly thread: number;
      readonly count: number;
      readonly spinTime: number;
    }
  | {
      readonly kind: "instance";
      readonly id: number;
      /** Undefined for the `copier` of the memory. */
      readonly module: WebAssembly.Module | undefined;
      readonly memory: WebAssembly.Memory;
    }
  | { readonly kind: "forget"; readonly id: number };

export const COPY_CHUNK = 2 ** 15;

/** A task that copies bytes within a memory. Its number is the distance to move them by, and its frame their start. */
export function copier(memory: WebAssembly.Memory): RunChunk {
  const bytes = new Uint8Array(memory.buffer);
  return (distance, first, chunk) => {
    const start = (first >>> 0) + chunk * COPY_CHUNK;
    bytes.copyWithin((start + distance) >>> 0, start, start + COPY_CHUNK);
  };
}

/** Once a chunk has failed, the others are only counted. */
export function runChunk(control: Int32Array, thread: number, chunk: number, run: RunChunk): void {
  const top = (control[TOP] + Math.imul(thread, control[SHARE])) | 0;
  try {
    if (control[HAS_FAILED] === 0) run(control[TASK], control[FRAME], chunk, top, (top + control[SHARE]) | 0);
  } catch {
    control[HAS_FAILED] = 1;
  }
}

/** Takes chunks until none is left, and returns how many. `run` is that of the given instance. */
export function takeChunks(
  control: Int32Array,
  thread: number,
  count: number,
  instance: number,
  run: RunChunk,
): number {
  let taken = 0;
  for (let turn = 0; turn < count; turn++) {
    const owner = (thread + turn) % count;
    for (let left = Atomics.sub(control, leftOf(owner), 1); left > 0; left = Atomics.sub(control, leftOf(owner), 1)) {
      const chunk = firstChunkOf(owner + 1, control[CHUNKS], count) - left;
      taken++;
      if (control[INSTANCE] !== instance) {
        // The worker was held up, and another job has begun.
        control[returnedOf(thread)] = chunk + 1;
        control[HAS_RETURNS] = 1;
        return taken;
      }
      runChunk(control, thread, chunk, run);
    }
  }
  return taken;
}

/** Watches an entry for some milliseconds, and tells whether it changed from `value`. */
export function spin(control: Int32Array, position: number, value: number, time: number): boolean {
  // Reading the clock leaves garbage, and most waits are over before it is needed.
  for (let end = 0, look = 1; Atomics.load(control, position) === value; look++) {
    if (look % 1024 !== 0) continue;
    if (end === 0) end = performance.now() + time;
    else if (performance.now() > end) return false;
  }
  return true;
}
