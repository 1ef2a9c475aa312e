import type { Expression } from "estree";
import type { Atom, SimdKernel } from "../../ir/nodes.ts";
import type { OperationContext } from "./operations.ts";

export const simdCall = (_: SimdKernel, args: readonly Atom[], context: OperationContext): Expression =>
  context.read(args[0]);
