/**
 * Random scalar expressions, as text. All are exact: there is no elementary function and no sum that may regroup, so
 * every compiled form must give the same bits.
 */
import type { Dice } from "../dice.ts";
import { type Element, isFloat, RANGES } from "../tree.ts";

/** Something that an expression may read: a variable, or an element of an array. */
export interface Term {
  readonly text: string;
  readonly type: Element;
}

export type Terms = readonly Term[];

const DIVISORS = [2, 3, 4, 5, 7, 9, 10, 16, 25, 100, 255, 256, 257, 1000, 65535, -3];
/** Products of these with bytes fall on either side of 15 and 16 bits. */
const FACTORS = [2, 3, 5, 29, 77, 127, 128, 129, 150, 255, 256, 257, 258, 1000, 32768, 65537, -1, -2, -128, -129];
const LIMITS = ["0, 255", "-128, 127", "0, 65535", "-32768, 32767", "16, 235", "-1, 256", "1, 9"];

export class Expressions {
  constructor(
    protected readonly dice: Dice,
    /** The float type that the kernel computes in. */
    readonly real: Element,
  ) {}

  literal(type: Element): string {
    const { dice } = this;
    if (type === "Bool") return dice.word("true false");
    if (type === "ComplexF64") return `complex(${this.literal("Float64")}, ${this.literal("Float64")})`;
    if (isFloat(type)) return dice.word("0.0 0.5 1.0 2.0 0.25 3.0 0.1 -1.5 255.0") + (type === "Float32" ? "f0" : "");
    return type === "Int" ? dice.word("0 1 1 2 3 7 100 128 255 -1") : `${type}(${dice.word("0 1 2 3 7 100 127")})`;
  }

  /** Mostly by a way that cannot fail, so that calls get to their end. */
  converted({ text, type: from }: Term, to: Element): string {
    const { dice } = this;
    if (from === to) return text;
    if (from === "ComplexF64")
      return this.converted({ text: `${dice.word("real imag abs2")}(${text})`, type: "Float64" }, to);
    if (to === "ComplexF64") return `complex(Float64(${text}), ${this.literal("Float64")})`;
    if (to === "Bool") return `(${text} > ${dice.word("0 1 100")})`;
    if (isFloat(to) || from === "Bool") return `${to}(${text})`;
    const [low, high] = to === "Int" ? [-100000, 100000] : to === "UInt64" ? [0, 1e9] : RANGES[to];
    if (isFloat(from)) {
      const clamped = dice.chance(0.95) ? `clamp(${text}, ${low}, ${high})` : text;
      return `${dice.word("round round floor trunc ceil")}(${to}, ${clamped})`;
    }
    if (from === "UInt64") return to === "Int" ? `Int(${text} >> 40)` : `(${text} % ${to})`;
    if (to === "Int") return `Int(${text})`;
    return dice.oneOf(
      [10, () => `(${text} % ${to})`],
      [10, () => `${to}(clamp(Int(${text}), ${low}, ${high}))`],
      [1, () => `${to}(${text})`],
    );
  }

  value(type: Element, terms: Terms, depth = this.dice.between(1, 2)): string {
    const { dice } = this;
    if (depth <= 0) return dice.chance(0.1) ? this.literal(type) : this.converted(dice.pick(terms), type);
    if (type === "Bool") return this.test(terms, depth - 1);
    const next = (): string => this.value(type, terms, depth - dice.between(1, 2));
    const via = (other: Element): string | false =>
      other !== type && this.converted({ text: this.value(other, terms, depth), type: other }, type);
    const isSmall = type !== "Int" && type in RANGES;
    return dice.oneOf(
      [6, () => `(${next()} ${dice.word("+ + -")} ${next()})`],
      [1, () => `(${this.test(terms, 0)} ? ${next()} : ${next()})`],
      [0.5, () => `ifelse(${this.test(terms, 0)}, ${next()}, ${next()})`],
      [isSmall ? 12 : 0, () => via("Int")],
      [type in RANGES ? 1 : 0, () => via(this.real)],
      [
        10,
        () =>
          type === "ComplexF64"
            ? this.complex(next)
            : isFloat(type)
              ? this.float(type, next)
              : this.integer(type, next),
      ],
    );
  }

  private complex(next: () => string): string {
    return this.dice.oneOf(
      [3, () => `(${next()} * ${next()})`],
      [1, () => `conj(${next()})`],
      [0.5, () => `(${next()} / ${next()})`],
      [1, () => `(${this.literal("Float64")} * ${next()})`],
      [1, () => `complex(imag(${next()}), real(${next()}))`],
    );
  }

  private float(type: Element, next: () => string): string {
    const { dice } = this;
    return dice.oneOf(
      [4, () => `(${next()} * ${next()})`],
      [3, () => `(${this.literal(type)} * ${next()})`],
      [1, () => `(${next()} / (1 + abs(${next()})))`],
      [1, () => `sqrt(abs(${next()}))`],
      [0.1, () => `sqrt(${next()})`],
      [2, () => `${dice.word("min max")}(${next()}, ${next()})`],
      [2, () => `${dice.word("abs - floor round abs2 sign trunc")}(${next()})`],
      [1, () => `clamp(${next()}, ${type}(-1), ${type}(4))`],
      [0.5, () => `${dice.word("mod rem")}(${next()}, ${type}(${dice.word("1 2 0.5 3")}))`],
    );
  }

  private integer(type: Element, next: () => string): string {
    const { dice } = this;
    const constant = (values: readonly number[]): string =>
      type === "Int"
        ? `(${dice.pick(values)})`
        : `(${dice.pick(values.filter((value) => value > 0 && value < 128))} % ${type})`;
    return dice.oneOf(
      [4, () => `(${constant(FACTORS)} * ${next()})`],
      [1.5, () => `(${next()} * ${next()})`],
      [4, () => `${dice.word("div div div rem mod fld cld mod1")}(${next()}, ${constant(DIVISORS)})`],
      [0.3, () => `${dice.word("div rem mod")}(${next()}, ${next()})`],
      [
        3,
        () =>
          `(${next()} ${dice.word(type === "Int" ? ">> >> <<" : ">> >>> <<")} ${dice.word("1 1 2 4 7 8 8 15 16 17 31 32")})`,
      ],
      [0.3, () => `(${next()} ${dice.word(">> <<")} (${next()} & ${dice.word("3 15")}))`],
      [0.5, () => `(${next()} >> ${dice.word("abs(k) (abs(k)*9) (k&7) k")})`],
      [2, () => `(${next()} ${dice.word("& | ⊻")} ${next()})`],
      [1, () => `(${next()} & ${constant([1, 15, 255, 65535, 2 ** 32 - 1, -2])})`],
      [3, () => `${dice.word("min max")}(${next()}, ${next()})`],
      [
        1.5,
        () =>
          type === "Int" &&
          `${dice.word("round floor trunc")}(Int, (${next()} & 1023) ${dice.pick(["/ 9", "/ 4", "/ 6f0", "* 0.125"])})`,
      ],
      [0.3, () => type === "Int" && `${dice.word("count_ones leading_zeros trailing_zeros")}(${next()} % UInt32)`],
      [2, () => `${dice.word("abs abs - ~")}(${next()})`],
      [2, () => type === "Int" && `clamp(${next()}, ${dice.pick(LIMITS)})`],
    );
  }

  test(terms: Terms, depth = this.dice.between(0, 1)): string {
    const { dice } = this;
    const term = dice.pick(terms);
    const type = term.type === "ComplexF64" ? "Float64" : term.type;
    const left = this.converted(term, type);
    return dice.oneOf(
      [5, () => `(${left} ${dice.word("< > <= >= == !=")} ${this.value(type, terms, depth)})`],
      [3, () => `(${left} ${dice.word("< > >=")} ${dice.word("0 1 2 3 100 128")})`],
      [
        0.6,
        () =>
          type === "Float64" &&
          `(hypot(${left}, ${this.value(type, terms, 0)}) ${dice.word("< > <= >=")} ${dice.pick(["5", this.value(type, terms, 0)])})`,
      ],
      [1, () => type in RANGES && type !== "Bool" && `${dice.word("isodd iseven")}(${left})`],
      [2 * depth, () => `(${this.test(terms, 0)} ${dice.word("&& || & |")} ${this.test(terms, 0)})`],
      [depth / 2, () => `!${this.test(terms, 0)}`],
    );
  }

  /** Enough divisions and roots that a loop is worth splitting for. */
  costly(terms: Terms): string {
    const next = (): string => this.value(this.real, terms, this.dice.between(0, 1));
    return `(sqrt(abs(${next()})) / (1 + sqrt(abs(${next()}))) + ${next()} / (2 + sqrt(abs(${next()}))) / 3)`;
  }
}
