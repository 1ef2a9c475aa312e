/**
 * Layouts. The IR has no tuples, structs, closures or unions, so a value of such a type is held as a list of scalars,
 * its leaves. A `Matrix{Float64}` has three, a buffer and two sizes, and a tuple has those of its items in a row.
 */
import { type BufferType, type IrType, isBig, isNumber, type Leaf } from "../../ir/nodes.ts";
import type { Assumptions, Facts } from "../facts.ts";
import { isArray, rankOf } from "../types/builtin.ts";
import { fieldsOf, isConcrete, type NamedType, type Type } from "../types/types.ts";
import { prefixed, type Value } from "./values.ts";

/** By the key of a type: its layout, and the facts that decided it. */
export type Layouts = Map<string, { readonly leaves: readonly Leaf[]; readonly assumptions: Assumptions }>;

/** The part of a round of inference that layouts depend on. */
interface LayoutContext {
  readonly layouts: Layouts;
  readonly facts: Facts;
  readonly settings: { readonly isSession: boolean };
}

const REFERENCE: readonly Leaf[] = [{ type: "ref" }];
/** A value under an abstract type: the key of its own type, and its leaves as one JavaScript value. */
const BOXED: readonly Leaf[] = [{ type: "string", name: "type" }, { type: "ref" }];
const DIMENSION_NAMES = [[], ["length"], ["rows", "cols"]];

export function layoutOf(round: LayoutContext, type: Type): readonly Leaf[] {
  let layout = round.layouts.get(type.key);
  if (!layout) {
    const assumptions: Assumptions = new Map();
    layout = { leaves: round.facts.noting(assumptions, () => computeLayout(round, type)), assumptions };
    round.layouts.set(type.key, layout);
  }
  if (layout.assumptions.size > 0) round.facts.relyOn(layout.assumptions);
  return layout.leaves;
}

function computeLayout(round: LayoutContext, type: Type): readonly Leaf[] {
  switch (type.kind) {
    case "named":
      if (type.def.scalar) return [{ type: type.def.scalar }];
      if (isArray(type))
        return isGrowable(round, type) ? REFERENCE : [{ type: bufferTypeOf(type.args[0]) }, ...dimensionLeaves(type)];
      if (type.def.form === "mutable") return REFERENCE;
      return fieldsOf(type).flatMap((field) => prefixed(field.name, storedLayout(round, field.type)));
    case "tuple":
      return type.items.flatMap((item, k) => prefixed(type.names?.[k] ?? String(k + 1), layoutOf(round, item)));
    case "union":
      // Side by side rather than overlaid, so that every variable keeps one type. The tag counts the members.
      return type.members.length === 0
        ? []
        : [{ type: "int", name: "tag", extent: true }, ...type.members.flatMap((member) => layoutOf(round, member))];
    case "closure":
      return type.captured.flatMap((item, k) => prefixed(type.closure.captures[k].name, layoutOf(round, item)));
    case "cell":
      return REFERENCE;
    default:
      return [];
  }
}

/** The layout of a field or an element with this declared type. */
export function storedLayout(round: LayoutContext, declared: Type): readonly Leaf[] {
  return isConcrete(declared) ? layoutOf(round, declared) : BOXED;
}

export function dimensionLeaves(type: NamedType): Leaf[] {
  const rank = rankOf(type);
  return Array.from({ length: rank }, (_, k) => ({
    type: "int",
    name: DIMENSION_NAMES[rank]?.[k] ?? `size${k + 1}`,
    extent: true,
  }));
}

/** Each `[]` has an `Any` of its own, written `Any@n`. The flag leaves out the `n`, so they all have one layout. */
export const growableFlag = (type: Type): string => `growable ${type.key.replace(/Any@\d+/g, "Any")}`;

/** A vector that may be resized is an object, `{ data, length }`, so that all who hold it see the change. */
export function isGrowable(round: LayoutContext, type: NamedType): boolean {
  return rankOf(type) === 1 && (round.settings.isSession || round.facts.holds(growableFlag(type)));
}

export const queueFlag = (type: Type): string => `front of ${growableFlag(type)}`;

/** A vector that may gain or lose elements at its front also has a `head`: how many places lie before its first. */
export function isQueue(round: LayoutContext, type: NamedType): boolean {
  return isGrowable(round, type) && round.facts.holds(queueFlag(type));
}

/** The types of the numbers in a value; `ref` for all else. It stops at an array, which may hold this very type. */
function scalarsIn(type: Type): IrType[] {
  if (!isConcrete(type) || type.kind === "closure") return ["ref"];
  if (type.kind === "tuple") return type.items.flatMap(scalarsIn);
  if (type.kind !== "named") return [];
  return type.def.form === "struct"
    ? fieldsOf(type).flatMap((field) => scalarsIn(field.type))
    : [type.def.scalar ?? "ref"];
}

/** Whether an element is numbers of several types, each of which a double holds exactly. */
export function isMixed(element: Type): boolean {
  const types = new Set(scalarsIn(element));
  return types.size > 1 && [...types].every((type) => isNumber(type) && !isBig(type));
}

/** An array interleaves its elements' leaves, in a typed array if they are numbers of one type, or fit in doubles. */
export function bufferTypeOf(element: Type): BufferType {
  if (isMixed(element)) return "f64[]";
  const [first = "bool", ...rest] = scalarsIn(element);
  return isNumber(first) && rest.every((type) => type === first) ? `${first}[]` : "ref[]";
}

/** Cuts the leaves of a tuple, struct, closure or union into those of its parts. */
export function slices<T>(leaves: readonly T[], layouts: readonly (readonly Leaf[])[], start = 0): T[][] {
  let next = start;
  return layouts.map(({ length }) => {
    next += length;
    return leaves.slice(next - length, next);
  });
}

export function partValues(round: LayoutContext, types: readonly Type[], leaves: Value["leaves"], start = 0): Value[] {
  const layouts = types.map((type) => layoutOf(round, type));
  return slices(leaves, layouts, start).map((part, k) => ({ type: types[k], leaves: part }));
}

export function itemsOf(round: LayoutContext, { type, leaves }: Value): Value[] {
  return partValues(round, type.kind === "tuple" ? type.items : [], leaves);
}

export function membersOfValue(round: LayoutContext, value: Value): Value[] {
  return value.type.kind === "union" ? partValues(round, value.type.members, value.leaves, 1) : [value];
}
