/**
 * A product may be needed both whole, where as a double it may round, and as part of an offset, where only its low 32
 * bits matter but must be exact. The offset gets a copy of its own, which is computed in int32.
 *
 *     t = m * k; check(t); load(x, t - u)    →    t = m * k; check(t); load(x, imul(m, k) - u)
 */
import { mayRound, needsLowBits, wrappingVariables } from "../../analysis/wrapping.ts";
import type { Atom, Op, Statement } from "../../ir/nodes.ts";
import { eachBlock, eachStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const separateOffsets: Pass = {
  name: "separate-offsets",
  required: true,
  // The builder would share them again.
  simplifies: true,
  run(fn, { ids }) {
    const wrapping = wrappingVariables(fn.body);
    const copies = new Map<Atom, Op>();
    const lowBits = (atom: Atom): Atom => {
      if (!mayRound(atom) || wrapping.has(atom)) return atom;
      let copy = copies.get(atom);
      if (!copy) {
        copy = { ...atom.definition, args: atom.definition.args.map(lowBits), outs: [] };
        copy.outs.push({ ...atom, id: ids.next++, name: undefined, definition: copy });
        copies.set(atom, copy);
      }
      return copy.outs[0];
    };
    eachStatement(fn.body.statements, (user) => {
      if (user.kind !== "op" || !user.args.some(mayRound)) return;
      Object.assign(user, { args: user.args.map((arg, k) => (needsLowBits(user, k, wrapping) ? lowBits(arg) : arg)) });
    });
    if (copies.size === 0) return false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((statement): Statement[] => {
        const copy = copies.get(statement.outs[0]);
        return copy ? [statement, copy] : [statement];
      });
    });
    return true;
  },
};
