/** Scalar arithmetic, from its definitions. Integers are computed exactly and then wrapped or checked. */
import { type Element, isFloat, isInteger, RANGES, type Scalar } from "../tree.ts";

/** Raises the error of that name, or notes it and returns. */
export type Fail = (name: string) => void;

/** Thrown where the language allows several answers, so that the call proves nothing. */
export class Undecided extends Error {}

type Complex = readonly [number, number];

export const magnitude = (x: bigint): bigint => (x < 0n ? -x : x);

export function zeroOf(element: Element): Scalar {
  return isInteger(element) ? 0n : element === "Bool" ? false : element === "ComplexF64" ? [0, 0] : 0;
}

function wrapped(x: bigint, element: Element, fail: Fail): bigint {
  const [low, high] = RANGES[element];
  if (low <= x && x <= high) return x;
  if (element === "Int") fail("OverflowError");
  const span = high - low + 1n;
  return ((((x - low) % span) + span) % span) + low;
}

const rounded = (x: number, element: Element): number => (element === "Float32" ? Math.fround(x) : x);

/** An integer past 2^53 keeps a trace of its low bits, or rounding to a double first would round it twice. */
function floatOf(x: Scalar, element: Element): number {
  const isLong = element === "Float32" && typeof x === "bigint" && magnitude(x) > RANGES.Int[1] && x % 2048n !== 0n;
  return rounded(Number(isLong ? ((x >> 11n) | 1n) << 11n : x), element);
}

function toEven(x: number): number {
  const nearest = Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
  return nearest === 0 && (x < 0 || Object.is(x, -0)) ? -0 : nearest;
}

function converted(x: Scalar, element: Element, fail: Fail): Scalar {
  if (isFloat(element)) return floatOf(x, element);
  const [low, high] = RANGES[element];
  const whole = typeof x === "number" && !Number.isInteger(x) ? undefined : BigInt(x as number);
  if (whole !== undefined && low <= whole && whole <= high) return whole;
  const isInt64 = element === "Int" && whole !== undefined && whole === BigInt.asIntN(64, whole);
  fail(isInt64 ? "OverflowError" : "InexactError");
  return 0n;
}

const ROUNDINGS: Record<string, (x: number) => number> = {
  trunc: Math.trunc,
  floor: Math.floor,
  ceil: Math.ceil,
  round: toEven,
};

export const ELEMENTARY: Record<string, (x: number) => number> = {
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tanh: Math.tanh,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  expm1: Math.expm1,
  log2: Math.log2,
  log10: Math.log10,
  log1p: Math.log1p,
};

function floatOperation(name: string, [x, y, z]: number[], element: Element, fail: Fail): number {
  // Julia raises an error where IEEE 754 makes a NaN of a number.
  const partial = name === "sqrt" ? Math.sqrt : ELEMENTARY[name];
  if (partial && !Number.isNaN(x) && Number.isNaN(partial(x))) fail("DomainError");
  switch (name) {
    case "+":
      return x + y;
    case "-":
      return x - y;
    case "*":
      return x * y;
    case "/":
      return x / y;
    case "^":
      return y === 2 ? x * x : rounded(x * x, element) * x;
    case "inv":
      return 1 / x;
    case "abs2":
      return x * x;
    case "negate":
      return -x;
    case "muladd":
      return rounded(x * y, element) + z;
    case "clamp":
      return x > z ? z : x < y ? y : x;
    case "rem":
      return x % y;
    case "mod":
      if (x % y === 0) return y < 0 ? -0 : 0;
      return x % y > 0 === y > 0 ? x % y : (x % y) + y;
    case "min":
    case "max":
      return Math[name](x, y);
    case "abs":
    case "sign":
    case "sqrt":
      return Math[name](x);
    default:
      return (ROUNDINGS[name] ?? ELEMENTARY[name])(x);
  }
}

function division(name: string, x: bigint, y: bigint, element: Element, fail: Fail): bigint {
  const isQuotient = name === "div" || name === "fld" || name === "cld";
  if (y === 0n || (isQuotient && x / y > RANGES[element][1])) {
    fail("DivideError");
    return 0n;
  }
  const floor = x / y - (x % y !== 0n && x < 0n !== y < 0n ? 1n : 0n);
  const modulus = x - floor * y;
  if (isQuotient) return name === "div" ? x / y : name === "fld" || modulus === 0n ? floor : floor + 1n;
  return name === "rem" ? x % y : name === "mod1" && modulus === 0n ? y : modulus;
}

function integerOperation(name: string, [x, y, z]: bigint[], element: Element, fail: Fail): bigint {
  switch (name) {
    case "+":
      return x + y;
    case "-":
      return x - y;
    case "*":
      return x * y;
    case "^":
      return x ** y;
    case "&":
      return x & y;
    case "|":
      return x | y;
    case "⊻":
      return x ^ y;
    case "~":
      return ~x;
    case "<<":
      return y < 64n ? x << y : 0n;
    case ">>":
      return x >> y;
    case ">>>":
      return (x < 0n ? x - 2n * RANGES[element][0] : x) >> y;
    case "wrap":
      return x;
    case "negate":
      return -x;
    case "abs":
      return magnitude(x);
    case "sign":
      return BigInt(Math.sign(Number(x)));
    case "min":
      return x < y ? x : y;
    case "max":
      return x > y ? x : y;
    case "clamp":
      return x > z ? z : x < y ? y : x;
    default:
      return division(name, x, y, element, fail);
  }
}

/** Arithmetic on `Int` with no limit. */
export function unbounded(name: string, args: readonly Scalar[]): bigint {
  const whole = args.map((arg) => BigInt(arg as bigint));
  if (whole.some((x) => magnitude(x) > 2n ** 512n)) throw new Undecided();
  return integerOperation(name, whole, "Int", () => {});
}

const TESTS: Record<string, (x: Scalar, y: Scalar) => boolean> = {
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  // Order compares a bigint with a number exactly, which `===` does not.
  "==": (x, y) => x <= y && x >= y,
  "!=": (x, y) => !(x <= y && x >= y),
  "⊻": (x, y) => x !== y,
  "&": (x, y) => Boolean(x && y),
  "|": (x, y) => Boolean(x || y),
  "!": (x) => !x,
  isnan: (x) => Number.isNaN(x),
  isfinite: (x) => Number.isFinite(x),
  iseven: (x) => (x as bigint) % 2n === 0n,
  isodd: (x) => (x as bigint) % 2n !== 0n,
};

const COMPLEX: Record<string, (z: Complex, w: Complex) => Scalar> = {
  "+": ([a, b], [c, d]) => [a + c, b + d],
  "-": ([a, b], [c, d]) => [a - c, b - d],
  "*": ([a, b], [c, d]) => [a * c - b * d, a * d + b * c],
  negate: ([a, b]) => [-a, -b],
  conj: ([a, b]) => [a, -b],
  real: ([a]) => a,
  imag: ([, b]) => b,
  abs2: ([a, b]) => a * a + b * b,
};

/** `element` is the type of the result, which arithmetic promotes its operands to. */
export function operate(name: string, args: readonly Scalar[], element: Element, fail: Fail): Scalar {
  const [x, y, z] = args;
  if (name === "ifelse") return x ? y : z;
  if (name === "complex") return [x as number, y as number];
  if (Array.isArray(x)) return COMPLEX[name](x as unknown as Complex, y as Complex);
  if (name === "convert") return converted(x, element, fail);
  if (name.endsWith("To")) return converted(ROUNDINGS[name.slice(0, -2)](x as number), element, fail);
  if (element === "Bool") return TESTS[name](x, y);
  if (isInteger(element)) {
    const whole = args.map((arg) => (typeof arg === "boolean" ? BigInt(arg) : (arg as bigint)));
    return wrapped(integerOperation(name, whole, element, fail), element, fail);
  }
  // `false` is a strong zero: it beats NaN and Inf, and keeps the sign, which a NaN does not have here.
  if (y === false && name === "*") return (x as number) < 0 || Object.is(x, -0) ? -0 : 0;
  const promoted = args.map((arg) => floatOf(arg, element));
  return rounded(floatOperation(name, promoted, element, fail), element);
}

/** The greatest power of two that divides a finite number other than zero. */
function grain(x: number): number {
  let unit = 2 ** Math.min(1023, Math.ceil(Math.log2(Math.abs(x))));
  while (x % unit !== 0) unit /= 2;
  return unit;
}

/** A sum that may be regrouped: decided only if every grouping gives the same. */
export function total(terms: readonly Scalar[], element: Element, fail: Fail): Scalar {
  if (isInteger(element)) {
    const whole = terms.map((term) => BigInt(term as bigint));
    const sum = whole.reduce((a, b) => a + b, 0n);
    const [, high] = RANGES[element];
    if (element === "Int" && magnitude(sum) <= high && whole.reduce((a, b) => a + magnitude(b), 0n) > high)
      throw new Undecided();
    return wrapped(sum, element, fail);
  }
  const numbers = terms as number[];
  const finite = numbers.filter((x) => Number.isFinite(x) && x !== 0);
  const bulk = finite.reduce((a, b) => a + Math.abs(b), 0);
  const sum = numbers.reduce((a, b) => a + b, 0);
  const unit = finite.reduce((least, x) => Math.min(least, grain(x)), Infinity);
  const isExact = finite.length <= 2 || !Number.isFinite(sum) || bulk < unit * 2 ** (element === "Float32" ? 24 : 53);
  const isSignOpen = numbers.length > 0 && numbers.every((x) => Object.is(x, -0));
  if (!isExact || isSignOpen || rounded(2 * bulk, element) === Infinity) throw new Undecided();
  return rounded(sum, element);
}
