import { type Constant, type ConstantValue, constant, type IrType, isBig, isFloat } from "./nodes.ts";

/** One scalar intrinsic: `__name` in the library, and an operation of the IR. */
export interface ScalarRule {
  readonly arity: 1 | 2;
  readonly operands: "number" | "float" | "double" | "bits" | "shift" | "ordered";
  /** The result is a Bool rather than of the operands' type. */
  readonly compares?: boolean;
  /** On numbers, or on bigints for every integer type; the result is then wrapped or rounded to the type. */
  readonly fold?: (a: number, b: number) => number | boolean;
  /** The JavaScript for floats. Integer types wrap it, or have a rule in `emit/js/numbers.ts`. */
  readonly js: { readonly operator: string } | { readonly math: string } | { readonly runtime: string };
  /** The WebAssembly instruction after the type's prefix; `library` is a polynomial from `emit/wasm/math`. */
  readonly wasm?: string;
  /** Rough cycles for one element. */
  readonly cost: number;
}

const arithmetic = (operator: string, wasm: string | undefined, fold: ScalarRule["fold"], cost = 1): ScalarRule => ({
  arity: 2,
  operands: "number",
  fold,
  js: { operator },
  wasm,
  cost,
});
const comparison = (operator: string, wasm: string, fold: ScalarRule["fold"]): ScalarRule => ({
  ...arithmetic(operator, wasm, fold),
  operands: "ordered",
  compares: true,
});
const bitwise = (operator: string, wasm: string, fold: ScalarRule["fold"]): ScalarRule => ({
  ...arithmetic(operator, wasm, fold),
  operands: "bits",
});
const exact = (name: "sqrt" | "floor" | "ceil" | "trunc", cost = 1): ScalarRule => ({
  arity: 1,
  operands: "float",
  fold: Math[name],
  js: { math: name },
  wasm: name,
  cost,
});
// Never folded: a constant argument must give the same bits as a variable one.
const elementary = (js: ScalarRule["js"], cost: number): ScalarRule => ({
  arity: 1,
  operands: "float",
  js,
  wasm: "library",
  cost,
});
const ofDoubles = (js: ScalarRule["js"], cost: number, arity: 1 | 2 = 1): ScalarRule => ({
  ...elementary(js, cost),
  operands: "double",
  arity,
});
const extreme = (name: "min" | "max", takesLess: boolean): ScalarRule => ({
  arity: 2,
  operands: "number",
  fold: (a, b) => (typeof a === "bigint" ? (a < b === takesLess ? a : b) : Math[name](a, b)),
  js: { math: name },
  wasm: name,
  cost: 2,
});

export const scalars = {
  add: arithmetic("+", "add", (a, b) => a + b),
  sub: arithmetic("-", "sub", (a, b) => a - b),
  mul: arithmetic("*", "mul", (a, b) => a * b),
  div: arithmetic("/", "div", (a, b) => a / b, 5),
  rem: arithmetic("%", undefined, (a, b) => a % b, 10),
  neg: { ...arithmetic("-", "neg", (a) => -a), arity: 1 },
  abs: {
    arity: 1,
    operands: "number",
    fold: (a) => (a <= 0 ? a - a - a : a),
    js: { math: "abs" },
    wasm: "abs",
    cost: 1,
  },
  min: extreme("min", true),
  max: extreme("max", false),
  and: bitwise("&", "and", (a, b) => a & b),
  or: bitwise("|", "or", (a, b) => a | b),
  xor: bitwise("^", "xor", (a, b) => a ^ b),
  not: { ...bitwise("~", "not", (a) => ~a), arity: 1 },
  shl: { ...bitwise("<<", "shl", (a, b) => a << b), operands: "shift" },
  shr: { ...bitwise(">>", "shr", (a, b) => a >> b), operands: "shift" },
  eq: comparison("===", "eq", (a, b) => a === b),
  ne: comparison("!==", "ne", (a, b) => a !== b),
  lt: comparison("<", "lt", (a, b) => a < b),
  le: comparison("<=", "le", (a, b) => a <= b),
  sqrt: exact("sqrt", 8),
  floor: exact("floor"),
  ceil: exact("ceil"),
  trunc: exact("trunc"),
  round: { arity: 1, operands: "float", js: { runtime: "roundEven" }, wasm: "nearest", cost: 3 },
  exp: elementary({ runtime: "exp" }, 20),
  log: elementary({ math: "log" }, 30),
  sin: elementary({ math: "sin" }, 40),
  cos: elementary({ math: "cos" }, 40),
  tanh: elementary({ runtime: "tanh" }, 35),
  expm1: ofDoubles({ math: "expm1" }, 40),
  log1p: ofDoubles({ math: "log1p" }, 40),
  log2: ofDoubles({ math: "log2" }, 40),
  log10: ofDoubles({ math: "log10" }, 40),
  tan: ofDoubles({ math: "tan" }, 60),
  cbrt: ofDoubles({ math: "cbrt" }, 50),
  asin: ofDoubles({ math: "asin" }, 40),
  acos: ofDoubles({ math: "acos" }, 40),
  atan: ofDoubles({ math: "atan" }, 40),
  atan2: ofDoubles({ math: "atan2" }, 60, 2),
  pow: ofDoubles({ math: "pow" }, 100, 2),
  erf: ofDoubles({ runtime: "erf" }, 60),
} satisfies Record<string, ScalarRule>;

/** The functions of `Math` and of the runtime that are one WebAssembly instruction on 32 bits. */
export const WORD_INSTRUCTIONS: ReadonlyMap<string | undefined, string> = new Map([
  ["clz32", "i32.clz"],
  ["countOnes", "i32.popcnt"],
]);

/** The low bits of their results depend only on the low bits of their operands, as those of `and`, `or` and `xor` do. */
export const MODULAR: ReadonlySet<string> = new Set(["add", "sub", "mul", "neg", "not", "shl"]);

export type ScalarOperation = keyof typeof scalars;

const names: ReadonlySet<string> = new Set(Object.keys(scalars));

export const isScalarOperation = (name: string): name is ScalarOperation => names.has(name);

/** An exact integer as a value of the type, or undefined past the narrow range. */
function wrap(type: IrType, value: bigint): ConstantValue {
  if (type === "bool") return (value & 1n) === 1n;
  if (type === "int") return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
  const bits = Number(type.slice(1));
  const wrapped = type[0] === "u" ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  return isBig(type) ? wrapped : Number(wrapped);
}

/** The operation's value on constants of the type, or undefined if it is left to run time. */
export function foldScalar(op: ScalarOperation, type: IrType, values: readonly ConstantValue[]): ConstantValue {
  const fold = (scalars[op] as ScalarRule).fold as ((...args: unknown[]) => number | bigint | boolean) | undefined;
  if (!fold || values.includes(undefined)) return undefined;
  if (type === "string") return fold(...values);
  if (isFloat(type)) {
    const result = op === "abs" ? Math.abs(values[0] as number) : fold(...values);
    return type === "f32" && typeof result === "number" ? Math.fround(result) : result;
  }
  const integers = values.map((value) => BigInt(value as number));
  if ((op === "div" || op === "rem") && integers[1] === 0n) return undefined;
  if ((op === "shl" || op === "shr") && (integers[1] < 0n || integers[1] > 63n)) return undefined;
  const result = fold(...integers);
  return typeof result === "bigint" ? wrap(type, result) : result;
}

export function foldConversion(to: IrType, value: ConstantValue): ConstantValue {
  if (value === undefined || typeof value === "string") return undefined;
  if (to === "f64") return Number(value);
  // A bigint would round twice on its way to Float32.
  if (to === "f32") return typeof value === "bigint" ? undefined : Math.fround(Number(value));
  if (to === "bool") return Number(value) !== 0;
  if (typeof value !== "number") return wrap(to, BigInt(value));
  return Number.isFinite(value) ? wrap(to, BigInt(Math.trunc(value))) : undefined;
}

/** What a further accumulator starts from. Undefined where any of the operands will do, as for `min`. */
export function neutral(op: ScalarOperation, type: IrType): Constant | undefined {
  const value = op === "mul" ? 1 : op === "add" || op === "xor" ? -0 : undefined;
  return value === undefined ? undefined : constant(type, foldConversion(type, value));
}
