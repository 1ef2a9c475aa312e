/**
 * Copies a run of statements into a function that knows only numbers and numeric buffers. Whatever needs an object is
 * done by JavaScript beforehand and passed in, and the fields that the run sets become its results. Checks lose their
 * messages, and a path that ends in an error becomes a check.
 */
import { ANY_KEY, keyOf } from "../../analysis/effects.ts";
import type { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  type Call,
  constant,
  elementOf,
  FALSE,
  type IrFunction,
  int,
  isBig,
  isFloat,
  isInteger,
  isNumber,
  type Label,
  type Op,
  type Statement,
  text,
  UNDEFINED,
  unreachable,
  type Var,
} from "../../ir/nodes.ts";
import { isCheck, isOp, isOverlapTest } from "../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { isErrorPath } from "../../ir/walk.ts";
import type { Cell } from "../scalars/cells.ts";
import { isFieldAccess } from "../scalars/promote-fields.ts";
import { isNative, isPlain, OBJECTS, PREPARED } from "./eligibility.ts";
import { isRepeatable, Outside } from "./outside.ts";

/** In statements. */
const MAX_SIZE = 4000;
/** How far back the arithmetic that leads to an argument is copied, so that the region knows how its sizes are related. */
const MAX_DEPTH = 6;
const NOWHERE = text("");

/** Thrown where a run turns out not to be a region after all. */
export class Refusal {
  /** `coversParts`: the reason holds for each part of the run too, so none of them need be tried. */
  constructor(
    readonly reason: string,
    readonly coversParts = false,
  ) {}
}

/** A property that the run sets. */
export interface Field extends Cell {
  readonly object: Atom;
  readonly key: string;
  readonly initial: Atom;
}

/** The JavaScript that comes before a region. */
export interface Host {
  readonly builder: Builder;
  /** The properties that the run sets, on any object. */
  readonly setKeys: ReadonlySet<string>;
  /** Leaves the work to JavaScript unless the test holds. */
  expect(test: Atom): void;
}

/** The function that a region calls in place of another, or undefined to have it inlined. */
export type Callees = (callee: IrFunction) => IrFunction | undefined;

export class Extraction extends Rewriter {
  readonly parameters: Var[] = [];
  readonly args: Atom[] = [];
  readonly fields: Field[] = [];
  /** The values that only JavaScript has. They stand for themselves in the copy, until what uses them is prepared. */
  private readonly foreign = new Set<Atom>();
  private readonly passed = new Map<Atom, Atom>();
  private readonly outside?: Outside;
  /** Code at the top of the function. */
  private readonly entry;

  /** Without a host, it copies a function for regions to call. */
  constructor(
    builder: Builder,
    private readonly callees: Callees,
    private readonly host?: Host,
  ) {
    super(builder);
    this.outside = host && new Outside(host.builder, [], []);
    this.entry = builder.position;
  }

  exitTo(label: Label, copy: Label): void {
    this.relabel(label, copy);
  }

  /** Gives the copy a value from before the run. */
  receive(variable: Var, depth = MAX_DEPTH): Atom {
    if (this.replacements.has(variable)) return this.atom(variable);
    const op = variable.definition;
    const isDerived =
      op &&
      depth > 0 &&
      (variable.type === "int" || variable.type === "bool") &&
      (isOverlapTest(op) ? op.args.every(isPlain) : isRepeatable(op) && !op.args.some(({ type }) => isFloat(type)));
    let value: Atom;
    if (isDerived) {
      const args = op.args.map((arg) => (arg.kind === "var" ? this.receive(arg, depth - 1) : arg));
      value = this.withRangeOf(
        variable,
        op.op === "checked"
          ? this.builder.op("narrow", args.slice(0, 1))
          : this.builder.op(op.op, args, variable, op.attributes),
      );
    } else value = this.pass(variable);
    this.bind([variable], [value]);
    return value;
  }

  /** Tells the copy of a check that has been made before the run. */
  recall(check: Op): void {
    if (check.op === "require" && check.args[0].kind === "var")
      this.builder.perform("assume", [this.receive(check.args[0])]);
  }

  private withRangeOf(original: Var, value: Atom): Atom {
    if (original.type !== "int" || !isInt32(original) || isInt32(value)) return value;
    const { builder } = this;
    const { low, high } = intervalOf(original);
    builder.perform("assume", [builder.and(builder.op("le", [int(low), value]), builder.op("le", [value, int(high)]))]);
    return builder.op("narrow", [value]);
  }

  private pass(value: Atom): Atom {
    if (value.kind === "constant") return value;
    if (!isPlain(value)) this.foreign.add(value);
    else if (!this.passed.has(value))
      this.passed.set(value, isBig(value.type) ? this.passWide(value) : this.parameter(value));
    return this.passed.get(value) ?? value;
  }

  private parameter(value: Var): Var {
    const parameter = Object.assign(this.builder.variable(value), { range: value.range });
    this.parameters.push(parameter);
    this.args.push(value);
    this.outside?.add(parameter, value);
    return parameter;
  }

  /** A double cannot hold it, so it crosses in halves. */
  private passWide(value: Var): Atom {
    const { builder, expect } = this.host as Host;
    expect(isDefined(builder, value));
    const halves = halvesOf(builder, value).map((half) => this.pass(half));
    return this.builder.at(this.entry, () => joinHalves(this.builder, halves, value.type));
  }

  /** The value that JavaScript has of an operand before the run, if it has one. */
  hostValue(atom: Atom): Atom | undefined {
    if (this.foreign.has(atom)) return atom;
    return this.outside?.has(atom) ? this.outside.get(atom) : atom.kind === "constant" ? atom : undefined;
  }

  override statement(statement: Statement): Divergence {
    const { builder } = this;
    if (builder.size > MAX_SIZE) throw new Refusal("it is too long");
    if (statement.kind === "op") return this.op(statement);
    if (statement.kind === "call") return this.call(statement);
    const arms = statement.kind === "if" ? [statement.consequent, statement.alternate] : [];
    if (statement.kind !== "if" || !arms.some(isErrorPath)) return super.statement(statement);
    if (arms.every(isErrorPath)) return this.abandon();
    const test = this.atom(statement.test);
    const fails = isErrorPath(statement.consequent);
    const holds = fails ? builder.not(test) : test;
    if (holds === FALSE) return this.abandon();
    builder.perform("require", [holds, NOWHERE], { name: "an error of the program's own" });
    return this.inline(arms[fails ? 1 : 0], statement.outs);
  }

  private abandon(): Divergence {
    this.builder.perform("require", [FALSE, NOWHERE]);
    return unreachable();
  }

  private call(call: Call): Divergence {
    const { callee, outs } = call;
    if (isErrorPath(callee.body)) return this.abandon();
    const twin = this.callees(callee);
    if (twin)
      return super.statement({
        ...call,
        callee: twin,
        args: call.args.map((arg) => (arg.type === "string" ? NOWHERE : arg)),
      });
    if (callee.recursive) throw new Refusal(`${callee.name} is recursive, and takes objects or returns arrays`);
    this.bind(callee.parameters, this.atoms(call.args));
    return this.inline(callee.body, outs);
  }

  private op(op: Op): Divergence {
    const { builder } = this;
    if (isCheck(op) && op.op !== "throw") {
      const args = op.args
        .slice(0, op.op === "require" ? 2 : undefined)
        .map((arg) => (arg.type === "string" ? NOWHERE : arg));
      return super.statement({ ...op, args, attributes: { name: op.attributes?.name } });
    }
    if (op.op === "throw") return this.abandon();
    if (isFieldAccess(op) && this.host?.setKeys.has(keyOf(op))) return this.field(op);
    if (op.op === "numbers" && isNative(op)) return this.table(op);
    const args = this.atoms(op.args);
    if (op.op === "cast" && args[0].type === op.outs[0].type) {
      this.bind(op.outs, args);
      return undefined;
    }
    // A runtime function is slow to call from WebAssembly, so it is better done beforehand.
    // One that builds a string may be costly or fail, so it must wait for its turn.
    const isEarly = op.op === "pure" ? op.outs[0].type !== "string" : PREPARED.has(op.op) && !isNative(op);
    const values = isEarly ? args.map((arg) => this.hostValue(arg)) : [undefined];
    if (this.host && !values.includes(undefined)) {
      const hostArgs = values as Atom[];
      if (op.op === "get" && keyOf(op) === ANY_KEY && op.args[1].type === "string") throw new Refusal(OBJECTS);
      // It runs even if the program would have found that the object is absent.
      const isTotal = op.op === "same" || op.op === "cast" || op.op === "select";
      for (const arg of isTotal ? [] : hostArgs)
        if (!isNumber(arg.type) && (arg.kind === "var" || arg.value === undefined))
          this.host.expect(isDefined(this.host.builder, arg));
      this.bind(op.outs, [this.pass(this.host.builder.op(op.op, hostArgs, op.outs[0], op.attributes))]);
      return undefined;
    }
    // A string in the copy only ever names the place of an error.
    if (op.outs[0]?.type === "string" && op.op === "select") this.bind(op.outs, [builder.variable(op.outs[0])]);
    else if (isNative(op)) return super.statement(op);
    else throw new Refusal(OBJECTS);
    return undefined;
  }

  /** Reads and writes of a field stay in the copy for now, on the foreign object. `Promotion` then removes them. */
  private field(op: Op): Divergence {
    const { builder: outer, expect } = this.host as Host;
    const [object, key] = [this.atom(op.args[0]), keyOf(op)];
    const value = op.outs[0] ?? this.atom(op.args[1]);
    if (key === ANY_KEY || !this.foreign.has(object) || !isPlain(value)) throw new Refusal(OBJECTS);
    const known = this.fieldOf(object, key);
    if (known && known.type !== value.type) throw new Refusal(OBJECTS);
    if (!known) {
      expect(isDefined(outer, object));
      for (const other of this.fields)
        if (other.key === key) expect(outer.not(outer.op("same", [other.object, object], "bool")));
      const leaf = { type: value.type, name: key };
      this.fields.push({ ...leaf, object, key, initial: this.pass(outer.op("get", [object, text(key)], leaf)) });
    }
    return super.statement(op.op === "getFixed" ? { ...op, op: "get" } : op);
  }

  fieldOf(object: Atom, key: string): Field | undefined {
    return this.fields.find((field) => field.object === object && field.key === key);
  }

  private table({ outs, attributes }: Op): Divergence {
    const { builder } = this;
    const numbers = attributes?.numbers ?? [];
    const type = elementOf(outs[0].type);
    const length = int(numbers.length);
    const buffer = builder.op("alloc", [length], outs[0], { isFilled: true });
    for (const [k, number] of numbers.entries()) {
      const value = builder.convert(constant(isInteger(type) ? "int" : "f64", number), type);
      builder.perform("setElement", [buffer, value, int(k + 1), length], { width: 1, part: 0 });
    }
    this.bind(outs, [buffer]);
    return undefined;
  }
}

const isDefined = (builder: Builder, value: Atom): Atom =>
  value.kind === "var" && value.definition && ["globals", "object"].includes(value.definition.op)
    ? builder.not(FALSE)
    : builder.not(builder.op("same", [builder.op("cast", [value], "ref"), UNDEFINED], "bool"));

export const halvesOf = (builder: Builder, wide: Atom): Atom[] =>
  [wide, builder.op("shr", [wide, int(32)])].map((part) => builder.convert(part, "u32"));

export function joinHalves(builder: Builder, halves: readonly Atom[], type: Atom["type"]): Atom {
  const [low, high] = halves.map((half) => builder.convert(half, "u64"));
  return builder.convert(builder.op("or", [low, builder.op("shl", [high, int(32)])]), type);
}

/** A copy of a function for regions to call. Its strings, which name the places of errors, are never used. */
export function extractFunction(original: IrFunction, twin: IrFunction, builder: Builder, callees: Callees): void {
  const extraction = new Extraction(builder, callees);
  extraction.bind(original.parameters, twin.parameters);
  const body: Block = extraction.block(original.body);
  twin.body = body;
}

export const canBeCalled = ({ parameters, results }: IrFunction): boolean =>
  parameters.every((parameter) => isPlain(parameter) || parameter.type === "string") &&
  results.every(({ type }) => isNumber(type));

export const setsField = (statement: Statement): statement is Op & { op: "set" } => isOp(statement, "set");
