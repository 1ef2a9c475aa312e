/** The quick test of an entry point: whether the arguments can go to a kernel as they are. */
import type { Expression, Identifier } from "estree";
import type { ForeignType, NumberName, Overload } from "../../ir/foreign.ts";
import { type ForeignKind, fieldsOf, isVector, NUMBER_FORMS, reachableTypes } from "../convention.ts";
import * as b from "./build.ts";

type Runtime = (name: string) => Identifier;

/** Longer arrays take the slow way, which knows the true limit. */
const QUICK_TEST_LIMIT = 1e9;

function isMutable(type: ForeignType): boolean {
  return type.kind === "sparse" || (type.kind === "struct" && type.mutable);
}

/** Lists, and mutable objects inside others, may be shared in ways that only the slow way finds. */
export function hasQuickTest({ parameters }: Overload): boolean {
  return parameters.every(({ type }) =>
    reachableTypes([type]).every((part) => {
      if (part.kind === "list" || part.kind === "unknown" || part.kind === "union") return false;
      return part === type ? !isRecursive(type) : !isMutable(part);
    }),
  );
}

function isRecursive(type: ForeignType): boolean {
  return type.kind === "struct" && reachableTypes(type.fields.map((field) => field.type)).includes(type);
}

function hasType(value: Expression, type: string): Expression {
  return b.binary("===", b.unary("typeof", value), b.literal(type));
}

function isObject(value: Expression): Expression[] {
  return [hasType(value, "object"), b.binary("!==", value, b.literal(null))];
}

function numberTests(number: NumberName, value: Expression): Expression[] {
  const { scalar, range } = NUMBER_FORMS[number];
  if (number === "Int64") return [b.call(b.member(b.id("Number"), "isSafeInteger"), value)];
  if (range) {
    const whole = b.call(b.member(b.id("Number"), "isInteger"), value);
    return [whole, b.binary(">=", value, b.literal(range[0])), b.binary("<=", value, b.literal(range[1]))];
  }
  if (scalar !== "bigint") return [hasType(value, scalar)];
  const wrapped = b.call(b.member(b.id("BigInt"), number === "UInt64" ? "asUintN" : "asIntN"), b.literal(64), value);
  return [hasType(value, scalar), b.binary("===", wrapped, value)];
}

class QuickTest {
  readonly tests: Expression[] = [];
  /** These read every element, so they come after all the cheap tests. */
  readonly scans: Expression[] = [];
  /** The data of each array. */
  readonly arrays: Expression[] = [];
  readonly #runtime: Runtime;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  add(type: ForeignType, value: Expression): void {
    switch (type.kind) {
      case "number":
        this.tests.push(...numberTests(type.number, value));
        return;
      case "string":
        this.tests.push(hasType(value, "string"));
        return;
      case "nothing":
        this.tests.push(b.binary("===", value, b.literal(undefined)));
        return;
      case "array": {
        const data = this.addLayout(type, value);
        const scan = type.number === "Int64" ? "holdsIntegers" : type.number === "Bool" && "holdsBooleans";
        if (scan) this.scans.push(b.call(this.#runtime(scan), data));
        this.arrays.push(data);
        return;
      }
      case "tuple":
        this.tests.push(b.call(b.member(b.id("Array"), "isArray"), value));
        this.tests.push(b.binary("===", b.member(value, "length"), b.literal(type.items.length)));
        for (const [k, item] of type.items.entries()) this.add(item, b.index(value, b.literal(k)));
        return;
      case "complex":
      case "struct":
      case "sparse":
        this.tests.push(...isObject(value));
        for (const field of fieldsOf(type)) this.add(field.type, b.member(value, field.name));
        if (type.kind === "sparse") this.scans.push(b.call(this.#runtime("isWellFormed"), value));
        return;
      case "list":
      case "unknown":
      case "union":
        this.tests.push(b.literal(false));
    }
  }

  /** Returns the array's data. An empty array takes the slow way, which tells it from a detached one. */
  addLayout(type: ForeignKind<"array">, value: Expression): Expression {
    const data = isVector(type) ? value : b.member(value, "data");
    const length = b.member(data, "length");
    const [first, ...others] = NUMBER_FORMS[type.number].stores.map((name) => b.binary("instanceof", data, b.id(name)));
    const isStore = b.logical("||", first, ...others);
    if (isVector(type)) {
      this.tests.push(
        isStore,
        b.binary(">", length, b.literal(0)),
        b.binary("<=", length, b.literal(QUICK_TEST_LIMIT)),
      );
    } else {
      const capacity = type.complex ? b.binary("/", length, b.literal(2)) : length;
      const isDense = b.call(this.#runtime("isDense"), value, b.literal(type.rank), capacity);
      this.tests.push(...isObject(value), isStore, isDense);
    }
    return data;
  }
}

/** The conditions that must all hold, in order. With `into`, the first value is the destination. */
export function quickTests(overload: Overload, values: Identifier[], into: boolean, runtime: Runtime): Expression[] {
  const test = new QuickTest(runtime);
  let destination: Expression | undefined;
  const objects: Identifier[] = [];
  for (const [k, { type }] of overload.parameters.entries()) {
    if (into && k === 0 && type.kind === "array") destination = test.addLayout(type, values[k]);
    else test.add(type, values[k]);
    if (!isMutable(type)) continue;
    test.tests.push(...objects.map((other) => b.binary("!==", values[k], other)));
    objects.push(values[k]);
  }
  const out = destination;
  const apart = out ? test.arrays.map((data) => b.call(runtime("areApart"), out, data)) : [];
  return [...test.tests, ...apart, ...test.scans];
}
