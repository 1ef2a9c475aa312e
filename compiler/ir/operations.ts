import { type Atom, definedBy, isBig, isFloat, type Op, type Statement } from "./nodes.ts";
import { isScalarOperation, type ScalarOperation, scalars } from "./scalars.ts";

/**
 * - `none`: may be dropped, shared, and run where the program would not have run it.
 * - `partial`: may be dropped and shared, but needs the checks and branches around it.
 * - `read`: sees memory. `fresh`: makes a new object. Both may be dropped.
 * - `check`: throws or does nothing.
 * - `write`: changes its first operand. `host`: anything.
 */
export type Effect = "none" | "partial" | "read" | "fresh" | "check" | "write" | "host";

const effects = {
  /** (test, a, b) */
  select: "none",
  /** Between number types. */
  convert: "none",
  bitcast: "partial",
  /** The same JavaScript value under another type. */
  cast: "none",
  /** The same integer, with the range that is known of it here, or that its variable declares. */
  narrow: "partial",
  /** `Object.is` */
  same: "none",
  concat: "partial",
  /** `Math[name](…)` */
  math: "none",
  /** (index, size, extent): 1 if the size is 1, else the index. */
  stretch: "none",
  /** (value, site): the value, if it is a safe integer. */
  checked: "check",
  /** (site, index, size, index, size, …) */
  bounds: "check",
  /** (site, dimensions…): none is negative, and their product fits in a buffer. */
  fits: "check",
  /** (test, site, values…) */
  require: "check",
  /** (error) */
  throw: "check",
  /** (length, and what its `placement` needs) */
  alloc: "fresh",
  /** A buffer that holds the `numbers`. */
  numbers: "fresh",
  /** (buffer, indices…, dimensions…) */
  element: "read",
  /** (buffer, value, indices…, dimensions…) */
  setElement: "write",
  /** (buffer, offset) */
  load: "read",
  /** (buffer, value, offset) */
  store: "write",
  /** (buffer, value, length): the first entries. */
  fill: "write",
  /** (buffer): how many it has room for; none if it is absent. */
  entries: "partial",
  /** (buffer, buffer): whether they may share memory. */
  overlap: "partial",
  /** (buffer, buffer): whether they may share memory without being the same entries. */
  shifted: "partial",
  /** (buffer, destination, site, dimensions…): an export's result, copied to the destination if there is one. */
  deliver: "host",
  /** (destination, site, dimensions…): its data, if there is one and it has that shape. */
  destination: "host",
  /** (values…), under `keys`. */
  object: "fresh",
  list: "fresh",
  /** (object, key) */
  get: "read",
  /** (object, key), where nothing changes the property any more. */
  getFixed: "partial",
  /** (object, value, key) */
  set: "write",
  /** A list of spare buffers that lasts as long as the module. */
  pool: "fresh",
  /** The object that holds the global variables. */
  globals: "none",
  /** Runtime functions: of scalars alone, reading what they are given, or doing anything to it. */
  pure: "partial",
  inspect: "read",
  host: "host",
  /** Runs the `kernel` in WebAssembly, if it can, and says whether it did. */
  simd: "host",
  /** (position): a result of the last `simd`. */
  simdResult: "read",
} satisfies Record<string, Effect>;

export type Operation = ScalarOperation | keyof typeof effects;

const effectByName: ReadonlyMap<string, Effect> = new Map(Object.entries(effects));

export function effectOf(op: Operation, args: readonly Atom[], result?: Atom["type"]): Effect {
  // BigInt throws on a zero divisor, a huge shift and NaN.
  if (op === "convert") return result && isBig(result) && isFloat(args[0].type) ? "partial" : "none";
  return effectByName.get(op) ?? (isBig(args[0].type) ? "partial" : "none");
}

export const effectOfOp = (op: Op): Effect => effectOf(op.op, op.args, op.outs[0]?.type);

/** Rough cycles. */
export function costOf(op: Op): number {
  if (isScalarOperation(op.op)) return scalars[op.op].cost * (isBig(op.args[0].type) ? 10 : 1);
  if (op.op === "math" || op.op === "pure" || op.op === "inspect" || op.op === "concat") return 40;
  return effectOfOp(op) === "fresh" || op.op === "host" ? 100 : 1;
}

/** The subscripts and dimensions of an `element` or `setElement`. */
export function subscriptsOf(op: Op): { indices: readonly Atom[]; dims: readonly Atom[] } {
  const rest = op.args.slice(op.op === "element" ? 1 : 2);
  return { indices: rest.slice(0, rest.length / 2), dims: rest.slice(rest.length / 2) };
}

/** A broadcast subscript as it is where nothing is stretched. */
export const unstretched = (index: Atom): Atom => definedBy(index, "stretch")?.args[0] ?? index;

export const isCheck = (statement: Statement): boolean => statement.kind === "op" && effectOfOp(statement) === "check";

export const isAccess = (statement: Statement): statement is Op & { op: "load" | "store" } =>
  statement.kind === "op" && (statement.op === "load" || statement.op === "store");
