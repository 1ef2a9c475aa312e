import { fail } from "../diagnostics/fail.ts";
import { type Span, textOf } from "../diagnostics/source.ts";
import type { NodeOf, NumberType } from "./tree.ts";

const DIGITS = String.raw`\d+(?:_\d+)*`;
const HEX = String.raw`[\da-fA-F]+(?:_[\da-fA-F]+)*`;
// In `2.*x` and `1./x` the dot is the operator's, as it was in 2013.
const POINT = String.raw`\.(?![-−+*/\\^.<>%&|÷]|[=!]=)`;

/** Matches a number at `lastIndex`. */
export const NUMBER = new RegExp(
  [
    String.raw`0x${HEX}(?:(?:\.(?:${HEX})?)?p[-+]?\d+)?`,
    `0[bo]${DIGITS}`,
    String.raw`(?:${DIGITS}(?:${POINT}(?:${DIGITS})?)?|\.${DIGITS})(?:[eEf][-−+]?\d+)?`,
  ].join("|"),
  "y",
);

const BITS_PER_DIGIT: Readonly<Record<string, number>> = { x: 4, o: 3, b: 1 };
const UNSIGNED_TYPES: readonly (readonly [number, NumberType])[] = [
  [8, "UInt8"],
  [16, "UInt16"],
  [32, "UInt32"],
  [64, "UInt64"],
];

function invalid(span: Span, cause: string, hint?: string): never {
  const text = textOf(span);
  fail("invalid-number", span, [text.length > 40 ? `${text.slice(0, 40)}…` : text, cause], { hint });
}

/** The width of an unsigned literal is that of its digits, leading zeros included. */
function unsigned(text: string, span: Span): NodeOf<"literal"> {
  const digitBits = BITS_PER_DIGIT[text[1]];
  if (/^0b.*[2-9]|^0o.*[89]/.test(text)) {
    invalid(span, "has a digit that its base lacks", "Binary digits are 0 and 1; octal digits go up to 7.");
  }
  const bits = (text.length - 3) * digitBits + Number.parseInt(text[2], 16).toString(2).length;
  const type = UNSIGNED_TYPES.find(([width]) => bits <= width)?.[1] ?? invalid(span, "does not fit in 64 bits");
  return { kind: "literal", span, type, value: type === "UInt64" ? BigInt(text) : Number(text) };
}

function hexFloat(text: string): number {
  const [digits, exponent] = text.slice(2).split("p");
  const [whole, fraction = ""] = digits.split(".");
  const power = Number(exponent) - 4 * fraction.length;
  // Two factors, since 2^power alone may be out of range when the product is not.
  const half = Math.trunc(power / 2);
  return Number(`0x${whole}${fraction}`) * 2 ** half * 2 ** (power - half);
}

function integer(text: string, span: Span, negative: boolean): NodeOf<"literal"> {
  const size = Number(text);
  if (Number.isSafeInteger(size)) return { kind: "literal", span, type: "Int64", value: negative ? 0 - size : size };
  const value = size < 1e19 ? BigInt(negative ? `-${text}` : text) : undefined;
  if (value === undefined || value !== BigInt.asIntN(64, value)) invalid(span, "does not fit in an Int64");
  return { kind: "literal", span, type: "Int64", value };
}

export function isUnsigned(text: string): boolean {
  return /^0[xob][^p]*$/.test(text);
}

/** The value of a number token. An unsigned one is never `negative`. */
export function numberLiteral(written: string, span: Span, negative: boolean): NodeOf<"literal"> {
  const text = written.replaceAll("_", "").replace("−", "-");
  if (/^\d+$/.test(text)) return integer(text, span, negative);
  if (isUnsigned(text)) return unsigned(text, span);
  const isHex = text.startsWith("0x");
  const type = !isHex && text.includes("f") ? "Float32" : "Float64";
  const double = isHex ? hexFloat(text) : Number(text.replace("f", "e"));
  const value = type === "Float32" ? Math.fround(double) : double;
  if (!Number.isFinite(value)) invalid(span, `is too large for a ${type}`, "Write `Inf` for infinity.");
  return { kind: "literal", span, type, value: negative ? -value : value };
}
