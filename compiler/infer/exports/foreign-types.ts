/** The language's types as JavaScript sees them. */

import type { ForeignType, NumberName } from "../../ir/foreign.ts";
import { KNOWN } from "../../library/known-names.ts";
import type { Namespace } from "../dispatch/namespace.ts";
import { ABSTRACT_ARRAY, ANY, FUNCTION, isArray, NOTHING, rankOf, STRING, scalarOf, WIDE } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import { fieldsOf, isConcrete, type NamedType, supertypeOf, type Type } from "../types/types.ts";
import { staticParts } from "./static-arrays.ts";

const libraryName = (type: Type): string | undefined =>
  type.kind === "named" && !type.def.isUser ? type.def.name : undefined;

function numberName(type: Type): NumberName | undefined {
  const isNumber = scalarOf(type) !== undefined && type !== STRING && scalarOf(type) !== "ref";
  return isNumber ? (type === WIDE ? "WideInt64" : (type.key as NumberName)) : undefined;
}

const complexPart = (type: Type): NumberName | undefined =>
  libraryName(type) === KNOWN.complex ? numberName((type as NamedType).args[0]) : undefined;

/** The numbers in an `SVector` or `SMatrix`. */
export function flatPart(type: Type): NumberName | undefined {
  const parts = staticParts(type);
  return parts && !parts.isMutable && isConcrete(type) ? numberName(parts.element) : undefined;
}

/** Whether arrays of it cross as typed arrays. */
export const isPacked = (element: Type): boolean =>
  (numberName(element) ?? complexPart(element) ?? flatPart(element)) !== undefined;

function asAbstractArray(type: NamedType): NamedType | undefined {
  let ancestor: NamedType | undefined = type;
  while (ancestor && ancestor.def !== ABSTRACT_ARRAY) ancestor = supertypeOf(ancestor);
  return ancestor;
}

export function foreignType(namespace: Namespace, type: Type, seen = new Map<string, ForeignType>()): ForeignType {
  const name = showType(type);
  const known = seen.get(type.key);
  if (known) return known;
  const part = (inner: Type): ForeignType => foreignType(namespace, inner, seen);
  const struct = (mutable: boolean, declared: readonly { name: string; type: Type }[]): ForeignType => {
    const result = { kind: "struct" as const, name, mutable, fields: [] as { name: string; type: ForeignType }[] };
    seen.set(type.key, result);
    result.fields.push(...declared.map((field) => ({ name: field.name, type: stored(field.type) })));
    return result;
  };
  const stored = (declared: Type): ForeignType =>
    isConcrete(declared) ? part(declared) : { kind: "unknown", name: showType(declared) };

  if (type.kind === "union") return { kind: "union", name, members: type.members.map(part) };
  if (type.kind === "tuple") {
    const { items, names } = type;
    return names
      ? struct(
          false,
          names.map((field, k) => ({ name: field, type: items[k] })),
        )
      : { kind: "tuple", name, items: items.map(part) };
  }
  if (type.kind !== "named" || type === STRING || ["Char", "Symbol"].includes(libraryName(type) ?? ""))
    return { kind: "string", name };
  if (type === NOTHING) return { kind: "nothing", name };
  const number = libraryName(type) === "Irrational" ? "Float64" : numberName(type);
  if (number) return { kind: "number", name, number };
  if (libraryName(type) === "BigInt") return { kind: "number", name, number: "BigInt" };
  const complex = complexPart(type);
  if (complex) return { kind: "complex", name, number: complex };
  if (libraryName(type) === KNOWN.sparseMatrix)
    return { kind: "sparse", name, values: part(type.args[0]), indices: part(type.args[1]) };

  const array = asAbstractArray(type);
  if (array) {
    const [element] = array.args;
    const rank = rankOf(array);
    const flat = flatPart(element);
    if (flat) return { kind: "array", name, number: flat, complex: false, rank: rank > 1 ? rank + 1 : 1 };
    const entry = numberName(element) ?? complexPart(element);
    if (!entry) return { kind: "list", name, element: stored(element), rank };
    const view =
      libraryName(type) === KNOWN.view && isSubtype(type, namespace.library.type(KNOWN.stridedArray) as Type);
    return { kind: "array", name, number: entry, complex: complexPart(element) !== undefined, rank, view };
  }
  if (!isConcrete(type) || isHashed(type)) return { kind: "unknown", name };
  return struct(type.def.form === "mutable", fieldsOf(type));
}

/** Whether JavaScript can pass a value of this concrete type. */
export function canBePassed(type: Type, seen = new Set<string>()): boolean {
  if (seen.has(type.key)) return true;
  seen.add(type.key);
  const holds = (declared: Type): boolean =>
    isConcrete(declared) ? canBePassed(declared, seen) : declared === ANY || !isSubtype(declared, FUNCTION);
  if (type.kind === "tuple")
    return !type.rest && type.items.every((item) => isConcrete(item) && canBePassed(item, seen));
  if (type.kind !== "named" || !isConcrete(type)) return false;
  if (isArray(type)) return holds(type.args[0]);
  if (libraryName(type) === KNOWN.sparseMatrix || numberName(staticParts(type)?.element ?? ANY)) return true;
  if (asAbstractArray(type) || isHashed(type)) return false;
  return fieldsOf(type).every((field) => holds(field.type));
}

/** Equal for two types if the same JavaScript values stand for them. */
export function foreignKey(type: ForeignType): string {
  switch (type.kind) {
    case "number":
      return type.number === "Bool" ? "boolean" : /Wide|UInt64|BigInt/.test(type.number) ? "bigint" : "number";
    case "array": {
      const store = type.number === "Int64" ? "Float64" : type.number === "Bool" ? "UInt8" : type.number;
      return `${store}[${type.rank}]${type.complex}`;
    }
    case "list":
      return `${foreignKey(type.element)}[${type.rank}]`;
    case "sparse":
      return `sparse ${type.values.name.replace("Int64", "Float64")} ${type.indices.name}`;
    case "tuple":
      return `(${type.items.map(foreignKey)})`;
    case "struct":
      return `{${type.fields.map((field) => `${field.name}:${field.type.kind === "array" ? foreignKey(field.type) : ""}`)}}`;
    default:
      return type.kind;
  }
}

function isHashed(type: Type): boolean {
  return libraryName(type) === KNOWN.dict || libraryName(type) === KNOWN.set;
}
