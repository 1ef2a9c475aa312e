/** Arrays in the order of C, NumPy and nested JavaScript arrays: row after row. */
import { type Call, isData, type Reader, refuse } from "./call.ts";
import type { Indexed, LayoutReader, Strided } from "./layout.ts";
import { countOf, packedStrides, rowMajorStrides, stridedLayout, transferOf } from "./strided.ts";
import { isComplexResult, type StridedResult } from "./values.ts";

/** Takes only a row-major array without gaps, and shows it as the dense array whose dimensions are the reverse. */
export function rowMajorLayout(rank: number): LayoutReader {
  const readLayout = stridedLayout(rank);
  return (value, call) => {
    const layout = readLayout(value, call);
    if (!layout) return;
    const { data, offset, count, wrap } = layout;
    const flipped = { offset, shape: [...layout.shape].reverse(), stride: [...layout.stride].reverse() };
    const packed = packedStrides(flipped.shape);
    if (flipped.shape.some((size, d) => size > 1 && flipped.stride[d] !== packed[d])) return refuse(call, value);
    return { ...flipped, data, count, wrap, dense: true, transfer: transferOf(data, flipped) };
  };
}

const pathOf = (indices: readonly number[]): string => indices.map((index) => `[${index}]`).join("");

/** The items of nested rows, in column-major order. The first row at each depth says how long the others must be. */
function flatten(rows: unknown[], rank: number, call: Call): { data: unknown[]; shape: number[] } {
  const shape: number[] = [];
  for (let row: unknown = rows; shape.length < rank; row = (row as Indexed | undefined)?.[0])
    shape.push(isData(row) ? row.length : 0);
  const stride = packedStrides(shape);
  const data: unknown[] = [];
  const indices: number[] = [];
  const visit = (row: unknown, depth: number, position: number): void => {
    if (!isData(row) || row.length !== shape[depth]) {
      refuse(call, row, isData(row) ? ` of length ${row.length}` : "");
      const expected = isData(row) ? `a row of length ${shape[depth]}, as the first is` : "a row (an array)";
      call.fault = { came: "", ...call.fault, path: pathOf(indices.slice(0, depth)), expected };
      return;
    }
    // Not before a whole first row has been seen, since a ragged array may claim any size.
    if (depth === rank - 1) data.length ||= countOf(shape);
    for (let k = 0; k < row.length && !call.fault; k++) {
      indices[depth] = k;
      if (depth === rank - 1) data[position + k * stride[depth]] = row[k];
      else visit(row[k], depth + 1, position + k * stride[depth]);
    }
  };
  if (countOf(shape) >= 2 ** 31) refuse(call, rows, " with 2^31 elements or more");
  else visit(rows, 0, 0);
  return { data, shape };
}

/** Rewrites a fault at an item's column-major position, as the readers of arrays and lists give it, to name its row. */
function locateInRows({ fault }: Call, shape: readonly number[], width: number, element: string): void {
  const found = fault && (/^\[(\d+)\]/.exec(fault.path ?? "") ?? / at index (\d+)$/.exec(fault.came));
  if (!found) return;
  const k = Math.floor(Number(found[1]) / width);
  const indices = packedStrides(shape).map((step, d) => Math.floor(k / step) % shape[d]);
  if (fault.path) fault.path = pathOf(indices) + fault.path.slice(found[0].length);
  else Object.assign(fault, { path: pathOf(indices), expected: element, came: fault.came.slice(0, found.index) });
}

/** Lets a parameter that is only read take `[[1, 2], [3, 4]]` too. `element` completes "must be". */
export function rowsReader(rank: number, element: string, read: Reader, complex = false): Reader {
  return (value, call) => {
    if (!Array.isArray(value) || call.exact || call.written) return read(value, call);
    call.isLastResort = true;
    const { data, shape } = flatten(value, rank, call);
    if (call.fault) return;
    const parts = complex ? data.flatMap((z) => [Object(z).re, Object(z).im]) : data;
    const canonical = read({ data: parts, shape }, call);
    locateInRows(call, shape, complex ? 2 : 1, element);
    return canonical;
  };
}

/** Lets an `Array{UInt8,3}` take an `ImageData`, whose bytes are in the order of a 4 × width × height array. */
export function imageLayout(): LayoutReader {
  const readLayout = stridedLayout(3);
  return (value, call) => {
    const { data, shape, dims, width, height } = Object(value);
    return readLayout(shape || dims || width === undefined ? value : { data, shape: [4, width, height] }, call);
  };
}

function layoutFor(name: string, value: unknown, complex = false) {
  const given: Strided = Object(value);
  const call = {} as Call;
  const layout = stridedLayout((given.shape ?? given.dims)?.length ?? 2, complex)(value, call);
  if (layout) return layout;
  throw new TypeError(`${name}: expected an array's data and its shape, but got ${call.fault?.came}`);
}

/** Describes `data` as an array whose last index varies fastest, as in NumPy and ONNX. Nothing is copied. */
export function rowMajor<Data extends ArrayLike<unknown>>(
  data: Data,
  shape: ArrayLike<number>,
): { data: Data; shape: number[]; stride: number[]; offset: number } {
  const sizes = layoutFor("rowMajor", { data, shape }).shape;
  return { data, shape: sizes, stride: rowMajorStrides(sizes), offset: 0 };
}

type Shaped<Element> = { readonly data: ArrayLike<Element> } & (
  | { readonly shape: ArrayLike<number>; readonly stride?: ArrayLike<number>; readonly offset?: number }
  | { readonly dims: ArrayLike<number> }
);

/** A matrix as an array of its rows. Another rank nests to that depth, and a complex result holds `{ re, im }`. */
export function toRows<Element>(matrix: Shaped<Element>): Element[][] {
  const complex = isComplexResult(matrix as unknown as StridedResult);
  const { data, shape, stride, offset } = layoutFor("toRows", matrix, complex);
  const nest = (d: number, position: number): unknown => {
    if (d < shape.length) return Array.from({ length: shape[d] }, (_, k) => nest(d + 1, position + k * stride[d]));
    return complex ? { re: data[position], im: data[position + 1] } : data[position];
  };
  return nest(complex ? 1 : 0, offset) as Element[][];
}
