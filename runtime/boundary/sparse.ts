import { type Call, refuse, type Slot } from "./call.ts";
import { readStruct } from "./composites.ts";
import type { Numbers } from "./layout.ts";

interface Sparse {
  m: number;
  n: number;
  colptr: ArrayLike<number>;
  rowval: ArrayLike<number>;
  nzval: Numbers | { data: Numbers; shape: [number] };
}

/** The first column whose entries are out of order or out of range, or 0. It compares only, so bigints work too. */
function firstBadColumn({ m, colptr, rowval }: Sparse, first: number, last: number): number {
  let k = Number(colptr[first - 1]) - 1;
  if (k < 0) return first;
  for (let column = first; column <= last; column++) {
    const end = Number(colptr[column]) - 1;
    if (end < k || end > rowval.length) return column;
    let previous = 0;
    for (; k < end; k++) {
      const row = rowval[k];
      if (row <= previous) return column;
      previous = row;
    }
    if (previous > m) return column;
  }
  return 0;
}

/** Reading all the indices of a large matrix costs as much as multiplying by it, so that is done only at first. */
const ALWAYS_READ = 16384;
const PARTS = 64;
const accepted = /* @__PURE__ */ new WeakMap<object, { m: number; colptr: object; part: number }>();

/** Of a large matrix that has passed before, each call reads another part. */
function badColumn(matrix: Sparse): number {
  const { m, n, colptr, rowval } = matrix;
  const known = accepted.get(rowval);
  if (known?.colptr === colptr && known.m === m) {
    known.part = (known.part + 1) % PARTS;
    const size = Math.ceil(n / PARTS);
    if (
      known.part * size >= n ||
      firstBadColumn(matrix, known.part * size + 1, Math.min(n, (known.part + 1) * size)) === 0
    )
      return 0;
    accepted.delete(rowval);
  }
  const column = firstBadColumn(matrix, 1, n);
  if (column === 0 && rowval.length > ALWAYS_READ) accepted.set(rowval, { m, colptr, part: 0 });
  return column;
}

/** What is wrong with a matrix whose parts are each canonical. Kernels index by it unchecked. */
function flawOf(matrix: Sparse): string | undefined {
  const { m, n, colptr, rowval, nzval } = matrix;
  if (m < 0 || n < 0) return "a negative size";
  if (colptr.length !== n + 1) return `${colptr.length} entries in colptr, not n + 1 = ${n + 1}`;
  if (Number(colptr[0]) !== 1) return `a colptr that starts at ${colptr[0]}, not 1`;
  const stored = Number(colptr[n]) - 1;
  const values = "shape" in nzval ? nzval.shape[0] : nzval.length;
  if (rowval.length !== stored || values !== stored) {
    return `${stored} entries by colptr, but ${rowval.length} in rowval and ${values} in nzval`;
  }
  const column = badColumn(matrix);
  if (column === 0) return undefined;
  return `a bad column ${column}: colptr must not decrease, and each column's rows must increase within 1:${m}`;
}

export function isWellFormed(matrix: Sparse): boolean {
  return flawOf(matrix) === undefined;
}

export function readSparse(value: unknown, call: Call, type: string, fields: readonly Slot[]): unknown {
  const matrix = readStruct(value, call, type, fields) as Sparse;
  const flaw = call.fault ? undefined : flawOf(matrix);
  return flaw ? refuse(call, value, ` with ${flaw}`, "ArgumentError") : matrix;
}
