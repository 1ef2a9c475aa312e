/** WebAssembly computes an address from the polynomial of an access, so most arithmetic on subscripts is never needed. */
import type { Atom, Block, Op } from "../ir/nodes.ts";
import { offsetOf } from "../ir/offsets.ts";
import { isAccess, isPure, isStore, positionOf } from "../ir/operations.ts";
import { variablesOf } from "../ir/ranges/polynomial.ts";
import { blocksOf, operandsOf } from "../ir/walk.ts";

/** What an operation reads in WebAssembly. */
export function inputsOf(op: Op): readonly Atom[] {
  if (op.op === "assume") return [];
  if (op.op === "require") return op.args.slice(0, 1);
  if (!isAccess(op)) return op.args;
  const offset = offsetOf(op);
  return [...op.args.slice(0, isStore(op) ? 2 : 1), ...(offset ? variablesOf(offset) : positionOf(op))];
}

/** The values that must be computed. */
export function neededValues(body: Block, needed = new Set<Atom>()): Set<Atom> {
  for (const value of body.exit.values) needed.add(value);
  for (const statement of body.statements.toReversed()) {
    if (isPure(statement) && !needed.has(statement.outs[0])) continue;
    for (const block of blocksOf(statement)) neededValues(block, needed);
    for (const atom of statement.kind === "op" ? inputsOf(statement) : operandsOf(statement)) needed.add(atom);
  }
  return needed;
}
