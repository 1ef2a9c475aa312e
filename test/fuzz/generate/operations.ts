/** The elementwise operations, which scalars and broadcasts share. */
import type { Dice } from "../dice.ts";
import { type Element, isFloat, isInteger, literal, type Node } from "../tree.ts";
import { fixed, type Scope } from "./scope.ts";

export interface Signature {
  readonly callee: string;
  /** An element type to generate, or a ready operand. The first is never ready. */
  readonly operands: readonly (Element | Node)[];
}

/** Types that promote to the key. */
const NARROWER: Partial<Record<Element, Element[]>> = {
  Float64: ["Int", "Float32", "Int32", "UInt8"],
  Float32: ["Int", "Int16", "UInt8"],
  Int: ["Int32", "UInt8", "UInt32", "Int8"],
  Int32: ["Int16", "UInt8"],
  UInt32: ["UInt16", "UInt8"],
  UInt64: ["UInt32"],
};

const of = (callee: string, ...operands: (Element | Node)[]): Signature => ({ callee, operands });

function floatOperation(dice: Dice, element: Element, other: Element): Signature {
  return dice.oneOf(
    [6, () => of(dice.word("+ - * + - * / min max"), element, element)],
    [2, () => of(dice.word("negate abs abs2 floor ceil trunc round sign"), element)],
    [0.4, () => of("sqrt", element)],
    [0.4, () => of("^", element, fixed(dice.between(2, 3)))],
    [0.3, () => of(dice.word("muladd clamp"), element, element, element)],
    [0.2, () => of(dice.word("rem mod"), element, element)],
    [0.3, () => of("*", element, "Bool")],
    [0.2, () => of("inv", element)],
    [0.3, () => element === "Float64" && of("/", "Int", "Int")],
    [2, () => other === "ComplexF64" && element === "Float64" && of(dice.word("real imag abs2"), other)],
    [3, () => other !== element && other !== "ComplexF64" && other !== "UInt64" && of("convert", other)],
  );
}

function integerOperation({ dice, shared }: Scope, element: Element, other: Element): Signature {
  const wraps = element !== "Int" || shared.mode === "wide";
  const divisor = literal(element, dice.pick(element[0] === "U" ? [1, 2, 3, 8] : [1, 2, 3, 4, 7, -1, -2]));
  // A negative `Int` has no safe unsigned shift.
  const shifts = wraps ? "<< >> >>>" : "<< >> >>";
  return dice.oneOf(
    [6, () => of(dice.word("+ - * + - min max"), element, element)],
    [1.5, () => of(dice.word("& | ⊻"), element, element)],
    [1, () => of(dice.word("negate abs sign ~"), element)],
    [1, () => of(dice.word("div rem mod fld cld"), element, dice.chance(0.7) ? divisor : element)],
    [0.7, () => of(dice.word(shifts), element, fixed(dice.pick([0, 1, 2, 3, 7, 8, 16, 31, 32, 33, 64])))],
    [0.3, () => wraps && of(dice.word(shifts), element, "Int8")],
    [0.3, () => of(dice.word("+ *"), element, "Bool")],
    [0.2, () => of("clamp", element, element, element)],
    [0.2, () => of("^", element, fixed(2))],
    [2, () => isFloat(other) && element !== "UInt64" && of(dice.word("truncTo roundTo floorTo"), other)],
    [
      1,
      () => other !== element && (isInteger(other) || other === "Bool") && other !== "UInt64" && of("convert", other),
    ],
    [3, () => other !== element && isInteger(other) && wraps && of("wrap", other)],
  );
}

function booleanOperation(dice: Dice, other: Element): Signature {
  const ordered = other === "ComplexF64" || other === "Bool" ? "Int" : other;
  return dice.oneOf(
    [8, () => of(dice.word("< <= > >= < > == !="), ordered, ordered)],
    [
      2,
      () =>
        of(
          dice.word("< <= > >= == !="),
          ordered,
          dice.pick(["Int", "Float64", "Float32", "UInt32", "Int32", "UInt8"] as const),
        ),
    ],
    [0.3, () => of(dice.word("< <= == !="), "Bool", "Bool")],
    [1.5, () => of(dice.word("& | ⊻"), "Bool", "Bool")],
    [0.7, () => of("!", "Bool")],
    [0.7, () => of(dice.word(isFloat(ordered) ? "isnan isfinite" : "iseven isodd"), ordered)],
  );
}

export function operation(scope: Scope, element: Element): Signature {
  const { dice } = scope;
  const other = scope.element();
  if (dice.chance(0.06)) return of("ifelse", "Bool", element, element);
  if (element === "Bool") return booleanOperation(dice, other);
  if (element === "ComplexF64") {
    return dice.oneOf(
      [3, () => of(dice.word("+ - *"), element, element)],
      [1, () => of(dice.word("conj negate"), element)],
      [3, () => of("complex", "Float64", "Float64")],
    );
  }
  const narrower = NARROWER[element];
  if (narrower && dice.chance(0.08)) return of(dice.word("+ - *"), element, dice.pick(narrower));
  return isFloat(element) ? floatOperation(dice, element, other) : integerOperation(scope, element, other);
}
