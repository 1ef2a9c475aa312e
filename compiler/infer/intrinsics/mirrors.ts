/** What compiler/library/boundary/mirrors.jl needs in order to reuse an object or a list, leaf by leaf. */
import { type Atom, isBuffer, isFloat, type Leaf, text, zeroOf } from "../../ir/nodes.ts";
import { branch } from "../flow/join.ts";
import { bufferTypeOf, storedLayout } from "../layout/leaves.ts";
import { boolValue, NOTHING_VALUE, type Value } from "../layout/values.ts";
import { type ArrayParts, entriesFor, partsOfArray } from "../memory/arrays.ts";
import { propertyKeys } from "../memory/structs.ts";
import { typeIn } from "../memory/type-arguments.ts";
import type { Frame } from "../state/frame.ts";
import { isArray } from "../types/builtin.ts";
import { fieldsOf, isConcrete, type NamedType, type Type } from "../types/types.ts";
import { type Intrinsics, intrinsic } from "./intrinsic.ts";

/** Whether the leaf can be the caller's array: as itself, or as the payload of an abstract type. */
const mayBeCallers = ({ type }: Leaf, k: number, layout: readonly Leaf[]): boolean =>
  isBuffer(type) ? type !== "ref[]" : type === "ref" && layout[k - 1]?.type === "string";

/** A number that an engine may keep in a box of its own, where an array holds other things too. */
const mayBeBoxed = ({ type, extent }: Leaf): boolean => isFloat(type) || (type === "int" && !extent) || type === "u32";

/** Reads and writes the leaves of one element. */
function elementAt(frame: Frame, { element, buffer, dims }: ArrayParts, index: Value) {
  const { builder } = frame;
  const layout = storedLayout(frame.round, element);
  const where = [frame.index(index), builder.product(dims)];
  const width = layout.length;
  return {
    layout,
    read: (part: number): Atom => builder.op("element", [buffer, ...where], layout[part], { width, part }),
    write(part: number, leaf: Atom): Value {
      builder.perform("setElement", [buffer, leaf, ...where], { width, part });
      return NOTHING_VALUE;
    },
  };
}

function holdsArrays({ round }: Frame, type: Type): boolean {
  if (!isArray(type))
    return fieldsOf(type as NamedType).some((field) => storedLayout(round, field.type).some(mayBeCallers));
  const [element] = type.args;
  return (isConcrete(element) && bufferTypeOf(element) !== "ref[]") || storedLayout(round, element).some(mayBeCallers);
}

/** `__store`, except that an element which `wasFull` keeps a number that is there already, and with it the box. */
function refill(frame: Frame, array: ArrayParts, value: Value, index: Value, wasFull: Atom): Value {
  const { builder } = frame;
  const { layout, read, write } = elementAt(frame, array, index);
  for (const [part, leaf] of entriesFor(frame, value, array.element).entries()) {
    const store = (): Value => write(part, leaf);
    // Zero needs no box, and may be the other zero.
    const isThere = (): Atom =>
      builder.and(builder.op("eq", [read(part), leaf]), builder.op("ne", [leaf, zeroOf(leaf.type)]));
    const storeIfNew = (): Value => branch(frame, isThere(), () => NOTHING_VALUE, store, false);
    if (array.buffer.type === "ref[]" && mayBeBoxed(layout[part])) branch(frame, wasFull, storeIfNew, store, false);
    else store();
  }
  return NOTHING_VALUE;
}

export const mirrorIntrinsics: Intrinsics = {
  __refill: intrinsic(
    (frame, [array, value, index, wasFull]) =>
      refill(frame, partsOfArray(frame, array), value, index, wasFull.leaves[0]),
    1,
  ),
  __holds_arrays: intrinsic((frame, [type]) => boolValue(holdsArrays(frame, typeIn(frame, type)))),
  __forget: intrinsic((frame, [holder, index]) => {
    if (index) {
      const { layout, write } = elementAt(frame, partsOfArray(frame, holder), index);
      for (const [part, leaf] of layout.entries()) if (mayBeCallers(leaf, part, layout)) write(part, zeroOf(leaf.type));
      return NOTHING_VALUE;
    }
    for (const { name, type } of fieldsOf(holder.type as NamedType)) {
      const layout = storedLayout(frame.round, type);
      for (const [k, key] of propertyKeys(name, layout).entries()) {
        if (mayBeCallers(layout[k], k, layout))
          frame.builder.perform("set", [holder.leaves[0], zeroOf(layout[k].type), text(key)]);
      }
    }
    return NOTHING_VALUE;
  }),
};
