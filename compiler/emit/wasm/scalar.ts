/** Operations on single values. */
import { MAX_LENGTH } from "../../../runtime/convention.ts";
import { type Atom, elementOf, isBig, isFloat, type Op, valueOfConstant } from "../../ir/nodes.ts";
import { isBinaryRemainder, operands } from "../../ir/operations.ts";
import { intervalOf, magnitude } from "../../ir/ranges/intervals.ts";
import { isScalarOperation, MODULAR, type ScalarRule, scalars, WORD_INSTRUCTIONS } from "../../ir/scalars.ts";
import { floatArithmetic, integerArithmetic, logic, type Shape, wrapped } from "./arithmetic.ts";
import { type Code, type Form, i32, numberText } from "./code.ts";
import type { Helpers } from "./helpers.ts";
import { accessInstruction, isUnsigned, placeText, reformed, storedForm, type Values } from "./values.ts";

const SAFE_LIMIT = Number.MAX_SAFE_INTEGER;

export class ScalarEmitter implements Shape<Form> {
  readonly code: Code;

  constructor(
    readonly values: Values,
    readonly helpers: Helpers,
  ) {
    this.code = values.code;
  }

  prefix = (form: Form): string => form;
  constant = (form: Form, value: number): string => `(${form}.const ${numberText(form, value)})`;
  hold = (form: Form, value: string): string => this.code.hold(form, value);
  bitwise = (form: Form, op: string, x: string, y: string): string => `(${form}.${op} ${x} ${y})`;
  select = (test: string, yes: string, no: string): string => `(select ${yes} ${no} ${test})`;
  copySign = (form: Form, size: string, sign: string): string => `(${form}.copysign ${size} ${sign})`;
  inLanes: Shape<Form>["inLanes"] = (form, values, compute) => {
    const lanes = form === "f64" ? "f64x2" : "f32x4";
    const [x, y] = values.map((value) => `(${lanes}.splat ${value})`);
    return `(${lanes}.extract_lane 0 ${compute(x, y, (vector) => this.code.hold("v128", vector))})`;
  };
  elementary = (name: string, form: "f64" | "f32", inputs: readonly string[]): string =>
    `(call ${this.helpers.elementary(name, form, inputs.length)} ${inputs.join(" ")})`;

  operation(op: Op): void {
    const { values, code } = this;
    const {
      args,
      outs: [out],
    } = op;
    const [x, y, z] = args;
    const own = out && code.formOf(out);
    if (isScalarOperation(op.op)) {
      const form = this.workingForm(op);
      const result = this.arithmetic(
        op,
        form,
        args.map((arg) => values.read(arg, form)),
      );
      if ((scalars[op.op] as ScalarRule).compares) values.define(out, result);
      else values.define(out, wrapped(out.type, own, reformed(result, form, own), this));
      return;
    }
    switch (op.op) {
      case "select":
        values.define(out, this.select(values.read(x), values.read(y, own), values.read(z, own)));
        break;
      case "stretch":
        values.define(
          out,
          this.select(`(i32.eq ${values.read(y, "i32")} ${i32(1)})`, i32(1), values.read(x, "i32")),
          "i32",
        );
        break;
      case "convert":
      case "narrow":
      case "cast":
        values.define(out, this.conversion(out, x));
        break;
      case "bitcast":
        values.define(
          out,
          isFloat(x.type) === isFloat(out.type)
            ? values.read(x)
            : `(${own}.reinterpret_${code.formOf(x)} ${values.read(x)})`,
        );
        break;
      case "math":
      case "pure": {
        const inputs = args.map((arg) => values.read(arg, "f64"));
        const instruction = WORD_INSTRUCTIONS.get(op.attributes?.name);
        if (instruction) values.define(out, `(${instruction} ${reformed(inputs[0], "f64", "i32")})`, "i32");
        else values.define(out, `(call ${this.helpers.imported(op)} ${inputs.join(" ")})`, "f64");
        break;
      }
      // Two buffers of a region are the very same or lie apart.
      case "same":
      case "overlap":
        values.define(out, `(i32.eq ${values.read(x)} ${values.read(y)})`);
        break;
      case "shifted":
        values.define(out, i32(0));
        break;
      case "load":
      case "element": {
        const type = elementOf(x.type);
        const value = `(${accessInstruction("load", type)} ${placeText(values.place(op))})`;
        values.define(out, type === "bool" ? `(i32.ne ${value} ${i32(0)})` : value, storedForm(type));
        break;
      }
      case "store":
      case "setElement": {
        const type = elementOf(x.type);
        code.push(
          `(${accessInstruction("store", type)} ${placeText(values.place(op))} ${values.read(y, storedForm(type))})`,
        );
        break;
      }
      default:
        this.check(op);
        break;
    }
  }

  /** The form in which an operation's operands are wanted, and its result comes. */
  private workingForm({ op, args, outs: [out] }: Op): Form {
    const { code } = this;
    const { type } = args[0];
    // The one quotient that does not fit its type would trap.
    if (type === "i32" && op === "div") return "i64";
    if (type !== "int") return code.formOf(args[0]);
    if (MODULAR.has(op) || (op === "and" && intervalOf(out).low >= 0)) return code.formOf(out);
    const isLongShift = op === "shr" && intervalOf(args[1]).high > 31;
    return isLongShift || [...args, out].some((atom) => code.formOf(atom) === "i64") ? "i64" : "i32";
  }

  /** The operands have the working form. */
  arithmetic(statement: Op, form: Form, inputs: readonly string[]): string {
    const { op, args } = statement;
    const { type } = args[0];
    if (type === "bool") return logic(op, form, inputs, i32(1), this);
    if (isFloat(type)) {
      if (op !== "rem" || isBinaryRemainder(statement)) return floatArithmetic(statement, form, inputs, this);
      return reformed(
        `(call ${this.helpers.remainder()} ${inputs.map((input) => reformed(input, form, "f64")).join(" ")})`,
        "f64",
        form,
      );
    }
    const sign = isUnsigned(args[0]) ? "u" : "s";
    if (!["abs", "min", "max", "div", "rem"].includes(op)) return integerArithmetic(op, form, inputs, sign, this);
    const [x, y] = inputs.map((input) => this.hold(form, input));
    const number = (value: number): string => this.constant(form, value);
    if (op === "abs")
      return this.select(`(${form}.lt_${sign} ${x} ${number(0)})`, `(${form}.sub ${number(0)} ${x})`, x);
    if (op === "min" || op === "max")
      return this.select(`(${form}.lt_${sign} ${x} ${y})`, op === "min" ? x : y, op === "min" ? y : x);
    // A dividend that cannot be negative needs no correction for its sign.
    const isNatural = !isBig(type) && args.every((arg) => intervalOf(arg).low >= 0);
    const divide = (divisor: string): string => `(${form}.${op}_${isNatural ? "u" : sign} ${x} ${divisor})`;
    if (Number(valueOfConstant(args[1])) > 0) return divide(y);
    // It may run where the program would not have, so no divisor may trap.
    const guarded = divide(this.select(`(${form}.eqz ${y})`, number(1), y));
    if (op === "rem")
      return `(if (result ${form}) (${form}.lt_${sign} ${isNatural || sign === "u" ? x : this.select(`(${form}.lt_s ${x} ${number(0)})`, y, x)} ${y}) (then ${x}) (else ${guarded}))`;
    return sign === "u" || isNatural
      ? guarded
      : `(if (result ${form}) (${form}.eq ${y} ${number(-1)}) (then (${form}.sub ${number(0)} ${x})) (else ${guarded}))`;
  }

  private conversion(out: Atom, x: Atom): string {
    const { values, code } = this;
    const [from, to] = [code.formOf(x), code.formOf(out)];
    if (out.type === "bool") return `(${from}.ne ${values.read(x)} ${this.constant(from, 0)})`;
    const isExact =
      !isBig(x.type) &&
      !isFloat(x.type) &&
      intervalOf(x).low >= intervalOf(out).low &&
      intervalOf(x).high <= intervalOf(out).high;
    const value = isFloat(x.type) ? reformed(values.read(x), from, to, out.type === "u64") : values.read(x, to);
    return isExact ? value : wrapped(out.type, to, value, this);
  }

  private check(op: Op): void {
    const { values, code } = this;
    if (op.op === "require") code.require(values.read(op.args[0]));
    else if (op.op === "checked") {
      const { value } = operands("checked", op);
      const form = code.formOf(value);
      const held = this.hold(form, values.read(value));
      if (form === "i64")
        code.abandonIf(`(i64.gt_u (i64.add ${held} (i64.const ${SAFE_LIMIT})) (i64.const ${2n * BigInt(SAFE_LIMIT)}))`);
      if (mayWrap(value)) code.abandonIf(`(f64.gt (f64.abs ${this.roughly(value)}) (f64.const ${2 ** 60}))`);
      values.define(op.outs[0], held, form);
    } else if (op.op === "bounds") {
      const { rest: pairs } = operands("bounds", op);
      for (let k = 0; k < pairs.length; k += 2) {
        const [index, size] = [pairs[k], pairs[k + 1]];
        const form = [index, size].some((atom) => code.formOf(atom) === "i64") ? "i64" : "i32";
        if (intervalOf(size).low < 0)
          code.abandonIf(`(${form}.lt_s ${values.read(size, form)} ${this.constant(form, 0)})`);
        code.abandonIf(
          `(${form}.ge_u (${form}.sub ${values.read(index, form)} ${this.constant(form, 1)}) ${values.read(size, form)})`,
        );
      }
    } else if (op.op === "fits") {
      const { rest: sizes } = operands("fits", op);
      for (const size of sizes) code.abandonIf(`(i64.gt_u ${values.read(size, "i64")} (i64.const ${MAX_LENGTH}))`);
      const entries = sizes
        .map((size) => values.read(size, "f64"))
        .reduce((a, b) => `(f64.mul ${a} ${b})`, "(f64.const 1)");
      if (sizes.length > 1) code.abandonIf(`(f64.gt ${entries} (f64.const ${MAX_LENGTH}))`);
    } else if (op.op !== "assume") throw new Error(`${op.op} cannot be part of a region`);
  }

  /** A product of two `Int`s may wrap round in 64 bits and land in range again, which it cannot in doubles. */
  private roughly(atom: Atom): string {
    if (!mayWrap(atom) || atom.kind === "constant" || !atom.definition || !MODULAR.has(atom.definition.op))
      return this.values.read(atom, "f64");
    const {
      op,
      args: [x, y],
    } = atom.definition;
    if (op === "shl")
      return `(f64.mul ${this.roughly(x)} (f64.convert_i64_u (i64.shl (i64.const 1) ${this.values.read(y, "i64")})))`;
    return op === "neg" || op === "not" ? this.roughly(x) : `(f64.${op} ${this.roughly(x)} ${this.roughly(y)})`;
  }
}

const mayWrap = (atom: Atom): boolean => atom.type === "int" && magnitude(intervalOf(atom)) > 2 ** 62;
