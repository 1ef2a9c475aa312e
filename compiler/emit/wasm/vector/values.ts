/** The values of a vector loop, and its arithmetic and checks. */
import type { LaneAnalysis } from "../../../analysis/lanes.ts";
import {
  type Atom,
  type Interval,
  type IrType,
  isFloat,
  type Op,
  type Var,
  valueOfConstant,
} from "../../../ir/nodes.ts";
import { operands } from "../../../ir/operations.ts";
import { contains, intervalOf, isInt32, SAFE } from "../../../ir/ranges/intervals.ts";
import { isScalarOperation, MODULAR, type ScalarRule, scalars } from "../../../ir/scalars.ts";
import { apply, floatArithmetic, integerArithmetic, logic, wrapped } from "../arithmetic.ts";
import { type Form, i32 } from "../code.ts";
import type { Values } from "../values.ts";
import {
  INT16,
  isMask,
  type MaskForm,
  maskFor,
  type NumberForm,
  UINT16,
  type Vector,
  type VectorForm,
  type Vectors,
} from "./registers.ts";

export class VectorValues {
  private readonly known = new Map<Atom, Vector>();

  constructor(
    readonly vectors: Vectors,
    readonly lanes: LaneAnalysis,
    readonly scalars: Values,
    /** Integers that fit in 16 bits are held in those. */
    private readonly isNarrow: boolean,
    /** The form of Bools that are set in several places, and of the masks of branches. */
    readonly maskForm: MaskForm,
  ) {}

  formOf(atom: Atom): VectorForm {
    if (atom.type === "bool") return this.maskForm;
    if (isFloat(atom.type)) return atom.type as NumberForm;
    if (this.isNarrow && [INT16, UINT16].some((range) => contains(range, intervalOf(atom)))) return "i16";
    return this.vectors.code.formOf(atom) === "i32" ? "i32" : "f64";
  }

  /** What its lanes hold, which for an integer of which only the low bits matter is not its true range. */
  private rangeOf(atom: Atom): Interval {
    return isFloat(atom.type) ? SAFE : intervalOf(atom);
  }

  read(atom: Atom, form?: VectorForm): Vector {
    const vector = this.lanes.varies(atom) ? this.known.get(atom) : undefined;
    if (vector) return this.vectors.reform(vector, form ?? vector.form, this.rangeOf(atom));
    const wanted = form ?? this.formOf(atom);
    if (isMask(wanted) && atom.type !== "bool") return this.vectors.reform(this.read(atom), wanted);
    const scalar = this.scalars.read(atom, wanted === "i16" || isMask(wanted) ? "i32" : (wanted as Form));
    return this.vectors.splat(wanted, scalar, this.scalars.depthOf(atom));
  }

  /** `range` is that of the value as it comes. */
  define(out: Var, value: Vector, range = this.rangeOf(out)): void {
    const { vectors } = this;
    const vector = out.type === "bool" && isMask(value.form) ? value : vectors.reform(value, this.formOf(out), range);
    const exact = isFloat(out.type) || out.type === "bool" || contains(intervalOf(out), range);
    const result = exact
      ? vector
      : vectors.of(vector.form, (k) => wrapped(out.type, vector.form, vector.registers[k], vectors));
    this.known.set(out, vectors.code.passing.has(out) ? result : vectors.held(result));
  }

  bind(variable: Var, vector: Vector): void {
    this.known.set(variable, vector);
  }

  /** Gives variables registers, or locals if they are uniform, that later code will set. */
  declare(variables: readonly Var[], depth?: number): void {
    for (const variable of variables) {
      if (this.lanes.varies(variable)) this.known.set(variable, this.vectors.variable(this.formOf(variable)));
      else this.scalars.declare([variable], depth);
    }
  }

  /** Under a mask, the other lanes keep what they have. All the values are read before any is set. */
  assign(targets: readonly Var[], values: readonly Atom[], mask?: Vector): void {
    const { vectors, scalars: uniform } = this;
    const moves = targets.map((target, k): (readonly string[])[] => {
      if (!this.lanes.varies(target))
        return [[uniform.read(target)], [uniform.read(values[k], vectors.code.formOf(target))]];
      const old = this.read(target);
      const value = this.read(values[k], old.form);
      return [old.registers, (mask ? vectors.blend(mask, value, old) : value).registers];
    });
    vectors.code.setAll(
      moves.flatMap(([places]) => places),
      moves.flatMap(([, sources]) => sources),
    );
  }

  /** An operation other than an access, with an operand that varies. `mask` has the lanes that really run it. */
  operation(op: Op, mask: Vector | undefined): void {
    const { vectors } = this;
    const {
      args,
      outs: [out],
    } = op;
    const [x, y, z] = args;
    if (isScalarOperation(op.op)) this.arithmetic(op);
    else if (op.op === "select") {
      const form = this.formOf(out);
      this.define(out, vectors.blend(this.read(x, maskFor(form)), this.read(y, form), this.read(z, form)));
    } else if (op.op === "stretch") {
      const isSingle = vectors.splat(
        "m32",
        `(i32.eq ${this.scalars.read(y, "i32")} ${i32(1)})`,
        this.scalars.depthOf(y),
      );
      this.define(
        out,
        vectors.blend(
          isSingle,
          vectors.of("i32", () => vectors.constant("i32", 1)),
          this.read(x, "i32"),
        ),
      );
    } else if (op.op === "convert" || op.op === "narrow" || op.op === "cast") this.conversion(out, x);
    else if (op.op !== "assume") {
      const failures = this.failures(op);
      vectors.code.abandonIf(vectors.anyOf(mask ? vectors.combine("and", failures, mask) : failures));
    }
  }

  private compare(op: string, form: VectorForm, x: Vector, y: Vector): Vector {
    return this.vectors.of(maskFor(form), (k) => apply(this.vectors, form, op, x.registers[k], y.registers[k]));
  }

  private failures(op: Op): Vector {
    const { vectors } = this;
    const number = (form: VectorForm, value: number): Vector => vectors.of(form, () => vectors.constant(form, value));
    if (op.op === "require") {
      const { form, registers } = this.read(op.args[0]);
      return vectors.of(form, (k) => `(v128.not ${registers[k]})`);
    }
    if (op.op === "checked") {
      const value = vectors.held(this.read(op.args[0], "f64"));
      this.define(op.outs[0], value);
      return this.compare(
        "gt",
        "f64",
        vectors.of("f64", (k) => `(f64x2.abs ${value.registers[k]})`),
        number("f64", SAFE.high),
      );
    }
    const { rest: pairs } = operands("bounds", op);
    return pairs
      .flatMap((index, k) => {
        if (k % 2 === 1) return [];
        const form = isInt32(index) && isInt32(pairs[k + 1]) ? "i32" : "f64";
        const sign = form === "i32" ? "_s" : "";
        const value = vectors.held(this.read(index, form));
        return [
          this.compare(`lt${sign}`, form, value, number(form, 1)),
          this.compare(`gt${sign}`, form, value, this.read(pairs[k + 1], form)),
        ];
      })
      .reduce((a, b) => vectors.combine("or", a, b));
  }

  private conversion(out: Var, x: Atom): void {
    const { vectors } = this;
    if (out.type === "bool" || isFloat(out.type)) this.define(out, this.read(x, this.formOf(out)));
    else if (!isFloat(x.type))
      this.define(
        out,
        this.read(x, x.type === "bool" || !this.lanes.varies(x) ? this.formOf(out) : undefined),
        out.type === "int" && isInt32(out) && x.type === "int" ? intervalOf(out) : intervalOf(x),
      );
    // A float that becomes an integer is known to fit.
    else if (x.type === "f32" && this.formOf(out) !== "f64" && out.type !== "u32")
      this.define(out, this.read(x, "i32"));
    else {
      const { registers } = this.read(x, "f64");
      const isWhole = x.kind === "var" && ["floor", "ceil", "round", "trunc"].includes(x.definition?.op ?? "");
      // Adding zero turns −0 into 0.
      this.define(
        out,
        vectors.of(
          "f64",
          (k) =>
            `(f64x2.add ${isWhole ? registers[k] : `(f64x2.trunc ${registers[k]})`} ${vectors.constant("f64", 0)})`,
        ),
      );
    }
  }

  private arithmetic(op: Op): void {
    const { args } = op;
    const { type } = args[0];
    if (!isFloat(type) && (op.op === "div" || op.op === "rem") && this.quotient(op)) return;
    const wraps = op.op === "rem" && type === "int" && args[1].kind === "var" && args.every(isInt32);
    if (wraps) this.wrapAround(op);
    else this.plainArithmetic(op);
  }

  /** A remainder mostly wraps a subscript, and leaves it alone nearly every time. So it divides only if a lane needs it. */
  private wrapAround(op: Op): void {
    const { vectors } = this;
    const [x, y] = op.args.map((arg) => vectors.held(this.read(arg, "i32")));
    const result = vectors.variable("i32");
    vectors.set(result, x);
    const size = vectors.of("i32", (k) => `(i32x4.abs ${x.registers[k]})`);
    // Unsigned, since the least int32 is its own absolute value. A divisor below 1 takes the long way too.
    const limit = vectors.of("i32", (k) => `(i32x4.max_s ${y.registers[k]} ${vectors.constant("i32", 0)})`);
    vectors.code.push(`(if ${vectors.anyOf(this.compare("ge_u", "i32", size, limit))} (then`);
    const [top, bottom] = [x, y].map((vector) => vectors.reform(vector, "f64").registers);
    vectors.set(
      result,
      vectors.of("f64", (k) => this.compute(op, "f64", [top[k], bottom[k]])),
    );
    vectors.code.push("))");
    this.define(op.outs[0], result);
  }

  private plainArithmetic(op: Op): void {
    const { vectors } = this;
    const {
      args,
      outs: [out],
    } = op;
    const { type } = args[0];
    const { compares, operands: kind }: ScalarRule = scalars[op.op as keyof typeof scalars];
    const form = type === "bool" ? this.formOfTest(args) : this.workingForm(op);
    const inputs = args.map((arg, k) => (kind === "shift" && k === 1 ? undefined : this.read(arg, form).registers));
    const result = vectors.of(compares ? maskFor(form) : form, (k) =>
      this.compute(
        op,
        form,
        inputs.map((registers) => registers?.[k] ?? this.shiftCount(args[1], type)),
      ),
    );
    this.define(out, result, type === "int" || compares ? undefined : { low: -(2 ** 32), high: 2 ** 32 });
  }

  /** The instruction takes its count modulo 32, and past 31 an int32 has only its sign left to shift. */
  private shiftCount(count: Atom, type: IrType): string {
    const value = this.scalars.read(count, "i32");
    const mayPass = type === "int" && count.kind === "var" && intervalOf(count).high > 31;
    return mayPass ? `(select ${i32(31)} ${value} (i32.gt_u ${value} ${i32(31)}))` : value;
  }

  private formOfTest(args: readonly Atom[]): VectorForm {
    return this.known.get(args.find((arg) => this.lanes.varies(arg)) as Atom)?.form ?? this.maskForm;
  }

  /** The form in which an operation's operands are wanted, and its result comes. */
  private workingForm({ op, args, outs: [out] }: Op): NumberForm {
    if (isFloat(args[0].type)) return args[0].type as NumberForm;
    if (op === "div" || op === "rem") return "f64";
    const isShift = op === "shl" || op === "shr";
    const count = isShift ? intervalOf(args[1]).high : 0;
    const values = [...args.slice(0, isShift ? 1 : 2), ...(out.type === "bool" ? [] : [out])];
    const forms = values.map((atom) => this.formOf(atom));
    const isShort = forms.every((form) => form === "i16") && (count < 16 || args[0].type !== "int");
    if (MODULAR.has(op) || op === "and" || op === "or" || op === "xor")
      return isShort ? "i16" : this.formOf(out) === "f64" || (count > 31 && args[0].type === "int") ? "f64" : "i32";
    if (op === "shr" && args[1].kind === "var" && !isShort) return "i32";
    if (isShort && [INT16, UINT16].some((range) => values.every((atom) => contains(range, intervalOf(atom)))))
      return "i16";
    return forms.includes("f64") || (count > 31 && args[0].type === "int") ? "f64" : "i32";
  }

  /** For one register. The operands have the working form. */
  compute(statement: Op, form: VectorForm, inputs: readonly string[]): string {
    const { vectors } = this;
    const { op, args } = statement;
    const { type } = args[0];
    if (type === "bool") return logic(op, form, inputs, vectors.constant("i32", -1), vectors);
    if (isFloat(type)) return floatArithmetic(statement, form, inputs, vectors);
    const run = (name: string, ...operands: string[]): string => apply(vectors, form, name, ...operands);
    if (form !== "f64") {
      const most = Math.max(...args.slice(0, op === "shr" ? 1 : 2).map((arg) => intervalOf(arg).high));
      const sign = type === "u32" || (form === "i16" && most > INT16.high) ? "u" : "s";
      if (op === "abs") return sign === "u" ? inputs[0] : run(op, ...inputs);
      return op === "min" || op === "max"
        ? run(`${op}_${sign}`, ...inputs)
        : integerArithmetic(op, form, inputs, sign, vectors);
    }
    const number = (value: number): string => vectors.constant(form, value);
    const [x, y] = op === "rem" ? inputs.map((input) => vectors.hold(form, input)) : inputs;
    const quotient = (): string => run("trunc", run("div", x, y));
    switch (op) {
      // Adding zero turns −0 into 0.
      case "mul":
      case "div":
        return run("add", op === "mul" ? run(op, x, y) : quotient(), number(0));
      case "min":
      case "max":
        return run(`p${op}`, x, y);
      case "rem":
        return run("sub", x, run("mul", quotient(), y));
      case "neg":
      case "not":
        return run("sub", number(op === "neg" ? 0 : -1), x);
      case "shl":
      case "shr":
        return run("floor", run("mul", x, number(2 ** (Number(valueOfConstant(args[1])) * (op === "shl" ? 1 : -1)))));
      default:
        return run(op, ...inputs);
    }
  }

  /** Division of a small natural number by a constant, as a multiplication and a shift. Returns whether that serves. */
  private quotient({ op, args: [x, y], outs: [out] }: Op): boolean {
    const { vectors } = this;
    const divisor = Number(valueOfConstant(y));
    const { low, high } = intervalOf(x);
    const magic = low >= 0 && divisor > 0 ? magicFor(divisor, high) : undefined;
    if (!magic) return false;
    const run = (name: string, ...inputs: string[]): string => apply(vectors, "i32", name, ...inputs);
    const isShort = this.formOf(x) === "i16" && magic.factor <= UINT16.high && op === "div";
    const { registers } = vectors.held(this.read(x, isShort ? "i16" : "i32"));
    const product = (k: number): string => {
      if (isShort)
        return `(i32x4.extmul_${k & 1 ? "high" : "low"}_i16x8_u ${registers[k >> 1]} ${vectors.constant("i16", magic.factor)})`;
      return magic.factor === 1 ? registers[k] : run("mul", registers[k], vectors.constant("i32", magic.factor));
    };
    const quotient = (k: number): string => run("shr_u", product(k), i32(magic.shift));
    this.define(
      out,
      vectors.of("i32", (k) =>
        op === "div"
          ? quotient(k)
          : run("sub", registers[k], run("mul", quotient(k), vectors.constant("i32", divisor))),
      ),
    );
    return true;
  }
}

/** A factor and a shift that give `floor(x / divisor)` for each `x` up to `most`, with no product past 32 bits. */
function magicFor(divisor: number, most: number): { factor: number; shift: number } | undefined {
  for (let shift = 0; shift < 32; shift++) {
    const factor = Math.ceil(2 ** shift / divisor);
    if (most * factor >= 2 ** 32) return undefined;
    if ((factor * divisor - 2 ** shift) * most < 2 ** shift) return { factor, shift };
  }
  return undefined;
}
