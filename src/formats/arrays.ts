// The two forms that every reader produces and every writer takes.
import { DataError } from "./error.ts";

export const STORAGE = {
  Bool: Uint8Array,
  Int8: Int8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  Int64: Float64Array,
  _Wide: BigInt64Array,
  UInt8: Uint8Array,
  UInt16: Uint16Array,
  UInt32: Uint32Array,
  UInt64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
} as const;

export type Element = keyof typeof STORAGE;
export type Scalar = number | bigint;

/** A typed array of any kind. */
export interface Numbers {
  readonly length: number;
  [index: number]: Scalar;
}

/** When `complex`, `data` interleaves real and imaginary parts, each of type `element`. */
export interface Elements {
  element: Element;
  complex: boolean;
  data: Numbers;
}

/** Contiguous and column-major. A scalar has the shape `[]`. */
export interface Dense extends Elements {
  kind: "dense";
  shape: number[];
}

/** Compressed sparse columns, 1-based. */
export interface Sparse extends Elements {
  kind: "sparse";
  shape: [number, number];
  colptr: Numbers;
  rowval: Numbers;
}

export type DataArray = Dense | Sparse;

export const MAX_DIMENSION = 2 ** 31 - 1;
const MAX_DENSIFIED = 2 ** 25;

export const lengthOf = (shape: number[]): number => (shape.includes(0) ? 0 : shape.reduce((a, b) => a * b, 1));
export const partsOf = (elements: { complex: boolean }): number => (elements.complex ? 2 : 1);
export const isFloat = (element: Element): boolean => element.startsWith("Float");
export const allocate = (element: Element, length: number): Numbers => new STORAGE[element](length);

export function columnMajorStrides(shape: number[]): number[] {
  return shape.map((_, d) => lengthOf(shape.slice(0, d)));
}

/** Copies strided elements into column-major order. Strides and the offset count whole elements. */
export function gather(source: Elements, shape: number[], strides: number[], offset: number): Dense {
  const parts = partsOf(source);
  const data = allocate(source.element, lengthOf(shape) * parts);
  const index = shape.map(() => 0);
  for (let to = 0, from = offset; to < data.length; to += parts) {
    for (let part = 0; part < parts; part++) data[to + part] = source.data[from * parts + part];
    for (let d = 0; d < shape.length; d++) {
      from += strides[d];
      if (++index[d] < shape[d]) break;
      from -= strides[d] * shape[d];
      index[d] = 0;
    }
  }
  return { kind: "dense", element: source.element, complex: source.complex, shape, data };
}

/** Visits the stored entries. Rows, columns and positions are 0-based. */
export function forEachStored(matrix: Sparse, visit: (row: number, column: number, position: number) => void): void {
  for (let column = 0; column < matrix.shape[1]; column++) {
    const end = Number(matrix.colptr[column + 1]) - 1;
    for (let k = Number(matrix.colptr[column]) - 1; k < end; k++) visit(Number(matrix.rowval[k]) - 1, column, k);
  }
}

export function toDense(array: DataArray): Dense {
  if (array.kind === "dense") return array;
  const { element, complex, shape } = array;
  if (lengthOf(shape) > MAX_DENSIFIED) {
    throw new DataError(`a ${shape.join("×")} sparse matrix is too large to write in full. Write it to a .mtx file.`);
  }
  const parts = partsOf(array);
  const data = allocate(element, lengthOf(shape) * parts);
  forEachStored(array, (row, column, k) => {
    for (let part = 0; part < parts; part++)
      data[(row + column * shape[0]) * parts + part] = array.data[k * parts + part];
  });
  return { kind: "dense", element, complex, shape, data };
}

/** 64-bit integers take the fast, narrow form when every one of them fits it. */
export function narrowed(data: BigInt64Array): Elements {
  const limit = BigInt(Number.MAX_SAFE_INTEGER);
  if (data.some((x) => x > limit || x < -limit)) return { element: "_Wide", complex: false, data };
  const narrow = new Float64Array(data.length).map((_, i) => Number(data[i]));
  return { element: "Int64", complex: false, data: narrow };
}

export function matrixShape(array: DataArray, format: string): [number, number] {
  const [rows = 1, columns = 1] = array.shape;
  if (array.shape.length <= 2) return [rows, columns];
  throw new DataError(
    `${format} cannot hold a ${array.shape.join("×")} array. Reshape it to a matrix, or write a .npy or .json file.`,
  );
}
