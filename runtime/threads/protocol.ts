/**
 * How threads share out the chunks of a task. The caller writes a job into the control block, opens it, and takes chunks
 * as the workers do, so it never waits for a worker that has not begun. Each thread starts on its own stretch of the
 * chunks, which keeps the same data in the same core's cache from one job to the next, and then helps with the others'.
 */
import type { RunChunk } from "../convention.ts";

/** Int32 entries of the control block. Those that different threads write lie on different cache lines. */
const LINE = 32;
/** Grows with each job and each message. Workers sleep on it. */
export const SIGNAL = 0;
/** Whether the job may be joined. */
export const IS_OPEN = 1;
export const INSTANCE = 2;
export const TASK = 3;
export const FRAME = 4;
export const CHUNKS = 5;
export const TOP = 6;
/** The bytes that each thread may allocate. */
export const SHARE = 7;
export const HAS_FAILED = 8;
/** How many messages each worker has been sent. */
export const MAIL = 9;
export const SLEEPERS = LINE;
/** The next chunk in a thread's stretch. */
export const nextOf = (thread: number): number => LINE * (2 + 2 * thread);
/** Set while a worker looks at the job, and for good once it is told to stop. */
export const busyOf = (thread: number): number => nextOf(thread) + LINE;
export const retiredOf = (thread: number): number => busyOf(thread) + 1;

export const controlSize = (count: number): number => 4 * nextOf(count);

export const firstChunkOf = (thread: number, chunks: number, count: number): number =>
  Math.floor((thread * chunks) / count);

export type Message =
  | {
      readonly kind: "start";
      readonly control: Int32Array;
      readonly thread: number;
      readonly count: number;
      readonly spins: number;
    }
  | {
      readonly kind: "instance";
      readonly id: number;
      readonly module: WebAssembly.Module;
      readonly memory: WebAssembly.Memory;
    }
  | { readonly kind: "forget"; readonly id: number };

/** Runs chunks of the open job until none is left, or one has failed. */
export function takeChunks(control: Int32Array, thread: number, count: number, run: RunChunk): void {
  const [task, frame, chunks, share] = [control[TASK], control[FRAME], control[CHUNKS], control[SHARE]];
  const top = (control[TOP] + thread * share) | 0;
  try {
    for (let turn = 0; turn < count; turn++) {
      const owner = (thread + turn) % count;
      const end = firstChunkOf(owner + 1, chunks, count);
      while (!Atomics.load(control, HAS_FAILED)) {
        const chunk = Atomics.add(control, nextOf(owner), 1);
        if (chunk >= end) break;
        run(task, frame, chunk, top, (top + share) | 0);
      }
    }
  } catch {
    Atomics.store(control, HAS_FAILED, 1);
  }
}
