/** The statements of a kernel, one iteration at a time. */
import {
  type Atom,
  type Block,
  byteSize,
  definedBy,
  type ElementType,
  elementOf,
  type For,
  type IrType,
  isFloat,
  type Label,
  type Op,
  type Statement,
  type Var,
  valueOfConstant,
} from "../../ir/nodes.ts";
import type { Polynomial } from "../../ir/ranges/polynomial.ts";
import { isScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import { arithmetic, logic, type Shape, workingForm, wrapped } from "./arithmetic.ts";
import { type Code, type Form, nameOf, numberText } from "./code.ts";
import { type VectorFunction, vectorMath } from "./math/index.ts";

/** Leaves the kernel, which reports that it did not finish. */
export const ABANDON = "(return (i32.const 0))";

/** A displacement cannot be negative, so addresses are taken this much low. No array starts within twice this of 0. */
const BIAS = 32;

export interface Place {
  readonly address: string;
  readonly displacement: number;
}

export const placeText = ({ address, displacement }: Place): string => `offset=${displacement} ${address}`;

/** The form in which a buffer's entries are read and written. */
export const storedForm = (type: ElementType): Form =>
  type === "int" || type === "f64" ? "f64" : type === "f32" ? "f32" : "i32";

export function accessInstruction(verb: "load" | "store", type: ElementType): string {
  const size = byteSize(type);
  if (size >= 4) return `${storedForm(type)}.${verb}`;
  return `i32.${verb}${8 * size}${verb === "store" ? "" : type[0] === "i" ? "_s" : "_u"}`;
}

/** Between forms. An integer keeps its low 32 bits. */
export function reformed(x: string, from: Form, to: Form, isUnsigned = false): string {
  if (from === to) return x;
  if (from === "i32") return `(${to}.convert_i32_${isUnsigned ? "u" : "s"} ${x})`;
  if (to === "i32") return `(i32.wrap_i64 (i64.trunc_sat_${from}_s ${x}))`;
  return to === "f64" ? `(f64.promote_f32 ${x})` : `(f32.demote_f64 ${x})`;
}

export class ScalarEmitter implements Shape {
  private readonly values = new Map<Atom, string>();
  private readonly labels = new Map<Label, { name: string; outs: readonly Var[] }>();

  /** `runVectors` does as many iterations of a loop as it can, and moves its index and carried values on. */
  constructor(
    readonly code: Code,
    private readonly runVectors: (loop: For) => void,
  ) {}

  prefix = (form: Form): string => form;
  constant = (form: Form, value: number): string => `(${form}.const ${numberText(form, value)})`;
  bitwise = (op: string, x: string, y: string): string => `(i32.${op} ${x} ${y})`;
  select = (test: string, yes: string, no: string): string => `(select ${yes} ${no} ${test})`;

  /** By way of the vector code, so that an element has the same bits wherever it falls. */
  extreme = (op: string, x: string, y: string): string => `(f64.${op} ${x} ${y})`;

  elementary(name: string, form: "f64" | "f32", operands: readonly string[]): string {
    const prefix = form === "f64" ? "f64x2" : "f32x4";
    const inputs = operands.map((x) => nameOf(this.code.variable("v128", `(${prefix}.splat ${x})`)));
    return `(${prefix}.extract_lane 0 ${vectorMath(name as VectorFunction, form, inputs, this.code.local)})`;
  }

  read(atom: Atom, form: Form = this.code.formOf(atom)): string {
    if (atom.kind === "constant") return this.constant(form, Number(atom.value));
    return reformed(this.values.get(atom) as string, this.code.formOf(atom), form, atom.type === "u32");
  }

  define(variable: Var, value: string, form: Form = this.code.formOf(variable)): void {
    const own = this.code.formOf(variable);
    this.values.set(variable, this.code.variable(own, reformed(value, form, own)));
  }

  /** Gives variables locals that a block will set. */
  declare(variables: readonly Var[]): void {
    for (const variable of variables) this.values.set(variable, this.code.variable(this.code.formOf(variable)));
  }

  assign(targets: readonly Var[], values: readonly Atom[]): void {
    this.code.setAll(
      targets.map((target) => this.read(target)),
      values.map((value, k) => this.read(value, this.code.formOf(targets[k]))),
    );
  }

  polynomial({ constant, terms }: Polynomial): string {
    return terms
      .map(({ coefficient, factors }) =>
        factors.reduce((x, factor) => `(i32.mul ${x} ${this.read(factor, "i32")})`, this.constant("i32", coefficient)),
      )
      .reduce((x, y) => `(i32.add ${x} ${y})`, this.constant("i32", constant));
  }

  /** The address of an entry. A buffer's own value is that of its entry 0. */
  address(buffer: Atom, offset: string, bytes = 0): string {
    return `(i32.add (i32.add ${this.read(buffer)} (i32.const ${bytes})) (i32.shl ${offset} (i32.const ${Math.log2(byteSize(elementOf(buffer.type)))})))`;
  }

  /** Neighbours share one address, and differ in a displacement that the instruction itself holds. */
  place(buffer: Atom, offset: Atom): Place {
    const sum = definedBy(offset, "add") ?? definedBy(offset, "sub");
    const shift =
      Number(sum && valueOfConstant(sum.args[1])) * (sum?.op === "sub" ? -1 : 1) * byteSize(elementOf(buffer.type));
    const [base, bytes] =
      sum && Math.abs(shift) <= BIAS && this.values.has(sum.args[0]) ? [sum.args[0], shift] : [offset, 0];
    return { address: this.address(buffer, this.read(base, "i32"), -BIAS), displacement: BIAS + bytes };
  }

  private block({ statements, exit }: Block, outs: readonly Var[]): void {
    for (const statement of statements) this.statement(statement);
    const target = exit.kind === "break" ? this.labels.get(exit.label) : undefined;
    if (exit.kind === "unreachable") this.code.push(ABANDON);
    else this.assign(target?.outs ?? outs, exit.values);
    if (target) this.code.push(`(br ${target.name})`);
  }

  statement(statement: Statement): void {
    const { code } = this;
    if (statement.kind === "op") this.operation(statement);
    else if (statement.kind === "for") this.loop(statement);
    else if (statement.kind === "if") {
      this.declare(statement.outs);
      code.push(`(if ${this.read(statement.test)} (then`);
      this.block(statement.consequent, statement.outs);
      code.push(") (else");
      this.block(statement.alternate, statement.outs);
      code.push("))");
    } else if (statement.kind === "block") {
      const name = code.label();
      this.declare(statement.outs);
      this.labels.set(statement.label, { name, outs: statement.outs });
      code.push(`(block ${name}`);
      this.block(statement.body, statement.outs);
      code.push(")");
    }
  }

  /** Runs `body` while the index is at most `last`. */
  countUp(index: Var, last: string, step: number, body: () => void): void {
    const { code } = this;
    const label = code.label();
    const goesOn = `(i32.le_s ${this.read(index)} ${last})`;
    code.push(`(if ${goesOn} (then (loop ${label}`);
    body();
    code.set(this.read(index), `(i32.add ${this.read(index)} (i32.const ${step}))`);
    code.push(`(br_if ${label} ${goesOn}))))`);
  }

  private loop(loop: For): void {
    const { index, carried, outs } = loop;
    this.define(index, this.read(loop.from, "i32"), "i32");
    this.declare(carried);
    this.assign(carried, loop.initial);
    this.runVectors(loop);
    this.countUp(index, this.code.hold("i32", this.read(loop.to, "i32")), 1, () => this.block(loop.body, carried));
    this.declare(outs);
    this.assign(outs, carried);
  }

  operation(op: Op): void {
    const { code } = this;
    const {
      args,
      outs: [out],
    } = op;
    const [x, y, z] = args;
    if (isScalarOperation(op.op)) {
      const form = workingForm(op, code);
      const operands = args.map((arg) => code.hold(form, this.read(arg, form)));
      const result =
        x.type === "bool" ? logic(op.op, operands, "(i32.const 1)", this) : arithmetic(op, form, operands, this);
      if ((scalars[op.op] as ScalarRule).compares) this.define(out, result);
      else this.convert(out, result, form);
    } else if (op.op === "select")
      this.define(out, this.select(this.read(x), this.read(y, code.formOf(out)), this.read(z, code.formOf(out))));
    else if (op.op === "stretch")
      this.define(
        out,
        this.select(`(i32.eq ${this.read(y, "i32")} (i32.const 1))`, "(i32.const 1)", this.read(x, "i32")),
        "i32",
      );
    else if (op.op === "convert" || op.op === "narrow") this.conversion(out, x);
    else if (op.op === "require") code.push(`(if (i32.eqz ${this.read(x)}) (then ${ABANDON}))`);
    else if (op.op === "checked") {
      code.push(
        `(if (f64.gt (f64.abs ${this.read(x, "f64")}) (f64.const ${Number.MAX_SAFE_INTEGER})) (then ${ABANDON}))`,
      );
      this.define(out, this.read(x), code.formOf(x));
    } else {
      const type = elementOf(x.type);
      const address = placeText(this.place(x, args[args.length - 1]));
      if (op.op === "store")
        code.push(`(${accessInstruction("store", type)} ${address} ${this.read(y, storedForm(type))})`);
      else {
        const value = `(${accessInstruction("load", type)} ${address})`;
        this.define(out, type === "bool" ? `(i32.ne ${value} (i32.const 0))` : value, storedForm(type));
      }
    }
  }

  private convert(out: Var, value: string, form: Form): void {
    const own = this.code.formOf(out);
    this.define(out, wrapped(out.type, reformed(value, form, own), this));
  }

  private conversion(out: Var, x: Atom): void {
    const form = this.code.formOf(x);
    if (out.type === "bool") this.define(out, `(${form}.ne ${this.read(x)} ${this.constant(form, 0)})`);
    else if (truncates(x.type, out.type))
      this.convert(out, `(f64.add (f64.trunc ${this.read(x, "f64")}) (f64.const 0))`, "f64");
    else this.convert(out, this.read(x, this.code.formOf(out)), this.code.formOf(out));
  }
}

export const truncates = (from: IrType, to: IrType): boolean => isFloat(from) && !isFloat(to);
