/** Local rewrites that the builder tries before it emits an operation. Each keeps every bit of the result. */

import {
  type Atom,
  type Attributes,
  constant,
  definedBy,
  FALSE,
  type IrType,
  int,
  isBig,
  isFloat,
  isNarrowInteger,
  type Leaf,
  sameAtom,
  TRUE,
  text,
  valueOfConstant,
} from "../nodes.ts";
import type { Operation } from "../operations.ts";
import { floatRange } from "../ranges/floats.ts";
import { contains, intervalOf, isInt32, SAFE } from "../ranges/intervals.ts";
import { difference, isZero, minus, scaled, shifted } from "../ranges/polynomial.ts";
import { foldConversion, foldScalar, isScalarOperation } from "../scalars.ts";
import type { Builder } from "./builder.ts";
import { smallConversion, smallOperation, smallSelection } from "./small-values.ts";

export function simplified(
  b: Builder,
  op: Operation,
  args: readonly Atom[],
  { type, extent: isExtent }: Leaf,
  attributes: Attributes | undefined,
): Atom | undefined {
  const { 0: x, 1: y, 2: z } = args;
  if (isScalarOperation(op)) {
    if (x.kind === "constant" && y?.kind !== "var") {
      const value = foldScalar(op, x.type, args.map(valueOfConstant));
      return value === undefined ? undefined : constant(type, value);
    }
    if (op === "eq" || op === "ne") {
      const known = equality(b, x, y);
      if (known) return op === "eq" ? known : b.not(known);
    }
    if (x.type === "bool") return logic(b, op, x, y);
    if (x.type === "int") return integers(b, op, x, y);
    if (isBig(x.type)) return smallOperation(b, op, args, type);
    if (op === "floor" || op === "trunc" || op === "round") return roundedQuotient(b, op, x) ?? floats(b, op, x, y);
    return isFloat(x.type) ? floats(b, op, x, y) : undefined;
  }
  switch (op) {
    case "select":
      return selection(b, x, y, z);
    case "convert":
      return conversion(b, x, type);
    case "cast": {
      const original = definedBy(x, "cast")?.args[0] ?? x;
      return original.type === type ? original : undefined;
    }
    case "narrow": {
      if (x.type === "int" && (x.kind === "constant" || (isInt32(x) && (intervalOf(x).low >= 0 || !isExtent))))
        return x;
      // The emitter's `| 0` does all that the conversion did.
      const outside = definedBy(definedBy(x, "convert")?.args[0] ?? x, "cast")?.args[0];
      return isExtent && outside?.type === "ref" ? b.op(op, [outside], { type, extent: true }) : undefined;
    }
    case "checked":
      return contains(SAFE, b.knowledge.range(x)) ? x : undefined;
    case "stretch":
      if (b.knowledge.provesEqual(y, z)) return x;
      return valueOfConstant(y) === 1 ? int(1) : b.knowledge.range(y).low > 1 ? x : undefined;
    case "same":
      if (x.kind === "constant" && y.kind === "constant") return Object.is(x.value, y.value) ? TRUE : FALSE;
      return x === y ? TRUE : undefined;
    case "pure":
      return attributes?.name === "integerPower" ? exactPower(x, y) : undefined;
    case "concat":
      if (x.kind === "constant" && y.kind === "constant") return text(`${x.value}${y.value}`);
      return valueOfConstant(x) === "" ? y : valueOfConstant(y) === "" ? x : undefined;
    default:
      return undefined;
  }
}

function equality(b: Builder, x: Atom, y: Atom): Atom | undefined {
  if (isFloat(x.type)) return undefined;
  if (x === y) return TRUE;
  // The tag of a union that a branch made.
  const choice = definedBy(x, "select")?.args;
  if (choice && [choice[1], choice[2], y].every((atom) => atom.kind === "constant")) {
    return b.select(choice[0], b.op("eq", [choice[1], y]), b.op("eq", [choice[2], y]));
  }
  if (x.type !== "int") return undefined;
  const [dividend, divisor] = definedBy(x, "rem")?.args ?? [];
  const size = divisor && valueOfConstant(divisor);
  if (valueOfConstant(y) === 0 && isPowerOfTwo(size) && size <= 2 ** 30)
    return b.op("eq", [b.and(dividend, int(size - 1)), y]);
  const gap = difference(x, y);
  if (b.knowledge.provesEqual(x, y)) return TRUE;
  return b.knowledge.proves(shifted(gap, -1)) || b.knowledge.proves(shifted(scaled(gap, -1), -1)) ? FALSE : undefined;
}

function logic(b: Builder, op: Operation, x: Atom, y: Atom): Atom | undefined {
  if (op === "not") return definedBy(x, "not")?.args[0];
  const [fixed, other] = x.kind === "constant" ? [x, y] : [y, x];
  if (op === "and" || op === "or") {
    if (x === y) return x;
    if (fixed.kind === "constant") return fixed.value === (op === "and") ? other : fixed;
  }
  if (op === "eq" && fixed.kind === "constant") return fixed.value ? other : b.not(other);
  return undefined;
}

function integers(b: Builder, op: Operation, x: Atom, y: Atom): Atom | undefined {
  const atMost = (p: Atom, q: Atom, gap = 0): boolean => b.knowledge.proves(shifted(difference(q, p), -gap));
  switch (op) {
    case "le":
      return atMost(x, y) ? TRUE : atMost(y, x, 1) ? FALSE : undefined;
    case "lt":
      return atMost(x, y, 1) ? TRUE : atMost(y, x) ? FALSE : undefined;
    case "min":
      return atMost(x, y) ? x : atMost(y, x) ? y : undefined;
    case "max":
      return atMost(x, y) ? y : atMost(y, x) ? x : undefined;
    case "add":
    case "sub": {
      // `(a + 1) - 2` is `a - 1`.
      const inner = definedBy(x, "add") ?? definedBy(x, "sub");
      if (op === "add" && x.kind === "constant") return b.op(op, [y, x]);
      if (y.kind !== "constant" || inner?.args[1].kind !== "constant") return undefined;
      const [first, second] = [inner.args[1].value, y.value].map(Number);
      const total = (inner.op === "add" ? first : -first) + (op === "add" ? second : -second);
      return Math.abs(first) + Math.abs(second) < 2 ** 31 ? b.offset(inner.args[0], total) : undefined;
    }
    case "abs":
      return atMost(int(0), x) ? x : undefined;
    case "div":
      return valueOfConstant(y) === 1 ? x : undefined;
    case "rem":
      return atMost(int(0), x) && atMost(x, y, 1) ? x : undefined;
    case "shl":
    case "shr":
      return valueOfConstant(y) === 0 ? x : undefined;
    default:
      return undefined;
  }
}

function isPowerOfTwo(value: unknown): value is number {
  return (
    typeof value === "number" && value > 2 ** -100 && value < 2 ** 100 && 2 ** Math.round(Math.log2(value)) === value
  );
}

/** A constant such as `2.0^-53` or `10.0^6`, if no step of it rounds, so that the runtime would give the same. */
function exactPower(x: Atom, y: Atom): Atom | undefined {
  const [base, exponent] = [x, y].map(valueOfConstant);
  if (typeof base !== "number" || typeof exponent !== "number" || Math.abs(exponent) > 100) return undefined;
  let power = 1;
  for (let k = 0; k < Math.abs(exponent); k++) power *= base;
  if (isPowerOfTwo(base) && isPowerOfTwo(power)) return constant("f64", exponent < 0 ? 1 / power : power);
  return Number.isInteger(base) && exponent >= 0 && Number.isSafeInteger(power) ? constant("f64", power) : undefined;
}

function floats(b: Builder, op: Operation, x: Atom, y: Atom): Atom | undefined {
  const right = y && valueOfConstant(y);
  if (op === "mul") return right === 1 ? x : valueOfConstant(x) === 1 ? y : undefined;
  if (op === "div" && isPowerOfTwo(right)) return b.op("mul", [x, constant(x.type, 1 / right)]);
  if (op === "add" && [x, y].some((arg) => Object.is(valueOfConstant(arg), -0))) return Object.is(right, -0) ? x : y;
  if (op === "sub" && Object.is(right, 0)) return x;
  if (op === "neg") return definedBy(x, "neg")?.args[0];
  const narrow = ["lt", "le", "eq", "ne"].includes(op) && x.type === "f64" ? [x, y].map(asFloat32) : [];
  if (narrow[0] && narrow[1]) return b.op(op, [narrow[0], narrow[1]]);
  // Settles the test by which a comparison with a 64-bit integer stays in floats.
  const whole = op === "lt" && Number(right) > SAFE.high ? definedBy(x, "abs")?.args[0] : undefined;
  const origin = whole?.type === "f64" ? definedBy(whole, "convert")?.args[0] : undefined;
  if (origin && isNarrowInteger(origin.type) && contains(SAFE, intervalOf(origin))) return TRUE;
  // Settles the domain check of `sqrt(x^2 + y^2)`.
  if (op === "lt" && right === 0 && isNeverNegative(x, 6)) return FALSE;
  return op === "lt" || op === "le" || op === "eq" ? floatComparison(b, op, x, y) : undefined;
}

/** A comparison with a constant that the other side's range decides, or leaves to ask only whether that is NaN. */
function floatComparison(b: Builder, op: "lt" | "le" | "eq", x: Atom, y: Atom): Atom | undefined {
  if (x.kind === "var" && y.kind === "var") return undefined;
  const [left, right] = [floatRange(x), floatRange(y)];
  if (left.low > right.high || (op === "lt" && left.low >= right.high) || (op === "eq" && left.high < right.low))
    return FALSE;
  const holds = op === "lt" ? left.high < right.low : op === "le" && left.high <= right.low;
  const [subject, { mayBeNaN }] = x.kind === "var" ? [x, left] : [y, right];
  if (!holds || (subject === x ? right : left).mayBeNaN) return undefined;
  return mayBeNaN ? b.op("eq", [subject, subject]) : TRUE;
}

/** The Float32 that a Float64 is exactly equal to. */
function asFloat32(x: Atom): Atom | undefined {
  if (x.kind === "constant") return Math.fround(x.value as number) === x.value ? constant("f32", x.value) : undefined;
  const source = definedBy(x, "convert")?.args[0];
  return source?.type === "f32" ? source : undefined;
}

function isNeverNegative(x: Atom, depth: number): boolean {
  if (x.kind === "constant") return !((x.value as number) < 0);
  if (!x.definition || depth === 0) return false;
  const { op, args } = x.definition;
  const holds = (arg: Atom): boolean => isNeverNegative(arg, depth - 1);
  if (op === "abs" || op === "exp" || op === "sqrt" || (op === "mul" && args[0] === args[1])) return true;
  if (op === "convert")
    return isFloat(args[0].type) ? holds(args[0]) : !isBig(args[0].type) && intervalOf(args[0]).low >= 0;
  return (op === "add" || op === "mul") && args.every(holds);
}

function selection(b: Builder, test: Atom, x: Atom, y: Atom): Atom | undefined {
  if (test.kind === "constant") return test.value ? x : y;
  if (sameAtom(x, y)) return x;
  const equal = x.type === "int" ? definedBy(test, "eq")?.args : undefined;
  if (equal && [x, y].every((arm) => equal.some((side) => sameAtom(arm, side)))) return y;
  const negated = definedBy(test, "not");
  if (negated) return b.select(negated.args[0], y, x);
  if (isBig(x.type)) return smallSelection(b, test, [x, y]);
  if (x.type === "bool") {
    if (x.kind === "constant") return x.value ? b.op("or", [test, y]) : b.and(b.not(test), y);
    if (y.kind === "constant") return y.value ? b.op("or", [b.not(test), x]) : b.and(test, x);
  }
  // `a <= b ? b : a` and `a <= b ? b : a - 1`, in any spelling, are a maximum.
  const order = definedBy(test, "le") ?? definedBy(test, "lt");
  if (x.type !== "int" || order?.args[0].type !== "int") return undefined;
  const gap = shifted(difference(order.args[1], order.args[0]), order.op === "lt" ? -1 : 0);
  const matches = (p: Atom, q: Atom): boolean =>
    [0, 1].some((slack) => isZero(minus(difference(p, q), shifted(gap, slack))));
  if (matches(x, y)) return b.op("max", [x, y]);
  if (matches(y, x)) return b.op("min", [x, y]);
  // A clamp, `a > high ? high : max(low, a)` or its mirror, where `low <= high`.
  const inner = definedBy(y, "max") ?? definedBy(y, "min");
  const isClamp = (value: Atom, limit: Atom): boolean =>
    inner?.op === "max"
      ? matches(value, x) && b.knowledge.proves(difference(x, limit))
      : matches(x, value) && b.knowledge.proves(difference(limit, x));
  return inner && (isClamp(inner.args[0], inner.args[1]) || isClamp(inner.args[1], inner.args[0]))
    ? b.op(inner.op === "max" ? "min" : "max", [x, y])
    : undefined;
}

/** Below this, a quotient of two integers is too far from a tie for a Float32 to round across one. */
const SMALL = 2 ** 22;

/** Rounds `total / 9` in integers, where `total` is a small natural number, as a sum of bytes is. */
function roundedQuotient(b: Builder, op: "floor" | "trunc" | "round", x: Atom): Atom | undefined {
  const [top, bottom] = (definedBy(x, "div") ?? definedBy(x, "mul"))?.args ?? [];
  const source = top && definedBy(top, "convert")?.args[0];
  if (!source || !isNarrowInteger(source.type) || bottom.kind !== "constant") return undefined;
  const divisor = definedBy(x, "div") ? Number(bottom.value) : 1 / Number(bottom.value);
  const isExact = definedBy(x, "div") || Number.isInteger(Math.log2(divisor));
  if (!isExact || !Number.isInteger(divisor) || divisor < 2 || divisor > SMALL) return undefined;
  if (!contains({ low: 0, high: SMALL }, b.knowledge.range(source))) return undefined;
  const total = b.convert(source, "int");
  const quotient = (dividend: Atom): Atom => b.op("div", [dividend, int(divisor)]);
  if (op !== "round") return b.convert(quotient(total), x.type);
  // A tie goes to the even neighbour.
  const raised = divisor % 2 ? total : b.op("add", [total, b.op("and", [quotient(total), int(1)])]);
  return b.convert(quotient(b.offset(raised, (divisor - 1) >> 1)), x.type);
}

function conversion(b: Builder, x: Atom, to: IrType): Atom | undefined {
  if (x.type === to) return x;
  if (x.kind === "constant") {
    const value = foldConversion(to, x.value);
    return value === undefined ? undefined : constant(to, value);
  }
  if (isBig(x.type)) return smallConversion(b, x, to);
  const source = definedBy(x, "convert")?.args[0];
  if (!source) return undefined;
  // As in `t - floor(Int, t)`. Adding zero turns −0 into 0, as the integer did.
  const isWhole = source.kind === "var" && ["floor", "ceil", "round", "trunc"].includes(source.definition?.op ?? "");
  if (isWhole && x.type === "int" && source.type === to) return b.op("add", [source, constant(to, 0)]);
  const wasExact =
    x.type === "f64"
      ? !isBig(source.type)
      : isNarrowInteger(source.type) &&
        (x.type === "int" || (isNarrowInteger(x.type) && contains(intervalOf(x), b.knowledge.range(source))));
  return wasExact ? b.convert(source, to) : undefined;
}
