/**
 * A session turns to wide integers (see implied-wide.ts) at the first input that needs them, and stays so. Its variables
 * were made under narrow integers and live on, so the turn is possible only if each still has the same layout.
 */
import type { Namespace } from "../dispatch/namespace.ts";
import { INT64, isArray } from "../types/builtin.ts";
import { bodyOf, fieldsOf, isConcrete, named, partsOf, type Type, tuple } from "../types/types.ts";

/** The type in the terms of `wide`. Undefined if it has a field of type `Int`, as a `Dict` has, or holds values of any type. */
export function carriedOver(type: Type, wide: Namespace, enclosing: ReadonlySet<string> = new Set()): Type | undefined {
  const each = (types: readonly Type[]): Type[] | undefined => {
    const carried = types.map((part) => carriedOver(part, wide, new Set([...enclosing, type.key])));
    return carried.every((part) => part !== undefined) ? carried : undefined;
  };
  if (type.kind === "constant" || type.kind === "function") return type;
  if (!isConcrete(type)) return undefined;
  if (type.kind === "tuple") {
    const items = each(type.items);
    return items && tuple(items, type.names);
  }
  if (type.kind !== "named") return undefined;
  const args = each(type.args);
  if (!args) return undefined;
  if (type.def.form === "primitive") return type;
  if (type.def.form === "array") return named(type.def, args);

  const found = (type.def.isUser ? wide : wide.library).type(type.def.name);
  const body = found && bodyOf(found);
  if (body?.kind !== "named" || body.def.key !== type.def.key) return undefined;
  const carried = named(body.def, args);
  if (enclosing.has(type.key)) return carried;
  const [before, after] = [type, carried].map((struct) => fieldsOf(struct).map((field) => field.type));
  return before.every(({ key }, k) => key === after[k].key) && each(before) ? carried : undefined;
}

const isNarrow = (type: Type): boolean => type === INT64 || partsOf(type).some(isNarrow);

/** Such an array would not mix with those made later. */
export const holdsNarrowArray = (type: Type): boolean =>
  isArray(type) ? isNarrow(type) : partsOf(type).some(holdsNarrowArray);

/** The memory under all the typed arrays that a stored value refers to. */
export function buffersIn(value: unknown): Set<ArrayBufferLike> {
  const buffers = new Set<ArrayBufferLike>();
  const reached = new Set([value]);
  for (const item of reached) {
    if (ArrayBuffer.isView(item)) buffers.add(item.buffer);
    else if (typeof item === "object" && item !== null) for (const part of Object.values(item)) reached.add(part);
  }
  return buffers;
}
