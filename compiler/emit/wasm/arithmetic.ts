/** The operations that are written the same way for a single value and for a vector of them. */
import { type IrType, type Op, valueOfConstant } from "../../ir/nodes.ts";
import { type ScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";

type Hold = (vector: string) => string;

/** One register's worth of values, of one of the forms `F`. */
export interface Shape<F extends string> {
  prefix(form: F): string;
  constant(form: F, value: number): string;
  /** A value that is about to be used more than once. */
  hold(form: F, value: string): string;
  bitwise(form: F, op: string, x: string, y: string): string;
  select(test: string, yes: string, no: string): string;
  copySign(form: F, size: string, sign: string): string;
  /** Computes with vector instructions, also on a single value. */
  inLanes(form: F, values: readonly string[], compute: (x: string, y: string, hold: Hold) => string): string;
  elementary(name: string, form: "f64" | "f32", operands: readonly string[]): string;
}

export const apply = <F extends string>(shape: Shape<F>, form: F, name: string, ...operands: string[]): string =>
  `(${shape.prefix(form)}.${name} ${operands.join(" ")})`;

/** A remainder must be by a power of two. */
export function floatArithmetic<F extends string>(
  { op, args }: Op,
  form: F,
  values: readonly string[],
  shape: Shape<F>,
): string {
  const { wasm = op }: ScalarRule = scalars[op as ScalarOperation];
  if (wasm === "library") return shape.elementary(op, args[0].type as "f64" | "f32", values);
  if (op === "min" || op === "max") return shape.inLanes(form, values, (x, y, hold) => extreme(op, args, x, y, hold));
  if (op !== "rem") return apply(shape, form, wasm, ...values);
  const x = shape.hold(form, values[0]);
  const quotient = apply(
    shape,
    form,
    "trunc",
    apply(shape, form, "mul", x, shape.constant(form, 1 / Number(valueOfConstant(args[1])))),
  );
  return shape.copySign(form, apply(shape, form, "sub", x, apply(shape, form, "mul", quotient, values[1])), x);
}

/**
 * Engines compile `min` to eight instructions, or to branches, so as to mind NaN and −0. `pmin(x, y)` is the single
 * instruction `y < x ? y : x`. Taken both ways round, its results differ only for NaN and for zeros, which their bits settle.
 */
function extreme(op: "min" | "max", args: Op["args"], first: string, second: string, hold: Hold): string {
  const lanes = args[0].type === "f64" ? "f64x2" : "f32x4";
  const k = args.findIndex((arg) => arg.kind === "constant" && !Number.isNaN(arg.value));
  if (k >= 0) {
    const [value, limit] = k === 0 ? [second, first] : [first, second];
    const bound = valueOfConstant(args[k]);
    const picked = `(${lanes}.p${op} ${value} ${limit})`;
    if (bound !== 0) return picked;
    // Adding zero turns −0 into 0.
    if (op === "max" && Object.is(bound, 0)) return `(${lanes}.add ${picked} ${limit})`;
  }
  const [x, y] = [first, second].map(hold);
  const ways = [`(${lanes}.p${op} ${x} ${y})`, `(${lanes}.p${op} ${y} ${x})`];
  if (op === "min") return `(v128.or ${ways.join(" ")})`;
  const both = ways.map(hold).join(" ");
  return `(${lanes}.sub (v128.or ${both}) (v128.xor ${both}))`;
}

/** All but division. A shift's count comes in the form that the instruction wants. */
export function integerArithmetic<F extends string>(
  op: string,
  form: F,
  values: readonly string[],
  sign: "s" | "u",
  shape: Shape<F>,
): string {
  const run = (name: string, ...operands: string[]): string => apply(shape, form, name, ...operands);
  const [x, y] = values;
  switch (op) {
    case "lt":
    case "le":
    case "shr":
      return run(`${op}_${sign}`, x, y);
    case "and":
    case "or":
    case "xor":
      return shape.bitwise(form, op, x, y);
    case "not":
      return shape.bitwise(form, "xor", x, shape.constant(form, -1));
    case "neg":
      return run("sub", shape.constant(form, 0), x);
    default:
      return run(op, ...values);
  }
}

/** The low bits of a wider integer, as a narrower type has them. */
export function wrapped<F extends string>(type: IrType, form: F, x: string, shape: Shape<F>): string {
  const [bits, width] = [Number(type.slice(1)), Number(form.slice(1))];
  if (form[0] !== "i" || !(bits < width)) return x;
  if (type[0] === "u") return shape.bitwise(form, "and", x, shape.constant(form, 2 ** bits - 1));
  const count = `(i32.const ${width - bits})`;
  return apply(shape, form, "shr_s", apply(shape, form, "shl", x, count), count);
}

/** Bool operations as the bitwise one that does the same, on 0 and 1 or on masks. `ones` is true. */
export function logic<F extends string>(
  op: string,
  form: F,
  [x, y]: readonly string[],
  ones: string,
  shape: Shape<F>,
): string {
  const not = (value: string): string => shape.bitwise(form, "xor", value, ones);
  if (op === "not") return not(x);
  if (op === "eq") return not(shape.bitwise(form, "xor", x, y));
  if (op === "lt" || op === "le") return shape.bitwise(form, op === "lt" ? "and" : "or", not(x), y);
  return shape.bitwise(form, op === "or" || op === "max" ? "or" : op === "xor" || op === "ne" ? "xor" : "and", x, y);
}
