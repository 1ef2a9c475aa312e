/** `ans`: the value of the statement before, as in Julia's REPL, unless the program has a name `ans` of its own. */
import { contains, isName } from "../../syntax/tree.ts";
import type { Unit } from "../context.ts";
import type { Classified } from "./classify.ts";

/** The variable behind it, which a session keeps apart from any `ans` that a later input assigns. */
export const ANSWER = "#ans";

/** The statements whose value `ans` must take. Declares its variable if there are any. */
export function answeringStatements(unit: Unit, items: readonly Classified[], isSession: boolean): Set<Classified> {
  if (unit.variables.has("ans") || unit.defined.has("ans")) return new Set();
  const statements = items.filter(({ role }) => role === "statement");
  const isRead = (next: Classified | undefined): boolean =>
    next ? contains(next.node, (node) => isName(node, "ans")) : isSession && items.at(-1)?.role === "statement";
  const answering = statements.filter((_, k) => isRead(statements[k + 1]));
  if (answering.length > 0) unit.variables.set(ANSWER, { span: answering[0].node.span });
  return new Set(answering);
}
