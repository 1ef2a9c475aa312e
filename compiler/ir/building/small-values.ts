/** Computes 64-bit integers as narrow ones where their values are known to be small, since a BigInt is slow. */

import { type Atom, definedBy, type Interval, type IrType, int, isBig, isFloat, isNarrowInteger } from "../nodes.ts";
import type { Operation } from "../operations.ts";
import { contains, intervalOf, resultInterval, SAFE } from "../ranges/intervals.ts";
import type { Builder } from "./builder.ts";

/** The narrow integer that a wide one equals modulo 2^64. */
interface Small {
  readonly source: Atom;
  readonly range: Interval;
  /** Equal outright, which a negative one is not to its UInt64. */
  readonly isExact: boolean;
}

const MODULAR = new Set<Operation>(["add", "sub", "mul", "neg", "eq", "ne"]);
const BY_VALUE = new Set<Operation>(["lt", "le", "min", "max", "abs", "div", "rem"]);

function smallOf(b: Builder, wide: Atom): Small | undefined {
  const source = wide.kind === "constant" ? int(Number(wide.value)) : definedBy(wide, "convert")?.args[0];
  if (!source || !isNarrowInteger(source.type)) return undefined;
  const range = source.kind === "constant" ? intervalOf(source) : b.knowledge.range(source);
  return contains(SAFE, range) ? { source, range, isExact: wide.type === "i64" || range.low >= 0 } : undefined;
}

function allSmall(b: Builder, wides: readonly Atom[]): Small[] | undefined {
  const smalls = wides.flatMap((wide) => smallOf(b, wide) ?? []);
  return smalls.length === wides.length ? smalls : undefined;
}

const narrowed = (b: Builder, smalls: readonly Small[]): Atom[] => smalls.map(({ source }) => b.convert(source, "int"));

export function smallOperation(b: Builder, op: Operation, args: readonly Atom[], result: IrType): Atom | undefined {
  const smalls = MODULAR.has(op) || BY_VALUE.has(op) ? allSmall(b, args) : undefined;
  if (!smalls || (BY_VALUE.has(op) && smalls.some(({ isExact }) => !isExact))) return undefined;
  const ranges = smalls.map(({ range }) => range);
  if ((op === "div" || op === "rem") && ranges[1].low < 1) return undefined;
  return contains(SAFE, resultInterval(op, ranges)) ? b.convert(b.op(op, narrowed(b, smalls)), result) : undefined;
}

export function smallSelection(b: Builder, test: Atom, arms: readonly Atom[]): Atom | undefined {
  const smalls = arms.some(({ kind }) => kind === "var") ? allSmall(b, arms) : undefined;
  return smalls && b.convert(b.op("select", [test, ...narrowed(b, smalls)], "int"), arms[0].type);
}

export function smallConversion(b: Builder, wide: Atom, to: IrType): Atom | undefined {
  const small = smallOf(b, wide);
  const needsValue = isFloat(to) || to === "int";
  return small && (small.isExact || !needsValue) ? b.convert(small.source, to) : undefined;
}

/** The same value for an error's message, which then keeps no BigInt in a loop. */
export function shownSmall(b: Builder, value: Atom): Atom {
  return (value.kind === "var" && isBig(value.type) && smallConversion(b, value, "int")) || value;
}
