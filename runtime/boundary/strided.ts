import { isData, refuse } from "./call.ts";
import { checkAttached, type Indexed, type Layout, type LayoutReader, type Strided } from "./layout.ts";
import { type Plane, transpose } from "./transpose.ts";

export interface Geometry {
  shape: number[];
  stride: number[];
  offset: number;
}

/** Where element `k`, counted in column-major order from 0, lies. */
export function positionOf({ shape, stride, offset }: Geometry, k: number): number {
  for (let d = 0; d < shape.length; d++) {
    offset += (k % shape[d]) * stride[d];
    k = Math.floor(k / shape[d]);
  }
  return offset;
}

export function countOf(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

/** The lowest and the highest position of an array that has elements. */
export function extentOf({ shape, stride, offset }: Geometry): [number, number] {
  const reach = (pick: typeof Math.min) =>
    shape.reduce((sum, size, d) => sum + pick(0, stride[d] * (size - 1)), offset);
  return [reach(Math.min), reach(Math.max)];
}

/** `done` is the number of elements before the column, which starts at `position`. */
type ColumnVisitor = (position: number, done: number, length: number, step: number) => void;

export function eachColumn(geometry: Geometry, visit: ColumnVisitor): void {
  const count = countOf(geometry.shape);
  const length = geometry.shape[0] ?? 1;
  for (let done = 0; done < count; done += length)
    visit(positionOf(geometry, done), done, length, geometry.stride[0] ?? 0);
}

/** `Layout.transfer` for any strides. */
export function transferOf(data: Indexed, geometry: Geometry): Layout["transfer"] {
  const { shape, stride } = geometry;
  const axis = stride.findIndex((step, d) => step === 1 && shape[d] > 1);
  // A transpose is written out of order, so its rows must not overlap, and a plain array would get holes.
  const isTranspose = axis > 0 && Math.abs(stride[0]) >= shape[axis];
  return (dense, isBack) => {
    if (isTranspose && ArrayBuffer.isView(dense)) {
      const inner = countOf(shape.slice(0, axis));
      // One matrix at a time, of the first dimension and the contiguous one.
      eachColumn(
        { ...geometry, shape: shape.map((size, d) => (d === axis ? 1 : size)) },
        (position, done, height, step) => {
          const strided: Plane = [data, position, step];
          const packed: Plane = [dense, (done % inner) + (done - (done % inner)) * shape[axis], inner];
          if (isBack) transpose(packed, strided, shape[axis], height);
          else transpose(strided, packed, height, shape[axis]);
        },
      );
      return dense;
    }
    eachColumn(geometry, (position, done, length, step) => {
      for (let i = 0; i < length; i++) {
        if (isBack) data[position + i * step] = dense[done + i];
        else dense[done + i] = data[position + i * step];
      }
    });
    return dense;
  };
}

export function packedStrides(shape: readonly number[]): number[] {
  return shape.map((_, d) => countOf(shape.slice(0, d)));
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  return shape.map((_, d) => countOf(shape.slice(d + 1)));
}

function readIntegers(list: unknown, length: number): number[] | undefined {
  const numbers = isData(list) && list.length === length ? Array.from(list) : undefined;
  return numbers?.every(Number.isInteger) ? (numbers as number[]) : undefined;
}

/** For arrays that are objects in canonical form. */
export function stridedLayout(rank: number, complex = false): LayoutReader {
  return (value, call) => {
    const given: Strided = Object(value);
    const { data, offset = 0 } = given;
    if (!isData(data)) return refuse(call, value);
    if (!checkAttached(data, value, call)) return;
    const key = given.shape === undefined && given.dims ? "dims" : "shape";
    const sizes = readIntegers(given[key], rank);
    if (!sizes || sizes.some((size) => size < 0)) return refuse(call, value, ` with no ${key} of ${rank} sizes`);
    const packed = packedStrides(sizes);
    const usual = key === "dims" ? rowMajorStrides(sizes) : packed;
    const steps = given.stride === undefined && !given.strides ? usual : readIntegers(given.stride, rank);
    if (!steps) return refuse(call, value, ` with no stride of ${rank} integers`);
    if (!Number.isInteger(offset)) return refuse(call, value, " with an offset that is no integer");
    const geometry = complex
      ? { shape: [2, ...sizes], stride: [1, ...steps.map((step) => 2 * step)], offset: 2 * offset }
      : { shape: sizes, stride: steps, offset };
    const count = countOf(geometry.shape);
    if (Math.max(count, ...sizes) >= 2 ** 31) return refuse(call, value, " with 2^31 elements or more");
    const [first, last] = extentOf(geometry);
    if (count > 0 && (first < 0 || last >= data.length)) {
      const layout = `${key} [${sizes}], stride [${steps}], offset ${offset}`;
      return refuse(call, value, ` with ${layout}, which leaves its data of length ${data.length}`);
    }
    return {
      shape: geometry.shape,
      stride: geometry.stride,
      offset: geometry.offset,
      data,
      count,
      dense: sizes.every((size, d) => size === 1 || steps[d] === packed[d]),
      transfer: transferOf(data, geometry),
      wrap: (data) => ({ data, shape: sizes }),
    };
  };
}
