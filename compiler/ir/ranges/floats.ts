/** What a float can be, going by how it was computed. It settles the checks of `round(UInt8, clamp(x, 0, 255))`. */
import { type Atom, definedBy, type Interval, isBig, isFloat, sameAtom } from "../nodes.ts";
import { hull, intersection, intervalOf } from "./intervals.ts";

/** The value lies in the interval, or else is NaN. */
export interface FloatRange extends Interval {
  readonly mayBeNaN: boolean;
}

const ANY: FloatRange = { low: -Infinity, high: Infinity, mayBeNaN: true };
const MAX_DEPTH = 7;

const isBounded = ({ low, high }: Interval): boolean => Number.isFinite(low) && Number.isFinite(high);

export function floatRange(x: Atom, depth = MAX_DEPTH): FloatRange {
  if (x.kind === "constant") {
    const value = x.value as number;
    return Number.isNaN(value) ? ANY : { low: value, high: value, mayBeNaN: false };
  }
  if (!x.definition || depth === 0) return ANY;
  const { op, args } = x.definition;
  const of = (k: number): FloatRange => floatRange(args[k], depth - 1);
  // Rounding is monotonic, so the ends of an exact result round to the ends of the rounded one.
  const rounded = (ends: number[], mayBeNaN: boolean): FloatRange => {
    const values = x.type === "f32" ? ends.map(Math.fround) : ends;
    return { low: Math.min(...values), high: Math.max(...values), mayBeNaN };
  };
  switch (op) {
    case "convert": {
      if (isBig(args[0].type)) return rounded([args[0].type === "u64" ? 0 : -(2 ** 63), 2 ** 64], false);
      const source = isFloat(args[0].type) ? of(0) : { ...intervalOf(args[0]), mayBeNaN: false };
      return rounded([source.low, source.high], source.mayBeNaN);
    }
    case "floor":
    case "ceil":
    case "trunc":
    case "round": {
      const { low, high, mayBeNaN } = of(0);
      return { low: Math.floor(low), high: op === "floor" ? Math.floor(high) : Math.ceil(high), mayBeNaN };
    }
    case "abs": {
      const { low, high, mayBeNaN } = of(0);
      return { low: Math.max(0, low, -high), high: Math.max(-low, high), mayBeNaN };
    }
    case "sqrt": {
      const { low, high, mayBeNaN } = of(0);
      return rounded([0, Math.sqrt(Math.max(0, high))], mayBeNaN || low < 0);
    }
    case "sin":
    case "cos":
    case "tanh":
      return { low: -1, high: 1, mayBeNaN: true };
    case "min":
    case "max": {
      const [a, b] = [of(0), of(1)];
      return { low: Math[op](a.low, b.low), high: Math[op](a.high, b.high), mayBeNaN: a.mayBeNaN || b.mayBeNaN };
    }
    case "add":
    case "sub":
    case "mul":
    case "div": {
      const a = of(0);
      const b = isBounded(a) ? of(1) : ANY;
      if (!isBounded(b) || (op === "div" && b.low <= 0 && b.high >= 0)) return ANY;
      const apply = (p: number, q: number): number =>
        op === "add" ? p + q : op === "sub" ? p - q : op === "mul" ? p * q : p / q;
      const corners = [a.low, a.high].flatMap((p) => [apply(p, b.low), apply(p, b.high)]);
      return rounded(corners, a.mayBeNaN || b.mayBeNaN);
    }
    case "select": {
      const [yes, no] = [armRange(args[0], true, args[1], depth), armRange(args[0], false, args[2], depth)];
      return { ...hull(yes, no), mayBeNaN: yes.mayBeNaN || no.mayBeNaN };
    }
    default:
      return ANY;
  }
}

/** The range of what a choice takes when its test comes out as `holds`: in `x > 255 ? 255 : …`, any later `x` is at most 255. */
function armRange(test: Atom, holds: boolean, arm: Atom, depth: number): FloatRange {
  const range = floatRange(arm, depth - 1);
  const sides = (definedBy(test, "lt") ?? definedBy(test, "le"))?.args;
  const position = sides?.findIndex(({ kind }) => kind === "constant") ?? -1;
  if (!sides || position < 0 || !isFloat(sides[0].type)) return range;
  const [{ low: limit }, subject] = [floatRange(sides[position]), sides[1 - position]];
  const allowed = (position === 0) === holds ? { low: limit, high: Infinity } : { low: -Infinity, high: limit };
  if (sameAtom(arm, subject)) return { ...intersection(range, allowed), mayBeNaN: range.mayBeNaN };
  const [, other, last] = definedBy(arm, "select")?.args ?? [];
  if (last !== subject || other.kind !== "constant") return range;
  return { ...intersection(range, hull(allowed, floatRange(other))), mayBeNaN: range.mayBeNaN };
}
