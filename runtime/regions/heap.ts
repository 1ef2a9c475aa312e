import { packedStrides, rowMajorStrides } from "../boundary/strided.ts";
import { ARRAYS_START, createArena, realm } from "./arena.ts";
import { runByPlan } from "./shortcuts.ts";

interface ArraysByType {
  Float64: Float64Array;
  Float32: Float32Array;
  /** As in the calling convention: whole numbers in doubles. */
  Int64: Float64Array;
  Int: Float64Array;
  Int32: Int32Array;
  Int16: Int16Array;
  Int8: Int8Array;
  UInt64: BigUint64Array;
  UInt32: Uint32Array;
  UInt16: Uint16Array;
  UInt8: Uint8Array;
  Bool: Uint8Array;
}

export type ElementName = keyof ArraysByType;
export type TypedArray = ArraysByType[ElementName] | BigInt64Array | Uint8ClampedArray;

export interface StridedArray<Data> {
  data: Data;
  shape: number[];
  stride: number[];
  offset: number;
}

interface Strided<Data> {
  readonly data: Data;
  readonly shape: ArrayLike<number>;
  readonly stride?: ArrayLike<number>;
  readonly offset?: number;
}

interface Tensor<Data> {
  readonly data: Data;
  readonly dims: ArrayLike<number>;
}

interface Image<Data> {
  readonly data: Data;
  readonly width: number;
  readonly height: number;
}

/** Memory that WebAssembly works on in place. Its arrays are ordinary typed arrays. */
export interface Heap {
  zeros<Name extends ElementName>(type: Name, length: number): ArraysByType[Name];
  zeros<Name extends ElementName>(
    type: Name,
    rows: number,
    columns: number,
    ...more: number[]
  ): StridedArray<ArraysByType[Name]>;
  /** A plain array becomes a `Float64Array`, and a strided one, a tensor or an image is made dense and column-major. */
  copy<Data extends TypedArray>(source: Data): Data;
  copy(source: readonly number[]): Float64Array;
  copy<Data extends TypedArray>(source: Strided<Data> | Tensor<Data> | Image<Data>): StridedArray<Data>;
  copy(source: Strided<readonly number[]>): StridedArray<Float64Array>;
  /** Makes all the space free again. The arrays handed out so far must no longer be used. */
  reset(): void;
}

export interface HeapOptions {
  /** Its arrays can be worked on by all threads, once `startThreads` has been called. */
  shared?: boolean;
}

type ArrayClass = Float64ArrayConstructor;

/** Room for rounding each array's start up, so that arrays of just the heap's size fit. */
const PADDING = 65536;
/** Beside its arrays, a heap has this much, and as much again as they take, for temporaries and for copies of other arrays. */
const LEAST_ROOM = 2 ** 24;
const MAX_BYTES = 2 ** 32 - 2 ** 23;

function classNamed(name: string): ArrayClass | undefined {
  const classes = [
    Float64Array,
    Float32Array,
    Int32Array,
    Int16Array,
    Int8Array,
    Uint32Array,
    Uint16Array,
    Uint8Array,
    Uint8ClampedArray,
    BigInt64Array,
    BigUint64Array,
  ];
  return classes.find((kind) => kind.name === name) as ArrayClass | undefined;
}

function classOfElement(type: string): ArrayClass {
  const stored =
    type === "Int" || type === "Int64"
      ? "Float64"
      : type === "Bool"
        ? "Uint8"
        : type === "UInt64"
          ? "BigUint64"
          : String(type).replace("UInt", "Uint");
  const kind = classNamed(`${stored}Array`);
  if (!kind) throw new TypeError(`heap.zeros: expected an element type such as "Float64", but got ${String(type)}`);
  return kind;
}

function dense<Data>(data: Data, shape: number[]): StridedArray<Data> {
  return { data, shape, stride: packedStrides(shape), offset: 0 };
}

/** Spells out the layout of a tensor or an image. */
function asStrided(source: Strided<Float64Array> & Partial<Tensor<unknown> & Image<unknown>>): Strided<Float64Array> {
  const { data, shape, dims, width, height } = source;
  if (shape) return source;
  if (dims)
    return { data, shape: dims, stride: source.stride ?? rowMajorStrides(Array.from(dims)), offset: source.offset };
  return width === undefined ? source : { data, shape: [4, width, height as number] };
}

/** A heap of a fixed number of bytes. Without WebAssembly its arrays work all the same, in JavaScript loops. */
export function createHeap(bytes: number, { shared = false }: HeapOptions = {}): Heap {
  if (!(typeof bytes === "number" && bytes >= 0 && bytes <= MAX_BYTES)) {
    throw new RangeError(`createHeap: expected a size from 0 to ${MAX_BYTES} bytes, but got ${String(bytes)}`);
  }
  const size = Math.ceil(bytes) + PADDING;
  const isShared = shared && typeof SharedArrayBuffer !== "undefined";
  const arena = createArena(size, LEAST_ROOM + bytes, isShared) ?? createArena(size, LEAST_ROOM, false);
  realm().byPlan ??= runByPlan;
  const memory = arena ? arena.memory.buffer : new ArrayBuffer(size);
  const end = arena ? arena.workspace : size;
  const start = arena ? ARRAYS_START : 0;
  let top = start;
  let used = 0;

  function take(kind: ArrayClass, shape: readonly number[]): Float64Array {
    if (!shape.every((size) => Number.isInteger(size) && size >= 0))
      throw new RangeError(`heap: the sizes must be whole numbers from 0, but are (${shape.join(", ")})`);
    const length = shape.reduce((a, b) => a * b, 1);
    const size = length * kind.BYTES_PER_ELEMENT;
    if (used + size > bytes || top + size > end) {
      throw new RangeError(
        `the heap is full: ${size} bytes are needed, and ${Math.min(bytes - used, end - top)} of its ${bytes} are free. Create a larger heap, or reset this one`,
      );
    }
    const array = new kind(memory, top, length);
    new Uint8Array(memory, top, size).fill(0);
    top += Math.ceil(size / 16) * 16;
    used += size;
    return array;
  }

  function zeros(type: string, ...shape: number[]): unknown {
    const data = take(classOfElement(type), shape);
    return shape.length === 1 ? data : dense(data, shape);
  }

  function copy(source: unknown): unknown {
    const isBare = Array.isArray(source) || ArrayBuffer.isView(source);
    const {
      data,
      shape: sizes,
      stride,
      offset = 0,
    } = isBare ? { data: source as Float64Array, shape: [(source as Float64Array).length] } : asStrided(Object(source));
    const isNumbers =
      Array.isArray(data) && data.every((item) => typeof item === "number" || typeof item === "boolean");
    const kind = isNumbers ? Float64Array : classNamed(data?.[Symbol.toStringTag]);
    if (!kind || !sizes)
      throw new TypeError("heap.copy: expected a typed array, an array of numbers, or { data, shape }");
    const shape = Array.from(sizes);
    const steps = stride ?? dense(data, shape).stride;
    const end = (sign: number): number =>
      shape.reduce((position, size, k) => position + (steps[k] * sign > 0 ? steps[k] * (size - 1) : 0), offset);
    if (!shape.includes(0) && !(end(-1) >= 0 && end(1) < data.length))
      throw new RangeError("heap.copy: the shape, stride and offset leave the data");
    const result = take(kind, shape);
    if (isBare) result.set(data);
    for (let k = 0; !isBare && k < result.length; k++) {
      let position = offset;
      for (let d = 0, rest = k; d < shape.length; rest = Math.floor(rest / shape[d++]))
        position += (rest % shape[d]) * steps[d];
      result[k] = data[position];
    }
    return isBare ? result : dense(result, shape);
  }

  function reset(): void {
    top = start;
    used = 0;
  }

  return { zeros, copy, reset } as Heap;
}
