export type Lane = "f64" | "f32";
export type LocalMaker = (type: "v128") => string;

/** A folded expression of type v128, or a number to have in every lane. */
export type Operand = string | number;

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

  /** Applies an imported function from f64 to f64 to each lane. */
  eachLane(name: string, x: string): string {
    const { float, count } = this.format;
    let result = x;
    for (let k = 0; k < count; k++) {
      const lane = `(${float}.extract_lane ${k} ${x})`;
      const value =
        this.lane === "f64" ? `(call ${name} ${lane})` : `(f32.demote_f64 (call ${name} (f64.promote_f32 ${lane})))`;
      result = `(${float}.replace_lane ${k} ${result} ${value})`;
    }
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

  finish(result: string): string {
    return `(block (result v128) ${this.#steps.join(" ")} ${result})`;
  }
}
