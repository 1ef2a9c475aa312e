import { isInt32 } from "../ir/intervals.ts";
import type { Block, Statement, Var } from "../ir/nodes.ts";
import { eachUse } from "../ir/walk.ts";

const MODULAR = new Set(["add", "sub", "mul", "neg"]);
const SMALL_INTEGER = /^[iu](8|16|32)$/;

/**
 * The sums and products of which only the low 32 bits matter, because they end up in an offset, or in a value known to
 * be an int32. They can be computed in int32 whatever their own range.
 */
export function wrappingVariables(body: Block, inputs: readonly Var[] = []): Set<Var> {
  const users = new Map<Var, { user: Statement | undefined; position: number }[]>();
  eachUse(body, (variable, user, position) => {
    if (variable.type !== "int" || !(MODULAR.has(variable.definition?.op ?? "") || inputs.includes(variable))) return;
    if (!users.get(variable)?.push({ user, position })) users.set(variable, [{ user, position }]);
  });
  const wrapping = new Set<Var>();
  const needsLowBits = ({ user, position }: { user: Statement | undefined; position: number }): boolean => {
    if (user?.kind !== "op") return false;
    const [out] = user.outs;
    if (user.op === "load" || user.op === "store") return position === user.args.length - 1;
    if (user.op === "convert") return SMALL_INTEGER.test(out.type);
    return MODULAR.has(user.op) && (wrapping.has(out) || isInt32(out));
  };
  // Users come after what they use.
  for (const [variable, uses] of [...users].sort(([a], [b]) => b.id - a.id))
    if (uses.every(needsLowBits)) wrapping.add(variable);
  return wrapping;
}
