// Gives a JSON value the concrete type that a compiled program needs.
//
// The items of a list must share a type, so each step looks at all the values that stand in one place: the `x` of
// every record, or the items of every row. It finds one type for them, and converts each.

import { isWellFormed } from "../../../runtime/boundary/sparse.ts";
import { columnMajorStrides, type Elements, gather, lengthOf, narrowed } from "../arrays.ts";
import { DataError } from "../error.ts";
import type { Progress } from "../scan/source.ts";
import { fieldNames, type TypedValue, toValue } from "../values.ts";
import { type Json, parseJson } from "./parse.ts";

type JsonObject = Map<string, Json>;

interface Options {
  missing?: "error" | "nan";
  int64?: "safe" | "wide";
  progress?: Progress;
}

interface Converted {
  type: string;
  values: unknown[];
}

/** Each field or item of a tuple is compiled on its own. */
const MAX_FIELDS = 200;
const SPECIAL = new Map<Json, number>([
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/** The values in one place have no type in common. */
class Mixture extends DataError {}

const isList = (value: Json): value is Json[] => Array.isArray(value);
const isObject = (value: Json): value is JsonObject => value instanceof Map;
const isReal = (value: Json): boolean => typeof value === "number" || typeof value === "bigint" || SPECIAL.has(value);
const hasKeys = (value: Json, keys: string[]): value is JsonObject =>
  isObject(value) && value.size === keys.length && keys.every((key) => value.has(key));
const isComplex = (value: Json): value is JsonObject =>
  hasKeys(value, ["re", "im"]) && [...value.values()].every(isReal);
const isNumeric = (value: Json): boolean => isReal(value) || isComplex(value);

export function readJson(text: string, options: Options): TypedValue {
  const { type, values } = convert([parseJson(text, options.progress)], "", options);
  return { type, value: values[0] };
}

/** `place` says where the values stand, as in `.points[].x`, which messages put after a `$` for the whole. */
function convert(values: Json[], place: string, options: Options): Converted {
  const elements = elementsOf(values, place, options);
  if (elements)
    return split(
      elements,
      values.map(() => []),
      options,
    );
  if (values.every(isList)) return convertLists(values, place, options);
  if (values.every(isObject)) return convertObjects(values, place, options);
  if (values.some((value) => isList(value) || isObject(value))) throw mixture(place, "values of different kinds");
  const kinds: Record<string, string> = { string: "String", boolean: "Bool", object: "Nothing" };
  const types = [...new Set(values.map((value) => kinds[typeof value] ?? "Float64"))];
  const plain = values.map((value) => (typeof value === "bigint" ? Number(value) : (value ?? undefined)));
  return { type: types.length === 1 ? types[0] : `Union{${types.join()}}`, values: plain };
}

const mixture = (place: string, what: string): Mixture =>
  new Mixture(`at $${place} there are ${what}, and a program needs one type for them all.`);

/** The values as numbers or truth values of one type, if they are such. */
function elementsOf(values: Json[], place: string, { missing }: Options): Elements | undefined {
  if (values.length > 0 && values.every((value) => typeof value === "boolean")) {
    return { element: "Bool", complex: false, data: Uint8Array.from(values, Number) };
  }
  if (!values.every((value) => value === null || isNumeric(value))) return undefined;
  if (values.includes(null)) {
    if (values.every((value) => value === null) && (missing !== "nan" || !place.endsWith("]"))) return undefined;
    if (missing !== "nan")
      throw new DataError(`a number at $${place} is null or absent. Fill it in, or pass --missing nan.`);
  }
  const integers = integersOf(values);
  if (integers) return integers;
  const complex = values.some(isObject);
  const parts = complex ? values.flatMap((z) => (isObject(z) ? [z.get("re") ?? 0, z.get("im") ?? 0] : [z, 0])) : values;
  const data = new Float64Array(parts.length);
  for (let k = 0; k < parts.length; k++) {
    const part = parts[k];
    data[k] = typeof part === "number" ? part : (SPECIAL.get(part) ?? Number(part ?? Number.NaN));
  }
  return { element: "Float64", complex, data };
}

/** Integers outside a list are counts and sizes. Those in a list are data, unless a double would change one of them. */
function integersOf(values: Json[]): Elements | undefined {
  const isWhole = (value: Json): value is number | bigint => typeof value === "bigint" || Number.isSafeInteger(value);
  if (values.length === 0 || !values.every(isWhole)) return undefined;
  const isCount = (value: Json): boolean => typeof value === "bigint" && Number.isSafeInteger(Number(value));
  // A double of 1e17 is written with all its digits too.
  const needsAllBits = (value: Json): boolean => typeof value === "bigint" && `${Number(value)}` !== `${value}`;
  if (!values.every(isCount) && !values.some(needsAllBits)) return undefined;
  const whole = values.map(BigInt);
  if (whole.every((x) => BigInt.asIntN(64, x) === x)) return narrowed(BigInt64Array.from(whole));
  if (whole.some((x) => BigInt.asUintN(64, x) !== x)) return undefined;
  return { element: "UInt64", complex: false, data: BigUint64Array.from(whole) };
}

/** Deals out elements, which come with the last index running fastest, to arrays of these shapes. */
function split(elements: Elements, shapes: number[][], { int64 }: Options): Converted {
  let offset = 0;
  const arrays = shapes.map((shape) => {
    const array = gather(elements, shape, columnMajorStrides(shape.toReversed()).reverse(), offset);
    offset += lengthOf(shape);
    return toValue(array, int64);
  });
  return { type: arrays[0]?.type ?? "Float64", values: arrays.map(({ value }) => value) };
}

/** The sizes of nested lists, if those at each depth have one length. Adds what they hold to `leaves`. */
function flatten(list: Json[], leaves: Json[]): number[] | undefined {
  const shape: number[] = [];
  for (let first: Json = list; isList(first); first = first[0] ?? null) shape.push(first.length);
  const visit = (value: Json, depth: number): boolean => {
    if (depth === shape.length) return !isList(value) && leaves.push(value) > 0;
    return isList(value) && value.length === shape[depth] && value.every((item) => visit(item, depth + 1));
  };
  return visit(list, 0) ? shape : undefined;
}

/** Arrays of numbers if they can be, or else vectors, or else tuples. */
function convertLists(lists: Json[][], place: string, options: Options): Converted {
  const leaves: Json[] = [];
  const shapes = lists.map((list) => flatten(list, leaves));
  const rank = shapes[0]?.length ?? 0;
  if (shapes.every((shape): shape is number[] => shape?.length === rank)) {
    const elements = elementsOf(leaves, place + "[]".repeat(rank), options);
    if (elements) return split(elements, shapes, options);
  }
  const width = lists[0].length;
  const mayBeTuples = width <= MAX_FIELDS && lists.every((list) => list.length === width);
  try {
    const items = convert(lists.flat(), `${place}[]`, options);
    // A tuple keeps the type of each item, where a vector would have a union of them.
    if (!mayBeTuples || !/^Union\{(?!(String,Nothing|Nothing,String|Bool,Nothing|Nothing,Bool)\})/.test(items.type)) {
      let taken = 0;
      const values = lists.map(({ length }) => {
        taken += length;
        return items.values.slice(taken - length, taken);
      });
      return { type: `Vector{${items.type}}`, values };
    }
  } catch (error) {
    if (!(error instanceof Mixture && mayBeTuples)) throw error;
  }
  const items = lists[0].map((_, k) =>
    convert(
      lists.map((list) => list[k]),
      `${place}[${k + 1}]`,
      options,
    ),
  );
  if (items.some(({ type }) => type.startsWith("Union{"))) throw mixture(`${place}[]`, "values of different kinds");
  return {
    type: `Tuple{${items.map(({ type }) => type).join(", ")}}`,
    values: lists.map((_, i) => items.map(({ values }) => values[i])),
  };
}

/** Named tuples, or dictionaries where the keys are data and not names. */
function convertObjects(objects: JsonObject[], place: string, options: Options): Converted {
  const matrices = objects.map((object) => sparseMatrix(object, place, options));
  if (matrices.every((matrix): matrix is TypedValue => matrix !== undefined && matrix.type === matrices[0]?.type)) {
    return { type: matrices[0].type, values: matrices.map(({ value }) => value) };
  }
  const keys = [...new Set(objects.flatMap((object) => [...object.keys()]))];
  if (keys.length > MAX_FIELDS || keys.some((key) => fieldNames([key])[0] !== key)) {
    try {
      const items = convert(
        objects.flatMap((object) => [...object.values()]),
        `${place}.*`,
        options,
      );
      if (keys.length > MAX_FIELDS || !items.type.startsWith("Union{")) {
        let taken = 0;
        const values = objects.map((object) => [...object.keys()].map((key) => [key, items.values[taken++]]));
        return { type: `Dict{String, ${items.type}}`, values };
      }
    } catch (error) {
      if (!(error instanceof Mixture) || keys.length > MAX_FIELDS) throw error;
    }
  }
  const names = fieldNames(keys);
  const fields = keys.map((key) =>
    convert(
      objects.map((object) => object.get(key) ?? null),
      `${place}.${key}`,
      options,
    ),
  );
  return {
    type: `@NamedTuple{${fields.map(({ type }, k) => `${names[k]}::${type}`).join(", ")}}`,
    values: objects.map((_, i) => Object.fromEntries(fields.map(({ values }, k) => [names[k], values[i]]))),
  };
}

/** The five fields that `--output` writes for a sparse matrix, if they make one. */
function sparseMatrix(object: JsonObject, place: string, options: Options): TypedValue | undefined {
  const keys = ["m", "n", "colptr", "rowval", "nzval"];
  if (!hasKeys(object, keys)) return undefined;
  const [m, n, pointers, rows, stored] = keys.map((key) => object.get(key) ?? null);
  const isInt32 = (value: Json): boolean => isReal(value) && (Number(value) | 0) === Number(value);
  if (!isList(pointers) || !isList(rows) || !isList(stored) || ![m, n, ...pointers, ...rows].every(isInt32))
    return undefined;
  const elements = elementsOf(stored, `${place}.nzval[]`, options);
  const [colptr, rowval] = [pointers, rows].map((list) => Int32Array.from(list, Number));
  const nzval = new Float64Array(stored.length);
  if (!elements || !isWellFormed({ m: Number(m), n: Number(n), colptr, rowval, nzval })) return undefined;
  return toValue({ kind: "sparse", shape: [Number(m), Number(n)], colptr, rowval, ...elements }, options.int64);
}
