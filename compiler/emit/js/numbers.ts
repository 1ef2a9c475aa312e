/** Scalar operations as JavaScript expressions. */
import type { BinaryOperator, Expression, UnaryOperator } from "estree";
import { type Atom, type IrType, isBig, isFloat, type Op } from "../../ir/nodes.ts";
import { intervalOf, isInt32, magnitude } from "../../ir/ranges/intervals.ts";
import { type ScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import * as b from "./build.ts";
import type { ModuleScope } from "./scope.ts";

/** Whether all its users cut a value down anyway: an integer to its low 32 bits, a Float32 to its precision. */
type IsCutLater = (atom: Atom) => boolean;

export const math = (name: string, ...args: Expression[]): Expression => b.call(b.member(b.id("Math"), name), ...args);
const withNumber = (operator: BinaryOperator, x: Expression, value: number): Expression =>
  b.binary(operator, x, b.literal(value));
/** Adding zero turns −0 into 0. */
const unsigned0 = (x: Expression): Expression => withNumber("+", x, 0);
const isInt32Expression = (x: Expression): x is Expression & { type: "BinaryExpression" } =>
  x.type === "BinaryExpression" && x.operator === "|" && x.right.type === "Literal" && x.right.value === 0;
const int32 = (x: Expression): Expression => (isInt32Expression(x) ? x : withNumber("|", x, 0));

/** A sum of int32s needs only one `| 0`, at its end. */
function loose(x: Expression, atom: Atom, isCutLater: IsCutLater): Expression {
  const terms =
    atom.kind === "var" && ["add", "sub"].includes(atom.definition?.op ?? "") ? atom.definition?.args : undefined;
  if (isInt32Expression(x)) return terms?.every(isInt32) ? (x.left as Expression) : x;
  // A sum past 2^53 would round before its low bits were taken.
  return magnitude(intervalOf(atom)) > 2 ** 51 && !isCutLater(atom) ? int32(x) : x;
}

/** An integer's low bits, as the type has them. */
function wrap(type: IrType, x: Expression): Expression {
  const bits = Number(type.slice(1));
  if (isBig(type)) return b.call(b.member(b.id("BigInt"), type === "i64" ? "asIntN" : "asUintN"), b.literal(64), x);
  if (bits === 32) return type === "i32" ? int32(x) : withNumber(">>>", x, 0);
  return type[0] === "u"
    ? withNumber("&", x, 2 ** bits - 1)
    : withNumber(">>", withNumber("<<", x, 32 - bits), 32 - bits);
}

function plain(op: ScalarOperation, args: Expression[], scope: ModuleScope): Expression {
  const { js, arity }: ScalarRule = scalars[op];
  if ("math" in js) return math(js.math, ...args);
  if ("runtime" in js) return b.call(scope.runtime(js.runtime), ...args);
  return arity === 1
    ? b.unary(js.operator as UnaryOperator, args[0])
    : b.binary(js.operator as BinaryOperator, args[0], args[1]);
}

const EXACT_ON_FLOATS = new Set(["neg", "abs", "min", "max", "floor", "ceil", "trunc", "round", "rem"]);

export function scalarExpression(
  statement: Op,
  args: Expression[],
  isCutLater: IsCutLater,
  scope: ModuleScope,
): Expression {
  const op = statement.op as ScalarOperation;
  const { type } = statement.args[0];
  const [x, y] = args;
  if ((scalars[op] as ScalarRule).compares) return plain(op, args, scope);
  if (isFloat(type))
    return type === "f32" && !EXACT_ON_FLOATS.has(op) && !isCutLater(statement.outs[0])
      ? math("fround", plain(op, args, scope))
      : plain(op, args, scope);
  if (type === "int") return narrowInteger(statement, args, isCutLater, scope);
  if (type === "bool") {
    if (op === "not") return negated(x);
    return op === "xor" ? b.binary("!==", x, y) : b.logical(op === "or" || op === "max" ? "||" : "&&", x, y);
  }
  if (isBig(type)) {
    if (op === "abs" || op === "min" || op === "max") return wrap(type, b.call(scope.runtime(`${op}Wide`), ...args));
    const count = op === "shl" || op === "shr" ? conversion(statement.args[1], y, "i64", scope) : y;
    // Node 20's optimiser aborts the process on a right shift of a value that comes straight from a branch or a loop.
    return wrap(type, plain(op, [op === "shr" ? wrap(type, x) : x, count], scope));
  }
  if (op === "min" || op === "max") return plain(op, args, scope);
  if (op === "shr") return b.binary(type === "u32" ? ">>>" : ">>", x, y);
  return wrap(type, op === "mul" ? math("imul", x, y) : plain(op, args, scope));
}

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = { "===": "!==", "!==": "===" };
const INTEGER_OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = { ...OPPOSITES, "<": ">=", "<=": ">" };

/** `test` is the atom that `x` computes, if known: only integers are sure to be ordered. */
export function negated(x: Expression, test?: Atom): Expression {
  if (x.type === "UnaryExpression" && x.operator === "!") return x.argument;
  const isOrdered = test?.kind === "var" && test.definition?.args[0]?.type === "int";
  const opposite = x.type === "BinaryExpression" ? (isOrdered ? INTEGER_OPPOSITES : OPPOSITES)[x.operator] : undefined;
  return opposite ? { ...(x as Expression & { type: "BinaryExpression" }), operator: opposite } : b.unary("!", x);
}

/** Truncation, where it will do, keeps what follows in integers. It makes 0 of −0. */
export function floorOfPosition(x: Expression): Expression {
  const isSmall = b.logical("&&", withNumber(">=", x, 0), withNumber("<", x, 2 ** 31 - 1));
  return b.conditional(isSmall, withNumber("|", x, 0), math("floor", x));
}

const BITWISE_HELPERS: Record<string, string> = { and: "andInteger", or: "orInteger", xor: "xorInteger" };

function narrowInteger(
  { op, args: atoms, outs: [out] }: Op,
  args: Expression[],
  isCutLater: IsCutLater,
  scope: ModuleScope,
): Expression {
  const [x, y] = args;
  const isSmall = isCutLater(out) || isInt32(out);
  const allSmall = isInt32(out) && atoms.every(isInt32);
  const ordinary = (): Expression => plain(op as ScalarOperation, args, scope);
  const power = (): Expression =>
    atoms[1].kind === "constant" ? b.literal(2 ** Number(atoms[1].value)) : b.call(scope.runtime("powerOfTwo"), y);
  // Most integers are small, and then the engine can keep the whole computation out of doubles.
  const smallFirst = (general: Expression): Expression =>
    b.conditional(b.binary("===", int32(x), x), int32(ordinary()), general);
  switch (op) {
    case "add":
    case "sub":
      return isSmall
        ? int32(b.binary(op === "add" ? "+" : "-", loose(x, atoms[0], isCutLater), loose(y, atoms[1], isCutLater)))
        : ordinary();
    case "mul":
      if (isSmall) return math("imul", x, y);
      return atoms.every((atom) => intervalOf(atom).low >= 0) ? ordinary() : unsigned0(ordinary());
    case "neg":
      return isSmall ? int32(ordinary()) : b.binary("-", b.literal(0), x);
    case "not":
      return b.binary("-", b.literal(-1), x);
    case "div":
      if (isInt32(out)) return int32(ordinary());
      return intervalOf(atoms[1]).low > 0
        ? smallFirst(unsigned0(math("trunc", ordinary())))
        : unsigned0(math("trunc", ordinary()));
    case "rem": {
      const divided = isInt32(atoms[0]) ? int32(ordinary()) : smallFirst(b.call(scope.runtime("remInteger"), x, y));
      if (atoms[1].kind === "constant") return divided;
      // An index that wraps round seldom needs the division.
      const signs = intervalOf(atoms[0]).low < 0 ? [withNumber(">=", x, 0)] : [];
      return b.conditional(b.logical("&&", b.binary("<", x, y), ...signs), x, divided);
    }
    case "and":
    case "or":
    case "xor":
      return allSmall || (op === "and" && isInt32(out) && intervalOf(out).low >= 0)
        ? ordinary()
        : b.call(scope.runtime(BITWISE_HELPERS[op]), x, y);
    case "shl":
      return allSmall && intervalOf(atoms[1]).high < 32 ? ordinary() : b.binary("*", x, power());
    case "shr":
      return allSmall && intervalOf(atoms[1]).high < 32 ? ordinary() : math("floor", b.binary("/", x, power()));
    default:
      return ordinary();
  }
}

export function conversion(source: Atom, x: Expression, to: IrType, scope: ModuleScope): Expression {
  const from = source.type;
  if (source.kind === "constant" && from === "int" && isBig(to) && Number(source.value) >= 0)
    return b.literal(BigInt(Number(source.value)));
  if (to === "bool") return b.binary("!==", x, b.literal(isBig(from) ? 0n : 0));
  if (from === "bool") return isBig(to) ? b.conditional(x, b.literal(1n), b.literal(0n)) : b.unary("+", x);
  if (isBig(to)) return wrap(to, isBig(from) ? x : b.call(b.id("BigInt"), isFloat(from) ? math("trunc", x) : x));
  if (isBig(from)) {
    if (to === "f32") return b.call(scope.runtime("wideToFloat32"), x);
    if (to === "f64" || to === "int")
      return b.call(scope.runtime(from === "u64" ? "unsignedToNumber" : "signedToNumber"), x);
    return wrap(to, b.call(scope.runtime("lowWordOf"), x));
  }
  if (to === "f32") return math("fround", x);
  const isWhole = source.kind === "var" && ["floor", "ceil", "round", "trunc"].includes(source.definition?.op ?? "");
  if (to === "int") return isFloat(from) ? unsigned0(isWhole ? x : math("trunc", x)) : x;
  return to === "f64" ? x : wrap(to, x);
}

export function bitcast(from: IrType, x: Expression, to: IrType, scope: ModuleScope): Expression {
  if (isFloat(to)) return b.call(scope.runtime(to === "f64" ? "float64FromBits" : "float32FromBits"), x);
  return wrap(to, isFloat(from) ? b.call(scope.runtime(from === "f64" ? "bitsOfFloat64" : "bitsOfFloat32"), x) : x);
}
