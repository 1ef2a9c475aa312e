/** The language's types. Two types are the same if their keys are, except for variables, which are themselves. */
import { atomKey, type Constant, type IrType } from "../../ir/nodes.ts";
import type { Closure, Method } from "../../lower/core/tree.ts";

export interface TypeDef {
  readonly name: string;
  readonly key: string;
  readonly form: "abstract" | "struct" | "mutable" | "primitive" | "array";
  readonly isUser: boolean;
  readonly scalar?: IrType;
  /** The type that this one dispatches as: `Int64` for its wide form. */
  readonly alike?: TypeDef;
  readonly parameters: TypeVariable[];
  supertype?: NamedType;
  /** Resolved on demand, since they may name this type. */
  fields(): readonly { readonly name: string; readonly type: Type }[];
  readonly constructors: readonly Method[];
}

interface Keyed {
  readonly key: string;
  /** Mentions a variable, free or bound. */
  readonly generic: boolean;
}

export interface NamedType extends Keyed {
  readonly kind: "named";
  readonly def: TypeDef;
  readonly args: readonly Type[];
}

export interface Repeat {
  readonly type: Type;
  readonly count?: Type;
}

export interface TupleType extends Keyed {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  readonly rest?: Repeat;
  readonly names?: readonly string[];
}

export interface UnionType extends Keyed {
  readonly kind: "union";
  readonly members: readonly Type[];
}

export interface TypeVariable extends Keyed {
  readonly kind: "variable";
  readonly name: string;
  readonly upper?: Type;
}

export interface FunctionType extends Keyed {
  readonly kind: "function";
  readonly name: string;
  /** As the program sees it: with all of its own methods, and its dialect's. */
  readonly isUser: boolean;
}

export interface ClosureType extends Keyed {
  readonly kind: "closure";
  readonly closure: Closure;
  readonly captured: readonly Type[];
  /** For each leaf, the constant that it is known to be. */
  readonly constants: readonly (Constant | undefined)[];
}

export type Type =
  | NamedType
  | TupleType
  | UnionType
  | TypeVariable
  | FunctionType
  | ClosureType
  | (Keyed & { readonly kind: "where"; readonly variable: TypeVariable; readonly body: Type })
  /** `Type{of}` */
  | (Keyed & { readonly kind: "meta"; readonly of: Type })
  /** A number, Bool or symbol as a parameter. */
  | (Keyed & { readonly kind: "constant"; readonly value: number | boolean | string })
  /** The heap cell of a boxed variable. */
  | (Keyed & { readonly kind: "cell" });

const keys = (types: readonly Type[]): string => types.map(({ key }) => key).join();
const anyGeneric = (types: readonly Type[]): boolean => types.some(({ generic }) => generic);

export function named(def: TypeDef, args: readonly Type[] = []): NamedType {
  const key = args.length > 0 ? `${def.key}{${keys(args)}}` : def.key;
  return { kind: "named", def, args, key, generic: anyGeneric(args) };
}

export function tuple(items: readonly Type[], names?: readonly string[]): TupleType {
  const key = `(${keys(items)}${names ? `;${JSON.stringify(names)}` : ""})`;
  return { kind: "tuple", items, names, key, generic: anyGeneric(items) };
}

export function repeating(items: readonly Type[], rest: Repeat): TupleType {
  const { type, count } = rest;
  if (count?.kind === "constant") return tuple([...items, ...Array<Type>(Number(count.value)).fill(type)]);
  const key = `(${keys(items)}...${type.key}*${count?.key ?? ""})`;
  return { kind: "tuple", items, rest, key, generic: anyGeneric([...items, type, ...(count ? [count] : [])]) };
}

export const membersOf = (type: Type): readonly Type[] => (type.kind === "union" ? type.members : [type]);

export function union(types: readonly Type[]): Type {
  const distinct = new Map(types.flatMap(membersOf).map((type) => [type.kind === "variable" ? type : type.key, type]));
  const members = [...distinct.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
  return members.length === 1
    ? members[0]
    : { kind: "union", members, key: `[${keys(members)}]`, generic: anyGeneric(members) };
}

/** The type of what never gives a value. */
export const NEVER = union([]);

export function variable(name: string, upper?: Type): TypeVariable {
  return { kind: "variable", name, upper, key: `?${name}${upper ? `<${upper.key}` : ""}`, generic: true };
}

export function where(variables: readonly TypeVariable[], body: Type): Type {
  return variables.reduceRight<Type>(
    (inner, variable) => ({ kind: "where", variable, body: inner, key: `${variable.key}.${inner.key}`, generic: true }),
    body,
  );
}

export const meta = (of: Type): Type => ({ kind: "meta", of, key: `Type{${of.key}}`, generic: of.generic });

export function constantType(value: number | boolean | string): Type {
  return { kind: "constant", value, key: JSON.stringify(value), generic: false };
}

export function functionType(name: string, isUser: boolean): FunctionType {
  return { kind: "function", name, isUser, key: `${isUser ? "##" : "#"}${name} `, generic: false };
}

export function closureType(
  closure: Closure,
  id: number,
  captured: readonly Type[],
  constants: ClosureType["constants"],
): ClosureType {
  const key = `λ${id}(${keys(captured)};${constants.map((known) => known && atomKey(known))})`;
  return { kind: "closure", closure, captured, constants, key, generic: false };
}

export const cellType = (id: number): Type => ({ kind: "cell", key: `cell${id}`, generic: false });

/** The type's name without parameters, as a value: `Array` is `Array{T,N} where {T,N}`. */
export const unapplied = (def: TypeDef): Type => where(def.parameters, named(def, def.parameters));

export function bodyOf(type: Type): Type {
  return type.kind === "where" ? bodyOf(type.body) : type;
}

export function substitute(type: Type, values: ReadonlyMap<TypeVariable, Type>): Type {
  if (!type.generic) return type;
  const each = (types: readonly Type[]): Type[] => types.map((item) => substitute(item, values));
  switch (type.kind) {
    case "variable":
      return values.get(type) ?? type;
    case "named":
      return named(type.def, each(type.args));
    case "union":
      return union(each(type.members));
    case "meta":
      return meta(substitute(type.of, values));
    case "tuple": {
      if (!type.rest) return tuple(each(type.items), type.names);
      const count = type.rest.count && substitute(type.rest.count, values);
      return repeating(each(type.items), { type: substitute(type.rest.type, values), count });
    }
    case "where": {
      const { name, upper } = type.variable;
      const renamed = variable(name, upper && substitute(upper, values));
      return where([renamed], substitute(type.body, new Map([...values, [type.variable, renamed]])));
    }
    default:
      return type;
  }
}

function instantiate({ def, args }: NamedType, type: Type): Type {
  return substitute(type, new Map(def.parameters.map((parameter, k) => [parameter, args[k]])));
}

export function supertypeOf(type: NamedType): NamedType | undefined {
  return type.def.supertype && (instantiate(type, type.def.supertype) as NamedType);
}

export function fieldsOf(type: NamedType): { name: string; type: Type }[] {
  return type.def.fields().map((field) => ({ name: field.name, type: instantiate(type, field.type) }));
}

/** Whether a value can have exactly this type. */
export function isConcrete(type: Type): boolean {
  switch (type.kind) {
    case "named":
      return type.def.form !== "abstract" && !type.args.some(hasFreeVariable);
    case "tuple":
      return !type.rest && type.items.every(isConcrete);
    case "meta":
      return !hasFreeVariable(type.of);
    default:
      return type.kind === "function" || type.kind === "closure" || type.kind === "cell";
  }
}

export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "named":
      return type.args;
    case "union":
      return type.members;
    case "tuple":
      return [...type.items, ...(type.rest ? [type.rest.type] : []), ...(type.rest?.count ? [type.rest.count] : [])];
    case "meta":
      return [type.of];
    case "where":
      return [type.variable, type.body];
    case "variable":
      return type.upper ? [type.upper] : [];
    default:
      return [];
  }
}

export function hasFreeVariable(type: Type): boolean {
  const isFree = (part: Type, bound: readonly Type[]): boolean => {
    if (!part.generic) return false;
    if (part.kind === "variable") return !bound.includes(part);
    if (part.kind === "where") return isFree(part.body, [...bound, part.variable]);
    return partsOf(part).some((inner) => isFree(inner, bound));
  };
  return isFree(type, []);
}

export function mentionsUserType(type: Type): boolean {
  return (type.kind === "named" && type.def.isUser) || partsOf(type).some(mentionsUserType);
}
