/** Where the scalar values of a function are, and the addresses of its accesses. */
import { MARGIN } from "../../../runtime/convention.ts";
import { type Atom, byteSize, type ElementType, elementOf, type Op, type Var } from "../../ir/nodes.ts";
import { offsetOf } from "../../ir/offsets.ts";
import type { Polynomial, Term } from "../../ir/ranges/polynomial.ts";
import { type Code, type Form, formOfType, i32, numberText } from "./code.ts";

/** An address, in the two parts that an instruction takes. */
export interface Place {
  readonly address: string;
  readonly displacement: number;
}

export const placeText = ({ address, displacement }: Place): string => `offset=${displacement} ${address}`;

/** Neighbours within this many bytes share one address, and differ in their displacements, which cannot be negative. */
const NEIGHBOURHOOD = 256;

/** The form in which a buffer's entries are read and written. An `Int` is stored as a double, as JavaScript has it. */
export const storedForm = (type: ElementType): Form => (type === "int" ? "f64" : formOfType(type));

export const entrySize = (access: Op): number => byteSize(elementOf(access.args[0].type));

export function accessInstruction(verb: "load" | "store", type: ElementType): string {
  const size = byteSize(type);
  if (size >= 4) return `${storedForm(type)}.${verb}`;
  return `i32.${verb}${8 * size}${verb === "store" ? "" : type[0] === "i" ? "_s" : "_u"}`;
}

/** Between forms. An integer keeps its low bits, and a float is truncated. */
export function reformed(x: string, from: Form, to: Form, isUnsigned = false): string {
  const sign = isUnsigned ? "u" : "s";
  if (from === to) return x;
  if (from[0] === "i")
    return to[0] === "f"
      ? `(${to}.convert_${from}_${sign} ${x})`
      : to === "i64"
        ? `(i64.extend_i32_${sign} ${x})`
        : `(i32.wrap_i64 ${x})`;
  if (to[0] === "i") return reformed(`(i64.trunc_sat_${from}_${sign} ${x})`, "i64", to);
  return to === "f64" ? `(f64.promote_f32 ${x})` : `(f32.demote_f64 ${x})`;
}

export const isUnsigned = ({ type }: Atom): boolean => type === "u32" || type === "u64" || type.endsWith("[]");

/** An address that is the same if it lies in the memory, and otherwise harmless. */
export const safeAddress = (address: string): string =>
  `(select ${address} ${i32(MARGIN)} (i32.lt_u ${address} (i32.sub (i32.shl (memory.size) ${i32(16)}) ${i32(MARGIN)})))`;

export class Values {
  private readonly getters = new Map<Atom, string>();
  /** How many loops are around the definition of each. */
  private readonly depths = new Map<Atom, number>();

  constructor(readonly code: Code) {}

  depthOf(atom: Atom): number {
    return this.depths.get(atom) ?? 0;
  }

  read(atom: Atom, form: Form = this.code.formOf(atom)): string {
    if (atom.kind === "constant")
      return `(${form}.const ${numberText(form, typeof atom.value === "bigint" ? atom.value : Number(atom.value ?? 0))})`;
    return reformed(this.getters.get(atom) as string, this.code.formOf(atom), form, isUnsigned(atom));
  }

  bind(variable: Var, getter: string, depth = this.code.depth): void {
    this.getters.set(variable, getter);
    this.depths.set(variable, depth);
  }

  define(variable: Var, value: string, form: Form = this.code.formOf(variable)): void {
    const { code } = this;
    const own = code.formOf(variable);
    const expression = reformed(value, form, own, form[0] === "f" && variable.type === "u64");
    this.bind(variable, code.passing.has(variable) ? expression : code.variable(own, expression));
  }

  /** Gives variables locals that later code will set. */
  declare(variables: readonly Var[], depth?: number): void {
    for (const variable of variables) this.bind(variable, this.code.variable(this.code.formOf(variable)), depth);
  }

  assign(targets: readonly Var[], values: readonly Atom[]): void {
    const moves = targets.flatMap((target, k) => (values[k] === target ? [] : [[target, values[k]]]));
    this.code.setAll(
      moves.map(([target]) => this.read(target)),
      moves.map(([target, value]) => this.read(value, this.code.formOf(target))),
    );
  }

  private depthOfTerm({ factors }: Term): number {
    return Math.max(...factors.map((factor) => this.depthOf(factor)));
  }

  /** `start + scale * p`, modulo 2^32, with each partial sum made outside the loops that do not change it. */
  polynomial({ constant, terms }: Polynomial, scale = 1, start?: Atom): string {
    const { code } = this;
    const first = Number(BigInt.asIntN(32, BigInt(constant) * BigInt(scale)));
    let [sum, depth] = [
      start ? (first === 0 ? this.read(start) : `(i32.add ${this.read(start)} ${i32(first)})`) : i32(first),
      start ? this.depthOf(start) : 0,
    ];
    for (const term of terms.toSorted((a, b) => this.depthOfTerm(a) - this.depthOfTerm(b))) {
      const own = this.depthOfTerm(term);
      if (own > depth) sum = code.invariant("i32", sum, Math.max(depth, own - 1));
      depth = Math.max(depth, own);
      sum = `(i32.add ${sum} ${this.product(term, scale)})`;
    }
    return code.invariant("i32", sum, Math.max(depth, code.depth - 1));
  }

  private product({ coefficient, factors }: Term, scale: number): string {
    const [first, ...others] = factors.toSorted((a, b) => this.depthOf(a) - this.depthOf(b));
    const multiple = Number(BigInt.asIntN(32, BigInt(coefficient) * BigInt(scale)));
    let [product, depth] = [
      multiple === 1 ? this.read(first, "i32") : `(i32.mul ${this.read(first, "i32")} ${i32(multiple)})`,
      this.depthOf(first),
    ];
    for (const factor of others) {
      if (this.depthOf(factor) > depth) product = this.code.invariant("i32", product, this.depthOf(factor) - 1);
      [product, depth] = [`(i32.mul ${product} ${this.read(factor, "i32")})`, this.depthOf(factor)];
    }
    return product;
  }

  /** Where an access is, or in a vector loop its first lane. `offset` may be just a part of its polynomial. */
  place(access: Op, offset = offsetOf(access) as Polynomial): Place {
    const size = entrySize(access);
    const near = NEIGHBOURHOOD / size;
    const base = Math.floor(offset.constant / near + 0.25) * near - near / 4;
    const address = this.polynomial({ ...offset, constant: base }, size, access.args[0]);
    const displacement = (offset.constant - base) * size;
    return {
      address: access.attributes?.isSpeculative ? safeAddress(this.code.hold("i32", address)) : address,
      displacement,
    };
  }
}
