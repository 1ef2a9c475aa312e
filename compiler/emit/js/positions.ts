import { floatLimitedBy } from "../../analysis/implied-checks.ts";
import { type Atom, type Block, definedBy, type Op } from "../../ir/nodes.ts";
import { eachStatement, eachUse } from "../../ir/walk.ts";

/** What may lie between a floor and its subscript: a shift, and a clamp. */
const STEPS = new Set(["add", "sub", "checked", "min", "max", "select", "convert"]);
const MAX_STEPS = 6;

/**
 * The results of `floor` that become subscripts, and so are nearly always small and positive, and of which nothing can
 * tell −0 from 0.
 */
export function flooredPositions(body: Block): Set<Atom> {
  const found = new Set<Atom>();
  const trace = (atom: Atom, steps: number): void => {
    if (definedBy(atom, "floor")) found.add(atom);
    else if (atom.kind === "var" && atom.type === "int" && steps > 0 && STEPS.has(atom.definition?.op ?? ""))
      for (const arg of (atom.definition as Op).args) trace(arg, steps - 1);
  };
  eachStatement(body.statements, (statement) => {
    if (statement.kind === "op" && statement.op === "bounds") for (const arg of statement.args) trace(arg, MAX_STEPS);
  });
  if (found.size === 0) return found;
  eachUse(body, (variable, user) => {
    const isBlind =
      user?.kind === "op" &&
      (user.op === "abs" ||
        (user.op === "convert" && user.outs[0].type === "int") ||
        floatLimitedBy(user) === variable);
    if (!isBlind) found.delete(variable);
  });
  return found;
}
