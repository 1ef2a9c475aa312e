/** What Julia's arithmetic does with the primitive types, for asking what a call would give had nothing been promoted. */
import { byteSize, isFloat, isInteger, isNumber, type NumberType } from "../../ir/nodes.ts";
import { INT64, scalarOf, WIDE } from "../types/builtin.ts";
import type { Type } from "../types/types.ts";

const names = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const PROMOTING = names("+ - * muladd & | xor rem mod div fld cld min max clamp abs abs2 ~");
/** Their result has the type of the first operand, whatever the second is. */
const BY_FIRST_OPERAND = names("<< >> >>> ^ bitrotate");
export const MAY_WRAP = names("+ - * muladd abs2 ~ << >>> ^ bitrotate");
/** They do not wrap, but their answer depends on how many bits the operand has. */
export const SEES_WIDTH = names("leading_zeros leading_ones count_zeros bitstring bswap");

export function primitiveOf(type: Type): NumberType | undefined {
  const scalar = scalarOf(type);
  return scalar && isNumber(scalar) ? scalar : undefined;
}

export const isIntegerType = (type: Type): boolean => isInteger(primitiveOf(type) ?? "ref");
export const isFloatType = (type: Type): boolean => isFloat(primitiveOf(type) ?? "ref");

/** Of two primitive types, the one with the higher rank is their common type. */
function rankOf(type: Type): number {
  const primitive = primitiveOf(type) as NumberType;
  if (primitive === "bool") return 0;
  return (isFloat(primitive) ? 100 : 0) + 4 * byteSize(primitive) + (primitive[0] === "u" ? 2 : type === WIDE ? 1 : 0);
}

/** Undefined for a call that is not plain arithmetic on primitive types. */
export function arithmeticResult(name: string, operands: readonly Type[]): Type | undefined {
  if (operands.length === 0 || !operands.every(primitiveOf)) return undefined;
  if (BY_FIRST_OPERAND.has(name) && !operands.slice(1).some(isFloatType)) return operands[0];
  return PROMOTING.has(name) ? operands.reduce((a, b) => (rankOf(b) > rankOf(a) ? b : a)) : undefined;
}

/** The two forms of `Int64` are one type to the program. */
export const isInt = (type: Type): boolean => type === INT64 || type === WIDE;
