import { ANY, builtinTypes, FUNCTION, isAny, NAMED_TUPLE, NOTHING, WIDE } from "./builtin.ts";
import {
  constantType,
  isConcrete,
  membersOf,
  type NamedType,
  substitute,
  supertypeOf,
  type TupleType,
  type Type,
  type TypeDef,
  type TypeVariable,
  unapplied,
  union,
  variable,
} from "./types.ts";

/** `exact` when it came from a parameter, as in `Vector{T}`, rather than from a value's type, as in `x::T`. */
interface Binding {
  readonly type: Type;
  readonly exact: boolean;
}

/** The variables of the right side that may be bound. Any other variable stands for one unknown type. */
export type Bindings = Map<TypeVariable, Binding | undefined>;

export const isSubtype = (a: Type, b: Type): boolean => a.key === b.key || matches(a, b, new Map());

const sameDef = (a: TypeDef, b: TypeDef): boolean => (a.alike ?? a) === (b.alike ?? b);

function opened(type: Type & { kind: "where" }, value: Type): Type {
  return substitute(type.body, new Map([[type.variable, value]]));
}

/** Whether `a <: b`, binding variables of `b`. */
export function matches(a: Type, b: Type, bindings: Bindings): boolean {
  if (isAny(b)) return true;
  if (b.kind === "variable" && bindings.has(b)) return bind(b, a, false, bindings);
  if (a.kind === "union") return a.members.every((member) => matches(member, b, bindings));
  if (a.kind === "where") return matches(opened(a, variable(a.variable.name, a.variable.upper)), b, bindings);
  if (b.kind === "where") {
    const [wasBindable, before] = [bindings.has(b.variable), bindings.get(b.variable)];
    bindings.set(b.variable, undefined);
    const result = matches(a, b.body, bindings);
    if (wasBindable) bindings.set(b.variable, before);
    else bindings.delete(b.variable);
    return result;
  }
  if (b.kind === "union" && b.members.some((member) => attempt(a, member, bindings))) return true;
  if (a.kind === "variable") return a === b || (a.upper !== undefined && matches(a.upper, b, bindings));

  switch (b.kind) {
    case "named":
      if (a.kind === "named") return matchesNamed(a, b, bindings);
      if (a.kind === "tuple") return b === NAMED_TUPLE && a.names !== undefined;
      return b === FUNCTION && (a.kind === "function" || a.kind === "closure");
    case "tuple":
      return a.kind === "tuple" && matchesTuple(a, b, bindings, matches);
    case "meta":
      return a.kind === "meta" && unifies(a.of, b.of, bindings);
    case "function":
      return a.kind === "function" && a.name === b.name;
    default:
      return b.kind !== "variable" && a.key === b.key;
  }
}

/** Like `matches`, but a failure binds nothing. */
function attempt(a: Type, b: Type, bindings: Bindings): boolean {
  if (!b.generic) return matches(a, b, bindings);
  const trial = new Map(bindings);
  if (!matches(a, b, trial)) return false;
  for (const [name, binding] of trial) bindings.set(name, binding);
  return true;
}

function matchesNamed(a: NamedType, b: NamedType, bindings: Bindings): boolean {
  let def: TypeDef | undefined = a.def;
  while (def && !sameDef(def, b.def)) def = def.supertype?.def;
  if (!def || b.args.length === 0) return def !== undefined;
  let ancestor = a;
  while (ancestor.def !== def) ancestor = supertypeOf(ancestor) as NamedType;
  return ancestor.args.every((arg, k) => unifies(arg, b.args[k], bindings));
}

function matchesTuple(a: TupleType, b: TupleType, bindings: Bindings, relate: typeof matches): boolean {
  const { rest } = b;
  if (
    String(a.names) !== String(b.names) ||
    (rest ? a.items.length < b.items.length : a.rest || a.items.length !== b.items.length)
  ) {
    return false;
  }
  if (!a.items.every((item, k) => relate(item, b.items[k] ?? rest?.type, bindings))) return false;
  if (a.rest && rest && !relate(a.rest.type, rest.type, bindings)) return false;
  if (!rest?.count) return true;
  const count = a.rest ? (a.rest.count ?? variable("N")) : constantType(a.items.length - b.items.length);
  return unifies(count, rest.count, bindings);
}

/** Whether `a` and `b` are the same type, binding variables of `b`. The two forms of `Int64` are. */
export function unifies(a: Type, b: Type, bindings: Bindings): boolean {
  if (b.kind === "variable") return bindings.has(b) ? bind(b, a, true, bindings) : a === b;
  if (!b.generic && a.key === b.key) return true;
  switch (a.kind) {
    case "named":
      return b.kind === "named" && sameDef(a.def, b.def) && a.args.every((arg, k) => unifies(arg, b.args[k], bindings));
    case "tuple":
      return b.kind === "tuple" && matchesTuple(a, b, bindings, unifies);
    case "meta":
      return b.kind === "meta" && unifies(a.of, b.of, bindings);
    case "where": {
      if (b.kind !== "where" || !unifies(a.variable.upper ?? ANY, b.variable.upper ?? ANY, bindings)) return false;
      const shared = variable(a.variable.name, a.variable.upper);
      return unifies(opened(a, shared), opened(b, shared), bindings);
    }
    case "union":
      return b.kind === "union" && matches(a, b, bindings) && a.members.length === b.members.length;
    case "function":
      return b.kind === "function" && a.name === b.name;
    default:
      return false;
  }
}

export const isSameType = (a: Type, b: Type): boolean => unifies(a, b, new Map());

function bind(target: TypeVariable, type: Type, exact: boolean, bindings: Bindings): boolean {
  const before = bindings.get(target);
  if (before) {
    if (isSameType(type, before.type)) {
      // `f(a::T, b::T)` asks for one concrete type.
      if (!exact && !before.exact && !isConcrete(type) && type.kind !== "variable") return false;
      const wider = type.key.includes(WIDE.key) ? type : before.type;
      const chosen = exact === before.exact ? wider : exact ? type : before.type;
      bindings.set(target, { type: chosen, exact: exact || before.exact });
      return true;
    }
    if (before.exact) return !exact && isSubtype(type, before.type);
    if (!exact || !isSubtype(before.type, type)) return false;
  }
  bindings.set(target, { type, exact });
  return !target.upper || matches(type, target.upper, bindings);
}

/** The closest common supertype. */
export function typeJoin(a: Type, b: Type): Type {
  if (isSubtype(b, a)) return b.key.includes(WIDE.key) && isSameType(a, b) ? b : a;
  if (isSubtype(a, b)) return b;
  const members = [...membersOf(a), ...membersOf(b)];
  const others = members.filter((member) => member.key !== NOTHING.key);
  if (others.length < members.length) {
    const joined = others.reduce(typeJoin);
    return joined === ANY ? ANY : union([NOTHING, joined]);
  }
  if (members.length > 2) return members.reduce(typeJoin);
  if (a.kind === "meta" && b.kind === "meta") return builtinTypes.get("Type") as Type;
  if (isSubtype(a, FUNCTION) && isSubtype(b, FUNCTION)) return FUNCTION;
  for (let ancestor = a.kind === "named" ? a : undefined; ancestor; ancestor = supertypeOf(ancestor)) {
    for (const candidate of [ancestor, unapplied(ancestor.def)]) if (isSubtype(b, candidate)) return candidate;
  }
  return ANY;
}
