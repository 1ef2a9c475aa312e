/** The scalar operations in WebAssembly, written once for a single value and for a vector of them. */
import { type IrType, isFloat, type Op, valueOfConstant } from "../../ir/nodes.ts";
import { type ScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import type { Code, Form } from "./code.ts";

/** One register's worth of values. */
export interface Shape {
  prefix(form: Form): string;
  constant(form: Form, value: number): string;
  bitwise(op: string, x: string, y: string): string;
  select(test: string, yes: string, no: string): string;
  /** Of two doubles that are neither NaN nor −0. */
  extreme(op: "min" | "max", x: string, y: string): string;
  elementary(name: string, form: "f64" | "f32", operands: readonly string[]): string;
}

/** The form in which an operation's operands are wanted, and its result comes. */
export function workingForm({ op, args, outs: [out] }: Op, code: Code): Form {
  const { type } = args[0];
  if (isFloat(type)) return type as Form;
  // Integer division has no vector form and can trap; in doubles it is exact.
  if (op === "div" || op === "rem") return "f64";
  if (type !== "int" || op === "and" || op === "or" || op === "xor") return "i32";
  if (op === "add" || op === "sub" || op === "mul" || op === "neg") return code.formOf(out);
  const isLongShift = (op === "shl" || op === "shr") && Number(valueOfConstant(args[1])) > 31;
  return isLongShift || [...args, out].some((atom) => code.formOf(atom) === "f64") ? "f64" : "i32";
}

/** The operands are held in locals, and have the working form. Bool has its own rules in each shape. */
export function arithmetic({ op, args }: Op, form: Form, values: readonly string[], shape: Shape): string {
  const [x, y] = values;
  const { type } = args[0];
  const { wasm = op, arity, compares }: ScalarRule = scalars[op as ScalarOperation];
  const run = (name: string, ...operands: string[]): string => `(${shape.prefix(form)}.${name} ${operands.join(" ")})`;
  const number = (value: number): string => shape.constant(form, value);
  const plain = (name = wasm): string => (arity === 1 ? run(name, x) : run(name, x, y));
  if (isFloat(type)) return wasm === "library" ? shape.elementary(op, type as "f64" | "f32", values) : plain();
  const count = Number(args[1] && valueOfConstant(args[1]));

  if (form === "f64") {
    const quotient = (): string => run("trunc", run("div", x, y));
    // Adding zero turns −0 into 0.
    if (op === "mul" || op === "div") return run("add", op === "mul" ? plain() : quotient(), number(0));
    if (op === "min" || op === "max") return shape.extreme(op, x, y);
    if (op === "rem") return run("sub", x, run("mul", quotient(), y));
    if (op === "neg" || op === "not") return run("sub", number(op === "neg" ? 0 : -1), x);
    if (op === "shl" || op === "shr") return run("floor", run("mul", x, number(2 ** (op === "shl" ? count : -count))));
    return plain();
  }
  const sign = type === "u32" ? "u" : "s";
  if (compares) return plain(op === "eq" || op === "ne" ? op : `${op}_${sign}`);
  if (op === "and" || op === "or" || op === "xor") return shape.bitwise(op, x, y);
  if (op === "not") return shape.bitwise("xor", x, number(-1));
  if (op === "neg") return run("sub", number(0), x);
  if (op === "abs") return shape.select(run(`lt_${sign}`, x, number(0)), run("sub", number(0), x), x);
  if (op === "min" || op === "max")
    return shape.select(run(`lt_${sign}`, x, y), op === "min" ? x : y, op === "min" ? y : x);
  if (op === "shl" || op === "shr") return run(op === "shl" ? op : `shr_${sign}`, x, `(i32.const ${count})`);
  return plain();
}

/** The low bits of an int32, as a narrower type has them. */
export function wrapped(type: IrType, x: string, shape: Shape): string {
  const bits = Number(type.slice(1));
  if (bits !== 8 && bits !== 16) return x;
  if (type[0] === "u") return shape.bitwise("and", x, shape.constant("i32", 2 ** bits - 1));
  const [prefix, count] = [shape.prefix("i32"), `(i32.const ${32 - bits})`];
  return `(${prefix}.shr_s (${prefix}.shl ${x} ${count}) ${count})`;
}

/** Bool operations as the bitwise one that does the same, on 0 and 1 or on masks. `ones` is true. */
export function logic(op: string, [x, y]: readonly string[], ones: string, shape: Shape): string {
  const not = (value: string): string => shape.bitwise("xor", value, ones);
  if (op === "not") return not(x);
  if (op === "eq") return not(shape.bitwise("xor", x, y));
  if (op === "lt" || op === "le") return shape.bitwise(op === "lt" ? "and" : "or", not(x), y);
  return shape.bitwise(op === "or" || op === "max" ? "or" : op === "xor" || op === "ne" ? "xor" : "and", x, y);
}
