/** Interval arithmetic on the integer types that are JavaScript numbers. */
import { type Atom, type Interval, type IrType, MAX_LENGTH } from "../nodes.ts";
import type { Operation } from "../operations.ts";

export const SAFE: Interval = { low: -Number.MAX_SAFE_INTEGER, high: Number.MAX_SAFE_INTEGER };
export const INT32: Interval = { low: -(2 ** 31), high: 2 ** 31 - 1 };
const EXTENT: Interval = { low: 0, high: MAX_LENGTH };

export const rangeOfType: Partial<Record<IrType, Interval>> = {
  bool: { low: 0, high: 1 },
  i8: { low: -128, high: 127 },
  i16: { low: -32768, high: 32767 },
  i32: INT32,
  u8: { low: 0, high: 255 },
  u16: { low: 0, high: 65535 },
  u32: { low: 0, high: 2 ** 32 - 1 },
};

/** What holds of an atom wherever it is in scope. */
export function intervalOf(atom: Atom): Interval {
  if (atom.kind === "constant") return { low: Number(atom.value), high: Number(atom.value) };
  return atom.range ?? (atom.extent ? EXTENT : (rangeOfType[atom.type] ?? SAFE));
}

export const contains = (outer: Interval, inner: Interval): boolean =>
  outer.low <= inner.low && inner.high <= outer.high;
export const isInt32 = (atom: Atom): boolean => contains(INT32, intervalOf(atom));
export const magnitude = (range: Interval): number => Math.max(-range.low, range.high);
export const hull = (a: Interval, b: Interval): Interval => ({
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
});
export const intersection = (a: Interval, b: Interval): Interval => ({
  low: Math.max(a.low, b.low),
  high: Math.min(a.high, b.high),
});

export function product(a: Interval, b: Interval): Interval {
  return {
    low: Math.min(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high),
    high: Math.max(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high),
  };
}

const powerOfTwoAbove = (value: number): number => 2 ** (Math.floor(Math.log2(value + 0.5)) + 1);

function bitwise(op: Operation, a: Interval, b: Interval): Interval {
  if (op === "and" && (a.low >= 0 || b.low >= 0)) {
    return { low: 0, high: Math.min(a.low >= 0 ? a.high : Infinity, b.low >= 0 ? b.high : Infinity) };
  }
  const limit = powerOfTwoAbove(Math.max(magnitude(a), magnitude(b)));
  return { low: a.low >= 0 && b.low >= 0 ? 0 : -limit, high: limit - 1 };
}

/** The range of an operation with an `int` result. It passes `SAFE` where the result may overflow. */
export function resultInterval(op: Operation, operands: readonly Interval[]): Interval {
  const a = operands[0];
  const b = operands[1];
  switch (op) {
    case "add":
      return { low: a.low + b.low, high: a.high + b.high };
    case "sub":
      return { low: a.low - b.high, high: a.high - b.low };
    case "mul":
      return product(a, b);
    case "neg":
      return { low: -a.high, high: -a.low };
    case "not":
      return { low: -a.high - 1, high: -a.low - 1 };
    case "abs":
      return { low: Math.max(0, a.low, -a.high), high: magnitude(a) };
    case "min":
      return { low: Math.min(a.low, b.low), high: Math.min(a.high, b.high) };
    case "max":
      return { low: Math.max(a.low, b.low), high: Math.max(a.high, b.high) };
    case "div":
      if (b.low < 1) return { low: -magnitude(a), high: magnitude(a) };
      return {
        low: Math.trunc(a.low / (a.low < 0 ? b.low : b.high)),
        high: Math.trunc(a.high / (a.high < 0 ? b.high : b.low)),
      };
    case "rem": {
      const most = Math.max(0, magnitude(b) - 1);
      return { low: Math.max(Math.min(a.low, 0), -most), high: Math.min(Math.max(a.high, 0), most) };
    }
    case "and":
    case "or":
    case "xor":
      return bitwise(op, a, b);
    case "shl":
      return product(a, { low: 2 ** Math.min(63, Math.max(0, b.low)), high: 2 ** Math.min(63, Math.max(0, b.high)) });
    case "shr": {
      const divisor = 2 ** Math.min(63, Math.max(0, b.low));
      return { low: Math.min(0, Math.floor(a.low / divisor)), high: Math.max(0, Math.floor(a.high / divisor)) };
    }
    case "select":
      return hull(b, operands[2]);
    case "stretch":
      return hull({ low: 1, high: 1 }, a);
    case "narrow":
    case "checked":
    case "convert":
      return intersection(a, SAFE);
    default:
      return SAFE;
  }
}

/** A loop that ends no later than this can step past its end, by a whole vector, and still count in an int32. */
export const MAX_INDEX = INT32.high - 64;
