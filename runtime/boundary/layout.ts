import { type Call, isData, refuse } from "./call.ts";

export interface Indexed {
  [position: number]: unknown;
  readonly length: number;
}

/** Any typed array. */
export interface Numbers extends Indexed, ArrayBufferView {
  readonly BYTES_PER_ELEMENT: number;
  subarray(start: number, end: number): Numbers;
}

export type Data = Numbers | unknown[];

/** Where an array's numbers lie. A complex array has one more dimension, of 2, in front. */
export interface Layout<Store = Numbers> {
  data: Store;
  shape: number[];
  stride: number[];
  offset: number;
  count: number;
  /** Column-major without gaps. */
  dense: boolean;
}

interface Strided {
  data?: unknown;
  shape?: number[];
  stride?: number[];
  strides?: number[];
  offset?: number;
}

const MAX_COUNT = 0x7fffffff;

/** Checks that a value is an array of this rank and lies inside its data. `width` is 2 for complex elements. */
export function readLayout(value: unknown, call: Call, rank: number, width = 1): Layout<Data> | undefined {
  const given: Strided =
    rank === 1 && width < 2 && isData(value) ? { data: value, shape: [value.length] } : Object(value);
  // `strides` is some other library's description, and to ignore it would read the wrong elements.
  const { data, shape: sizes, stride: steps = given.strides && [], offset: start = 0 } = given;
  if (!isData(data) || !isData(sizes)) return refuse(call, value);
  try {
    (data as unknown[]).keys();
  } catch {
    return refuse(call, value, " on a detached buffer");
  }
  const shape = width > 1 ? [width] : [];
  const stride = width > 1 ? [1] : [];
  let valid = sizes.length === rank && (!steps || steps.length === rank) && Number.isInteger(start);
  const offset = valid ? start * width : 0;
  let count = width;
  let first = offset;
  let last = offset + width - 1;
  let dense = true;
  for (let d = 0; valid && d < rank; d++) {
    const size = sizes[d];
    valid = Number.isInteger(size) && size >= 0 && (!steps || Number.isInteger(steps[d]));
    if (!valid) break;
    const step = steps ? steps[d] * width : count;
    if (step < 0) first += step * (size - 1);
    else last += step * (size - 1);
    dense &&= size < 2 || step === count;
    count *= size;
    shape.push(size);
    stride.push(step);
  }
  const flaw = !valid
    ? `no valid shape, stride and offset of rank ${rank}`
    : Math.max(count, ...shape) > MAX_COUNT
      ? "2^31 elements or more"
      : count && (first < 0 || last >= data.length) && `positions ${first} to ${last} in data of length ${data.length}`;
  return flaw ? refuse(call, value, ` with ${flaw}`) : { data, shape, stride, offset, count, dense };
}

/** Calls `visit` for each column, in order, with its first position and the number of elements before it. */
export function eachColumn(
  { shape, stride, offset, count }: Layout<unknown>,
  visit: (position: number, done: number, length: number, step: number) => void,
): void {
  const length = shape[0] ?? 1;
  for (let done = 0; done < count; done += length) {
    visit(positionOf(shape, stride, offset, done), done, length, stride[0] ?? 0);
  }
}

/** Where element `k`, counted in column-major order from 0, lies. */
export function positionOf(shape: number[], stride: number[], offset: number, k: number): number {
  for (let d = 0; d < shape.length; d++) {
    offset += (k % shape[d]) * stride[d];
    k = Math.floor(k / shape[d]);
  }
  return offset;
}

export function gather<Target extends Indexed>(layout: Layout<Indexed>, target: Target): Target {
  const { data } = layout;
  eachColumn(layout, (position, done, length, step) => {
    for (let i = 0; i < length; i++) target[done + i] = data[position + i * step];
  });
  return target;
}

export function scatter(layout: Layout<Indexed>, source: Indexed): void {
  const { data } = layout;
  eachColumn(layout, (position, done, length, step) => {
    for (let i = 0; i < length; i++) data[position + i * step] = source[done + i];
  });
}

/** The numbers of a dense layout, without a copy. */
export function cut({ data, offset, count }: Layout): Numbers {
  return count === data.length ? data : data.subarray(offset, offset + count);
}

/** A vector of real numbers is its data; any other array is an object. */
export function canonicalArray(data: Indexed, { shape }: Layout<unknown>, rank: number): unknown {
  return rank === 1 && shape.length === 1 ? data : { data, shape: shape.slice(shape.length - rank) };
}
