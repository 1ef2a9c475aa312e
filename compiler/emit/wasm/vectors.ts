/** Values in vector registers: their forms, and how they pass to and from memory. */
import { byteSize, type ElementType } from "../../ir/nodes.ts";
import type { Shape } from "./arithmetic.ts";
import { type Code, type Form, nameOf, numberText } from "./code.ts";
import { type VectorFunction, vectorMath } from "./math/index.ts";
import { type Place, storedForm } from "./scalar.ts";

/** A Bool is a mask: all ones or all zeros, in lanes as wide as those that were compared. */
export type VectorForm = Form | "m32" | "m64";

/** The same value in several iterations. Four of them take one register, or two if they are 64 bits wide. */
export interface Vector {
  readonly form: VectorForm;
  readonly registers: readonly string[];
}

const PREFIXES = { f64: "f64x2", f32: "f32x4", i32: "i32x4", m32: "i32x4", m64: "i64x2" };

export const lanesPerRegister = (form: VectorForm): number => (form === "f64" || form === "m64" ? 2 : 4);
export const maskFor = (form: VectorForm): VectorForm => (lanesPerRegister(form) === 2 ? "m64" : "m32");

/** Picks 32-bit words, numbered through both registers. */
function words(x: string, y: string, ...picks: number[]): string {
  return `(i8x16.shuffle ${picks.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)).join(" ")} ${x} ${y})`;
}

export class Vectors implements Shape {
  constructor(
    private readonly code: Code,
    /** Iterations at a time. */
    readonly count: number,
  ) {}

  prefix = (form: VectorForm): string => PREFIXES[form];
  constant = (form: Form, value: number): string =>
    `(v128.const ${PREFIXES[form]} ${`${numberText(form, value)} `.repeat(lanesPerRegister(form))})`;
  bitwise = (op: string, x: string, y: string): string => `(v128.${op} ${x} ${y})`;
  select = (test: string, yes: string, no: string): string => `(v128.bitselect ${yes} ${no} ${test})`;
  extreme = (op: string, x: string, y: string): string => `(f64x2.p${op} ${x} ${y})`;

  elementary(name: string, form: "f64" | "f32", operands: readonly string[]): string {
    const inputs = operands.map((x) => nameOf(this.code.variable("v128", x)));
    return vectorMath(name as VectorFunction, form, inputs, this.code.local);
  }

  /** Computes each register. */
  make(form: VectorForm, register: (k: number) => string): Vector {
    const registers = Array.from({ length: this.count / lanesPerRegister(form) }, (_, k) =>
      this.code.hold("v128", register(k)),
    );
    return { form, registers };
  }

  /** Registers that can be set. */
  variable(form: VectorForm): Vector {
    return this.make(form, () => this.code.variable("v128"));
  }

  splat(form: VectorForm, scalar: string): Vector {
    const isMask = form[0] === "m";
    const register = this.code.hold(
      "v128",
      isMask ? `(i32x4.splat (i32.sub (i32.const 0) ${scalar}))` : `(${PREFIXES[form]}.splat ${scalar})`,
    );
    return this.make(form, () => register);
  }

  lane({ form, registers }: Vector, k: number): string {
    const width = lanesPerRegister(form);
    return `(${PREFIXES[form]}.extract_lane ${k % width} ${registers[Math.floor(k / width)]})`;
  }

  fromLanes(form: Form, lane: (k: number) => string): Vector {
    const width = lanesPerRegister(form);
    return this.make(form, (register) => {
      let value = `(${PREFIXES[form]}.splat ${lane(register * width)})`;
      for (let k = 1; k < width; k++)
        value = `(${PREFIXES[form]}.replace_lane ${k} ${value} ${lane(register * width + k)})`;
      return value;
    });
  }

  /** To another form. `fits`: a double is known to hold an int32, so that nothing need be wrapped. */
  reform(vector: Vector, to: VectorForm, { isUnsigned = false, fits = false } = {}): Vector {
    const { form: from, registers } = vector;
    if (from === to) return vector;
    const sign = isUnsigned ? "u" : "s";
    const halves = (convert: (x: string) => string, second: number): Vector =>
      this.make(to, (k) => words(convert(registers[2 * k]), convert(registers[2 * k + 1]), 0, second, 4, 4 + second));
    if (from === "m64" && to === "f64")
      return this.make(to, (k) => `(v128.and ${registers[k]} ${this.constant(to, 1)})`);
    if (from === "m64") return to === "m32" ? halves((x) => x, 2) : this.reform(this.reform(vector, "m32"), to);
    if (to === "m64") {
      const mask = this.reform(vector, "m32").registers;
      return this.make(to, (k) => words(mask[k >> 1], mask[k >> 1], ...[0, 0, 1, 1].map((word) => word + 2 * (k & 1))));
    }
    if (from === "m32")
      return this.reform(
        this.make("i32", (k) => `(i32x4.neg ${registers[k]})`),
        to,
      );
    if (to === "m32") {
      const mask = this.make(maskFor(from), (k) => `(${PREFIXES[from]}.ne ${registers[k]} ${this.constant(from, 0)})`);
      return this.reform(mask, to);
    }
    if (to === "f64") {
      const widen = from === "f32" ? "f64x2.promote_low_f32x4" : `f64x2.convert_low_i32x4_${sign}`;
      return this.make(
        to,
        (k) => `(${widen} ${k & 1 ? words(registers[k >> 1], registers[k >> 1], 2, 3, 2, 3) : registers[k >> 1]})`,
      );
    }
    if (from !== "f64")
      return this.make(
        to,
        (k) => `(${to === "f32" ? `f32x4.convert_i32x4_${sign}` : "i32x4.trunc_sat_f32x4_s"} ${registers[k]})`,
      );
    if (to === "f32") return halves((x) => `(f32x4.demote_f64x2_zero ${x})`, 1);
    // Adding 1.5 × 2^52 to a whole number below 2^51 leaves its low bits in the low word.
    const modulo = (x: string): string =>
      `(f64x2.sub ${x} (f64x2.mul (f64x2.floor (f64x2.mul ${x} ${this.constant("f64", 2 ** -32)})) ${this.constant("f64", 2 ** 32)}))`;
    return halves((x) => `(f64x2.add ${fits ? x : modulo(x)} ${this.constant("f64", 1.5 * 2 ** 52)})`, 2);
  }

  /** Consecutive entries, in their stored form. */
  load(type: ElementType, { address, displacement }: Place): Vector {
    const size = byteSize(type);
    const sign = type[0] === "i" ? "s" : "u";
    return this.make(storedForm(type), (k) => {
      if (size >= 4) return `(v128.load offset=${displacement + 16 * k} ${address})`;
      if (size === 2) return `(v128.load16x4_${sign} offset=${displacement + 8 * k} ${address})`;
      return `(i32x4.extend_low_i16x8_${sign} (i16x8.extend_low_i8x16_${sign} (v128.load32_zero offset=${displacement + 4 * k} ${address})))`;
    });
  }

  store(type: ElementType, { address, displacement }: Place, { registers }: Vector): void {
    const size = byteSize(type);
    const lowBytes = Array.from({ length: 16 }, (_, byte) => (4 * Math.floor(byte / size) + (byte % size)) % 16).join(
      " ",
    );
    for (const [k, value] of registers.entries()) {
      if (size >= 4) this.code.push(`(v128.store offset=${displacement + 16 * k} ${address} ${value})`);
      else
        this.code.push(
          `(v128.store${32 * size}_lane offset=${displacement + 4 * size * k} 0 ${address} (i8x16.shuffle ${lowBytes} ${value} ${value}))`,
        );
    }
  }
}
