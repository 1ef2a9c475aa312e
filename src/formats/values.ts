// Between the arrays of the file formats and the values that compiled code takes and returns.
import { isComplexResult, type StridedResult } from "../../runtime/boundary/values.ts";
import {
  allocate,
  columnMajorStrides,
  type DataArray,
  type Dense,
  type Element,
  type Elements,
  gather,
  type Numbers,
  type Scalar,
  STORAGE,
} from "./arrays.ts";

export interface TypedValue {
  /** Source text, as in "Matrix{Float64}". */
  type: string;
  value: unknown;
}

type Fields = Record<string, unknown>;

export function toValue(array: DataArray): TypedValue {
  const { data, shape, complex } = array;
  const element = complex ? `Complex{${array.element}}` : array.element;
  const shaped = (size: number[]): unknown =>
    size.length === 1 && !complex ? data : { data, shape: size, stride: columnMajorStrides(size), offset: 0 };
  if (array.kind === "sparse") {
    const { colptr, rowval } = array;
    const value = { m: shape[0], n: shape[1], colptr, rowval, nzval: shaped([rowval.length]) };
    return { type: `SparseMatrixCSC{${element},Int32}`, value };
  }
  if (shape.length === 0) {
    if (complex) return { type: element, value: { re: data[0], im: data[1] } };
    return { type: element, value: element === "Bool" ? data[0] !== 0 : data[0] };
  }
  const type = [`Vector{${element}}`, `Matrix{${element}}`][shape.length - 1] ?? `Array{${element},${shape.length}}`;
  return { type, value: shaped(shape) };
}

/** The value as one numeric array, if it is one. A number is an array of rank 0. */
export function asArray({ type, value }: TypedValue): DataArray | undefined {
  if (isScalar(value)) return fromScalars([value], [], type);
  if (isNumbers(value)) return { kind: "dense", shape: [value.length], ...elementsOf(value, type), complex: false };
  if (Array.isArray(value)) return fromScalars(value, [value.length], type);
  if (!isRecord(value)) return undefined;
  if (Object.keys(value).join() === "re,im") return fromScalars([value], [], type);
  if (isNumbers(value.colptr) && isNumbers(value.rowval)) {
    const stored = asArray({ type, value: value.nzval });
    const { colptr, rowval } = value;
    return stored && { ...stored, kind: "sparse", shape: [Number(value.m), Number(value.n)], colptr, rowval };
  }
  if (!Array.isArray(value.shape)) return undefined;
  const source = isNumbers(value.data) ? elementsOf(value.data, type) : asArray({ type, value: value.data });
  // The type of a struct does not spell out those of its fields.
  if (source && isComplexResult(value as unknown as StridedResult)) source.complex = true;
  const strides = Array.isArray(value.stride) ? value.stride : columnMajorStrides(value.shape);
  return source && gather(source, value.shape, strides, Number(value.offset ?? 0));
}

/** The members of a tuple, a struct or a vector of arrays, each with its type where `type` spells it out. */
export function membersOf({ type, value }: TypedValue): [name: string, member: TypedValue][] {
  if (!isRecord(value)) return [];
  const parameters = typeParameters(type);
  const typeOf = (i: number): string | undefined => {
    if (type.startsWith("Tuple{")) return parameters[i];
    if (type.startsWith("@NamedTuple{")) return parameters[i]?.replace(/^[^:]*::/, "");
    if (type.startsWith("NamedTuple{")) return typeParameters(parameters[1] ?? "")[i];
    if (type.startsWith("NTuple{")) return parameters[1];
    return Array.isArray(value) ? parameters[0] : undefined;
  };
  return Object.entries(value).map(([name, member], i) => [name, { type: typeOf(i) ?? "Any", value: member }]);
}

/** The members of a tuple, a struct or a vector of vectors, if they are all vectors of one length. */
export function asColumns(result: TypedValue): Dense[] | undefined {
  const columns = membersOf(result).map(([, member]) => asArray(member));
  const fits = (column: DataArray | undefined): column is Dense =>
    column?.shape.length === 1 && column.shape[0] === columns[0]?.shape[0];
  return columns.length > 0 && columns.every(fits) ? columns : undefined;
}

export const isRecord = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isNumbers = (value: unknown): value is Numbers => ArrayBuffer.isView(value);
const isScalar = (value: unknown): value is Scalar | boolean => ["number", "bigint", "boolean"].includes(typeof value);

function typeParameters(type: string): string[] {
  const parameters = [""];
  let depth = 0;
  for (const character of type.slice(type.indexOf("{") + 1, -1)) {
    if ("{(".includes(character)) depth++;
    if ("})".includes(character)) depth--;
    if (character === "," && depth === 0) parameters.push("");
    else parameters[parameters.length - 1] += character;
  }
  return parameters.map((parameter) => parameter.trim());
}

/** The first number type that `type` mentions. */
function declaredElement(type: string): Element | undefined {
  const name = /\b(Bool|U?Int\d+|Float\d+|ComplexF\d+|_Wide)\b/.exec(type)?.[1].replace("ComplexF", "Float");
  return name !== undefined && name in STORAGE ? (name as Element) : undefined;
}

/** The storage tells the element type, except for `Bool` and `Int64`, which share theirs. */
function elementsOf(data: Numbers, type: string): Elements {
  const stored = (Object.keys(STORAGE) as Element[]).filter((name) => STORAGE[name].name === data.constructor.name);
  const element = stored.find((name) => name === declaredElement(type)) ?? stored.at(-1) ?? "UInt8";
  return { element, complex: /\bComplex(\{|F\d)/.test(type), data };
}

/** Boxed numbers, which may differ in type, as an array of a type that holds them all exactly. */
function fromScalars(values: unknown[], shape: number[], type: string): Dense | undefined {
  const isComplex = (x: unknown): x is Fields => isRecord(x) && Object.keys(x).join() === "re,im";
  const complex = values.some(isComplex);
  const parts = complex ? values.flatMap((x) => (isComplex(x) ? [x.re, x.im] : [x, 0])) : values;
  if (!parts.every(isScalar)) return undefined;
  const element = commonElement(parts, type);
  if (element === undefined) return undefined;
  const data = allocate(element, parts.length);
  const convert = element === "_Wide" || element === "UInt64" ? BigInt : Number;
  for (const [i, part] of parts.entries()) data[i] = convert(part);
  return { kind: "dense", element, complex, shape, data };
}

function commonElement(parts: (Scalar | boolean)[], type: string): Element | undefined {
  if (parts.some((x) => typeof x === "bigint")) {
    if (parts.some((x) => typeof x === "number" && !Number.isInteger(x))) return undefined;
    if (!type.includes("UInt64")) return "_Wide";
    return parts.some((x) => Number(x) < 0) ? undefined : "UInt64";
  }
  if (parts.length > 0 && parts.every((x) => typeof x === "boolean")) return "Bool";
  const isMixed = /Tuple|Union/.test(type);
  const declared = isMixed ? undefined : declaredElement(type);
  return declared ?? "Float64";
}
