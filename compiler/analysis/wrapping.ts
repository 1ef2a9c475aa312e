/**
 * Offsets are put together from sums and products that may pass 2^53 on the way, as in `rows * t - rows * t0`. Only their
 * low 32 bits matter, and those are exact only if they are computed in int32.
 */

import type { Atom, Block, Op, Statement, Var } from "../ir/nodes.ts";
import { contains, intervalOf, isInt32, SAFE } from "../ir/ranges/intervals.ts";
import { eachStatement, eachUse } from "../ir/walk.ts";

const POLYNOMIAL = new Set(["add", "sub", "mul", "neg"]);
const SMALL_INTEGER = /^[iu](8|16|32)$/;

const isModular = ({ type, definition }: Var): boolean => type === "int" && POLYNOMIAL.has(definition?.op ?? "");

/** A sum or product that a double may not hold exactly. */
export const mayRound = (atom: Atom): atom is Var & { definition: Op } =>
  atom.kind === "var" && isModular(atom) && !contains(SAFE, intervalOf(atom));

/**
 * A result that awaits its overflow check. In WebAssembly it may have wrapped round, which the check can tell only from
 * the operands, so the two must not end up in different functions or loops.
 */
export const isUnchecked = (atom: Atom): boolean => atom.type === "int" && !contains(SAFE, intervalOf(atom));

/** Whether a statement wants no more of an operand than its low 32 bits. */
export function needsLowBits(user: Statement | undefined, position: number, wrapping: ReadonlySet<Var>): boolean {
  if (user?.kind !== "op") return false;
  const [out] = user.outs;
  if (user.op === "load" || user.op === "store") return position === user.args.length - 1;
  if (user.op === "convert") return SMALL_INTEGER.test(out.type);
  return POLYNOMIAL.has(user.op) && (wrapping.has(out) || isInt32(out));
}

/**
 * The sums and products that end up only in offsets, or in values known to be int32s. They can be computed in int32
 * whatever their own range.
 */
export function wrappingVariables(body: Block, inputs: readonly Var[] = []): Set<Var> {
  const users = new Map<Var, { user: Statement | undefined; position: number }[]>();
  eachUse(body, (variable, user, position) => {
    if (!isModular(variable) && !(variable.type === "int" && inputs.includes(variable))) return;
    if (!users.get(variable)?.push({ user, position })) users.set(variable, [{ user, position }]);
  });
  const inOrder = [...inputs];
  eachStatement(body.statements, ({ outs }) => {
    if (users.has(outs[0])) inOrder.push(outs[0]);
  });
  const wrapping = new Set<Var>();
  // Users come after what they use.
  for (const variable of inOrder.reverse()) {
    if (users.get(variable)?.every(({ user, position }) => needsLowBits(user, position, wrapping)))
      wrapping.add(variable);
  }
  return wrapping;
}
