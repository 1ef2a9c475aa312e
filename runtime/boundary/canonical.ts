/** The parts of an entry point's quick test that are too long to repeat in each. None of them allocates. */
import type { Indexed } from "./layout.ts";

interface Strided {
  shape?: unknown;
  stride?: unknown;
  strides?: unknown;
  offset?: unknown;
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
