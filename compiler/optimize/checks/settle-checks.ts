/**
 * Tests a generate's subscripts once, before it, so that it cannot fail and is free to fuse.
 *
 *     y = generate i in n { bounds(i + 1, m); … }    →    if n + 1 > m { the checks alone, which raise the error }
 *                                                         y = generate i in n { … }
 */
import { effectsOf, touchesMemory } from "../../analysis/effects.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Block, emptyBlock, type Statement, yields } from "../../ir/nodes.ts";
import { blocksOf, isCold } from "../../ir/walk.ts";
import { checksOnly, copied, statementsOf, stripped } from "../editing.ts";
import type { Pass } from "../pass.ts";
import { Guard } from "./guard.ts";

export const settleChecks: Pass = {
  name: "settle-checks",
  run(fn, { ids, summaries }) {
    let changed = false;
    const settle = (statement: Statement): Statement[] => {
      if (statement.kind !== "generate" || statement.outs.length === 0) return [statement];
      const { fails, host, writes } = effectsOf([statement], summaries);
      const guard = fails && !host && !touchesMemory(writes) ? new Guard(statement) : undefined;
      if (!guard?.isComplete) return [statement];
      changed = true;
      const builder = new Builder(ids);
      builder.span = statement.span;
      // Where the quick test fails, the checks themselves run first, and raise the error if there is one.
      const before = statementsOf(builder, () => {
        const test = builder.not(guard.emit(builder));
        const consequent = builder.nested(() => {
          copied(builder, checksOnly(statement), { cold: true });
          return yields();
        });
        builder.emit({ kind: "if", test, consequent, alternate: emptyBlock(), outs: [] });
      });
      return [...before, stripped(builder, statement, (op) => guard.checks.has(op))];
    };
    // Outermost first, so that one test serves a whole nest.
    const visit = (block: Block): void => {
      block.statements = block.statements.flatMap(settle);
      for (const statement of block.statements) if (!isCold(statement)) blocksOf(statement).forEach(visit);
    };
    visit(fn.body);
    return changed;
  },
};
