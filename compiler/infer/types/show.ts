import { ABSTRACT_ARRAY, ANY, ARRAY, isStandIn, NOTHING, rankOf } from "./builtin.ts";
import { bodyOf, type NamedType, type TupleType, type Type, type TypeVariable } from "./types.ts";

const list = (types: readonly Type[]): string => types.map(showType).join(", ");

/** A type as Julia 1.x writes it. */
export function showType(type: Type): string {
  switch (type.kind) {
    case "named":
      return isStandIn(type) ? showType(type.args[0]) : showNamed(type, type.args);
    case "tuple":
      return showTuple(type);
    case "union":
      return `Union{${list([...type.members].sort((a, b) => Number(b === NOTHING) - Number(a === NOTHING)))}}`;
    case "variable":
      return type.name;
    case "where":
      return showWhere(type);
    case "meta":
      return `Type{${showType(type.of)}}`;
    case "constant":
      return typeof type.value === "string" ? `:${type.value}` : String(type.value);
    case "function":
      return `typeof(${type.name})`;
    case "closure":
      return `typeof(${type.closure.name})`;
    case "cell":
      return "Box";
  }
}

function showNamed(type: NamedType, args: readonly Type[]): string {
  const { def } = type;
  const rank = def === ARRAY || def === ABSTRACT_ARRAY ? rankOf(type) : 0;
  const isShort = rank === 1 || rank === 2;
  const name = isShort ? def.name.replace("Array", rank === 1 ? "Vector" : "Matrix") : def.name;
  const shown = isShort ? args.slice(0, 1).filter((arg) => arg.kind !== "constant") : args;
  const text = shown.length > 0 ? `${name}{${list(shown)}}` : name;
  return def.isUser ? text : text.replace(/^Complex\{Float(32|64)\}$/, "ComplexF$1");
}

function showTuple({ items, rest, names }: TupleType): string {
  if (names) return `@NamedTuple{${names.map((name, k) => `${name}::${showType(items[k])}`).join(", ")}}`;
  if (!rest) {
    const isUniform = items.length > 3 && items.every(({ key }) => key === items[0].key);
    return isUniform ? `NTuple{${items.length}, ${showType(items[0])}}` : `Tuple{${list(items)}}`;
  }
  if (items.length === 0 && rest.type === ANY && !rest.count) return "Tuple";
  const repeat = `Vararg{${list(rest.count ? [rest.type, rest.count] : [rest.type])}}`;
  return `Tuple{${[...items.map(showType), repeat].join(", ")}}`;
}

function showWhere(type: Type): string {
  const variables: TypeVariable[] = [];
  for (let next = type; next.kind === "where"; next = next.body) variables.push(next.variable);
  const body = bodyOf(type);
  if (body.kind === "meta" && body.of === variables[0] && !variables[0].upper) return "Type";
  if (body.kind === "named") {
    // `Vector`, for `Array{T,1} where T`.
    const given = body.args.filter((arg) => !variables.includes(arg as TypeVariable));
    const isPlain = variables.every((v) => v.upper?.key === body.def.parameters[body.args.indexOf(v)]?.upper?.key);
    if (isPlain && given.length + variables.length === body.args.length) return showNamed(body, given);
  }
  const bounds = variables.map(({ name, upper }) => (upper ? `${name}<:${showType(upper)}` : name));
  return `${showType(body)} where ${bounds.length > 1 ? `{${bounds.join(", ")}}` : bounds[0]}`;
}

export function showCall(callee: Type, args: readonly Type[]): string {
  const shown = args.slice(0, 8).map((arg) => `::${showType(arg)}`.slice(0, 200));
  return `${calleeName(callee)}(${[...shown, ...(args.length > 8 ? ["…"] : [])].join(", ")})`;
}

export function calleeName(callee: Type): string {
  // An earlier definition that a later one replaces has a number after its name.
  if (callee.kind === "function") return callee.name.replace(/#\d+$/, "");
  if (callee.kind === "closure") return callee.closure.name;
  return callee.kind === "meta" ? showType(callee.of) : `(::${showType(callee)})`;
}
