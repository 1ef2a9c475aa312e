import { columnMajorStrides, type Dense, type Elements, partsOf, type Sparse } from "../arrays.ts";
import { DataError } from "../error.ts";
import { formatParts } from "../numbers.ts";
import { asArray, isRecord, isStrided, listed, membersOf, type TypedValue } from "../values.ts";

export const MAX_DEPTH = 200;

// JSON.stringify cannot write a 64-bit integer or −0.0, and turns NaN into null.
export function writeJson(result: TypedValue): string {
  return `${encode(result, 0)}\n`;
}

function encode(result: TypedValue, depth: number): string {
  const { value, type } = result;
  if (depth > MAX_DEPTH) throw new DataError(`the value contains itself, or is nested over ${MAX_DEPTH} deep.`);
  const array = Array.isArray(value) ? undefined : asArray(result);
  if (array !== undefined) return array.kind === "sparse" ? encodeSparse(array) : encodeDense(array);
  if (typeof value === "bigint") return String(value);
  if (!isRecord(value)) return JSON.stringify(value) ?? "null";
  if (value instanceof Map || value instanceof Set) return encode(listed(result), depth + 1);
  if (isStrided(value, type)) {
    const items = membersOf({ type, value: value.data });
    return nest(value.shape, value.stride, value.offset, (k) => encode(items[k][1], depth + 1));
  }
  const members = membersOf(result).map(([name, member]) => [JSON.stringify(name), encode(member, depth + 1)]);
  if (Array.isArray(value)) return `[${members.map(([, text]) => text).join()}]`;
  return `{${members.map((pair) => pair.join(":")).join()}}`;
}

/** The first index is the outermost, so a matrix is a list of rows. */
function nest(shape: number[], strides: number[], at: number, item: (position: number) => string): string {
  if (shape.length === 0) return item(at);
  const [innerShape, innerStrides] = [shape.slice(1), strides.slice(1)];
  return `[${Array.from({ length: shape[0] }, (_, i) => nest(innerShape, innerStrides, at + i * strides[0], item)).join()}]`;
}

function encodeDense(array: Dense): string {
  return nest(array.shape, columnMajorStrides(array.shape), 0, (k) => encodeElement(array, k));
}

function encodeSparse(matrix: Sparse): string {
  const { shape, colptr, rowval } = matrix;
  const nzval = nest([matrix.data.length / partsOf(matrix)], [1], 0, (k) => encodeElement(matrix, k));
  return `{"m":${shape[0]},"n":${shape[1]},"colptr":[${colptr}],"rowval":[${rowval}],"nzval":${nzval}}`;
}

function encodeElement(elements: Elements, k: number): string {
  if (elements.element === "Bool" && !elements.complex) return String(elements.data[k] !== 0);
  const [re, im] = formatParts(elements, k).map((x) => (/\d/.test(x) ? x : `"${x.replace("Inf", "Infinity")}"`));
  return im === undefined ? re : `{"re":${re},"im":${im}}`;
}
