/**
 * The intermediate representation: structured, typed, and in single-assignment form.
 *
 * - Values are scalars, buffers and opaque references. Tuples, structs, closures, views and unions have dissolved
 *   into those; an array is a buffer and its dimensions.
 * - Operands are atoms: constants, or variables defined earlier in the same block or in one around it.
 * - A value leaves a block only through its exit. `yield` hands values to the statement that owns the block (a loop
 *   body's go to the next iteration), and `break` to the `block` statement with that label.
 * - Operations never check. A check is a statement of its own, so it can be proved, moved or kept by itself.
 * - An `int` is a JavaScript number within ±(2^53 − 1), never −0. A sum or product that may leave that range is read
 *   only by `checked`.
 * - `generate`, `element` and `setElement` speak of subscripts from 1, each within its dimension. `lower-generates`
 *   leaves `alloc` and loops, and `lower-subscripts` leaves `load` and `store` on flat offsets from 0.
 * - A `reduce` is a `for` loop whose carried values are sums, to be had as accurately as by pairwise summation. It is one
 *   plain loop to every pass until `lower-reductions` says how.
 */
import { MAX_LENGTH } from "../../runtime/convention.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Operation } from "./operations.ts";
import type { Polynomial } from "./ranges/polynomial.ts";
import type { Region } from "./region.ts";

export type NumberType = "bool" | "i8" | "i16" | "i32" | "u8" | "u16" | "u32" | "int" | "i64" | "u64" | "f32" | "f64";
export type ElementType = NumberType | "ref";
export type BufferType = `${ElementType}[]`;
export type IrType = ElementType | "string" | BufferType;
export type ConstantValue = number | bigint | boolean | string | undefined;

export interface Interval {
  readonly low: number;
  readonly high: number;
}

export interface Constant {
  readonly kind: "constant";
  readonly type: IrType;
  readonly value: ConstantValue;
}

/** The type of one variable, and what else is known of it wherever it comes from. */
export interface Leaf {
  readonly type: IrType;
  name?: string;
  /** A dimension: from 0 to `MAX_LENGTH`. */
  readonly extent?: boolean;
}

export interface Var extends Leaf {
  readonly kind: "var";
  /** Grows with the order of creation. */
  readonly id: number;
  definition?: Op;
  /** For an `int`: worked out anew each time the builder makes it. */
  range?: Interval;
  polynomial?: Polynomial;
  /** For a loop's index. */
  bounds?: { readonly lower: Polynomial; readonly upper: Polynomial };
}

export type Atom = Var | Constant;

export interface Label {
  readonly name: string;
}

export type Exit =
  | { readonly kind: "yield"; readonly values: Atom[] }
  | { readonly kind: "break"; readonly label: Label; readonly values: Atom[] }
  | { readonly kind: "unreachable"; readonly values: Atom[] };

export interface Block {
  statements: Statement[];
  exit: Exit;
}

/** The operands of an operation that are known at compile time. */
export interface Attributes {
  /** A runtime or `Math` function, or an error. */
  readonly name?: string;
  /** `require`: the message, and for each `{}` in it -1 for one operand or the length of a tuple of them. */
  readonly template?: string;
  readonly groups?: readonly number[];
  /** `element`, `setElement`: how many buffer entries make an element, and which of them this is. */
  readonly width?: number;
  readonly part?: number;
  readonly keys?: readonly string[];
  readonly numbers?: readonly number[];
  /** `alloc`, `numbers`: where the buffer comes from, if not from the allocator. See `place-buffers`. */
  readonly placement?: "scratch" | "destination" | "scratch-if-delivered" | "recycled";
  /** `alloc`: few of its buffers are ever made, so they may take up memory that is never given back. */
  readonly resident?: boolean;
  /** `alloc`, `window`: each entry is written before it is read. */
  readonly isFilled?: boolean;
  /** `element`, `load`: moved out of a loop that may not run, and then its subscripts may be anything. */
  readonly isSpeculative?: boolean;
  /** A test that nearly always holds, as far as costs go. */
  readonly isLikely?: boolean;
  /** `window`, `closeWindow`: which of the region's buffers it is on. */
  readonly position?: number;
  readonly region?: Region;
}

interface Node {
  outs: Var[];
  /** In the user's source. */
  span?: Span;
}

export interface Op extends Node {
  readonly kind: "op";
  readonly op: Operation;
  readonly args: readonly Atom[];
  readonly attributes?: Attributes;
}

export interface Call extends Node {
  readonly kind: "call";
  readonly callee: IrFunction;
  args: readonly Atom[];
}

export interface If extends Node {
  readonly kind: "if";
  readonly test: Atom;
  readonly consequent: Block;
  readonly alternate: Block;
}

export interface Labeled extends Node {
  readonly kind: "block";
  readonly label: Label;
  readonly body: Block;
}

export interface LoopHints {
  /** `@simd`: sums and products may regroup. */
  readonly regroup?: boolean;
  /** A fallback or a remainder: not worth tuning. */
  readonly cold?: boolean;
  /** No iteration reads or writes through one buffer variable what another writes through a different one. */
  readonly apart?: boolean;
  /** Made by unrolling. */
  readonly unrolled?: boolean;
  /** The loop is a `reduce`. */
  readonly reduces?: boolean;
  /** No iteration touches an entry that another writes. */
  readonly independent?: boolean;
  /** The user has asked for threads. */
  readonly wantsThreads?: boolean;
  /** In a region: how many iterations run side by side in vector registers. */
  readonly lanes?: number;
  /** In a region: the loop only calls a task for each chunk of another loop, and any thread may take any chunk. */
  readonly forks?: boolean;
  /** What passes have done to it, for `explain`. */
  readonly changes?: readonly string[];
}

/** Counts from `from` to `to`, inclusive. `outs` are the carried values after the last iteration. */
export interface For extends Node {
  readonly kind: "for";
  readonly index: Var;
  readonly from: Atom;
  readonly to: Atom;
  readonly step: number;
  carried: Var[];
  initial: Atom[];
  readonly body: Block;
  hints: LoopHints;
}

/** Runs until a `break`. */
export interface Loop extends Node {
  readonly kind: "loop";
  carried: Var[];
  initial: Atom[];
  readonly body: Block;
}

/** Defines a buffer by its elements. Without an out, it runs only for the errors and effects of its body. */
export interface Generate extends Node {
  readonly kind: "generate";
  readonly dims: readonly Atom[];
  readonly indices: readonly Var[];
  readonly body: Block;
  readonly hints: LoopHints;
}

export interface Try extends Node {
  readonly kind: "try";
  readonly body: Block;
  readonly error: Var;
  readonly handler: Block;
}

export type Statement = Op | Call | If | Labeled | For | Loop | Generate | Try;

export interface IrFunction {
  readonly name: string;
  /** The call that it specialises, as in `f(::Int64)`. */
  readonly signature: string;
  /** Absent for the library's. */
  readonly span?: Span;
  parameters: Var[];
  results: readonly Leaf[];
  body: Block;
  recursive?: boolean;
  /** The function that this is a part of. */
  readonly owner?: IrFunction;
  /** No buffer parameter that is written shares memory with another. */
  hasDistinctBuffers?: boolean;
  /** No statement will move any more, so each integer keeps its range, even once what showed that range is out of sight. */
  hasFinalRanges?: boolean;
}

export { MAX_LENGTH };

export const constant = (type: IrType, value: ConstantValue): Constant => ({ kind: "constant", type, value });
export const int = (value: number): Constant => constant("int", value);
export const text = (value: string): Constant => constant("string", value);
export const TRUE = constant("bool", true);
export const FALSE = constant("bool", false);
export const UNDEFINED = constant("ref", undefined);

export const yields = (...values: Atom[]): Exit => ({ kind: "yield", values });
/** For hot code. V8 copies an object literal that has `[]` in it by a slow path, outside the compiled code. */
export const emptyList = <T>(): T[] => [];
export const unreachable = (): Exit => ({ kind: "unreachable", values: emptyList() });
export const emptyBlock = (...values: Atom[]): Block => ({ statements: emptyList(), exit: yields(...values) });

export const isBuffer = (type: IrType): type is BufferType => type[type.length - 1] === "]";
export const isFloat = (type: IrType): boolean => type === "f64" || type === "f32";
export const isBig = (type: IrType): boolean => type === "i64" || type === "u64";
/** A Bool, or an integer that is a JavaScript number. */
export const isNarrowInteger = (type: IrType): boolean => type === "bool" || (isInteger(type) && !isBig(type));
export const isNumber = (type: IrType): type is NumberType => type !== "ref" && type !== "string" && !isBuffer(type);
export const isInteger = (type: IrType): boolean => isNumber(type) && type !== "bool" && !isFloat(type);
export const elementOf = (type: IrType): ElementType => type.slice(0, -2) as ElementType;

export function byteSize(type: ElementType): number {
  if (type === "bool") return 1;
  return type === "int" || type === "ref" ? 8 : Number(type.slice(1)) / 8;
}

/** What stands in a place that is never read. */
export function zeroOf(type: IrType): Constant {
  if (type === "bool") return FALSE;
  return constant(type, isBig(type) ? 0n : isNumber(type) ? 0 : undefined);
}

export function sameAtom(a: Atom, b: Atom): boolean {
  return (
    a === b || (a.kind === "constant" && b.kind === "constant" && a.type === b.type && Object.is(a.value, b.value))
  );
}

export function atomKey(atom: Atom): string {
  if (atom.kind === "var") return `v${atom.id}`;
  if (typeof atom.value === "string") return JSON.stringify(atom.value);
  return `${atom.type}:${Object.is(atom.value, -0) ? "-0" : atom.value}`;
}

export const valueOfConstant = (atom: Atom): ConstantValue => (atom.kind === "constant" ? atom.value : undefined);

/** The operation that defines an atom, if it is of this kind. */
export function definedBy(atom: Atom, op: Operation): Op | undefined {
  return atom.kind === "var" && atom.definition?.op === op ? atom.definition : undefined;
}
