/**
 * What the compiler and the runtime must agree on. Compiled modules outlive releases, so no value here may change.
 *
 * A module of regions imports the memory as `e.m`, the functions of `Services` under `e`, those of `Math` under `m`,
 * and any others that its descriptor lists under `r`. It exports region `k` under the name `k`, and `t` to run one
 * chunk of a task. A region takes and returns nothing: its values are doubles in the first bytes of the memory, at the
 * slots below. It traps to abandon its run.
 */

/** The most entries that one buffer holds, so that every offset, and a loop's step past it, is an int32. */
export const MAX_LENGTH = 2_000_000_000;

/** How many doubles there is room for, both in `regionValues` and at the start of the memory. */
export const SLOTS = 256;

/** In `regionValues`: the nanoseconds that the region should save. The arguments follow, then two ends a buffer. */
export const SAVING_SLOT = 0;
/** In memory: the first free byte. A region that runs out of room makes it negative. */
export const TOP_SLOT = 0;
/** In memory: the end of the free bytes. */
export const LIMIT_SLOT = 1;
/** In memory: whether threads are at hand. */
export const THREADS_SLOT = 2;
/** In both: the arguments, with an address for each buffer. The results replace them. */
export const FIRST_SLOT = 3;

/**
 * A region with no more buffers than this may be entered directly. Its descriptor then has `slots`, which is
 * `regionValues`, and the runtime may add two methods. `open(...buffers)` can point `slots` at a heap's memory. The caller
 * writes the other arguments to `slots`, and calls `run()`, which does as `runRegion` does, or returns undefined if
 * `open` did nothing.
 */
export const DIRECT_BUFFERS = 6;

/** The address that stands for a buffer that is streamed: the region asks for a window on it, chunk by chunk. */
export const STREAMED = 0;
/** Vector code may read this far past either end of an array, so none lies closer to the ends of the memory. */
export const MARGIN = 2048;
/** Past the limit of the free bytes, there is room for the arguments and the partial results of a task. */
export const FRAME_ROOM = 2 ** 17;
/** The most chunks that a task with results is cut into, and the most results that it has. */
export const MAX_CHUNKS = 1024;
export const MAX_TASK_RESULTS = 8;

// A buffer's role in a region is a sum of these flags.
export const WRITTEN = 1;
/** Every entry between its ends is written before any is read, so none need be copied in. */
export const FILLED = 2;
/** If it is worked on in place, its old entries must be kept until the region has finished. */
export const NEEDS_BACKUP = 4;
/** The same, if threads take part. */
export const NEEDS_BACKUP_ON_THREADS = 8;
export const MAY_STREAM = 16;
/** It may be the very same entries as another buffer with this flag. */
export const MAY_COINCIDE = 32;

export interface Services {
  /** Makes room for entries of a streamed buffer, copies them in unless `isFilled`, and returns where entry 0 would be. */
  w(buffer: number, first: number, last: number, isFilled: number): number;
  /** Copies them back. */
  c(buffer: number): void;
  /** Runs the chunks of a task on all threads. Its arguments are at `frame`, and memory is free from `top`. */
  f(task: number, frame: number, chunks: number, top: number): void;
}

/** The export `t`. The task may allocate between `top` and `limit`. */
export type RunChunk = (task: number, frame: number, chunk: number, top: number, limit: number) => void;

/** Nanoseconds to reach a region and come back, to start a copy, and to copy a byte from the cache or from beyond it. */
export const CALL_COST = 60;
export const START_COST = 80;
export const NEAR_COST = 0.02;
export const FAR_COST = 0.06;
/** Threads cannot stream and may need backups. They take part if the saving is this many times the cost of copying, and this much more. */
export const THREADS_PAY = 4;
export const THREADS_COST = 500;
/** The bytes beyond which a copy no longer stays in the cache. */
export const CACHE_SIZE = 2 ** 19;
