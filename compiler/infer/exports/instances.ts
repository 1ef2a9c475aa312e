/** The concrete argument types that an exported method is compiled for. */
import type { Namespace } from "../dispatch/namespace.ts";
import type { Signature } from "../dispatch/signature.ts";
import {
  ABSTRACT_ARRAY,
  ABSTRACT_STRING,
  ANY,
  ARRAY,
  BOOL,
  DENSE_ARRAY,
  INT64,
  NUMBER,
  NUMBERS,
  STRING,
  WIDE,
} from "../types/builtin.ts";
import { isSubtype } from "../types/subtype.ts";
import {
  constantType,
  isConcrete,
  named,
  partsOf,
  substitute,
  type TupleType,
  type Type,
  type TypeVariable,
  tuple,
  where,
} from "../types/types.ts";
import { canBePassed } from "./foreign-types.ts";
import { impliedLength } from "./static-arrays.ts";

/** Past this many, only the most usual element types are kept. */
const MAX_INSTANCES = 40;
const RANKS = [1, 2, 3].map(constantType);

function countsSomething(variable: TypeVariable, type: Type): boolean {
  if (type.kind === "named" && [ARRAY, DENSE_ARRAY, ABSTRACT_ARRAY].includes(type.def) && type.args[1] === variable)
    return true;
  return (
    (type.kind === "tuple" && type.rest?.count === variable) ||
    partsOf(type).some((part) => countsSomething(variable, part))
  );
}

const mentions = (type: Type, variable: TypeVariable): boolean =>
  type === variable || partsOf(type).some((part) => mentions(part, variable));

class Instances {
  constructor(
    private readonly namespace: Namespace,
    /** How many number types one variable ranges over. */
    private readonly breadth: number,
  ) {}

  private numbers(upper: Type): Type[] {
    const usable = NUMBERS.filter(
      (number) => number !== BOOL && (number !== INT64 || this.namespace.library.int !== WIDE),
    );
    return usable.filter((number) => isSubtype(number, upper)).slice(0, this.breadth);
  }

  /** A JavaScript number does not say which type it is, so an abstract one means the most usual. */
  private ofItem(type: Type): Type[] {
    return type.kind === "named" && isSubtype(type, NUMBER) ? this.of(type).slice(0, 1) : this.of(type);
  }

  of(type: Type): Type[] {
    if (isConcrete(type)) return [type];
    switch (type.kind) {
      case "where": {
        const { variable, body } = type;
        const length = impliedLength(variable, body);
        if (length) return this.of(substitute(body, new Map([[variable, length]])));
        const upper = variable.upper ?? NUMBER;
        const values = !mentions(body, variable) ? [ANY] : countsSomething(variable, body) ? RANKS : this.of(upper);
        return values.flatMap((value) => this.of(substitute(body, new Map([[variable, value]]))));
      }
      case "union": {
        const rank = (member: Type): number =>
          (NUMBERS as readonly Type[]).indexOf(
            member.kind === "named" && member.def === ARRAY ? member.args[0] : member,
          );
        return type.members.flatMap((member) => this.of(member)).sort((a, b) => rank(a) - rank(b));
      }
      case "tuple":
        if (type.rest) return [];
        return type.items
          .reduce<Type[][]>(
            (lists, item) =>
              lists.flatMap((list) => this.ofItem(item).map((next) => [...list, next])).slice(0, 4 * MAX_INSTANCES),
            [[]],
          )
          .map((items) => tuple(items, type.names));
      case "named":
        if (type.def === ABSTRACT_ARRAY || type.def === DENSE_ARRAY) return [named(ARRAY, type.args)];
        return type === ABSTRACT_STRING ? [STRING] : type === ANY ? [] : this.numbers(type);
      default:
        return [];
    }
  }
}

/** Argument lists of this length, the most usual first. `distinct` drops those that JavaScript cannot tell apart. */
export function instancesOf(
  namespace: Namespace,
  signature: Signature,
  count: number,
  distinct: (lists: (readonly Type[])[]) => (readonly Type[])[],
): (readonly Type[])[] {
  const whole = where(signature.variables, tuple(signature.parameters.slice(0, count)));
  const at = (breadth: number): (readonly Type[])[] =>
    new Instances(namespace, breadth)
      .of(whole)
      .filter((type) => canBePassed(type))
      .map((type) => (type as TupleType).items);
  let lists = distinct(at(1));
  for (const breadth of [2, 4, NUMBERS.length]) {
    const wider = at(breadth);
    // A list that was cut short would favour the last parameters.
    if (wider.length >= 4 * MAX_INSTANCES || distinct(wider).length > MAX_INSTANCES) break;
    lists = distinct(wider);
  }
  return lists;
}
