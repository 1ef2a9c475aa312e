/** The operations of the IR other than arithmetic: what each takes, by name and type, and what it may do. */
import { type Atom, definedBy, isBig, isFloat, type Op, type Statement } from "./nodes.ts";
import { isScalarOperation, type ScalarOperation, scalars } from "./scalars.ts";

/**
 * - `none`: may be dropped, shared, and run where the program would not have run it.
 * - `partial`: may be dropped and shared, but needs the checks and branches around it.
 * - `read`: sees memory. `fresh`: makes a new object. Both may be dropped.
 * - `fact`: does nothing, but stays for what it tells the builder.
 * - `check`: throws or does nothing.
 * - `write`: changes its first operand. `host`: anything.
 */
export type Effect = "none" | "partial" | "read" | "fresh" | "fact" | "check" | "write" | "host";

/** `result` is the type of the operation's own result, and `entry` that of the entries of its first operand. */
export type OperandType = "bool" | "int" | "string" | "ref" | "number" | "buffer" | "result" | "entry" | "any";

export interface Signature {
  readonly effect: Effect;
  /** In order. */
  readonly operands: Readonly<Record<string, OperandType>>;
  /** What any number of further operands are. */
  readonly rest?: readonly [name: string, type: OperandType];
}

export const signatures = {
  select: { effect: "none", operands: { test: "bool", yes: "result", no: "result" } },
  /** Between number types. */
  convert: { effect: "none", operands: { value: "number" } },
  bitcast: { effect: "partial", operands: { value: "number" } },
  /** The same JavaScript value under another type. */
  cast: { effect: "none", operands: { value: "any" } },
  /** The same integer, with the range that is known of it here, or that its variable declares. */
  narrow: { effect: "partial", operands: { value: "any" } },
  /** The value, which is the root of the sum of squares but for rounding, overflow and underflow. See `compare-squares`. */
  root: { effect: "none", operands: { value: "result", square: "result" } },
  /** `Object.is` */
  same: { effect: "none", operands: { left: "any", right: "any" } },
  concat: { effect: "partial", operands: { left: "string", right: "string" } },
  /** `Math[name](…)` */
  math: { effect: "none", operands: {}, rest: ["arguments", "number"] },
  /** A broadcast subscript: 1 if the size is 1, else the index. The size is 1 or the extent. */
  stretch: { effect: "none", operands: { index: "int", size: "int", extent: "int" } },
  /** The test is known to hold. */
  assume: { effect: "fact", operands: { test: "bool" } },
  /** The value, if it is a safe integer. */
  checked: { effect: "check", operands: { value: "int", site: "string" } },
  bounds: { effect: "check", operands: { site: "string" }, rest: ["pairs of a subscript and its size", "int"] },
  /** No dimension is negative, and their product fits in a buffer. */
  fits: { effect: "check", operands: { site: "string" }, rest: ["dimensions", "int"] },
  require: { effect: "check", operands: { test: "bool", site: "string" }, rest: ["values for the message", "any"] },
  throw: { effect: "check", operands: { error: "ref" } },
  alloc: { effect: "fresh", operands: { length: "int" }, rest: ["what its placement needs", "any"] },
  /** A buffer that holds the `numbers`. */
  numbers: { effect: "fresh", operands: {} },
  element: { effect: "read", operands: { buffer: "buffer" }, rest: ["subscripts, then dimensions", "int"] },
  setElement: {
    effect: "write",
    operands: { buffer: "buffer", value: "entry" },
    rest: ["subscripts, then dimensions", "int"],
  },
  load: { effect: "read", operands: { buffer: "buffer", offset: "int" } },
  store: { effect: "write", operands: { buffer: "buffer", value: "entry", offset: "int" } },
  /** Sets the first entries. */
  fill: { effect: "write", operands: { buffer: "buffer", value: "entry", length: "int" } },
  /** How many entries a region allocated it with. */
  entries: { effect: "partial", operands: { buffer: "buffer" } },
  /** Whether they may share memory. */
  overlap: { effect: "partial", operands: { left: "buffer", right: "buffer" } },
  /** Whether they may share memory without being the same entries. */
  shifted: { effect: "partial", operands: { left: "buffer", right: "buffer" } },
  /** An export's result, copied to the destination if there is one. */
  deliver: {
    effect: "host",
    operands: { buffer: "buffer", destination: "ref", site: "string" },
    rest: ["dimensions", "int"],
  },
  /** The destination's data, if there is one and it has that shape. */
  destination: { effect: "host", operands: { destination: "ref", site: "string" }, rest: ["dimensions", "int"] },
  object: { effect: "fresh", operands: {}, rest: ["values of the keys", "any"] },
  list: { effect: "fresh", operands: {}, rest: ["items", "any"] },
  get: { effect: "read", operands: { object: "any", key: "any" } },
  /** Like `get`, where nothing changes the property any more. */
  getFixed: { effect: "partial", operands: { object: "any", key: "any" } },
  set: { effect: "write", operands: { object: "any", value: "any", key: "any" } },
  /** A list of spare buffers that lasts as long as the module. */
  pool: { effect: "fresh", operands: {} },
  /** The object that holds the global variables. */
  globals: { effect: "none", operands: {} },
  /** Runtime functions: of scalars alone, reading what they are given, or doing anything to it. */
  pure: { effect: "partial", operands: {}, rest: ["arguments", "any"] },
  inspect: { effect: "read", operands: {}, rest: ["arguments", "any"] },
  host: { effect: "host", operands: {}, rest: ["arguments", "any"] },
  /** Runs the `region` in WebAssembly, if that can be done and pays, and says whether it did. See `region.ts`. */
  region: {
    effect: "host",
    operands: { saving: "number", isInPlace: "bool" },
    rest: ["its arguments, then two ends a buffer", "any"],
  },
  /** A number that the last region returned. */
  regionResult: { effect: "read", operands: { position: "int" } },
  /** Copies an array that the last region made, and returned at that position, into the buffer. */
  regionArray: { effect: "write", operands: { buffer: "buffer", position: "int", length: "int" } },
  /** In a region: the buffer, of which the entries from `first` to `last` are brought in if it is being streamed. */
  window: { effect: "host", operands: { buffer: "buffer", first: "int", last: "int" } },
  /** In a region: the entries of the buffer's window go back, if it is being streamed. */
  closeWindow: { effect: "host", operands: { buffer: "buffer" } },
} as const satisfies Record<string, Signature>;

type Structural = keyof typeof signatures;
export type Operation = ScalarOperation | Structural;

const signatureByName: ReadonlyMap<string, Signature> = new Map(Object.entries(signatures));

export const signatureOf = (op: Operation): Signature | undefined => signatureByName.get(op);

/** An operation's operands under the names of its signature. */
export function operands<O extends Structural>(
  op: O,
  { args }: Op,
): Record<keyof (typeof signatures)[O]["operands"], Atom> & { rest: Atom[] } {
  const names = Object.keys(signatures[op].operands);
  const named: Record<string, unknown> = { rest: args.slice(names.length) };
  for (const [k, name] of names.entries()) named[name] = args[k];
  return named as ReturnType<typeof operands<O>>;
}

export function effectOf(op: Operation, args: readonly Atom[], result?: Atom["type"]): Effect {
  // BigInt throws on a zero divisor, a huge shift and NaN.
  if (op === "convert") return result && isBig(result) && isFloat(args[0].type) ? "partial" : "none";
  return signatureByName.get(op)?.effect ?? (isBig(args[0].type) ? "partial" : "none");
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

export const isOp = <O extends Operation>(statement: Statement, op: O): statement is Op & { op: O } =>
  statement.kind === "op" && statement.op === op;

export const isCheck = (
  statement: Statement,
): statement is Op & { op: "checked" | "bounds" | "fits" | "require" | "throw" } =>
  statement.kind === "op" && effectOfOp(statement) === "check";

/** It computes a value from its operands alone. */
export const isPure = (statement: Statement): boolean =>
  statement.kind === "op" && (effectOfOp(statement) === "none" || effectOfOp(statement) === "partial");

export const isOverlapTest = (statement: Statement): boolean =>
  isOp(statement, "overlap") || isOp(statement, "shifted");

export const isLoad = (statement: Statement): statement is Op & { op: "load" | "element" } =>
  statement.kind === "op" && (statement.op === "load" || statement.op === "element");

export const isStore = (statement: Statement): statement is Op & { op: "store" | "setElement" } =>
  statement.kind === "op" && (statement.op === "store" || statement.op === "setElement");

export const isAccess = (statement: Statement): statement is Op & { op: "load" | "element" | "store" | "setElement" } =>
  isLoad(statement) || isStore(statement);

/** A float's remainder by 1, 2, 4 and so on, which is exact as `x - trunc(x / y) * y`. */
export function isBinaryRemainder({ op, args: [x, y] }: Op): boolean {
  const divisor = op === "rem" && isFloat(x.type) && y.kind === "constant" ? Number(y.value) : 0;
  return divisor >= 1 && divisor <= 2 ** 30 && 2 ** Math.round(Math.log2(divisor)) === divisor;
}

/** The operands of an access that say where it is. */
export const positionOf = (access: Op): readonly Atom[] => access.args.slice(isStore(access) ? 2 : 1);
