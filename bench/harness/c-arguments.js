// How a workload's arguments reach its C version, and its output comes back. peers/workload.c is the other side.
import { flatten } from "./data.js";

const isLeaf = (value) => typeof value === "number" || ArrayBuffer.isView(value) || value.shape !== undefined;
const leaves = (value) => (isLeaf(value) ? [value] : Object.values(value).flatMap(leaves));

/**
 * Each set becomes a count and then its numbers and arrays, with those inside lists and structs in order. Each of them
 * is its length in bytes, four sizes and the elements.
 */
export function packArguments(sets) {
  const parts = sets.map(leaves).flatMap((values) => [
    Int32Array.of(values.length),
    ...values.flatMap((value) => {
      const data = flatten(value);
      const [m, n = 1, o = 1, p = 1] = value.shape ?? [data.length];
      return [Int32Array.of(data.byteLength, m, n, o, p), data];
    }),
  ]);
  const packed = new Uint8Array(parts.reduce((bytes, part) => bytes + part.byteLength, 0));
  let offset = 0;
  for (const part of parts) {
    packed.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += part.byteLength;
  }
  return packed;
}

/** C gives bare bytes. They are read as the kind of typed array that the plain version gives for `args`. */
export const outputType = (kernel, args) => flatten(kernel.output(args, kernel.plain(...args))).constructor;
