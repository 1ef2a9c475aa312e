/** Values as inference holds them: a type, and the scalars that it has dissolved into. */
import { type Atom, constant, emptyList, FALSE, type IrType, type Leaf, TRUE, text } from "../../ir/nodes.ts";
import { BOOL, JS, NOTHING, STRING, UNASSIGNED } from "../types/builtin.ts";
import { functionType, meta, type NamedType, type Type, tuple } from "../types/types.ts";

export interface Value {
  readonly type: Type;
  /** As `layoutOf` the type lists them. */
  readonly leaves: readonly Atom[];
}

export const singleton = (type: Type): Value => ({ type, leaves: emptyList() });
export const scalar = (type: Type, atom: Atom): Value => ({ type, leaves: [atom] });
export const NOTHING_VALUE = singleton(NOTHING);
export const UNASSIGNED_VALUE = singleton(UNASSIGNED);
export const typeValue = (type: Type): Value => singleton(meta(type));
export const functionValue = (name: string, isUser: boolean): Value => singleton(functionType(name, isUser));
export const boolValue = (truth: boolean): Value => scalar(BOOL, truth ? TRUE : FALSE);
export const stringValue = (content: string): Value => scalar(STRING, text(content));
export const jsValue = (atom: Atom): Value => scalar(JS, atom);

export function numberValue(type: NamedType, value: number | bigint): Value {
  const irType = type.def.scalar as IrType;
  return scalar(type, constant(irType, irType === "i64" || irType === "u64" ? BigInt(value) : value));
}

export function leavesOf(values: readonly Value[]): Atom[] {
  const all: Atom[] = [];
  // Every call comes through here several times, and `flatMap` is slow.
  for (let k = 0; k < values.length; k++) values[k].leaves.forEach((leaf) => void all.push(leaf));
  return all;
}

export const typesOf = (values: readonly Value[]): Type[] => values.map(({ type }) => type);

export function tupleValue(items: readonly Value[], names?: readonly string[]): Value {
  return { type: tuple(typesOf(items), names), leaves: leavesOf(items) };
}

/** The leaves of a part, named after it. */
export function prefixed(name: string, leaves: readonly Leaf[]): Leaf[] {
  // Neither a tuple's positions nor the names of temporaries say anything by themselves.
  const own = /^[\d#]/.test(name) ? undefined : name;
  return leaves.map(({ type, name: part, extent }) => ({
    type,
    name: own && part ? `${own}_${part}` : (own ?? part),
    extent,
  }));
}
