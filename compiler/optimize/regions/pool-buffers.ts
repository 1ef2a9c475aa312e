/**
 * In a region, each `alloc` keeps its memory from one iteration to the next. Where a loop carries what it made earlier,
 * as in `for …; u = step(u); end`, the allocation is told which buffers are still in use, and takes turns among several.
 *
 *     for …, u { v = alloc(n); …; yield v }    →    for …, u { v = alloc(n, u); …; yield v }
 */
import { Origins } from "../../analysis/origins.ts";
import type { Block, For, Loop } from "../../ir/nodes.ts";
import { isOp } from "../../ir/operations.ts";
import { blocksOf, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const poolBuffers: Pass = {
  name: "pool-buffers",
  required: true,
  simplifies: true,
  run(fn, { summaries }) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "alloc"))) return false;
    const origins = new Origins(fn, summaries);
    const visit = ({ statements }: Block, loops: readonly (For | Loop)[]): void => {
      for (const statement of statements) {
        if (isOp(statement, "alloc")) {
          const live = loops.flatMap(({ carried }) =>
            carried.filter((variable) => origins.roots(variable).includes(statement.outs[0])),
          );
          Object.assign(statement, { args: [statement.args[0], ...live] });
        }
        for (const inner of blocksOf(statement))
          visit(inner, statement.kind === "for" || statement.kind === "loop" ? [...loops, statement] : loops);
      }
    };
    visit(fn.body, []);
    return false;
  },
};
