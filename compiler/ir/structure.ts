import type { Ids } from "./building/builder.ts";
import { type Block, type If, type Label, type Labeled, type Var, yields } from "./nodes.ts";
import { breaksTo } from "./walk.ts";

/** Beyond this, a run of early returns reads better flat than as nested branches. */
const MAX_NESTING = 8;

/**
 * The body of a labeled block with its breaks turned into branches, so that `c && return a; b` becomes `c ? a : b`.
 * Undefined where that would repeat code or leave a loop.
 */
export function withoutBreaks(
  block: Block,
  label: Label,
  outs: readonly Var[],
  ids: Ids,
  depth = 0,
): Block | undefined {
  const { statements, exit } = block;
  const position = statements.findIndex((statement) => breaksTo(statement, label));
  if (position < 0) {
    return exit.kind === "break" && exit.label === label ? { statements, exit: yields(...exit.values) } : block;
  }
  const branch = statements[position];
  if (branch.kind !== "if" || depth > MAX_NESTING) return undefined;
  const rest: Block = { statements: statements.slice(position + 1), exit };
  const arms = [branch.consequent, branch.alternate];
  if (arms.every((arm) => arm.exit.kind === "yield")) return undefined;

  const [consequent, alternate] = arms.map((arm) =>
    withoutBreaks(arm.exit.kind === "yield" ? continued(arm, branch, rest) : arm, label, outs, ids, depth + 1),
  );
  if (!consequent || !alternate) return undefined;
  const results = outs.map((out) => ({ ...out, id: ids.next++ }));
  const merged: If = { ...branch, consequent, alternate, outs: results };
  return { statements: [...statements.slice(0, position), merged], exit: yields(...results) };
}

/** The arm, then what follows its branch. An empty labeled block binds the branch's results. */
function continued(arm: Block, { outs }: If, rest: Block): Block {
  const binding: Labeled = { kind: "block", label: { name: "" }, body: { statements: [], exit: arm.exit }, outs };
  return { statements: [...arm.statements, binding, ...rest.statements], exit: rest.exit };
}
