export type Lane = "f64" | "f32";
export type LocalMaker = (type: "v128") => string;

/** A folded expression of type v128, or a number to have in every lane. */
export type Operand = string | number;

/** The functions of `Math` that rare lanes are handed to, with their numbers of parameters. */
export const IMPORTS = { sin: 1, cos: 1, tan: 1, cbrt: 1, pow: 2, atan2: 2 };

const FORMATS = {
  f64: { count: 2, float: "f64x2", integer: "i64x2", width: 64, fraction: 52, bias: 1023 },
  f32: { count: 4, float: "f32x4", integer: "i32x4", width: 32, fraction: 23, bias: 127 },
};

/** Builds one function's instructions, the same way for either precision. */
export class Lanes {
  readonly lane: Lane;
  readonly format: (typeof FORMATS)[Lane];
  /** Adding it rounds a number to an integer, which the sum then holds in its lowest bits. */
  readonly rounder: number;
  readonly #steps: string[] = [];
  readonly #local: LocalMaker;

  constructor(lane: Lane, local: LocalMaker) {
    this.lane = lane;
    this.format = FORMATS[lane];
    this.rounder = 1.5 * 2 ** this.format.fraction;
    this.#local = local;
  }

  #splat(shape: string, text: string): string {
    return `(v128.const ${shape}${` ${text}`.repeat(this.format.count)})`;
  }

  #text(operand: Operand): string {
    if (typeof operand === "string") return operand;
    const value = this.lane === "f32" ? Math.fround(operand) : operand;
    return this.#splat(this.format.float, String(value).replace("Infinity", "inf").replace("NaN", "nan"));
  }

  #apply(instruction: string, operands: Operand[]): string {
    return `(${instruction} ${operands.map((operand) => this.#text(operand)).join(" ")})`;
  }

  bitsOf(value: number): bigint {
    if (this.lane === "f32") return BigInt(new Uint32Array(Float32Array.of(value).buffer)[0]);
    return new BigUint64Array(Float64Array.of(value).buffer)[0];
  }

  pattern(bits: bigint): string {
    return this.#splat(this.format.integer, `0x${bits.toString(16)}`);
  }

  float(operation: string, ...operands: Operand[]): string {
    return this.#apply(`${this.format.float}.${operation}`, operands);
  }

  /** On the lanes' bits as integers. A number stands for its bits as a float. */
  integer(operation: string, ...operands: Operand[]): string {
    return this.#apply(`${this.format.integer}.${operation}`, operands);
  }

  bitwise(operation: string, ...operands: Operand[]): string {
    return this.#apply(`v128.${operation}`, operands);
  }

  add(a: Operand, b: Operand): string {
    return this.float("add", a, b);
  }

  sub(a: Operand, b: Operand): string {
    return this.float("sub", a, b);
  }

  mul(a: Operand, b: Operand): string {
    return a === 1 ? this.#text(b) : b === 1 ? this.#text(a) : this.float("mul", a, b);
  }

  abs(a: string): string {
    return this.bitwise("and", a, this.pattern((1n << BigInt(this.format.width - 1)) - 1n));
  }

  /** `size` with its sign flipped where `other` is negative. */
  signedBy(size: string, other: string): string {
    return this.bitwise("xor", size, this.bitwise("and", other, this.pattern(1n << BigInt(this.format.width - 1))));
  }

  /** The leading 26 bits of an f64, so that the product of two such parts is exact. */
  upperHalf(a: string): string {
    return this.keep(this.bitwise("and", a, this.pattern(0xfffffffff8000000n)));
  }

  /** Multiplies by 2^n, where `rounded` holds n in its lowest bits. The result must be a normal number. */
  scale(value: Operand, rounded: string): string {
    return this.integer("add", value, this.shift("shl", rounded, this.format.fraction));
  }

  shift(operation: "shl" | "shr_u", a: string, count: number): string {
    return this.integer(operation, a, `(i32.const ${count})`);
  }

  select(mask: string, whenSet: Operand, otherwise: Operand): string {
    return this.bitwise("bitselect", whenSet, otherwise, mask);
  }

  /** Computes a value here, once, and gives the expression that reads it. */
  keep(value: Operand): string {
    const name = this.#local("v128");
    this.#steps.push(`(local.set ${name} ${this.#text(value)})`);
    return `(local.get ${name})`;
  }

  /** If any lane of `mask` is set, gives new values, in order, to results of `keep`. */
  rarely(mask: string, ...changes: [kept: string, value: string][]): void {
    const sets = changes.map(([kept, value]) => `(local.set ${kept.slice("(local.get ".length, -1)} ${value})`);
    this.#steps.push(`(if (v128.any_true ${mask}) (then ${sets.join(" ")}))`);
  }

  /** `value`, but in the lanes that are `hard` the result of JavaScript's function. */
  orScalar(value: string, hard: string, name: keyof typeof IMPORTS, ...operands: string[]): string {
    const { float, count } = this.format;
    const [result, mask] = [this.keep(value), this.keep(hard)];
    const cast = (instruction: string, x: string): string => (this.lane === "f64" ? x : `(${instruction} ${x})`);
    let scalars = result;
    for (let k = 0; k < count; k++) {
      const args = operands.map((x) => cast("f64.promote_f32", `(${float}.extract_lane ${k} ${x})`));
      scalars = `(${float}.replace_lane ${k} ${scalars} ${cast("f32.demote_f64", `(call $${name} ${args.join(" ")})`)})`;
    }
    this.rarely(mask, [result, this.select(mask, scalars, result)]);
    return result;
  }

  /** Horner's rule, for short polynomials. `z` is read several times. */
  horner(z: string, terms: readonly Operand[]): Operand {
    return terms.reduceRight((sum, term) => this.add(this.mul(sum, z), term));
  }

  /** Horner's rule on pairs of terms, which halves the chain of dependent operations for one more product. */
  polynomial(z: string, coefficients: readonly number[]): Operand {
    if (coefficients.length < 5) return this.horner(z, coefficients);
    const pairs = coefficients.flatMap((_, k) => (k % 2 ? [] : [this.horner(z, coefficients.slice(k, k + 2))]));
    return this.horner(this.keep(this.mul(z, z)), pairs);
  }

  /** `factor` P(z) / Q(z). */
  ratio(factor: string, z: string, { numerator, denominator }: Record<"numerator" | "denominator", number[]>): string {
    return this.float("div", this.mul(factor, this.horner(z, numerator)), this.horner(z, denominator));
  }

  finish(result: string): string {
    return `(block (result v128) ${this.#steps.join(" ")} ${result})`;
  }
}
