/** Operations other than checks, as JavaScript expressions. */
import type { Expression, MemberExpression } from "estree";
import { FIRST_SLOT } from "../../../runtime/convention.ts";
import { type Atom, elementOf, isBig, type Op, valueOfConstant } from "../../ir/nodes.ts";
import type { Operation } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { isScalarOperation, type ScalarOperation } from "../../ir/scalars.ts";
import * as b from "./build.ts";
import { bitcast, conversion, floorOfPosition, math, negated, scalarExpression } from "./numbers.ts";
import { regionCall, regionValue } from "./regions.ts";
import { ARRAY_CLASSES, type ModuleScope } from "./scope.ts";

export interface OperationContext {
  readonly scope: ModuleScope;
  read(atom: Atom): Expression;
  isCutLater(atom: Atom): boolean;
  isFlooredPosition(atom: Atom): boolean;
}

type Rule = (op: Op, context: OperationContext) => Expression;
type Emitted = Exclude<
  Operation,
  | ScalarOperation
  | "checked"
  | "bounds"
  | "fits"
  | "require"
  | "throw"
  | "element"
  | "setElement"
  | "assume"
  | "entries"
  | "window"
  | "closeWindow"
>;

const runtimeCall =
  (name?: string): Rule =>
  ({ args, attributes }, { scope, read }) =>
    b.call(scope.runtime(name ?? attributes?.name ?? ""), ...args.map(read));

const unchanged: Rule = ({ args }, { read }) => read(args[0]);

function entry(buffer: Atom, offset: Atom, { read, isCutLater }: OperationContext): MemberExpression {
  // An offset that was computed from loaded values may be held as a double.
  const isPlain = isCutLater(offset) || isInt32(offset);
  return b.index(read(buffer), isPlain ? read(offset) : b.binary("|", read(offset), b.literal(0)));
}

function property(object: Atom, key: Atom, { read }: OperationContext): MemberExpression {
  return key.kind === "constant" && typeof key.value === "string"
    ? b.member(read(object), key.value)
    : b.index(read(object), read(key));
}

const getProperty: Rule = ({ args }, context) => property(args[0], args[1], context);

function stored(buffer: Atom, value: Atom, { read }: OperationContext): Expression {
  if (buffer.type !== "bool[]") return read(value);
  return value.kind === "constant" ? b.literal(Number(value.value)) : b.unary("+", read(value));
}

const arrayClass = ({ outs }: Op): Expression => b.id(ARRAY_CLASSES[elementOf(outs[0].type)]);

/** New, or reused where `place-buffers` has found that safe. */
function allocation(op: Op, { scope, read }: OperationContext): Expression {
  const [length, ...more] = op.args.map(read);
  const { placement, resident } = op.attributes ?? {};
  if (op.outs[0].type === "ref[]") return b.call(scope.runtime("emptyList"), length);
  const allocator = (): Expression[] => (scope.hasRegions && resident ? [scope.runtime("ownArray")] : []);
  const fresh = b.construct(arrayClass(op), length);
  const scratch = (): Expression => {
    const empty = (): Expression => b.pure(b.construct(arrayClass(op), b.literal(0)));
    const space = scope.shared(op, `${op.outs[0].name ?? "temporary"}Space`, empty, "let");
    const grown = b.call(scope.runtime("grown"), space, length, ...allocator());
    return b.conditional(b.binary(">=", b.member(space, "length"), length), space, b.assign(space, grown));
  };
  const unlessDelivered = (otherwise: Expression): Expression =>
    b.conditional(b.binary("===", more[0], b.literal(undefined)), fresh, otherwise);
  switch (placement) {
    case "scratch":
      return scratch();
    case "destination":
      return unlessDelivered(more[0]);
    case "scratch-if-delivered":
      return unlessDelivered(scratch());
    case "recycled":
      return b.call(
        scope.runtime("recycled"),
        more[0],
        arrayClass(op),
        length,
        allocator()[0] ?? b.literal(undefined),
        ...more.slice(1),
      );
    default:
      return allocator().map((allocate) => b.call(allocate, arrayClass(op), length))[0] ?? fresh;
  }
}

function numbers(op: Op, { scope }: OperationContext): Expression {
  const isWide = isBig(elementOf(op.outs[0].type));
  const values = (): Expression =>
    b.array((op.attributes?.numbers ?? []).map((value) => b.literal(isWide ? BigInt(value) : value)));
  const table = scope.shared(op.attributes?.numbers, op.outs[0].name ?? "table", () =>
    b.pure(b.construct(arrayClass(op), values())),
  );
  return op.attributes?.placement === "scratch" ? table : b.call(b.member(table, "slice"));
}

/** The data of an Into form's `out`, which must have the result's shape. */
function destinationData(
  [out, site, ...dims]: readonly Atom[],
  width: number | undefined,
  { scope, read }: OperationContext,
): Expression {
  const isBare = dims.length === 1 && width === 1;
  const size = (k: number): Expression =>
    isBare ? b.member(read(out), "length") : b.index(b.member(read(out), "shape"), b.literal(k));
  const [first = b.literal(true), ...rest] = dims.map((expected, k) => b.binary("===", size(k), read(expected)));
  const refusal = b.call(scope.runtime("refuseDestination"), read(out), read(site), b.array(dims.map(read)));
  return b.conditional(b.logical("&&", first, ...rest), isBare ? read(out) : b.member(read(out), "data"), refusal);
}

const rules: Record<Emitted, Rule> = {
  select: ({ args }, { read }) => b.conditional(read(args[0]), read(args[1]), read(args[2])),
  convert: ({ args, outs }, { read, scope }) => conversion(args[0], read(args[0]), outs[0].type, scope),
  bitcast: ({ args, outs }, { read, scope }) => bitcast(args[0].type, read(args[0]), outs[0].type, scope),
  cast: unchanged,
  root: unchanged,
  narrow: ({ args, outs }, { read }) => (isInt32(outs[0]) ? b.binary("|", read(args[0]), b.literal(0)) : read(args[0])),
  same({ args }, { read }) {
    const [x, y] = args.map(read);
    return args[0].type[0] === "f" && !args[0].type.endsWith("[]")
      ? b.call(b.member(b.id("Object"), "is"), x, y)
      : b.binary("===", x, y);
  },
  concat: ({ args }, { read }) => b.binary("+", read(args[0]), read(args[1])),
  math: ({ args, attributes }, { read }) => math(attributes?.name ?? "", ...args.map(read)),
  stretch: ({ args }, { read }) =>
    b.conditional(b.binary("===", read(args[1]), b.literal(1)), b.literal(1), read(args[0])),
  alloc: allocation,
  numbers,
  load({ args }, context) {
    const value = entry(args[0], args[1], context);
    return args[0].type === "bool[]" ? b.binary("!==", value, b.literal(0)) : value;
  },
  store: ({ args }, context) => b.assign(entry(args[0], args[2], context), stored(args[0], args[1], context)),
  fill: ({ args }, context) =>
    b.call(
      context.scope.runtime("fillEntries"),
      context.read(args[0]),
      stored(args[0], args[1], context),
      context.read(args[2]),
    ),
  pool: (op, { scope }) => scope.shared(op, "pool", () => b.array([])),
  overlap: runtimeCall("overlaps"),
  shifted: runtimeCall("isShifted"),
  deliver({ args: [buffer, ...rest], attributes }, context) {
    const { scope, read } = context;
    const [out, , ...dims] = rest;
    const data = destinationData(rest, attributes?.width, context);
    const length = dims.map(read).reduce((product, size) => b.binary("*", product, size), b.literal(attributes?.width));
    const copied = b.call(scope.runtime("deliver"), read(buffer), data, length);
    return b.conditional(b.binary("===", read(out), b.literal(undefined)), read(buffer), copied);
  },
  destination: ({ args, attributes }, context) =>
    b.logical("&&", context.read(args[0]), destinationData(args, attributes?.width, context)),
  object: ({ args, attributes }, { read }) =>
    b.object(args.map((arg, k) => [attributes?.keys?.[k] ?? "", read(arg)] as const)),
  list: ({ args }, { read }) => b.array(args.map(read)),
  get: getProperty,
  getFixed: getProperty,
  set: ({ args }, context) => b.assign(property(args[0], args[2], context), context.read(args[1])),
  globals: (_, { scope }) => (scope.isScript ? b.id("store") : scope.shared("globals", "globals", () => b.object([]))),
  pure: runtimeCall(),
  inspect: runtimeCall(),
  host: runtimeCall(),
  region: (op, { read, scope }) => regionCall(op, read, scope),
  regionArray: runtimeCall("regionArray"),
  regionResult({ args, outs }, { scope }) {
    const value = regionValue(FIRST_SLOT + Number(valueOfConstant(args[0])), scope);
    return outs[0].type === "bool" ? b.binary("!==", value, b.literal(0)) : value;
  },
};

/** The operations whose expression repeats an operand, or reads it only on some paths. */
const READS_TWICE: ReadonlySet<Operation> = new Set<Operation>([
  "alloc",
  "deliver",
  "destination",
  "region",
  "checked",
  "bounds",
  "fits",
]);

export const readsTwice = ({ op, args }: Op): boolean =>
  READS_TWICE.has(op) ||
  ((op === "div" || op === "rem") && args[0].type === "int" && !isInt32(args[0])) ||
  (op === "rem" && args[0].type === "int" && args[1].kind === "var");

export function operationExpression(op: Op, context: OperationContext): Expression {
  if (op.op === "not" && op.args[0].type === "bool") return negated(context.read(op.args[0]), op.args[0]);
  if (op.op === "floor" && context.isFlooredPosition(op.outs[0])) return floorOfPosition(context.read(op.args[0]));
  if (isScalarOperation(op.op))
    return scalarExpression(op, op.args.map(context.read), context.isCutLater, context.scope);
  return rules[op.op as Emitted](op, context);
}
