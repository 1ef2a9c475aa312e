/** Types, numbers and symbols as values and as the parameters of types. */
import type { ConstantValue } from "../../ir/nodes.ts";
import { isFloat, text } from "../../ir/nodes.ts";
import { boolValue, numberValue, scalar, typeValue, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import { FLOAT64, scalarOf } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import { constantType, type Type } from "../types/types.ts";

/** The value of a primitive or a symbol that must be known by now. */
export function constantOf(frame: Frame, { leaves }: Value): Exclude<ConstantValue, undefined | bigint> {
  const [leaf] = leaves;
  if (leaves.length !== 1 || leaf.kind !== "constant" || leaf.value === undefined) return frame.fail("needs-constant");
  return typeof leaf.value === "bigint" ? Number(leaf.value) : leaf.value;
}

export function typeIn(frame: Frame, { type }: Value): Type {
  return type.kind === "meta" ? type.of : frame.fail("not-a-type", [`a value of type ${showType(type)}`, "a type"]);
}

export function asTypeArgument(frame: Frame, value: Value): Type {
  if (value.type.kind === "union") frame.fail("needs-constant");
  const isConstant = scalarOf(value.type) !== undefined || value.type.key === "Symbol";
  return isConstant && !isFloat(value.leaves[0].type) ? constantType(constantOf(frame, value)) : typeIn(frame, value);
}

export function fromTypeArgument(frame: Frame, type: Type): Value {
  if (type.kind !== "constant") return typeValue(type);
  const { value } = type;
  if (typeof value === "string") return scalar(frame.round.namespace.library.type("Symbol") as Type, text(value));
  if (typeof value === "boolean") return boolValue(value);
  return Number.isInteger(value) ? frame.intConstant(value) : numberValue(FLOAT64, value);
}
