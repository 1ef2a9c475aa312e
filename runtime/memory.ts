// Buffers: overlap, scratch space, growth and results.
import { MAX_LENGTH } from "./convention.ts";
import { destinationError, failure } from "./errors.ts";

/** Any typed array. Elements are only ever moved between arrays of one class. */
export type Buffer = Float64Array;
export type BufferClass = Float64ArrayConstructor;
export type Allocator = (kind: BufferClass, length: number) => Buffer;

export { MAX_LENGTH };

export const classOf = (buffer: Buffer): BufferClass => buffer.constructor as BufferClass;

/** Two of these may be the same memory without being the same object. */
export const isShared = (memory: ArrayBufferLike): boolean =>
  !(memory instanceof ArrayBuffer) && (memory as SharedArrayBuffer)[Symbol.toStringTag] === "SharedArrayBuffer";

const readByteOffset = /* @__PURE__ */ (() =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), "byteOffset")?.get as () => number)();

/** V8 inlines the getter where it is called by name, but not where it is found as a property. */
const byteOffsetOf = (a: Buffer): number => (ArrayBuffer.isView(a) ? readByteOffset.call(a) : (a as Buffer).byteOffset);

/** No array in a heap starts at byte 0. */
export const mayBeInHeap = (a: Buffer): boolean => ArrayBuffer.isView(a) && readByteOffset.call(a) > 0;

/** Reading `buffer` costs about 10 ns, so it comes last. JavaScript arrays have no `buffer` and no `byteOffset`. */
function shareMemory(a: Buffer, b: Buffer, exceptAligned: boolean): boolean {
  // The array of a union that holds something else is undefined.
  if (!a || !b) return false;
  const gap = byteOffsetOf(a) - byteOffsetOf(b);
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) {
    if (exceptAligned && gap === 0 && a.BYTES_PER_ELEMENT === b.BYTES_PER_ELEMENT) return false;
    if (gap >= b.length * b.BYTES_PER_ELEMENT || -gap >= a.length * a.BYTES_PER_ELEMENT) return false;
  } else if (Number.isNaN(gap)) return !exceptAligned && a === b;
  const memory = a.buffer;
  return memory === b.buffer || (isShared(memory) && isShared(b.buffer));
}

/** Whether two buffers may share memory. */
export const overlaps = (a: Buffer, b: Buffer): boolean => shareMemory(a, b, false);

/** Whether they may share memory other than entry for entry. */
export const isShifted = (a: Buffer, b: Buffer): boolean => shareMemory(a, b, true);

export function sizeError(site: string, dims: number[]): Error {
  return dims.some((size) => size < 0)
    ? failure(site, "ArgumentError", "invalid array dimensions {}", dims)
    : failure(site, "OutOfMemoryError", "an array of size {} is past the limit of {} entries", dims, MAX_LENGTH);
}

/** Scratch space for at least `length` entries, with room for a size that creeps up. */
export function grown(old: Buffer, length: number, allocate?: Allocator): Buffer {
  const size = Math.max(length, Math.min(2 * old.length, MAX_LENGTH));
  return allocate ? allocate(classOf(old), size) : new (classOf(old))(size);
}

/** A buffer from the pool that is none of those still in use. */
export function recycled(
  pool: Buffer[],
  kind: BufferClass,
  length: number,
  allocate: Allocator | undefined,
  a?: unknown,
  b?: unknown,
  c?: unknown,
): Buffer {
  let k = 0;
  while (k < pool.length && (pool[k] === a || pool[k] === b || pool[k] === c)) k++;
  if (k === pool.length || pool[k].length < length) pool[k] = grown(pool[k] ?? new kind(0), length, allocate);
  return pool[k];
}

/** The built-in method takes longer to start than a short loop does to finish. */
export function fillEntries(buffer: Buffer, value: number, length: number): void {
  if (length > 64 && ArrayBuffer.isView(buffer)) buffer.fill(value, 0, length);
  else for (let k = 0; k < length; k++) buffer[k] = value;
}

/** Engines abort the process, rather than throw, on a JavaScript array much longer than this. */
const MAX_LIST_LENGTH = 33_554_432;

export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH) {
    throw failure(
      "",
      "OutOfMemoryError",
      "an array that holds more than numbers is limited to {} parts in all",
      MAX_LIST_LENGTH,
    );
  }
}

export function emptyList(length: number): unknown[] {
  checkListLength(length);
  return new Array(length);
}

/** The bytes of `data` as `length` entries of the class of `sample`. */
export function reinterpret(data: Buffer, sample: Buffer, length: number, site: string): Buffer {
  if (!ArrayBuffer.isView(data) || data.byteOffset % sample.BYTES_PER_ELEMENT !== 0) {
    throw failure(
      site,
      "ArgumentError",
      "reinterpret needs contiguous data that is aligned for the new type; reinterpret a copy",
    );
  }
  return new (classOf(sample))(data.buffer as ArrayBuffer, data.byteOffset, length);
}

export function refuseDestination(out: Buffer | { shape: ArrayLike<number> }, site: string, dims: number[]): never {
  const shape = "shape" in out ? Array.from(out.shape) : [out.length];
  throw destinationError(site, shape, dims);
}

/** Copies a result that could not be computed in `out` itself. */
export function deliver(result: Buffer, data: Buffer, length: number): Buffer {
  for (let k = 0; k < length; k++) data[k] = result[k];
  return data;
}
