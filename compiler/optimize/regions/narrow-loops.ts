/**
 * Gives an int32 index, which vector code needs, to a loop whose ends are worked out in the loop around it. If its index
 * is a subscript that needs no check, then it runs only within an array, and clamping its ends changes nothing.
 *
 *     for k in base + 1 : base + n { x[k] … }    →    for k in clamp(base + 1) : clamp(base + n) { x[k] … }
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type For, int, type Statement } from "../../ir/nodes.ts";
import { hasSubscripts } from "../../ir/offsets.ts";
import { isCheck, subscriptsOf } from "../../ir/operations.ts";
import { intervalOf, isInt32, MAX_INDEX } from "../../ir/ranges/intervals.ts";
import { difference } from "../../ir/ranges/polynomial.ts";
import { hasLoop, isCold, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

/** How far a subscript may be from the index. The longest array ends this far short of `MAX_INDEX`, and more. */
const MAX_SHIFT = 2 ** 20;

export const narrowLoops: Pass = {
  name: "narrow-loops",
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, isNeedlesslyWide)) return false;
    new Narrowing(new Builder(ids)).function(fn);
    return true;
  },
};

function isNeedlesslyWide(loop: Statement): loop is For {
  if (loop.kind !== "for" || isCold(loop) || hasLoop(loop.body.statements)) return false;
  if (isInt32(loop.from) && isInt32(loop.to) && intervalOf(loop.to).high <= MAX_INDEX) return false;
  const isNearIndex = (subscript: Atom): boolean => {
    const { terms, constant } = difference(subscript, loop.index);
    return terms.length === 0 && Math.abs(constant) <= MAX_SHIFT;
  };
  // Behind a branch or a check, an access says nothing of the iterations that do not reach it.
  for (const statement of loop.body.statements) {
    if (statement.kind !== "op" || isCheck(statement)) return false;
    if (hasSubscripts(statement) && subscriptsOf(statement).indices.some(isNearIndex)) return true;
  }
  return false;
}

class Narrowing extends Rewriter {
  override statement(statement: Statement): Divergence {
    if (!isNeedlesslyWide(statement)) return super.statement(statement);
    const { builder } = this;
    const clamped = (end: Atom, low: number, high: number): Atom =>
      builder.op("min", [builder.op("max", [this.atom(end), int(low)]), int(high)]);
    // The first end's limits are one higher, so that an empty loop stays empty.
    const from = clamped(statement.from, 1 - MAX_INDEX, MAX_INDEX + 1);
    return super.statement({ ...statement, from, to: clamped(statement.to, -MAX_INDEX, MAX_INDEX) });
  }
}
