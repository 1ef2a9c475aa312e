/** Values in vector registers: their forms, and the conversions between those. */
import type { Interval } from "../../../ir/nodes.ts";
import { contains, INT32 } from "../../../ir/ranges/intervals.ts";
import type { Shape } from "../arithmetic.ts";
import { type Code, numberText } from "../code.ts";
import { type VectorFunction, vectorMath } from "../math/index.ts";

/** An `int` that may not fit in 32 bits is a double here, since vectors of 64-bit integers lack most operations. */
export type NumberForm = "f64" | "f32" | "i32" | "i16";
/** A Bool is a mask: all ones or all zeros, in lanes as wide as those that were compared. */
export type MaskForm = "m64" | "m32" | "m16";
export type VectorForm = NumberForm | MaskForm;

/** The same value in several iterations, in as many registers as that takes. */
export interface Vector {
  readonly form: VectorForm;
  readonly registers: readonly string[];
}

export const INT16: Interval = { low: -(2 ** 15), high: 2 ** 15 - 1 };
export const UINT16: Interval = { low: 0, high: 2 ** 16 - 1 };

const PREFIXES = { f64: "f64x2", f32: "f32x4", i32: "i32x4", i16: "i16x8", m64: "i64x2", m32: "i32x4", m16: "i16x8" };

const bitsOf = (form: VectorForm): number => Number(form.slice(1));
export const lanesPerRegister = (form: VectorForm): number => 128 / bitsOf(form);
export const maskFor = (form: VectorForm): MaskForm => `m${bitsOf(form)}` as MaskForm;
export const isMask = (form: VectorForm): form is MaskForm => form[0] === "m";

/** Picks 32-bit words, numbered through both registers. */
export function words(x: string, y: string, ...picks: number[]): string {
  return `(i8x16.shuffle ${picks.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)).join(" ")} ${x} ${y})`;
}

export class Vectors implements Shape<VectorForm> {
  /** Every use of an elementary function has the same locals, so that its bytes repeat and compress. */
  private readonly temporaries: string[] = [];

  constructor(
    readonly code: Code,
    /** Iterations at a time. */
    readonly count: number,
    /** How many loops are around the vector loop. */
    readonly depth: number,
  ) {}

  prefix = (form: VectorForm): string => PREFIXES[form];
  hold = (_: VectorForm, value: string): string => this.code.hold("v128", value);
  bitwise = (_: VectorForm, op: string, x: string, y: string): string => `(v128.${op} ${x} ${y})`;
  select = (test: string, yes: string, no: string): string => `(v128.bitselect ${yes} ${no} ${test})`;
  copySign = (form: VectorForm, size: string, sign: string): string => this.select(this.constant(form, -0), sign, size);

  constant(form: VectorForm, value: number): string {
    const scalar = form === "i16" ? "i32" : isMask(form) ? "i32" : form;
    const prefix = isMask(form) ? "i32x4" : PREFIXES[form];
    return this.code.invariant("v128", `(${prefix}.splat (${scalar}.const ${numberText(scalar, value)}))`, this.depth);
  }

  /** A register whose lanes differ. */
  table(shape: string, lanes: readonly number[]): string {
    return this.code.invariant("v128", `(v128.const ${shape} ${lanes.join(" ")})`, this.depth);
  }

  inLanes: Shape<VectorForm>["inLanes"] = (_, [x, y], compute) =>
    compute(x, y, (vector) => this.code.hold("v128", vector));

  elementary(name: string, form: "f64" | "f32", operands: readonly string[]): string {
    let next = 0;
    const local = (): string => {
      this.temporaries[next] ??= this.code.local("v128");
      return this.temporaries[next++];
    };
    const inputs = operands.map((x) => this.code.hold("v128", x)).map((x) => `(local.set ${local()} ${x})`);
    this.code.push(...inputs);
    const body = vectorMath(name as VectorFunction, form, this.temporaries.slice(0, operands.length), local);
    return this.code.variable(
      "v128",
      body.replace(/\(v128\.const [^()]*\)/g, (constant) => this.code.invariant("v128", constant, this.depth)),
    );
  }

  /** Registers as expressions, which the caller uses once or holds. */
  of(form: VectorForm, register: (k: number) => string): Vector {
    return { form, registers: Array.from({ length: this.count / lanesPerRegister(form) }, (_, k) => register(k)) };
  }

  held({ form, registers }: Vector): Vector {
    return { form, registers: registers.map((register) => this.code.hold("v128", register)) };
  }

  /** Registers that can be set. */
  variable(form: VectorForm): Vector {
    return this.of(form, () => this.code.variable("v128"));
  }

  set(target: Vector, value: Vector): void {
    this.code.setAll(target.registers, this.reform(value, target.form).registers);
  }

  /** `scalar` has the form's own type, or is an int32 for a short integer or a Bool. */
  splat(form: VectorForm, scalar: string, depth = this.code.depth): Vector {
    const expression = isMask(form)
      ? `(i32x4.splat (i32.sub (i32.const 0) ${scalar}))`
      : `(${PREFIXES[form]}.splat ${scalar})`;
    const register = this.code.hold("v128", this.code.invariant("v128", expression, Math.max(depth, this.depth)));
    return this.of(form, () => register);
  }

  lane({ form, registers }: Vector, k: number, sign = "s"): string {
    const width = lanesPerRegister(form);
    return `(${PREFIXES[form]}.extract_lane${width === 8 ? `_${sign}` : ""} ${k % width} ${registers[Math.floor(k / width)]})`;
  }

  anyOf({ registers }: Vector): string {
    return `(v128.any_true ${registers.reduce((x, y) => `(v128.or ${x} ${y})`)})`;
  }

  /** Of two masks, in the form of the first. */
  combine(op: "and" | "or" | "andnot", a: Vector, b: Vector): Vector {
    const { registers } = this.reform(b, a.form);
    return this.of(a.form, (k) => `(v128.${op} ${a.registers[k]} ${registers[k]})`);
  }

  blend(test: Vector, yes: Vector, no: Vector): Vector {
    const { registers } = this.reform(test, maskFor(yes.form));
    return this.of(yes.form, (k) => this.select(registers[k], yes.registers[k], no.registers[k]));
  }

  /** To another form. `range` is that of an integer; outside the new form's, its low bits are kept. */
  reform(given: Vector, to: VectorForm, range: Interval = INT32): Vector {
    const { form: from } = given;
    if (from === to) return given;
    const via = (form: VectorForm): Vector => this.reform(this.reform(given, form, range), to, range);
    if (isMask(from) && !isMask(to)) {
      const { registers } = this.reform(given, maskFor(to));
      return this.of(to, (k) => `(v128.and ${registers[k]} ${this.constant(to, 1)})`);
    }
    if (isMask(to) && !isMask(from))
      return this.reform(
        this.of(maskFor(from), (k) => `(${PREFIXES[from]}.ne ${given.registers[k]} ${this.constant(from, 0)})`),
        to,
      );
    if (from === "i16" || to === "i16") {
      if (from !== "i32" && to !== "i32") return via("i32");
    } else if (bitsOf(from) + bitsOf(to) === 80) return via("m32");
    return bitsOf(to) > bitsOf(from)
      ? this.widen(this.held(given), to, range)
      : bitsOf(to) < bitsOf(from)
        ? this.narrow(given, to, range)
        : this.retype(given, to, range);
  }

  private retype({ registers }: Vector, to: VectorForm, range: Interval): Vector {
    const convert =
      to === "f32" ? `f32x4.convert_i32x4_${range.high > INT32.high ? "u" : "s"}` : "i32x4.trunc_sat_f32x4_s";
    return this.of(to, (k) => `(${convert} ${registers[k]})`);
  }

  private widen({ form: from, registers }: Vector, to: VectorForm, range: Interval): Vector {
    return this.of(to, (k) => {
      const [source, half] = [registers[k >> 1], k & 1 ? "high" : "low"];
      if (bitsOf(from) === 16)
        return `(i32x4.extend_${half}_i16x8_${from === "i16" && range.low >= 0 ? "u" : "s"} ${source})`;
      if (to === "m64") return `(i64x2.extend_${half}_i32x4_s ${source})`;
      const convert =
        from === "f32"
          ? "f64x2.promote_low_f32x4"
          : `f64x2.convert_low_i32x4_${range.high > INT32.high && range.low >= 0 ? "u" : "s"}`;
      return `(${convert} ${k & 1 ? words(source, source, 2, 3, 2, 3) : source})`;
    });
  }

  private narrow(given: Vector, to: VectorForm, range: Interval): Vector {
    const pairs = (
      join: (x: string, y: string) => string,
      each = (x: string): string => x,
      { registers } = given,
    ): Vector => this.of(to, (k) => join(each(registers[2 * k]), each(registers[2 * k + 1])));
    if (bitsOf(to) === 16) {
      const sign = to === "m16" || contains(INT16, range) ? "s" : "u";
      const low = (x: string): string =>
        sign === "s" || contains(UINT16, range) ? x : `(v128.and ${x} ${this.constant("i32", UINT16.high)})`;
      return pairs((x, y) => `(i16x8.narrow_i32x4_${sign} ${x} ${y})`, low);
    }
    if (to === "f32")
      return pairs(
        (x, y) => words(x, y, 0, 1, 4, 5),
        (x) => `(f32x4.demote_f64x2_zero ${x})`,
      );
    const lowWords = (x: string, y: string): string => words(x, y, 0, 2, 4, 6);
    if (to === "m32") return pairs(lowWords);
    // Adding 1.5 × 2^52 to a whole number below 2^51 leaves its low bits in the low word.
    const rounded = (x: string): string => `(f64x2.add ${x} ${this.constant("f64", 1.5 * 2 ** 52)})`;
    if (Math.max(-range.low, range.high) < 2 ** 51) return pairs(lowWords, rounded);
    const modulo = (x: string): string =>
      `(f64x2.sub ${x} (f64x2.mul (f64x2.floor (f64x2.mul ${x} ${this.constant("f64", 2 ** -32)})) ${this.constant("f64", 2 ** 32)}))`;
    return pairs(lowWords, (x) => rounded(modulo(x)), this.held(given));
  }
}
