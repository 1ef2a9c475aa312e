import { type Decimal, shortest, significant } from "./decimal.ts";

const COMPACT_DIGITS = 6;

export function isNegative(x: number | bigint): boolean {
  return x < 0 || Object.is(x, -0);
}

function unsignedFloat(x: number, single: boolean, compact: boolean, exponentMark: string): string {
  let decimal: Decimal = shortest(x, single);
  if (compact && decimal.digits.length > COMPACT_DIGITS) decimal = significant(x, COMPACT_DIGITS);
  const digits = decimal.digits.replace(/(?<=.)0+$/, "");
  const { point } = decimal;
  // Six digits of 123456.7 would read as the whole number 123457.0.
  const looksWhole = point >= digits.length && Math.abs(Number(`0.${digits}e${point}`) - Math.abs(x)) > 0.05;
  if (point < -3 || point > 6 || looksWhole) return `${digits[0]}.${digits.slice(1) || "0"}${exponentMark}${point - 1}`;
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
}

function floatText(x: number, single: boolean, compact: boolean, exponentMark: string): string {
  if (Number.isNaN(x)) return "NaN";
  return (isNegative(x) ? "-" : "") + (Number.isFinite(x) ? unsignedFloat(x, single, compact, exponentMark) : "Inf");
}

export function showFloat64(x: number, compact: boolean): string {
  return floatText(x, false, compact, "e");
}

/** As a literal: `1.5f0`. The suffix is left out where the type is `implied`, or in the compact form. */
export function showFloat32(x: number, compact: boolean, implied: boolean): string {
  const text = floatText(x, true, compact, "f");
  if (compact || implied) return text;
  if (!Number.isFinite(x)) return `${text}32`;
  return text.includes("f") ? text : `${text}f0`;
}

export function printFloat32(x: number): string {
  return floatText(x, true, false, "e");
}

export function showInteger(x: number | bigint): string {
  return String(x);
}

/** The digits of `x` in `base`, at least `pad` of them. */
export function showInBase(x: number | bigint, base: number, pad: number): string {
  const digits = x === 0 || x === 0n ? "" : (x < 0 ? -x : x).toString(base);
  return (x < 0 ? "-" : "") + digits.padStart(pad, "0");
}

/** Joins the shown parts of a complex number. */
export function showComplex(re: string, im: string, compact: boolean): string {
  const sign = im.startsWith("-") ? "-" : "+";
  const size = im.replace(/^-/, "");
  const unit = /^(Inf|NaN)|\/\//.test(size) ? "*im" : "im";
  return re + (compact ? sign : ` ${sign} `) + size + unit;
}
