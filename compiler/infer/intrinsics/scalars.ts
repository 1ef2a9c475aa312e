import { type IrType, isFloat, isNumber } from "../../ir/nodes.ts";
import { type ScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import { joinTypes, leavesAs } from "../flow/join.ts";
import { leavesOf, scalar, singleton, typesOf, typeValue, type Value } from "../layout/values.ts";
import { constantOf, typeIn } from "../memory/type-arguments.ts";
import type { Frame } from "../state/frame.ts";
import { BOOL, FLOAT64, INT64, isBigInt, STRING, scalarOf, VAL, WIDE } from "../types/builtin.ts";
import { constantType, named, type Type } from "../types/types.ts";
import { type Intrinsic, type Intrinsics, intrinsic } from "./intrinsic.ts";

const accepts: Record<ScalarRule["operands"], (type: IrType) => boolean> = {
  number: isNumber,
  float: isFloat,
  double: (type) => type === "f64",
  bits: (type) => isNumber(type) && !isFloat(type),
  shift: (type) => isNumber(type) && !isFloat(type),
  ordered: (type) => isNumber(type) || type === "string",
};

/** The library's `BigInt` is a struct, but generic code on `Integer` takes it for a primitive. */
const onBigInt = (frame: Frame, op: string, args: readonly Value[]): Value =>
  frame.callLibrary("_big_intrinsic", singleton(named(VAL, [constantType(op)])), ...args);

function scalarIntrinsic(op: ScalarOperation, rule: ScalarRule): Intrinsic {
  return intrinsic((frame, given) => {
    if (given.some(({ type }) => isBigInt(type))) return onBigInt(frame, op, given);
    const isShift = rule.operands === "shift";
    const args =
      !isShift && given.some(({ type }) => type === WIDE)
        ? given.map((arg) => (arg.type === INT64 ? convert(frame, WIDE, arg) : arg))
        : given;
    const { type } = args[0];
    const operand = scalarOf(type);
    if (
      !operand ||
      !accepts[rule.operands](operand) ||
      args.length !== rule.arity ||
      (!isShift && args.some((arg) => arg.type !== type))
    ) {
      frame.fail("intrinsic-misused", [`__${op} of ${typesOf(args).map(({ key }) => key)}`]);
    }
    const atoms = isShift ? [args[0].leaves[0], frame.index(args[1])] : leavesOf(args);
    return scalar(rule.compares ? BOOL : type, frame.builder.op(op, atoms));
  });
}

function convert(frame: Frame, type: Type, value: Value, op: "convert" | "bitcast" = "convert"): Value {
  if (isBigInt(type) || isBigInt(value.type)) return onBigInt(frame, op, [typeValue(type), value]);
  const [to, from] = [scalarOf(type), scalarOf(value.type)];
  if (!to || !from || !isNumber(to) || !isNumber(from))
    frame.fail("intrinsic-misused", [`__${op} of ${value.type.key} to ${type.key}`]);
  return to === from ? value : scalar(type, frame.builder.op(op, value.leaves, to));
}

export const scalarIntrinsics: Intrinsics = {
  ...Object.fromEntries(
    Object.entries(scalars).map(([op, rule]) => [`__${op}`, scalarIntrinsic(op as ScalarOperation, rule)]),
  ),
  __checked: intrinsic((frame, [x]) =>
    x.type === INT64 ? scalar(INT64, frame.builder.op("checked", [x.leaves[0], frame.site])) : x,
  ),
  __convert: intrinsic((frame, [type, x]) => convert(frame, typeIn(frame, type), x)),
  __bitcast: intrinsic((frame, [type, x]) => convert(frame, typeIn(frame, type), x, "bitcast")),
  __likely: intrinsic((frame, [x, y]) =>
    scalar(BOOL, frame.builder.op("and", leavesOf([x, y]), "bool", { isLikely: true })),
  ),
  __root: intrinsic((frame, args) => scalar(FLOAT64, frame.builder.op("root", leavesOf(args)))),
  __concat: intrinsic((frame, args) => scalar(STRING, frame.builder.op("concat", leavesOf(args)))),
  __math: intrinsic((frame, [name, ...args]) =>
    scalar(FLOAT64, frame.builder.op("math", leavesOf(args), "f64", { name: String(constantOf(frame, name)) })),
  ),
  __select: intrinsic(
    (
      frame,
      [
        {
          leaves: [condition],
        },
        yes,
        no,
      ],
    ) => {
      const test = frame.builder.decided(condition);
      if (test.kind === "constant") return test.value ? yes : no;
      const type = joinTypes(frame, [yes.type, no.type], true);
      const others = leavesAs(frame, no, type);
      return { type, leaves: leavesAs(frame, yes, type).map((leaf, k) => frame.builder.select(test, leaf, others[k])) };
    },
    1,
    2,
  ),
};
