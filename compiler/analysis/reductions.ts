/** The values that a loop carries only to combine them with others, as a sum does. */
import type { Atom, For, Statement } from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { blocksOf, eachUse, hasLoop } from "../ir/walk.ts";

export type Reduction = "add" | "mul" | "min" | "max" | "and" | "or" | "xor";

const REDUCTIONS = new Set(["add", "mul", "min", "max", "and", "or", "xor"]);

/** The operation by which a carried value is only ever combined with others, if it may be regrouped. */
export function reductionOf(loop: For, k: number, mayRegroup = loop.hints.regroup): Reduction | undefined {
  const start = loop.carried[k];
  const running = new Set<Atom>([start]);
  const kinds = new Set<string>();
  let expectedUses = 1;
  let isSound = loop.body.exit.kind === "yield";

  const visit = (statement: Statement): void => {
    if (statement.kind === "for") {
      statement.initial.forEach((initial, position) => {
        if (!running.has(initial)) return;
        kinds.add(reductionOf(statement, position, mayRegroup) ?? "none");
        expectedUses++;
        running.add(statement.outs[position]);
      });
      return;
    }
    if (statement.kind === "if") for (const block of blocksOf(statement)) block.statements.forEach(visit);
    const arms = statement.kind === "if" ? blocksOf(statement).map(({ exit }) => exit.values) : [];
    statement.outs.forEach((out, position) => {
      const isChoice = statement.kind === "if" || (statement.kind === "op" && statement.op === "select");
      const operands =
        statement.kind === "op" ? statement.args.slice(isChoice ? 1 : 0) : arms.map((values) => values[position]);
      const count = operands.filter((operand) => running.has(operand)).length;
      if (count === 0) return;
      if (statement.kind === "op" && !isChoice)
        kinds.add(statement.op === "sub" && running.has(operands[0]) ? "add" : statement.op);
      isSound &&= count === (isChoice ? 2 : 1) && (statement.kind !== "op" || effectOfOp(statement) === "none");
      expectedUses += count;
      running.add(out);
    });
  };
  loop.body.statements.forEach(visit);
  let uses = 0;
  eachUse(loop.body, (variable) => {
    if (running.has(variable)) uses++;
  });

  const [kind] = kinds;
  if (!isSound || uses !== expectedUses || kinds.size !== 1 || !REDUCTIONS.has(kind)) return undefined;
  const rounds = start.type[0] === "f" && (kind === "add" || kind === "mul");
  return running.has(loop.body.exit.values[k]) && (mayRegroup || !rounds) ? (kind as Reduction) : undefined;
}

/** The name of a carried value that stands for an array's element. */
export const PREVIOUS = "previous";

/** Why the loop's iterations cannot be regrouped on account of what it carries, if they cannot. */
export function carriedRecurrence(loop: For): string | undefined {
  const k = loop.carried.findIndex((_, position) => !reductionOf(loop, position));
  if (k < 0) return undefined;
  const name = loop.carried[k].name ?? "a value";
  if (name === PREVIOUS) return "an iteration may read or overwrite an element that the one before wrote";
  return reductionOf(loop, k, true)
    ? `${name} is accumulated in a fixed order; @simd would let it regroup`
    : `each iteration needs ${name} from the one before`;
}

/** Whether a loop is little more than inner loops that each compute floats in a fixed order, one waiting for the other. */
export function holdsSerialChains({ body }: For): boolean {
  const isSerial = (loop: For): boolean =>
    !loop.hints.regroup &&
    !loop.hints.cold &&
    loop.carried.some(({ type }) => type[0] === "f") &&
    !hasLoop(loop.body.statements);
  const inner = body.statements.filter((statement): statement is For => statement.kind === "for");
  return inner.length > 0 && inner.every(isSerial);
}
