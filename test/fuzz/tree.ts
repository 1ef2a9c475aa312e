/** The programs of the differential fuzzer, as trees. The generator, the printer and the reference share only this. */

export type Element =
  | "Float64"
  | "Float32"
  | "Int"
  // What `Int` is in a wide program.
  | "Int64"
  | "Int32"
  | "Int16"
  | "Int8"
  | "UInt64"
  | "UInt32"
  | "UInt16"
  | "UInt8"
  | "Bool"
  | "ComplexF64";

/**
 * The length that an axis is meant to have, so that most calls get past the shape checks: `n`, `m`, their product,
 * `p` or zero, plus `delta`. Nothing is known of `any`. Arguments break these intentions now and then.
 */
export interface Extent {
  readonly base: "n" | "m" | "nm" | "p" | "zero" | "any";
  readonly delta: number;
}

export interface Type {
  readonly element: Element;
  /** Empty for a scalar. */
  readonly shape: readonly Extent[];
  /** Not an `Array`: a view, a transpose or a range. */
  readonly isLazy?: boolean;
}

/** Integers of every width are bigints. */
export type Scalar = number | bigint | boolean | readonly [re: number, im: number];

export type Operation =
  | ("literal" | "name" | "field" | "part" | "apply" | "dot" | "library" | "choose" | "and" | "or" | "helper")
  | ("recur" | "global" | "filtered" | "sumOver" | "list" | "setPart" | "nothing" | "present")
  | ("closure" | "invoke" | "sequence" | "rescue" | "fold" | "search" | "exchange" | "undotted" | "recall")
  | ("index" | "view" | "range" | "colon" | "end" | "vector" | "comprehension" | "map" | "cell" | "tuple")
  | ("block" | "declare" | "assign" | "swap" | "setField" | "store" | "dotStore" | "simdSum" | "error")
  | ("if" | "for" | "nest" | "countUp" | "while" | "try" | "break" | "continue" | "return");

export interface Node {
  readonly op: Operation;
  readonly args: readonly Node[];
  /** A node that has one may be replaced by any other of that type. */
  readonly type?: Type;
  /** A function or an operator. */
  readonly callee?: string;
  /** The variables that it reads or assigns. */
  readonly uses?: readonly string[];
  /** The variables that it introduces: for the rest of the block if it is a `declare` or a `global`, or else for its last argument. */
  readonly binds?: readonly string[];
  readonly value?: Scalar;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** An `Int` that holds this length. */
  readonly measures?: Extent;
  /** Its elements are subscripts for this length. */
  readonly indexes?: Extent;
  /** An `Int` from 0 to this, to shift a subscript by. */
  readonly gap?: number;
  /** An `Int` that is often near a power of two. */
  readonly isHuge?: boolean;
}

/**
 * A function in the modern dialect, in the classic one, or with `int64: "wide"`; or the top level of a script, whose
 * variables are globals.
 */
export type Mode = "modern" | "classic" | "wide" | "script";

export type Sizes = Readonly<Record<"n" | "m" | "p", number>>;

export interface Program {
  readonly mode: Mode;
  /** Sizes that the text gives as numbers, and so every call must have. */
  readonly sizes?: Sizes;
  readonly parameters: readonly Parameter[];
  /** A block that ends in `return`. */
  readonly body: Node;
}

export const isFloat = (element: Element): boolean => element === "Float64" || element === "Float32";
/** Whether sums and products of the type keep it. */
export const isExact = (element: Element): boolean => isFloat(element) || element === "Int";
export const isGlobal = (name: string): boolean => name[0] === "g";
export const isInteger = (element: Element): boolean => element in RANGES;
export const scalarType = (element: Element): Type => ({ element, shape: [] });

export const sameShape = (a: readonly Extent[], b: readonly Extent[]): boolean =>
  a.length === b.length && a.every(({ base, delta }, k) => base === b[k].base && delta === b[k].delta);

export const sameType = (a: Type, b: Type): boolean =>
  a.element === b.element && !a.isLazy === !b.isLazy && sameShape(a.shape, b.shape);

export const lengthFor = ({ base, delta }: Extent, { n, m, p }: Sizes): number =>
  ({ n, m, p, nm: n * m, zero: 0, any: 3 })[base] + delta;

export function descendants(node: Node): Node[] {
  return node.args.flatMap((arg) => [arg, ...descendants(arg)]);
}

export function usedParameters({ parameters, body }: Program): Parameter[] {
  const used = new Set(descendants(body).flatMap(({ uses }) => uses ?? []));
  return parameters.filter(({ name }) => used.has(name));
}

export function literal(element: Element, value: number | bigint): Node {
  const scalar: Scalar = isInteger(element)
    ? BigInt(value)
    : element === "Bool"
      ? Boolean(value)
      : element === "ComplexF64"
        ? [Number(value), 1]
        : element === "Float32"
          ? Math.fround(Number(value))
          : Number(value);
  return { op: "literal", args: [], type: scalarType(element), value: scalar };
}

const signed = (bits: bigint): [bigint, bigint] => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
const unsigned = (bits: bigint): [bigint, bigint] => [0n, 2n ** bits - 1n];

/** The least and the greatest value of each integer type. */
export const RANGES: Record<string, readonly [bigint, bigint]> = {
  Int: [1n - 2n ** 53n, 2n ** 53n - 1n],
  Int64: signed(64n),
  Int32: signed(32n),
  Int16: signed(16n),
  Int8: signed(8n),
  UInt64: unsigned(64n),
  UInt32: unsigned(32n),
  UInt16: unsigned(16n),
  UInt8: unsigned(8n),
};
