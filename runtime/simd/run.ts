// Decides where a kernel's operands are, and runs it there if that pays.
import { type Buffer, isShared, isShifted, overlaps } from "../memory.ts";
import { type Arena, arenas, ownArena, STAGE_END, STAGE_START } from "./arena.ts";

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

/** Nanoseconds to copy a byte, and to start a copy. */
const COPY_COST = 0.05;
const START_COST = 60;
/** The bytes copied for one piece of the outer loop: few enough to stay in the first-level cache. */
const PIECE = 32768;
const MAX_WINDOWS = 8192;

/** Each buffer's arena, if it has one. */
const homes: (Arena | undefined)[] = [];
const windows = /* @__PURE__ */ new WeakMap<object, Map<number, Uint8Array>>();

/** Some bytes of an array. The view is kept, so that a later call on the same arrays allocates nothing. */
function windowOn(array: ArrayBufferView, start: number, size: number): Uint8Array {
  let known = windows.get(array);
  if (!known || known.size > MAX_WINDOWS) {
    known = new Map();
    windows.set(array, known);
  }
  const key = (start + 31337 * size) & 0x3fffffff;
  let view = known.get(key);
  if (view?.length !== size || view.byteOffset !== array.byteOffset + start) {
    view = new Uint8Array(array.buffer, array.byteOffset + start, size);
    known.set(key, view);
  }
  return view;
}

function instanceOf(kernel: Kernel, arena: Arena): (() => number) | false {
  let run = arena.instances.get(kernel);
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
  const isDone = attempt(kernel, simdBuffers as Buffer[]);
  for (let k = 0; k < kernel.roles.length; k++) simdBuffers[k] = homes[k] = undefined;
  if (isDone) simdStatistics.runs++;
  return isDone;
}

function attempt(kernel: Kernel, buffers: Buffer[]): boolean {
  const { roles, scalars } = kernel;
  const count = roles.length;
  let home: Arena | undefined;
  let most = -1;
  for (let k = 0; k < count; k++) {
    const buffer = buffers[k];
    if (!ArrayBuffer.isView(buffer)) return false;
    homes[k] = buffer.byteOffset < STAGE_END ? undefined : arenas.get(buffer.buffer);
    if (homes[k] && buffer.byteLength > most) {
      home = homes[k];
      most = buffer.byteLength;
    }
  }

  // The bytes to copy in any case, and for each iteration of the outer loop.
  const trips = simdValues[2] - simdValues[1] + 1;
  let fixed = 0;
  let moving = 0;
  let cost = 0;
  for (let k = 0, at = scalars; k < count; k++, at += 3) {
    const buffer = buffers[k];
    const isStaged = !home || homes[k] !== home;
    const slope = Math.abs(simdValues[at]);
    const width = Math.max(0, Math.min(buffer.length, simdValues[at + 2] - simdValues[at + 1] + 1));
    if (!isStaged) continue;
    const isFilled = roles[k] & 2 && width >= slope;
    // Copying back entries that it never wrote could undo another thread's work.
    if (roles[k] & 1 && !isFilled && isShared(buffer.buffer)) return false;
    fixed += width * buffer.BYTES_PER_ELEMENT + 32;
    moving += slope * buffer.BYTES_PER_ELEMENT;
    cost +=
      (roles[k] & 1 && !isFilled ? 2 : 1) *
      (START_COST + COPY_COST * buffer.BYTES_PER_ELEMENT * (width + slope * trips));
  }
  const piece = moving > 0 ? Math.max(1, Math.min(trips, (Math.max(PIECE, 2 * fixed) / moving) & -8 || 1)) : trips;
  if (cost > simdValues[0] || fixed + moving * piece > STAGE_END - STAGE_START) return false;

  for (let k = 0; k < count; k++) {
    for (let j = 0; j < count && roles[k] & 1; j++) {
      const isInPlace = home && homes[k] === home && roles[k] >> 2 > 0 && roles[k] >> 2 === roles[j] >> 2;
      if (j !== k && (isInPlace ? isShifted : overlaps)(buffers[k], buffers[j])) return false;
    }
  }
  const arena = home ?? ownArena(0);
  const run = arena && instanceOf(kernel, arena);
  if (!run) return false;

  const { inputs } = arena;
  for (let k = 1; k < scalars; k++) inputs[k] = simdValues[k];
  for (let done = 0; done < trips; done += piece) {
    const length = Math.min(piece, trips - done);
    inputs[1] = simdValues[1] + done;
    inputs[2] = inputs[1] + length - 1;
    exchange(kernel, arena, done | 0, length | 0, piece | 0, false);
    if (!run()) return false;
    if (fixed > 0) exchange(kernel, arena, done | 0, length | 0, piece | 0, true);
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
    const buffer = simdBuffers[k] as Buffer;
    if (homes[k] === arena) {
      arena.inputs[at] = buffer.byteOffset;
      continue;
    }
    const size = buffer.BYTES_PER_ELEMENT;
    const slope = simdValues[at];
    const width = simdValues[at + 2] - simdValues[at + 1] + 1;
    const first = Math.max(0, simdValues[at + 1] + slope * (slope < 0 ? done + length - 1 : done));
    const end = Math.min(buffer.length, simdValues[at + 2] + 1 + slope * (slope < 0 ? done : done + length - 1));
    const bytes = ((end - first) * size) | 0;
    arena.inputs[at] = top - first * size;
    // A buffer that the outer loop does not move through is copied in once, and out once.
    const isDue = slope !== 0 || (isAfter ? simdValues[1] + done + length > simdValues[2] : done === 0);
    if (width > 0 && bytes > 0 && isDue) {
      if (!isAfter && !(roles[k] & 2 && width >= Math.abs(slope)))
        arena.bytes.set(windowOn(buffer, first * size, bytes), top);
      if (isAfter && roles[k] & 1) windowOn(buffer, first * size, bytes).set(windowOn(arena.bytes, top, bytes));
    }
    top += ((Math.max(0, Math.min(buffer.length, width)) + Math.abs(slope) * piece) * size + 15) & -16;
  }
}
