/** What is in reach at one place of a program that is being generated. */
import type { Dice } from "../dice.ts";
import {
  type Element,
  type Extent,
  lengthFor,
  literal,
  type Mode,
  type Node,
  type Parameter,
  type Sizes,
  sameType,
  scalarType,
  type Type,
} from "../tree.ts";

export interface Variable extends Parameter {
  /**
   * The value lies in a mutable struct, or with others of its type in a tuple, a vector or a vector of `Any`, or a
   * closure without effects computes it from an index.
   */
  readonly holder?: "cell" | "pair" | "list" | "boxes" | "closure";
  /** A loop index, from `low` to the length `high`. */
  readonly runs?: { readonly low: number; readonly high: Extent };
  /** A loop index that stops half way. */
  readonly isHalf?: boolean;
  /** Counts the rounds of a loop over whole arrays. */
  readonly isRound?: boolean;
  /** Never assigned. */
  readonly isFixed?: boolean;
  /** A vector that may change its length. */
  readonly grows?: boolean;
}

export interface Place {
  /** How many more levels of blocks may open. */
  readonly depth: number;
  readonly isInLoop: boolean;
  /** What `return` gives, if it may come early. */
  readonly results?: readonly Type[];
}

/** The productions, which call each other through the scope. */
export interface Grammar {
  scalar(scope: Scope, element: Element, depth: number): Node;
  array(scope: Scope, type: Type, depth: number): Node;
  block(scope: Scope, place: Place, length: number, isOpen?: boolean): Node;
}

/** What all the scopes of a program share. */
export interface Shared {
  readonly dice: Dice;
  readonly grammar: Grammar;
  readonly mode: Mode;
  readonly sizes?: Sizes;
  /** The first is the most used, so that many arrays can alias. */
  readonly elements: readonly Element[];
  readonly parameters: Parameter[];
  readonly globals: Variable[];
  /** How many parameters may have one type. With few, statements meet in the same arrays. */
  readonly variety: number;
  /** How often each variable is read. */
  readonly reads: Map<string, number>;
  /** The probability of a deliberate slip in a subscript. */
  readonly slips: number;
  readonly hasMatrices: boolean;
  /** Arrays of rank 3, besides matrices. */
  readonly hasCubes: boolean;
  names: number;
}

export const INT = scalarType("Int");
export const N: Extent = { base: "n", delta: 0 };
export const M: Extent = { base: "m", delta: 0 };
export const NM: Extent = { base: "nm", delta: 0 };
export const P: Extent = { base: "p", delta: 0 };
export const ONE: Extent = { base: "zero", delta: 1 };
export const ANY: Extent = { base: "any", delta: 0 };
export const int = (value: number): Node => literal("Int", value);
/** A number that shrinking must leave alone. */
export const fixed = (value: number): Node => ({ op: "literal", args: [], value: BigInt(value) });
export const longer = ({ base, delta }: Extent, by: number): Extent => ({ base, delta: delta + by });

export const CUBES: readonly (readonly Extent[])[] = [
  [N, M, P],
  [N, M, P],
  [N, M, P],
  [P, N, M],
  [M, P, N],
  [longer(N, -1), M, longer(P, -1)],
  [{ base: "zero", delta: 3 }, N, M],
];

export function apply(callee: string, element: Element, ...args: Node[]): Node {
  return { op: "apply", callee, args, type: scalarType(element) };
}

export function library(callee: string, type: Type | undefined, ...args: Node[]): Node {
  return { op: "library", callee, args, type };
}

export function offset(node: Node, by: number): Node {
  return by === 0 ? node : apply(by > 0 ? "+" : "-", "Int", node, int(Math.abs(by)));
}

export class Scope {
  readonly dice: Dice;

  constructor(
    readonly shared: Shared,
    readonly locals: Variable[] = [],
    /** A helper sees only its own parameters. */
    readonly isHelper = false,
  ) {
    this.dice = shared.dice;
  }

  with(...variables: Variable[]): Scope {
    return new Scope(this.shared, [...this.locals, ...variables], this.isHelper);
  }

  without(variable: Variable): Scope {
    return new Scope(
      this.shared,
      this.locals.filter((other) => other !== variable),
      this.isHelper,
    );
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.shared.names}`;
  }

  get variables(): Variable[] {
    return [...(this.isHelper ? [] : this.shared.parameters), ...this.shared.globals, ...this.locals];
  }

  /** Favours the latest local that nothing reads yet, since dead code tests little. */
  find(fits: (variable: Variable) => boolean): Variable | undefined {
    const fitting = this.variables.filter(fits);
    const unread = fitting.findLast(({ name }) => !this.shared.reads.has(name));
    return unread && this.dice.chance(0.8) ? unread : this.dice.pick(fitting);
  }

  read({ name, type, holder }: Variable): Node {
    this.shared.reads.set(name, (this.shared.reads.get(name) ?? 0) + 1);
    const uses = [name];
    if (!holder || holder === "cell") return { op: holder ? "field" : "name", uses, args: [], type };
    const index = this.locals.findLast(({ runs, isRound }) => runs || isRound);
    const counter = index ? { ...bare(index), type: INT } : int(1);
    if (holder === "closure") return { op: "invoke", uses, args: [counter], type };
    const args = index && this.dice.chance(0.4) ? [apply("mod1", "Int", counter, fixed(2))] : [];
    const value = this.dice.between(holder === "pair" ? 1 : 0, 2);
    return { op: "part", callee: holder === "boxes" ? "assert" : "", uses, args, type, value };
  }

  /** Adds a parameter to the program, where one of the type can come from JavaScript. */
  parameter(type: Type, role: Omit<Parameter, "name" | "type"> = {}): Variable | undefined {
    if (this.isHelper || type.element === "ComplexF64" || type.shape.some(({ base }) => base === "any"))
      return undefined;
    const twins = this.shared.parameters.filter((other) => sameType(other.type, { ...type, isLazy: false }));
    if (Object.keys(role).length === 0 && twins.length >= this.shared.variety) return this.dice.pick(twins);
    const name = this.fresh(role.measures ? "n" : ["k", "x", "A", "C"][type.shape.length]);
    const parameter = { name, type: { element: type.element, shape: type.shape }, ...role };
    this.shared.parameters.push(parameter);
    return parameter;
  }

  element(): Element {
    return this.dice.chance(0.8) ? this.shared.elements[0] : this.dice.pick(this.shared.elements);
  }

  extent(): Extent {
    return this.dice.oneOf<Extent>(
      [12, () => N],
      [3, () => longer(N, -this.dice.between(1, 2))],
      [this.shared.hasMatrices ? 4 : 0.5, () => M],
      [this.shared.hasMatrices ? 1 : 0, () => NM],
      [this.shared.hasCubes ? 2 : 0, () => P],
      [1, () => ({ base: "zero", delta: this.dice.between(1, 5) })],
    );
  }

  /** Mostly the type of an array that is there already. */
  arrayType(element = this.element()): Type {
    const known = this.dice.chance(0.65) ? this.find(({ type }) => type.shape.length > 0) : undefined;
    if (known) return { element: this.dice.chance(0.7) ? known.type.element : element, shape: known.type.shape };
    if (this.shared.hasCubes && this.dice.chance(0.6)) return { element, shape: this.dice.pick(CUBES) };
    if (!this.shared.hasMatrices || this.dice.chance(0.4)) return { element, shape: [this.extent()] };
    const short: Extent = { base: "zero", delta: this.dice.between(2, 4) };
    return {
      element,
      shape: this.dice.pick([
        [N, M],
        [N, M],
        [M, N],
        [N, N],
        [longer(N, -1), M],
        this.dice.pick([
          [short, N],
          [N, short],
          [short, short],
        ]),
      ]),
    };
  }

  anyType(): Type {
    return this.dice.chance(0.4) ? scalarType(this.element()) : this.arrayType();
  }

  /** An expression for a length. */
  size(extent: Extent): Node {
    const { base, delta } = extent;
    if (base === "zero" || base === "any") return int(base === "any" ? 3 : delta);
    const { sizes } = this.shared;
    if (sizes && this.dice.chance(0.85)) return int(lengthFor(extent, sizes));
    const measured = (variable?: Variable): Node | undefined => {
      if (!variable) return undefined;
      if (variable.measures) return offset(this.read(variable), delta - variable.measures.delta);
      const { shape } = variable.type;
      const axis = shape.findIndex((other) => other.base === base);
      // Asking for its length does not keep an array's elements alive.
      const array = new Scope({ ...this.shared, reads: new Map() }).read(variable);
      const length = shape.length === 1 ? library("length", INT, array) : library("size", INT, array, fixed(axis + 1));
      return offset(length, delta - shape[axis].delta);
    };
    const among = (fits: (variable: Variable) => boolean): Variable | undefined =>
      this.dice.pick(this.variables.filter((variable) => variable.holder !== "closure" && fits(variable)));
    return this.dice.oneOf(
      [20, () => measured(among(({ type }) => type.shape.some((other) => other.base === base)))],
      [10, () => measured(among(({ measures }) => measures?.base === base))],
      [1, () => measured(this.parameter(INT, { measures: { base, delta: 0 } }))],
      [0.001, () => int(3)],
    );
  }

  scalar(element: Element, depth: number): Node {
    return this.shared.grammar.scalar(this, element, depth);
  }

  /** With `isLazy` the result may be lazy, and without it is an `Array`. */
  array(type: Type, depth: number): Node {
    return this.shared.grammar.array(this, type, depth);
  }

  /** Statements in a scope of their own. */
  block(place: Place, length: number): Node {
    return this.shared.grammar.block(this.with(), place, length);
  }

  value(type: Type, depth: number): Node {
    return type.shape.length === 0 ? this.scalar(type.element, depth) : this.array(type, depth);
  }
}

export const blockOf = (...args: Node[]): Node => ({ op: "block", args });

export const bare = ({ name }: Variable): Node => ({ op: "name", uses: [name], args: [] });
export const assign = ({ name }: Variable, value: Node): Node => ({ op: "assign", uses: [name], args: [value] });
export const latest = (scope: Scope): Variable => scope.locals[scope.locals.length - 1];
export const ifOf = (test: Node, then: Node[], otherwise: Node[] = []): Node => ({
  op: "if",
  args: [test, blockOf(...then), blockOf(...otherwise)],
});

export function declare(scope: Scope, value: Node, traits: Partial<Variable> = {}): Node {
  const variable = { name: scope.fresh("v"), type: value.type as Type, ...traits };
  scope.locals.push(variable);
  return { op: "declare", binds: [variable.name], args: [value] };
}
