/** What the templates of kernels are written with: the parameters that they may name, subscripts and statements. */
import type { Dice } from "../dice.ts";
import { type Element, isFloat } from "../tree.ts";
import { Expressions, type Term, type Terms } from "./expressions.ts";

/** The sizes of a call. `c` is the short first axis, and `nn` twice `n`. */
export type Size = "m" | "n" | "c" | "nn";

export interface Parameter {
  readonly name: string;
  readonly type: Element;
  /** Empty for a scalar. */
  readonly axes: readonly Size[];
}

/** A kernel takes those of these that its text names. `T` and `U` are its two element types. */
const PARAMETERS: readonly (readonly [names: string, type: Element | "T" | "U", ...axes: Size[]])[] = [
  ["x y", "T", "n"],
  ["z", "U", "n"],
  ["w", "T", "m"],
  ["pairs", "T", "nn"],
  ["perm", "Int", "n"],
  ["A B", "T", "m", "n"],
  ["C", "U", "m", "n"],
  ["S", "T", "n", "n"],
  ["P Q", "T", "c", "n"],
  ["v", "T", "c"],
  ["F G", "T", "c", "m", "n"],
  ["k", "Int"],
  ["a", "T"],
];

export const ELEMENTS: readonly Element[] = [
  ...(["Float64", "Float64", "Float64", "Float64", "Float32", "Float32", "Int", "Int", "UInt8", "UInt8"] as const),
  ...(["Int32", "Int16", "UInt16", "Int8", "UInt32"] as const),
];

/** The loop or loops that a statement stands in. */
export interface Site {
  /** A random element that may be read there. */
  read(): Term;
  write(): Term;
  /** The variables that may be read, and those of them that may be assigned. */
  readonly variables: Terms;
  readonly assignable: Terms;
  /** How far `break` and `continue` are wanted: 0 for never. */
  readonly jumps: number;
}

export class Writer extends Expressions {
  /** The definitions that come before the kernel. */
  readonly preamble: string[] = [];
  /** What the kernel returns. */
  readonly results: string[] = [];
  private count = 0;

  constructor(
    override readonly dice: Dice,
    readonly T: Element,
    readonly U: Element,
  ) {
    super(dice, isFloat(T) ? T : dice.pick(["Float64", "Float32"]));
  }

  parametersOf(text: string): Parameter[] {
    const words = new Set(text.match(/\w+/g));
    return PARAMETERS.flatMap(([names, type, ...axes]) =>
      names
        .split(" ")
        .filter((name) => words.has(name))
        .map((name) => ({ name, type: type === "T" || type === "U" ? this[type] : type, axes })),
    );
  }

  fresh(stem: string): string {
    return `${stem}${++this.count}`;
  }

  /** An element of a parameter. */
  at(array: string, ...subscripts: string[]): Term {
    return { text: `${array}[${subscripts.join(", ")}]`, type: this.parametersOf(array)[0].type };
  }

  /** A type to compute in. */
  working(): Element {
    return this.dice.pick([this.T, this.T, this.U, this.real, "Int"]);
  }

  times(low: number, high: number, make: (k: number) => string): string {
    return Array.from({ length: this.dice.between(low, high) }, (_, k) => make(k)).join("\n");
  }

  maybe(probability: number, text: string): string {
    return this.dice.chance(probability) ? text : "";
  }

  /** A range in `1:size` that stays `margin` away from both ends, but for a slip now and then. */
  range(size: string, margin: number): string {
    const { dice } = this;
    const [low, high] = [0, 1].map(() => (dice.chance(0.02) ? margin - 1 : margin));
    const [first, last] = [`${1 + low}`, high === 0 ? size : `${size}-(${high})`];
    return dice.oneOf(
      [24, () => `${first}:${last}`],
      [2, () => `${last}:-1:${first}`],
      [1, () => `${first}:${dice.word("2 2 3 4")}:${last}`],
      [1, () => `${first}+k:${last}`],
    );
  }

  /** The index, or one within `margin` of it. */
  near(index: string, margin: number): string {
    const step = this.dice.chance(0.4) ? 0 : this.dice.between(-margin, margin);
    return step === 0 ? index : `${index}${step > 0 ? "+" : ""}${step}`;
  }

  /** A subscript that is plain except at the edges. */
  clamped(index: string, size: string): string {
    const step = this.dice.word("1 1 1 2 3 k");
    return this.dice.pick([
      `max(${index}-${step}, 1)`,
      `min(${index}+${step}, ${size})`,
      `clamp(${index}${this.dice.word("+ -")}${step}, 1, ${size})`,
      `mod1(${index}${this.dice.word("+ -")}${step}, ${size})`,
      `(${index} == 1 ? ${size} : ${index}-1)`,
      `(${index} < ${size} ? ${index}+1 : 1)`,
      `${index} % ${size} + 1`,
    ]);
  }

  subscript(index: string, size: string, margin: number): string {
    const { dice } = this;
    return dice.oneOf(
      [20, () => this.near(index, margin)],
      [1.5, () => this.clamped(index, size)],
      [0.7, () => `${size}+1-${index}`],
      [
        0.5,
        () => `${dice.word("floor ceil round trunc")}(Int, ${index} * ${dice.word("0.5 0.75f0 (k/3) (1e9*k)")}) + 1`,
      ],
      [0.4, () => `mod1(k - ${index}, ${size})`],
      [0.7, () => dice.pick(["1", "2", size, "k"])],
      [0.4, () => size === "n" && `perm[${index}]`],
      [0.4, () => dice.pick([`(${index}+1)>>1`, `cld(${index}, 3)`])],
    );
  }

  /** A variable that the kernel returns, and the statement that starts it. */
  accumulator(type = this.working()): [Term, string] {
    const text = this.fresh("s");
    this.results.push(text);
    return [{ text, type }, `${text} = ${this.literal(type)}`];
  }

  termsAt(site: Site): Terms {
    const elements = Array.from({ length: this.dice.between(1, 3) }, () => site.read());
    return [...elements, ...elements, ...site.variables];
  }

  assignment(target: Term, terms: Terms, depth?: number): string {
    return `${target.text} = ${this.value(target.type, terms, depth)}`;
  }

  /** Combines something into a variable or an element, as a reduction or a recurrence does. */
  update(target: Term, terms: Terms): string {
    const { dice } = this;
    const { text, type } = target;
    const value = this.value(type, terms, dice.between(0, 2));
    if (type === "Bool") return `${text} ${dice.word("|= &= ⊻=")} ${value}`;
    return dice.oneOf(
      [6, () => `${text} ${dice.word("+= += -=")} ${value}`],
      [3, () => type !== "ComplexF64" && `${text} = ${dice.word("min max")}(${text}, ${value})`],
      [1, () => type !== "ComplexF64" && !isFloat(type) && `${text} ${dice.word("|= &= ⊻=")} ${value}`],
      [2, () => this.assignment(target, [...terms, target, target])],
    );
  }

  /** Some statements for the body of a loop. */
  body(outer: Site, depth = 2, most = 3): string {
    const { dice } = this;
    let site = outer;
    return this.times(1, most, () => {
      const terms = this.termsAt(site);
      const inner = (): string => this.body(site, depth - 1, 2);
      const declare = (type: Element): Term => {
        const local = { text: this.fresh("t"), type };
        site = { ...site, variables: [...site.variables, local, local], assignable: [...site.assignable, local] };
        return local;
      };
      const store = (): string => this.assignment(site.write(), this.termsAt(site));
      return dice.oneOf(
        [8, store],
        [2, () => this.update(site.write(), terms)],
        [4, () => site.assignable.length > 0 && this.update(dice.pick(site.assignable), terms)],
        [3, () => `${this.assignment(declare(this.working()), terms)}\n${store()}`],
        [depth, () => `if ${this.test(terms)}\n${inner()}${dice.chance(0.5) ? `\nelse\n${inner()}` : ""}\nend`],
        [site.jumps, () => `${this.test(terms)} && ${dice.word("continue continue break")}\n${store()}`],
        [0.1, () => `${this.test(terms)} && ${this.test(terms)} && error("stopped")`],
        [0.4, () => `${this.called(declare(this.working()), terms)}\n${store()}`],
      );
    });
  }

  /** Assigns the value of a function of its own: small or large, with early returns, a loop, or recursive. */
  called(target: Term, terms: Terms): string {
    const { dice } = this;
    const { type } = target;
    const name = this.fresh("KERNEL_g");
    const own: Terms = [
      { text: "u", type },
      { text: "d", type: "Int" },
    ];
    const next = (): string => this.value(type, own);
    const body = dice.oneOf(
      [2, () => `${this.test(own)} && return ${next()}\n${next()}`],
      [2, () => `d <= 0 && return u\n${name}(${next()}, d - 1)${this.maybe(0.5, ` + ${name}(u, d - 2)`)}`],
      [2, () => `for r in 1:d\nu = ${next()}\n${this.test(own)} && return u\nend\n${next()}`],
      [1, () => `${this.times(12, 16, () => `u = ${next()}`)}\nu`],
    );
    // An expression may name the kernel's `k`, which is out of scope here.
    this.preamble.push(`function ${name}(u::${type}, d::Int)\n${body.replace(/\bk\b/g, "d")}\nend`);
    const call = (): string =>
      `${name}(${this.value(type, terms, 0)}, ${dice.pick(["3", "k", `${this.value("Int", terms, 0)} & 3`])})`;
    return `${target.text} = ${call()}${dice.chance(0.5) ? ` - ${call()}` : ""}`;
  }
}

export const index = (text: string): Term => ({ text, type: "Int" });

export function writerFor(dice: Dice, elements: readonly Element[]): Writer {
  const T = dice.pick(elements);
  return new Writer(dice, T, dice.oneOf([3, () => T], [6, () => dice.pick(ELEMENTS)], [1, () => "Bool"]));
}
