import { juliaError } from "../errors.ts";
import { scaled, significant } from "./decimal.ts";
import { isNegative, printFloat32, showFloat64 } from "./numbers.ts";
import { padText } from "./strings.ts";

type Value = number | bigint | boolean | string;

/** Each argument follows the name of its type, since a number alone does not say how `%s` prints it. */
interface Argument {
  type: Value;
  value: Value;
  /** How it prints, where the type is "Real": any other real number, such as 1//3, with a float for its value. */
  text?: Value;
}

interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
}

const DIRECTIVE = /%([-+ #0']*)(\d+|\*)?(?:\.(\d+|\*)?)?(?:hh?|ll?|[Ljztq])?(.?)/gs;
const BASES: Record<string, number> = { d: 10, i: 10, u: 10, x: 16, X: 16, o: 8 };
const BASE_PREFIXES: Record<string, string> = { x: "0x", X: "0X", o: "0" };

function fixed(x: number, places: number, keepPoint: boolean): string {
  const digits = String(scaled(x, places)).padStart(places + 1, "0");
  const whole = digits.length - places;
  return digits.slice(0, whole) + (places > 0 || keepPoint ? "." : "") + digits.slice(whole);
}

function scientific(x: number, places: number, keepPoint: boolean): string {
  const { digits, point } = significant(x, places + 1);
  const exponent = (point < 1 ? "-" : "+") + String(Math.abs(point - 1)).padStart(2, "0");
  return `${digits[0]}${places > 0 || keepPoint ? "." : ""}${digits.slice(1)}e${exponent}`;
}

function general(x: number, count: number, keepZeros: boolean): string {
  const { point } = significant(x, count);
  const text = point < -3 || point > count ? scientific(x, count - 1, keepZeros) : fixed(x, count - point, keepZeros);
  return keepZeros || !text.includes(".") ? text : text.replace(/\.?0*(?=e|$)/, "");
}

function floatDigits(x: number, { flags, precision = 6, conversion }: Directive): string {
  const alternate = flags.includes("#");
  if (conversion in BASES) return fixed(x, 0, false);
  if ("fF".includes(conversion)) return fixed(x, precision, alternate);
  const text = "eE".includes(conversion) ? scientific(x, precision, alternate) : general(x, precision || 1, alternate);
  return "EG".includes(conversion) ? text.toUpperCase() : text;
}

function formatNumber(x: number | bigint, isFloat: boolean, directive: Directive): string {
  const { flags, width, precision, conversion } = directive;
  let prefix = isNegative(x) ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  let fillsWithZeros = flags.includes("0") && !flags.includes("-");
  let digits: string;
  if (!isFloat && conversion in BASES) {
    digits = (x < 0 ? -x : x).toString(BASES[conversion]).padStart(precision ?? 0, "0");
    if (conversion === "X") digits = digits.toUpperCase();
    if (flags.includes("#")) prefix += BASE_PREFIXES[conversion] ?? "";
    fillsWithZeros &&= precision === undefined;
  } else if (Number.isFinite(Number(x))) digits = floatDigits(Number(x), directive);
  else return prefix + (Number.isNaN(x) ? "NaN" : "Inf");
  return prefix + (fillsWithZeros ? digits.padStart(width - prefix.length, "0") : digits);
}

function printed({ type, value, text = value }: Argument): string {
  if (type === "Float64") return showFloat64(Number(value), false);
  return type === "Float32" ? printFloat32(Number(value)) : String(text);
}

function formatOne(site: string, argument: Argument, directive: Directive): string {
  const { type, value } = argument;
  const { conversion, precision } = directive;
  if (conversion === "s") return [...printed(argument)].slice(0, precision).join("");
  if (conversion === "c") return typeof value === "string" ? value : String.fromCodePoint(Number(value));
  if (typeof value === "string") {
    throw juliaError(site, "ArgumentError", `the format %${conversion} needs a real number, but got a ${type}`);
  }
  const isFloat = type === "Float64" || type === "Float32" || type === "Real";
  return formatNumber(typeof value === "boolean" ? Number(value) : value, isFloat, directive);
}

function readArguments(parts: Value[]): Argument[] {
  const list: Argument[] = [];
  for (let k = 0; k < parts.length; ) {
    const type = parts[k++];
    list.push({ type, value: parts[k++], text: type === "Real" ? parts[k++] : undefined });
  }
  return list;
}

/** C's `sprintf`, with Julia's `Inf` and `NaN`. `parts` holds the fields of each argument in turn. */
export function formatValues(site: string, format: string, ...parts: Value[]): string {
  const list = readArguments(parts);
  const refusal = (cause: string) => juliaError(site, "ArgumentError", `the format ${JSON.stringify(format)} ${cause}`);
  let used = 0;
  const next = (): Argument => {
    if (used === list.length) throw refusal(`needs more than ${used} values`);
    return list[used++];
  };
  const count = (text: string | undefined) => Number(text === "*" ? next().value : (text ?? 0));
  const text = format.replace(DIRECTIVE, (whole: string, flags: string, wide, places, conversion: string) => {
    if (whole === "%%") return "%";
    if (!/[diuxXofFeEgGsc]/.test(conversion)) throw juliaError(site, "ArgumentError", `invalid format ${whole}`);
    const width = count(wide);
    const precision = whole.includes(".") ? count(places) : undefined;
    const field = formatOne(site, next(), { flags, width, precision, conversion });
    return padText(field, Math.abs(width), " ", !flags.includes("-") && width > 0);
  });
  if (used < list.length) throw refusal(`takes ${used} values, but got ${list.length}`);
  return text;
}
