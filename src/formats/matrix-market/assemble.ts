// From the entries as listed to the whole matrix, with the triangle that a symmetry implies.
import { endianness } from "node:os";
import type { Numbers } from "../arrays.ts";
import { checkedInt64, type Entries } from "./entries.ts";
import type { Header } from "./header.ts";

/** Which half of a 64-bit integer is the more significant, in memory. */
const HIGH = endianness() === "LE" ? 1 : 0;

/** The `array` layout goes down each column: all of it, or with a symmetry the part in the lower triangle. */
export function forEachPosition(
  { layout, symmetry, shape }: Header,
  { rows, columns, count }: Entries,
  visit: (row: number, column: number, k: number) => void,
): void {
  if (layout === "coordinate") for (let k = 0; k < count; k++) visit(rows[k], columns[k], k);
  else {
    for (let column = 0, k = 0; k < count; column++) {
      const top = symmetry === "general" ? 0 : column + Number(symmetry === "skew-symmetric");
      for (let row = top; row < shape[0]; row++) visit(row, column, k++);
    }
  }
}

const storageFor = ({ values, parts }: Entries, length: number): Float64Array | BigInt64Array =>
  new (values instanceof BigInt64Array ? BigInt64Array : Float64Array)(length * Math.max(parts, 1));

/** Gives a function that copies the `k`th entry, or its mirror image, to a position of `target`. */
function copier({ symmetry, field }: Header, { values, parts }: Entries, target: Numbers) {
  const isInteger = field.endsWith("integer");
  const [negatesReal, negatesImaginary] = [symmetry === "skew-symmetric", symmetry !== "symmetric"];
  return (k: number, position: number, isMirror: boolean): void => {
    const re = parts === 0 ? 1 : values[k * parts];
    const to = parts === 2 ? 2 * position : position;
    if (!isMirror || !negatesReal) target[to] = re;
    else target[to] = typeof re === "bigint" ? checkedInt64(-re) : isInteger ? 0 - re : -re;
    if (parts === 2) target[to + 1] = isMirror && negatesImaginary ? -values[2 * k + 1] : values[2 * k + 1];
  };
}

export function assembleDense(header: Header, entries: Entries): Numbers {
  if (header.symmetry === "general") return entries.values;
  const [n] = header.shape;
  const data = storageFor(entries, n * n);
  const copy = copier(header, entries, data);
  forEachPosition(header, entries, (row, column, k) => {
    copy(k, row + column * n, false);
    if (row !== column) copy(k, column + row * n, true);
  });
  return data;
}

interface Compressed {
  colptr: Int32Array;
  rowval: Int32Array;
  values: Float64Array | BigInt64Array;
  /** The largest magnitude that the adding of repeated doubles reached. */
  largestSum: number;
}

/** A counting sort by column. Repeated entries add up, and explicit zeros stay stored, as with `sparse(I, J, V)`. */
export function assembleSparse(header: Header, entries: Entries): Compressed {
  const { rows, columns, count } = entries;
  const n = header.shape[1];
  const isMirrored = header.symmetry !== "general";
  // First the size of each column, then its start, and once its entries are placed, its end.
  const colptr = new Int32Array(n + 1);
  for (let k = 0; k < count; k++) {
    colptr[columns[k] + 1]++;
    if (isMirrored && rows[k] !== columns[k]) colptr[rows[k] + 1]++;
  }
  let total = 0;
  for (let column = 1; column <= n; column++) {
    total += colptr[column];
    colptr[column] = total - colptr[column];
  }
  const matrix = { colptr, rowval: new Int32Array(total), values: storageFor(entries, total), largestSum: 0 };
  const copy = copier(header, entries, matrix.values);
  const place = (row: number, column: number, k: number, isMirror: boolean): void => {
    const position = colptr[column + 1]++;
    matrix.rowval[position] = row + 1;
    copy(k, position, isMirror);
  };
  for (let k = 0; k < count; k++) {
    place(rows[k], columns[k], k, false);
    if (isMirrored && rows[k] !== columns[k]) place(columns[k], rows[k], k, true);
  }
  return mergeRepeats(matrix, Math.max(entries.parts, 1));
}

/** Sorts each column by row and adds up its repeats, in place. `colptr` comes with 0-based ends, and leaves 1-based. */
function mergeRepeats(matrix: Compressed, parts: number): Compressed {
  const { colptr, rowval } = matrix;
  const values: Numbers = matrix.values;
  let { largestSum } = matrix;
  let kept = 0;
  colptr[0] = 1;
  for (let column = 1, start = 0; column < colptr.length; column++) {
    const end = colptr[column];
    sortColumn(matrix, start, end, parts);
    for (let k = start, previous = 0; k < end; k++) {
      const isRepeat = rowval[k] === previous;
      previous = rowval[k];
      if (!isRepeat) rowval[kept++] = previous;
      for (let part = 0; part < parts; part++) {
        const to = (kept - 1) * parts + part;
        const value = values[k * parts + part];
        if (!isRepeat) values[to] = value;
        else if (typeof value === "bigint") values[to] = checkedInt64(BigInt(values[to]) + value);
        else {
          values[to] = Number(values[to]) + value;
          largestSum = Math.max(largestSum, Math.abs(Number(values[to])));
        }
      }
    }
    colptr[column] = kept + 1;
    start = end;
  }
  return { colptr, rowval: rowval.subarray(0, kept), values: matrix.values.subarray(0, kept * parts), largestSum };
}

/** Up to this many entries, sorting by insertion is over before the built-in sort has its arrays. */
const SHORT_COLUMN = 48;

/** Stable, so that repeats add up in the order of the file. */
function sortColumn(matrix: Compressed, start: number, end: number, parts: number): void {
  const { rowval } = matrix;
  const values: Numbers = matrix.values;
  for (let next = start + 1; next < end; next++) {
    for (let k = next; k > start && rowval[k - 1] > rowval[k]; k--) {
      if (end - start > SHORT_COLUMN) {
        sortLongColumn(matrix, start, end, parts);
        return;
      }
      const row = rowval[k];
      rowval[k] = rowval[k - 1];
      rowval[k - 1] = row;
      for (let at = k * parts; at < (k + 1) * parts; at++) {
        const value = values[at];
        values[at] = values[at - parts];
        values[at - parts] = value;
      }
    }
  }
}

/** Each row and its position make one 64-bit key, which sorts with no comparison function to call. */
function sortLongColumn({ rowval, values }: Compressed, start: number, end: number, parts: number): void {
  const halves = new Uint32Array(2 * (end - start));
  for (let k = 0; k < end - start; k++) {
    halves[2 * k + HIGH] = rowval[start + k];
    halves[2 * k + 1 - HIGH] = k;
  }
  new BigUint64Array(halves.buffer).sort();
  const unsorted = values.slice(start * parts, end * parts);
  for (let k = 0; k < end - start; k++) {
    rowval[start + k] = halves[2 * k + HIGH];
    const from = halves[2 * k + 1 - HIGH] * parts;
    for (let part = 0; part < parts; part++) values[(start + k) * parts + part] = unsorted[from + part];
  }
}
