/** The quick test of an entry point: whether the arguments can go to a kernel as they are. */
import type { Expression, Identifier, Statement } from "estree";
import type { Field, ForeignType, NumberName, Overload } from "../../ir/foreign.ts";
import {
  type ForeignKind,
  fieldsOf,
  isImage,
  isOptions,
  isVector,
  NUMBER_FORMS,
  reachableTypes,
} from "../convention.ts";
import * as b from "../js/build.ts";
import type { ReaderScope } from "./readers.ts";

/** Longer arrays take the slow way, which knows the true limit. */
const QUICK_TEST_LIMIT = 1e9;
/** An array up to this long is read through even if the kernel checks it, so that it is refused before any write. */
const ALWAYS_SCANNED = 256;

/** The one kind of array that a value of an abstract type can be. */
const DOUBLES: ForeignType = { kind: "array", number: "Float64", complex: false, rank: 1, name: "Vector{Float64}" };

function isMutable(type: ForeignType): boolean {
  return type.kind === "sparse" || (type.kind === "struct" && type.mutable);
}

/** Two lists of rank 2 or more may lay out the same items in different shapes, which only the slow way tells apart. */
export function hasQuickTest({ parameters }: Overload): boolean {
  const parts = reachableTypes(parameters.map(({ type }) => type));
  return parts.every((part) => part.kind !== "union" && (part.kind !== "list" || part.rank === 1));
}

function isRecursive(type: ForeignType): boolean {
  return type.kind === "list" && reachableTypes([type.element]).includes(type);
}

function hasType(value: Expression, type: string): Expression {
  return b.binary("===", b.unary("typeof", value), b.literal(type));
}

function isObject(value: Expression): Expression[] {
  return [hasType(value, "object"), b.binary("!==", value, b.literal(null))];
}

function isList(value: Expression): Expression {
  return b.call(b.member(b.id("Array"), "isArray"), value);
}

function numberTests(number: NumberName, value: Expression): Expression[] {
  const { scalar, range } = NUMBER_FORMS[number];
  if (number === "Int64") return [b.call(b.member(b.id("Number"), "isSafeInteger"), value)];
  if (range) {
    const whole = b.call(b.member(b.id("Number"), "isInteger"), value);
    return [whole, b.binary(">=", value, b.literal(range[0])), b.binary("<=", value, b.literal(range[1]))];
  }
  if (scalar !== "bigint" || number === "BigInt") return [hasType(value, scalar)];
  const wrapped = b.call(b.member(b.id("BigInt"), number === "UInt64" ? "asUintN" : "asIntN"), b.literal(64), value);
  return [hasType(value, scalar), b.binary("===", wrapped, value)];
}

const all = ([first, ...others]: readonly Expression[]): Expression => b.logical("&&", first, ...others);

/** Where a value lies. */
interface Setting {
  /** The data of an Into form's destination, which no array may overlap. */
  readonly out?: Expression;
  /** In the test of a recursive type: how many lists lie round the value. */
  readonly depth?: Expression;
  /** It is a part of an argument. */
  readonly isNested?: boolean;
  readonly isDestination?: boolean;
  readonly isCheckedWhereUsed?: boolean;
}

/** The tests that one expression makes, by rising cost. */
class Conditions {
  readonly cheap: Expression[] = [];
  readonly overlaps: Expression[] = [];
  /** These read every element. */
  readonly scans: Expression[] = [];

  get list(): Expression[] {
    return [...this.cheap, ...this.overlaps, ...this.scans];
  }
}

export class QuickTests {
  /** A function for each type of list, since a list needs a loop. */
  readonly declarations: Statement[] = [];
  readonly #lists = new Map<string, string>();
  readonly #scope: ReaderScope;

  constructor(scope: ReaderScope) {
    this.#scope = scope;
  }

  /** The conditions that must all hold, in order. With `into`, the first value is the destination. */
  of({ parameters }: Overload, values: Identifier[], into: boolean): Expression[] {
    const conditions = new Conditions();
    let out: Expression | undefined;
    for (const [k, { type, isCheckedWhereUsed }] of parameters.entries()) {
      if (into && k === 0 && type.kind === "array")
        out = this.#layout(conditions, type, values[k], { isDestination: true });
      else this.#add(conditions, type, values[k], { out, isCheckedWhereUsed });
      // One object that is passed as two types has two mirrors, and only the slow way merges their changes.
      for (const [j, { type: other }] of parameters.slice(0, k).entries()) {
        if (isMutable(type) && isMutable(other) && type.name !== other.name)
          conditions.cheap.push(b.binary("!==", values[k], values[j]));
      }
    }
    return conditions.list;
  }

  #call(name: string, ...args: Expression[]): Expression {
    return b.call(this.#scope.runtime(name), ...args);
  }

  #add(conditions: Conditions, type: ForeignType, value: Expression, setting: Setting): void {
    const { cheap, overlaps, scans } = conditions;
    const inside = { ...setting, isNested: true };
    switch (type.kind) {
      case "number":
        cheap.push(...numberTests(type.number, value));
        return;
      case "string":
        cheap.push(hasType(value, "string"));
        return;
      case "nothing":
        cheap.push(b.binary("===", value, b.literal(undefined)));
        return;
      case "array": {
        const data = this.#layout(conditions, type, value, setting);
        const scan = type.number === "Int64" ? "holdsIntegers" : type.number === "Bool" && "holdsBooleans";
        const isLong = b.binary(">", b.member(data, "length"), b.literal(ALWAYS_SCANNED));
        if (scan)
          scans.push(
            setting.isCheckedWhereUsed ? b.logical("||", isLong, this.#call(scan, data)) : this.#call(scan, data),
          );
        if (setting.out) overlaps.push(this.#call("areApart", setting.out, data));
        return;
      }
      case "tuple":
        cheap.push(isList(value), b.binary("===", b.member(value, "length"), b.literal(type.items.length)));
        for (const [k, item] of type.items.entries()) this.#add(conditions, item, b.index(value, b.literal(k)), inside);
        return;
      case "complex":
      case "struct":
      case "sparse":
        cheap.push(...isObject(value));
        if (isOptions(type)) cheap.push(this.#call("hasOnlyKeys", value, this.#keys(fieldsOf(type))));
        for (const field of fieldsOf(type)) {
          const part = b.member(value, field.name);
          const own = field.isOptional ? new Conditions() : conditions;
          this.#add(own, field.type, part, inside);
          if (field.isOptional) scans.push(b.logical("||", b.binary("===", part, b.literal(undefined)), all(own.list)));
        }
        if (type.kind === "sparse") scans.push(this.#call("isWellFormed", value));
        return;
      case "list": {
        const { out, depth = b.literal(0) } = setting;
        const args = [value, ...(out ? [out] : []), ...(isRecursive(type) ? [depth] : [])];
        scans.push(b.call(b.id(this.#listTest(type, out !== undefined)), ...args));
        return;
      }
      case "unknown":
      case "union": {
        const [first, ...others] = ["number", "boolean", "string", "undefined"].map((name) => hasType(value, name));
        const doubles = new Conditions();
        this.#add(doubles, DOUBLES, value, setting);
        cheap.push(b.logical("||", first, ...others, all(doubles.list)));
      }
    }
  }

  /** Returns the array's data. */
  #layout(
    { cheap }: Conditions,
    type: ForeignKind<"array">,
    value: Expression,
    { isNested, isDestination }: Setting,
  ): Expression {
    const data = isVector(type) ? value : b.member(value, "data");
    const length = b.member(data, "length");
    const [first, ...others] = NUMBER_FORMS[type.number].stores.map((name) => b.binary("instanceof", data, b.id(name)));
    const isStore = b.logical("||", first, ...others);
    if (isVector(type)) {
      // An empty array may be a detached one. As an argument it is rare, and left to the slow way; as a part of
      // some state it may stay empty for good.
      const hasElements = b.binary(">", length, b.literal(0));
      const isUsable = isNested ? b.logical("||", hasElements, this.#call("isAttached", data)) : hasElements;
      cheap.push(isStore, isUsable, b.binary("<=", length, b.literal(QUICK_TEST_LIMIT)));
    } else {
      const capacity = type.complex ? b.binary("/", length, b.literal(2)) : length;
      const fits = this.#call(type.isRowMajor ? "isRowMajor" : "isDense", value, b.literal(type.rank), capacity);
      // An Into form's kernel reads the `shape` of its destination.
      const orImage = isImage(type) && !isDestination ? [this.#call("isImage", value, length)] : [];
      cheap.push(...isObject(value), isStore, b.logical("||", fits, ...orImage));
    }
    return data;
  }

  #keys(fields: readonly Field[]): Expression {
    const name = this.#scope.fresh("keywords");
    this.declarations.push(b.declare("const", name, b.array(fields.map((field) => b.literal(field.name)))));
    return b.id(name);
  }

  #listTest(type: ForeignKind<"list">, hasOut: boolean): string {
    // The two forms of Int64 have one name.
    const key = [hasOut, ...reachableTypes([type]).map((part) => ("number" in part ? part.number : part.name))].join();
    const known = this.#lists.get(key);
    if (known) return known;
    const name = this.#scope.fresh(`is${type.name.replace(/\W/g, "")}`);
    this.#lists.set(key, name);

    const local = (hint: string): Identifier => b.id(this.#scope.fresh(hint));
    const [list, item, k] = ["list", "item", "k"].map(local);
    const out = hasOut ? local("out") : undefined;
    const depth = isRecursive(type) ? local("depth") : undefined;
    const conditions = new Conditions();
    this.#add(conditions, type.element, item, {
      out,
      depth: depth && b.binary("+", depth, b.literal(1)),
      isNested: true,
    });
    const refuseUnless = (tests: Expression[]): Statement =>
      b.ifElse(b.unary("!", all(tests)), b.returns(b.literal(false)));
    const loop: Statement = {
      type: "ForStatement",
      init: b.declare("let", k, b.literal(0)),
      test: b.binary("<", k, b.member(list, "length")),
      update: b.assign(k, b.literal(1), "+="),
      body: b.block([b.declare("const", item, b.index(list, k)), refuseUnless(conditions.list)]),
    };
    const opening = refuseUnless([isList(list), ...(depth ? [this.#call("mayDescend", depth)] : [])]);
    const parameters = [list, out, depth].filter((parameter) => parameter !== undefined);
    this.declarations.push(b.func(name, parameters, [opening, loop, b.returns(b.literal(true))]));
    return name;
  }
}
