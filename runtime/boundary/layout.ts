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
  /** Copies the elements to `dense`, in column-major order, or with `isBack` from it. Returns `dense`. */
  transfer<Dense extends Indexed>(dense: Dense, isBack?: boolean): Dense;
  /** The canonical form of the array, given its dense data. */
  wrap(data: Indexed): unknown;
}

/** Checks that a value is an array of some rank, and lies inside its data. */
export type LayoutReader = (value: unknown, call: Call) => Layout<Data> | undefined;

/** Nothing about it is checked yet. `strides` is another library's: to ignore it would read the wrong elements. */
export interface Strided {
  data?: unknown;
  shape?: number[];
  /** A tensor's shape. Its order is row-major. */
  dims?: number[];
  stride?: number[];
  strides?: unknown;
  offset?: number;
}

export function checkAttached(data: Data, value: unknown, call: Call): boolean {
  try {
    (data as unknown[]).keys();
  } catch {
    refuse(call, value, " on a detached buffer");
  }
  return !call.fault;
}

/** For real vectors. It is a special case of strided.ts, kept apart because many modules need no more. */
export function readVector(value: unknown, call: Call): Layout<Data> | undefined {
  const given: Strided = isData(value) ? { data: value, shape: [value.length] } : Object(value);
  const { data, shape = given.dims, stride = given.strides ? [] : [1], offset = 0 } = given;
  if (!isData(data) || !shape || !stride) return refuse(call, value);
  if (!checkAttached(data, value, call)) return;
  const count = shape[0];
  const step = stride[0];
  const valid = shape.length * stride.length === 1 && [count, step, offset].every(Number.isInteger) && count >= 0;
  if (!valid || (count && !(offset in data && offset + step * (count - 1) in data))) {
    return refuse(call, value, ` with shape [${shape}], stride [${stride}], offset ${offset}, length ${data.length}`);
  }
  if (count >= 2 ** 31) return refuse(call, value, " with 2^31 elements or more");
  const transfer: Layout["transfer"] = (dense, isBack) => {
    for (let i = 0; i < count; i++) {
      if (isBack) data[offset + i * step] = dense[i];
      else dense[i] = data[offset + i * step];
    }
    return dense;
  };
  return { data, shape, stride, offset, count, dense: step === 1, transfer, wrap: (data) => data };
}

/** The numbers of a dense layout, without a copy. */
export function cut({ data, offset, count }: Layout): Numbers {
  return count === data.length ? data : data.subarray(offset, offset + count);
}
