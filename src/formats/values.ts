// Between the arrays of the file formats and the values that compiled code takes and returns.
import { typeParameters } from "../../compiler/input-types.ts";
import { isComplexResult, type StridedResult } from "../../runtime/boundary/values.ts";
import {
  allocate,
  columnMajorStrides,
  type DataArray,
  type Dense,
  type Element,
  type Elements,
  gather,
  lengthOf,
  type Numbers,
  type Scalar,
  STORAGE,
} from "./arrays.ts";
import { DataError, quoted } from "./error.ts";

export interface TypedValue {
  /** Source text, as in "Matrix{Float64}". */
  type: string;
  value: unknown;
}

type Fields = Record<string, unknown>;

/** With `int64: "wide"`, every `Int64` is a bigint. */
export function toValue(array: DataArray, int64?: "safe" | "wide"): TypedValue {
  const { shape, complex } = array;
  const isWidened = int64 === "wide" && array.element === "Int64";
  const data = isWidened ? BigInt64Array.from(array.data, BigInt) : array.data;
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
  if (isNumbers(value)) return fromNumbers(value, type);
  if (Array.isArray(value)) return fromScalars(value, [value.length], type);
  // A named tuple is itself, whatever its fields are called.
  if (!isRecord(value) || isNamedTuple(type)) return undefined;
  if (hasFields(value, "re,im")) return fromScalars([value], [], type);
  if (hasFields(value, "m,n,colptr,rowval,nzval") && isNumbers(value.colptr) && isNumbers(value.rowval)) {
    const stored = asArray({ type, value: value.nzval });
    const { colptr, rowval } = value;
    return stored && { ...stored, kind: "sparse", shape: [Number(value.m), Number(value.n)], colptr, rowval };
  }
  if (/^(Array|Matrix)\{/.test(type) && Array.isArray(value.shape) && !("stride" in value)) {
    return asArray({ type, value: { ...value, stride: columnMajorStrides(value.shape), offset: 0 } });
  }
  if (!isStrided(value, type)) return undefined;
  const source = isNumbers(value.data) ? elementsOf(value.data, type) : asArray({ type, value: value.data });
  // The type of a struct does not spell out those of its fields.
  if (source && isComplexResult(value)) source.complex = true;
  return source && gather(source, value.shape, value.stride, value.offset);
}

/** A vector of static vectors or matrices leaves compiled code flat. Each of them is a row here, as a tuple is. */
function fromNumbers(data: Numbers, type: string): Dense {
  const elements = { ...elementsOf(data, type), complex: false };
  const sizes = /^Vector\{[SM](?:Vector\{(\d+)|Matrix\{(\d+), ?(\d+))/.exec(type)?.slice(1).filter(Boolean).map(Number);
  if (sizes === undefined || sizes.includes(0)) return { kind: "dense", shape: [data.length], ...elements };
  const width = lengthOf(sizes);
  return gather(elements, [data.length / width, ...sizes], [width, ...columnMajorStrides(sizes)], 0);
}

export function oneArray(result: TypedValue): DataArray {
  const array = asArray(result);
  if (array) return array;
  if (result.value === undefined)
    throw new DataError("the program's last value is nothing. End it with the array to write.");
  throw new DataError(
    `this format cannot hold a ${result.type}. End the program with an array of numbers, or write a .json file.`,
  );
}

/** Whether this is how an array leaves compiled code, and not a struct that has some of the same fields. */
export function isStrided(value: object, type: string): value is StridedResult {
  if (isNamedTuple(type) || !hasFields(value, "data,shape,stride,offset")) return false;
  const { data, shape, stride, offset } = value as Fields;
  const isSizes = (sizes: unknown): sizes is number[] => Array.isArray(sizes) && sizes.every(Number.isInteger);
  const hasData = isNumbers(data) || Array.isArray(data);
  return hasData && isSizes(shape) && isSizes(stride) && shape.length === stride.length && Number.isInteger(offset);
}

const isNamedTuple = (type: string): boolean => /^@?NamedTuple\{/.test(type);
const hasFields = (value: object, names: string): boolean => Object.keys(value).join() === names;

/** The members of a tuple, a struct or a vector of arrays, each with its type where `type` spells it out. */
export function membersOf({ type, value }: TypedValue): [name: string, member: TypedValue][] {
  if (!isRecord(value)) return [];
  const parameters = typeParameters(type);
  const typeOf = (i: number): string | undefined => {
    if (type.startsWith("Tuple{")) return parameters[i];
    if (type.startsWith("@NamedTuple{")) return parameters[i]?.replace(/^[^:]*::/, "");
    if (type.startsWith("NamedTuple{")) return typeParameters(parameters[1] ?? "")[i];
    if (type.startsWith("NTuple{")) return parameters[1];
    if (type.startsWith("Pair{")) return parameters[i];
    return Array.isArray(value) ? parameters[0] : undefined;
  };
  return Object.entries(value).map(([name, member], i) => [name, { type: typeOf(i) ?? "Any", value: member }]);
}

/** A dictionary as a list of key-value tuples, and a set as a list. */
export function listed(result: TypedValue): TypedValue {
  const { type, value } = result;
  if (!(value instanceof Map || value instanceof Set)) return result;
  const parameters = type.includes("{") ? typeParameters(type).join(", ") : "Any";
  return { type: value instanceof Map ? `Vector{Tuple{${parameters}}}` : `Vector{${parameters}}`, value: [...value] };
}

/** Tuples and vectors of mixed numbers both leave compiled code as lists, so there the type has to tell. */
export function isListOfRecords(result: TypedValue): boolean {
  const isRow = ([, member]: [string, TypedValue]): boolean =>
    Array.isArray(member.value) ? !/^(Vector|Array)\b/.test(member.type) : isRecord(member.value) && !asArray(member);
  return Array.isArray(result.value) && result.value.length > 0 && membersOf(result).every(isRow);
}

/** Vectors of one length: the members of a tuple, a struct or a vector, or else the fields of a list of records. */
export function asColumns(result: TypedValue): Dense[] | undefined {
  const members = membersOf(result).map(([, member]) => member);
  const columns = (isListOfRecords(result) ? transposed(members) : members).map(asArray);
  const fits = (column: DataArray | undefined): column is Dense =>
    column?.shape.length === 1 && column.shape[0] === columns[0]?.shape[0];
  return columns.length > 0 && columns.every(fits) ? columns : undefined;
}

function transposed(records: TypedValue[]): TypedValue[] {
  const rows = records.map(({ value }) => Object.values(Object(value)));
  if (rows.some((row) => row.length !== rows[0].length)) return [];
  return membersOf(records[0]).map(([, { type }], k) => ({
    type: `Vector{${type}}`,
    value: rows.map((row) => row[k]),
  }));
}

export const isRecord = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isNumbers = (value: unknown): value is Numbers => ArrayBuffer.isView(value);
const isScalar = (value: unknown): value is Scalar | boolean => ["number", "bigint", "boolean"].includes(typeof value);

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
  const isComplex = (x: unknown): x is Fields => isRecord(x) && hasFields(x, "re,im") && !type.includes("NamedTuple{");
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
    // A `BigInt` may fit neither.
    const fit = (wrap: typeof BigInt.asIntN): boolean => parts.every((x) => wrap(64, BigInt(x)) === BigInt(x));
    if (fit(BigInt.asUintN) && (type.includes("UInt64") || !fit(BigInt.asIntN))) return "UInt64";
    return fit(BigInt.asIntN) ? "_Wide" : undefined;
  }
  if (parts.length > 0 && parts.every((x) => typeof x === "boolean")) return "Bool";
  const isMixed = /Tuple|Union/.test(type);
  const declared = isMixed ? undefined : declaredElement(type);
  return declared ?? "Float64";
}

/** Members under names that a program can write after a dot: `sample rate` becomes `sample_rate`. */
export function namedTuple(members: [name: string, member: TypedValue][]): TypedValue {
  const names = fieldNames(members.map(([name]) => name));
  const fields = members.map(([, { type }], k) => `${names[k]}::${type}`);
  const value = Object.fromEntries(members.map(([, member], k) => [names[k], member.value]));
  return { type: `@NamedTuple{${fields.join(", ")}}`, value };
}

export function fieldNames(keys: string[]): string[] {
  const names = keys.map((key) =>
    key
      .normalize()
      .replace(/[^\p{L}\p{N}\p{M}\p{So}_!′]/gu, "_")
      .replace(/^(?=\d|!|$)/, "_"),
  );
  const twin = names.findIndex((name, k) => names.indexOf(name) < k);
  if (twin < 0) return names;
  const pair = `${quoted(keys[names.indexOf(names[twin])])} and ${quoted(keys[twin])}`;
  throw new DataError(`${pair} would both be the field ${names[twin]}. Rename one of them.`);
}
