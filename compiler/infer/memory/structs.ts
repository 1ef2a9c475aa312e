import { type Atom, isNumber, type Leaf, text, zeroOf } from "../../ir/nodes.ts";
import { QR_TYPES } from "../../library/known-names.ts";
import { split } from "../flow/unions.ts";
import { itemsOf, slices, storedLayout } from "../layout/leaves.ts";
import { functionValue, prefixed, singleton, tupleValue, typesOf, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import { VAL } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import { constantType, fieldsOf, isConcrete, type NamedType, named, type Type } from "../types/types.ts";
import { fromStorage, requireDefined, toStorage } from "./storage.ts";
import { fromTypeArgument } from "./type-arguments.ts";

const incompleteFlag = (type: NamedType, k: number): string => `incomplete ${type.def.key} ${k}`;

export const isStruct = (type: Type): type is NamedType & { kind: "named" } =>
  type.kind === "named" && (type.def.form === "struct" || type.def.form === "mutable");

export function fieldNames(type: Type): readonly string[] {
  if (type.kind === "tuple") return type.names ?? [];
  return type.kind === "named" ? type.def.fields().map(({ name }) => name) : [];
}

/** The properties under which an object keeps the leaves of a field or variable. */
export function propertyKeys(name: string, layout: readonly Leaf[]): string[] {
  return layout.map((_, k) => (k === 0 && name !== "__proto__" ? name : `${name}$${k}`));
}

export function getProperties(
  frame: Frame,
  object: Atom,
  name: string,
  layout: readonly Leaf[],
  op: "get" | "getFixed" = "get",
): Atom[] {
  const leaves = prefixed(name, layout);
  return propertyKeys(name, layout).map((key, k) => frame.builder.op(op, [object, text(key)], leaves[k]));
}

export function setProperties(frame: Frame, object: Atom, name: string, leaves: readonly Atom[]): void {
  propertyKeys(name, leaves).forEach((key, k) => {
    frame.builder.perform("set", [object, leaves[k], text(key)]);
  });
}

/** What `new` does. Fields without an argument stay undefined. */
export function construct(frame: Frame, type: Type, args: readonly Value[]): Value {
  if (type.kind === "tuple") return tupleValue(args, type.names);
  if (!isStruct(type) || !isConcrete(type))
    return frame.fail("not-a-type", [showType(type), "a struct with all its parameters"]);
  const fields = fieldsOf(type);
  if (args.length > fields.length) frame.fail("field-count", [showType(type), String(fields.length)]);
  const parts = fields.map((field, k) => {
    if (k < args.length) return toStorage(frame, args[k], field.type);
    frame.round.facts.raise(incompleteFlag(type, k));
    return storedLayout(frame.round, field.type).map((leaf) => zeroOf(leaf.type));
  });
  if (type.def.form === "struct") return { type, leaves: parts.flat() };
  const keys = fields.flatMap(({ name }, k) => propertyKeys(name, parts[k]));
  return { type, leaves: [frame.builder.op("object", parts.flat(), "ref", { keys })] };
}

export function fieldAt(frame: Frame, object: Value, k: number): Value {
  const { round } = frame;
  if (object.type.kind !== "named") return itemsOf(round, object)[k];
  const fields = fieldsOf(object.type);
  const layouts = fields.map((field) => storedLayout(round, field.type));
  const leaves =
    object.type.def.form === "mutable"
      ? getProperties(frame, object.leaves[0], fields[k].name, layouts[k])
      : slices(object.leaves, layouts)[k];
  const reference = leaves.find((leaf) => !isNumber(leaf.type));
  if (reference && (round.settings.isSession || round.facts.holds(incompleteFlag(object.type, k))))
    requireDefined(frame, reference);
  return fromStorage(frame, leaves, fields[k].type);
}

/** Calls the program's own `getproperty` or `setproperty!`, if it has one for the object. */
function overloadedAccess(
  frame: Frame,
  accessor: string,
  object: Value,
  name: string,
  ...rest: Value[]
): Value | undefined {
  const { namespace, dispatcher } = frame.round;
  if (!frame.isUser || !namespace.methods.has(accessor)) return undefined;
  const callee = functionValue(accessor, true);
  const args = [object, fromTypeArgument(frame, constantType(name)), ...rest];
  const choice = dispatcher.choose(callee.type, typesOf(args), true);
  if (!choice?.candidate.isUser) return undefined;
  // The result's type depends on the name.
  frame.round.needsConstants.add(choice.candidate);
  frame.isTiedToRound = true;
  return frame.call(callee, args);
}

export function getField(frame: Frame, value: Value, name: string): Value {
  return split(frame, value, (object) => {
    const overloaded = overloadedAccess(frame, "getproperty", object, name);
    if (overloaded) return overloaded;
    if (frame.isUser && name === "Q" && isStruct(object.type) && QR_TYPES.has(object.type.def.key))
      return frame.callLibrary("_orthonormal", object);
    const k = fieldNames(object.type).indexOf(name);
    return k >= 0
      ? fieldAt(frame, object, k)
      : frame.callLibrary("_property", object, singleton(named(VAL, [constantType(name)])));
  });
}

export function setFieldAt(frame: Frame, object: Value, k: number, value: Value): void {
  const { type } = object;
  if (type.kind !== "named" || type.def.form !== "mutable") frame.fail("immutable-field", [showType(type)]);
  const field = fieldsOf(type)[k];
  setProperties(frame, object.leaves[0], field.name, toStorage(frame, value, field.type));
}

/** A type of the library may let a name that is no field be set, as in `v.x = 1` for an `MVector`. */
function setLibraryProperty(frame: Frame, object: Value, name: string, value: Value): boolean {
  const callee = functionValue("_set_property!", false);
  const args = [object, singleton(named(VAL, [constantType(name)])), value];
  if (!frame.round.dispatcher.choose(callee.type, typesOf(args), false)) return false;
  frame.call(callee, args);
  return true;
}

export function setField(frame: Frame, target: Value, name: string, value: Value): Value {
  return split(frame, target, (object) => {
    if (overloadedAccess(frame, "setproperty!", object, name, value)) return value;
    const names = fieldNames(object.type);
    if (names.includes(name)) setFieldAt(frame, object, names.indexOf(name), value);
    else if (!setLibraryProperty(frame, object, name, value))
      frame.fail("no-field", [showType(object.type), name, names.join(", ")]);
    return value;
  });
}
