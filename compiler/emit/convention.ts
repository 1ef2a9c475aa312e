/** Facts of the calling convention (docs/calling.md) that the entry points and the declarations must agree on. */
import type { Field, ForeignFunction, ForeignParameter, ForeignType, NumberName, Overload } from "../ir/foreign.ts";

export type ForeignKind<Kind extends ForeignType["kind"]> = Extract<ForeignType, { kind: Kind }>;

interface NumberForm {
  scalar: "number" | "bigint" | "boolean";
  /** The typed arrays that hold it. Results use the first. */
  stores: readonly [string, ...string[]];
  /** Of an integer type that is a JavaScript number. */
  range?: readonly [number, number];
}

export const NUMBER_FORMS: Record<NumberName, NumberForm> = {
  Bool: { scalar: "boolean", stores: ["Uint8Array"] },
  Int8: { scalar: "number", stores: ["Int8Array"], range: [-128, 127] },
  Int16: { scalar: "number", stores: ["Int16Array"], range: [-32768, 32767] },
  Int32: { scalar: "number", stores: ["Int32Array"], range: [-2147483648, 2147483647] },
  Int64: { scalar: "number", stores: ["Float64Array"], range: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] },
  WideInt64: { scalar: "bigint", stores: ["BigInt64Array"] },
  UInt8: { scalar: "number", stores: ["Uint8Array", "Uint8ClampedArray"], range: [0, 255] },
  UInt16: { scalar: "number", stores: ["Uint16Array"], range: [0, 65535] },
  UInt32: { scalar: "number", stores: ["Uint32Array"], range: [0, 4294967295] },
  UInt64: { scalar: "bigint", stores: ["BigUint64Array"] },
  BigInt: { scalar: "bigint", stores: ["Array"] },
  Float32: { scalar: "number", stores: ["Float32Array"] },
  Float64: { scalar: "number", stores: ["Float64Array"] },
};

/** An exported JavaScript function: a function of the program, or its Into form. */
export interface EntryPoint {
  readonly source: ForeignFunction;
  readonly name: string;
  readonly into: boolean;
  /** In an Into form, the destination is the first parameter of each. */
  readonly overloads: readonly Overload[];
}

export function entryPoints(functions: readonly ForeignFunction[]): EntryPoint[] {
  const taken = new Set(functions.map((source) => source.exportName));
  return functions.flatMap((source) => {
    const plain = { source, name: source.exportName, into: false, overloads: source.overloads };
    const name = `${source.exportName}Into`;
    const overloads = source.overloads.filter((overload) => overload.into).map(withDestination);
    return overloads.length > 0 && !taken.has(name) ? [plain, { source, name, into: true, overloads }] : [plain];
  });
}

function withDestination(overload: Overload): Overload {
  let name = "out";
  while (overload.parameters.some((parameter) => parameter.name === name)) name += "_";
  const destination: ForeignParameter = { name, type: overload.result, written: false };
  return { ...overload, parameters: [destination, ...overload.parameters] };
}

/** The overload once for each of its kernels, those that take the most arguments row-major first. */
export function formsOf(overload: Overload, into: boolean): Overload[] {
  const destination = overload.parameters.slice(0, Number(into));
  const kernels = overload.rowMajor.kernels.toSorted((a, b) => b.turned.length - a.turned.length);
  return [
    ...kernels.map(({ kernel, parameters }) => ({ ...overload, kernel, parameters: [...destination, ...parameters] })),
    overload,
  ];
}

/** Whether it also takes an `ImageData`. */
export const isImage = (type: ForeignType): boolean =>
  type.kind === "array" && type.number === "UInt8" && type.rank === 3 && !type.complex && !type.isRowMajor;

export const isOptions = (type: ForeignType): boolean => type.kind === "struct" && type.isOptions === true;

/** Whether it crosses as a bare typed array. */
export function isVector(type: ForeignType): boolean {
  return type.kind === "array" && type.rank === 1 && !type.complex && !type.view;
}

export function numberType(number: NumberName): ForeignType {
  return { kind: "number", number, name: number === "WideInt64" ? "Int64" : number };
}

function vectorOf(element: ForeignType): ForeignType {
  const name = `Vector{${element.name}}`;
  if (element.kind === "array" || element.kind === "list") return element;
  if (element.kind !== "number" && element.kind !== "complex") return { kind: "list", element, rank: 1, name };
  return { kind: "array", number: element.number, complex: element.kind === "complex", rank: 1, name };
}

/** The properties of what crosses as a plain object. */
export function fieldsOf(type: ForeignKind<"struct" | "sparse" | "complex">): readonly Field[] {
  if (type.kind === "struct") return type.fields;
  if (type.kind === "complex") return ["re", "im"].map((name) => ({ name, type: numberType(type.number) }));
  return [
    { name: "m", type: numberType("Int64") },
    { name: "n", type: numberType("Int64") },
    { name: "colptr", type: vectorOf(type.indices) },
    { name: "rowval", type: vectorOf(type.indices) },
    { name: "nzval", type: vectorOf(type.values) },
  ];
}

function partsOf(type: ForeignType): readonly ForeignType[] {
  if (type.kind === "struct" || type.kind === "sparse") return fieldsOf(type).map((field) => field.type);
  if (type.kind === "list") return [type.element];
  if (type.kind === "tuple") return type.items;
  return type.kind === "union" ? type.members : [];
}

/** The types given and all the types inside them. */
export function reachableTypes(types: readonly ForeignType[]): ForeignType[] {
  const found = new Set(types);
  for (const type of found) for (const part of partsOf(type)) found.add(part);
  return [...found];
}

/** Whether the result could hold an array that came in, or a view of one. */
export function mayReturnArgument({ parameters, result, into }: Overload): boolean {
  const holdsArray = (types: ForeignType[]) =>
    reachableTypes(types).some((type) => type.kind === "array" || type.kind === "unknown");
  return !into && holdsArray([result]) && holdsArray(parameters.map((parameter) => parameter.type));
}
