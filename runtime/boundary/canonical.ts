/** The parts of an entry point's quick test that are too long to repeat in each. None of them allocates. */
import type { Indexed } from "./layout.ts";

interface Strided {
  shape?: unknown;
  stride?: unknown;
  strides?: unknown;
  offset?: unknown;
  dims?: unknown;
  width?: unknown;
  height?: unknown;
}

/** Whether an array has elements, and they are the first of `capacity` in column-major order. */
export function isDense(value: Strided, rank: number, capacity: number): boolean {
  const { shape, stride, offset } = value;
  if (!Array.isArray(shape) || shape.length !== rank || (offset !== undefined && offset !== 0)) return false;
  if (stride === undefined ? value.strides !== undefined : !Array.isArray(stride) || stride.length !== rank) {
    return false;
  }
  let count = 1;
  for (let d = 0; d < rank; d++) {
    const size = shape[d];
    if (!Number.isInteger(size) || size < 1) return false;
    if (stride !== undefined && (stride as unknown[])[d] !== count) return false;
    count *= size;
  }
  return count <= capacity && capacity < 0x40000000;
}

/** Whether an array has elements, and they are the first of `capacity` in row-major order. A tensor's are. */
export function isRowMajor({ shape, dims, stride, strides, offset }: Strided, rank: number, capacity: number): boolean {
  const sizes = shape === undefined ? dims : shape;
  if (!Array.isArray(sizes) || sizes.length !== rank || (offset !== undefined && offset !== 0)) return false;
  const hasStride = Array.isArray(stride) && stride.length === rank;
  if (!hasStride && (shape !== undefined || stride !== undefined || strides !== undefined)) return false;
  let count = 1;
  for (let d = rank - 1; d >= 0; d--) {
    if (!Number.isInteger(sizes[d]) || sizes[d] < 1 || (hasStride && stride[d] !== count)) return false;
    count *= sizes[d];
  }
  return count <= capacity && capacity < 0x40000000;
}

/** Whether an `ImageData`, or an object like one, has pixels and `length` bytes for them. */
export function isImage({ shape, dims, width, height }: Strided, length: number): boolean {
  if (shape !== undefined || dims !== undefined || !Number.isInteger(width) || !Number.isInteger(height)) return false;
  return (
    (width as number) > 0 && 4 * (width as number) * (height as number) === length && length > 0 && length < 2 ** 30
  );
}

/** Whether two typed arrays share no byte. Reading `buffer` is slow, so it comes last. */
export function areApart(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const gap = a.byteOffset - b.byteOffset;
  return gap >= b.byteLength || -gap >= a.byteLength || a.buffer !== b.buffer;
}

/** Whether a Float64Array holds only narrow Int64 values, of which -0 is not one. */
export function holdsIntegers(data: Indexed): boolean {
  for (let i = 0; i < data.length; i++) {
    const x = data[i] as number;
    if (Math.trunc(x) !== x || Math.abs(x) > Number.MAX_SAFE_INTEGER || Object.is(x, -0)) return false;
  }
  return true;
}

export function holdsBooleans(data: Indexed): boolean {
  let bits = 0;
  for (let i = 0; i < data.length; i++) bits |= data[i] as number;
  return bits < 2;
}

/** Tells an empty array from one on a detached buffer, whose methods throw. */
export function isAttached(data: Indexed): boolean {
  try {
    (data as number[]).includes(0);
    return true;
  } catch {
    return false;
  }
}

const MAX_DEPTH = 200;
const MAX_VISITS = 1e6;
let visits = 0;

/** Ends the quick test of a recursive type where the value may contain itself, or reach its parts in countless ways. */
export function mayDescend(depth: number): boolean {
  visits = depth === 0 ? 0 : visits + 1;
  return depth < MAX_DEPTH && visits < MAX_VISITS;
}
