// The entry points that modules compiled by the first release call. Those hold one WebAssembly loop nest at a time,
// a kernel, which is run a piece of its outer loop at a time. Nothing here may change what such a module sees.
import type { Buffer } from "../memory.ts";
import { type Arena, ownArena, ARRAYS_START as STAGE_END } from "./arena.ts";
import { type Place, placeOf, windowOn } from "./places.ts";

export interface Kernel {
  /** For each buffer: 1 if it is written, 2 if it is filled without being read, and four times its group. */
  readonly roles: readonly number[];
  /** How many values come before the buffers' three each. */
  readonly scalars: number;
  /** The module, a byte in each character's low bits. */
  readonly code: string;
  module?: WebAssembly.Module;
}

/** In: the nanoseconds that SIMD saves, the outer loop's range, the other scalars, and each buffer's reach. Out: results. */
export const simdValues = /* @__PURE__ */ new Float64Array(256);
export const simdBuffers: (Buffer | undefined)[] = [];
/** How many kernels have run to their end, for tests. */
export const simdStatistics = { runs: 0 };

/** Nanoseconds to start a copy, and to copy a byte from the cache or from beyond it. */
const START_COST = 110;
const NEAR_COST = 0.035;
const FAR_COST = 0.12;
const CACHE_SIZE = 2 ** 19;
/** The bytes copied for one piece of the outer loop: few enough to stay in the first-level cache. */
const PIECE = 32768;
/** Outside arrays are copied to the bytes from here to `STAGE_END`. */
const STAGE_START = 2048;

const operands: (Place | undefined)[] = [];

function instanceOf(kernel: Kernel, arena: Arena): (() => number) | false {
  let run = arena.instances.get(kernel) as (() => number) | false | undefined;
  if (run === undefined) {
    try {
      kernel.module ??= new WebAssembly.Module(Uint8Array.from(kernel.code, (character) => character.charCodeAt(0)));
      run = new WebAssembly.Instance(kernel.module, { e: { m: arena.memory }, m: Math as never }).exports
        .f as () => number;
    } catch {
      run = false;
    }
    arena.instances.set(kernel, run);
  }
  return run;
}

/** Runs the kernel on `simdBuffers` and `simdValues`. False leaves the work to JavaScript. */
export function runSimd(kernel: Kernel): boolean {
  const isDone = attempt(kernel, simdBuffers as Buffer[], operands as Place[]);
  for (let k = 0; k < kernel.roles.length; k++) simdBuffers[k] = operands[k] = undefined;
  if (isDone) simdStatistics.runs++;
  return isDone;
}

/** Whether a written buffer shares bytes with another, unless the kernel allows that they are the very same. */
function isTangled(roles: readonly number[], buffers: Buffer[], places: Place[], home: Arena | undefined): boolean {
  for (let k = 0; k < roles.length; k++) {
    const a = places[k];
    for (let j = 0; j < roles.length && roles[k] & 1; j++) {
      const b = places[j];
      if (j === k || !(a.memory === b.memory || (a.isShared && b.isShared))) continue;
      const isSame = home && a.arena === home && a.start === b.start && a.entrySize === b.entrySize;
      if (isSame && roles[k] >> 2 > 0 && roles[k] >> 2 === roles[j] >> 2) continue;
      if (a.start < b.start + buffers[j].length * b.entrySize && b.start < a.start + buffers[k].length * a.entrySize)
        return true;
    }
  }
  return false;
}

function attempt(kernel: Kernel, buffers: Buffer[], places: Place[]): boolean {
  const { roles, scalars } = kernel;
  let home: Arena | undefined;
  let longest = -1;
  for (let k = 0; k < roles.length; k++) {
    const place = placeOf(buffers[k]);
    if (!place) return false;
    places[k] = place;
    if (place.arena && place.arena !== home && buffers[k].length > longest) {
      home = place.arena;
      longest = buffers[k].length;
    }
  }

  // The bytes to copy in any case, and for each iteration of the outer loop.
  const trips = simdValues[2] - simdValues[1] + 1;
  let fixed = 0;
  let moving = 0;
  let copies = 0;
  let copied = 0;
  for (let k = 0, at = scalars; k < roles.length; k++, at += 3) {
    const { arena, entrySize, isShared } = places[k];
    if (home && arena === home) continue;
    const slope = Math.abs(simdValues[at]);
    const width = Math.max(0, Math.min(buffers[k].length, simdValues[at + 2] - simdValues[at + 1] + 1));
    const isUpdated = roles[k] & 1 && !(roles[k] & 2 && width >= slope);
    // Copying back entries that it never wrote could undo another thread's work.
    if (isUpdated && isShared) return false;
    fixed += width * entrySize + 32;
    moving += slope * entrySize;
    copies += isUpdated ? 2 : 1;
    copied += (isUpdated ? 2 : 1) * entrySize * (width + slope * (trips - 1));
  }
  const piece = moving > 0 ? Math.min(trips, (Math.max(PIECE, 2 * fixed) / moving) & -8 || 1) : trips;
  const cost = copies * START_COST + copied * (copied > CACHE_SIZE ? FAR_COST : NEAR_COST);
  if (
    cost > simdValues[0] ||
    fixed + moving * piece > STAGE_END - STAGE_START ||
    isTangled(roles, buffers, places, home)
  )
    return false;
  const arena = home ?? ownArena(0);
  const run = arena && instanceOf(kernel, arena);
  if (!run) return false;

  const inputs = arena.slots;
  for (let k = 3; k < scalars; k++) inputs[k] = simdValues[k];
  for (let done = 0; done < trips; done += piece) {
    const length = Math.min(piece, trips - done);
    inputs[1] = simdValues[1] + done;
    inputs[2] = inputs[1] + length - 1;
    exchange(kernel, arena, done | 0, length | 0, piece | 0, false);
    if (!run()) return false;
    if (copies > 0) exchange(kernel, arena, done | 0, length | 0, piece | 0, true);
  }
  for (let k = 3; k < scalars; k++) simdValues[k] = inputs[k];
  return true;
}

/** Gives the kernel its addresses, and copies in or out what `length` iterations touch of the buffers elsewhere. */
function exchange(
  { roles, scalars }: Kernel,
  arena: Arena,
  done: number,
  length: number,
  piece: number,
  isAfter: boolean,
): void {
  let top = STAGE_START;
  for (let k = 0, at = scalars; k < roles.length; k++, at += 3) {
    const place = operands[k] as Place;
    if (place.arena === arena) {
      arena.slots[at] = place.start;
      continue;
    }
    const size = place.entrySize;
    const entries = (simdBuffers[k] as Buffer).length;
    const slope = simdValues[at];
    const width = simdValues[at + 2] - simdValues[at + 1] + 1;
    const first = Math.max(0, simdValues[at + 1] + slope * (slope < 0 ? done + length - 1 : done));
    const end = Math.min(entries, simdValues[at + 2] + 1 + slope * (slope < 0 ? done : done + length - 1));
    const bytes = ((end - first) * size) | 0;
    arena.slots[at] = top - first * size;
    // A buffer that the outer loop does not move through is copied in once, and out once.
    const isDue = slope !== 0 || (isAfter ? simdValues[1] + done + length > simdValues[2] : done === 0);
    if (width > 0 && bytes > 0 && isDue) {
      if (!isAfter && !(roles[k] & 2 && width >= Math.abs(slope)))
        arena.bytes.set(windowOn(place, first * size, bytes), top);
      if (isAfter && roles[k] & 1)
        windowOn(place, first * size, bytes).set(windowOn(placeOf(arena.bytes) as Place, top, bytes));
    }
    top += ((Math.max(0, Math.min(entries, width)) + Math.abs(slope) * piece) * size + 15) & -16;
  }
}
