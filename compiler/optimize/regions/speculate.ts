/**
 * Specialises a region for the usual case, which JavaScript tests once before entering it: no broadcast operand is
 * stretched unless the code says so, and the subscripts that can be bounded beforehand are in range. In any other case
 * the JavaScript form runs, so the region needs no second copy of its loops.
 *
 *     for i in 1:n { bounds(i, m); y[i] = x[stretch(i, k, n)] }    →    for i in 1:n { y[i] = x[i] }     if n ≤ m && k == n
 */
import { Builder } from "../../ir/building/builder.ts";
import type { Divergence } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  type IrFunction,
  int,
  type Op,
  type Statement,
  TRUE,
  type Var,
} from "../../ir/nodes.ts";
import { isCheck, isOp } from "../../ir/operations.ts";
import { constraintsOf } from "../../ir/ranges/conditions.ts";
import { boundBy, flattened, hasLoop, isCold, isLoop } from "../../ir/walk.ts";
import { Guard } from "../checks/guard.ts";
import { possibleRows } from "../checks/version.ts";
import { statementsOf, Unchecked } from "../editing.ts";
import type { Pass } from "../pass.ts";
import type { Host } from "./extract.ts";
import { Outside } from "./outside.ts";

/** A region's function, and what JavaScript passes for its parameters. */
export interface Entry {
  readonly host: Host;
  readonly args: readonly Atom[];
}

export const outsideOf = (fn: IrFunction, { host, args }: Entry): Outside =>
  new Outside(host.builder, fn.parameters, args);

/** Copies the function without the operations that the tests settle, which it assumes first thing. */
class Specialization extends Unchecked {
  /** Values that are replaced by an equal parameter or constant. */
  equal = new Map<Atom, Atom>();
  /** The parameters that the tests leave only one value, as they do the 3 rows of a matrix of vertices. */
  private readonly pinned = new Map<Atom, Atom>();
  private parameters: readonly Var[] = [];
  private assumptions: readonly Statement[] = [];

  override atom(atom: Atom): Atom {
    const copy = super.atom(this.equal.get(atom) ?? atom);
    return this.pinned.get(copy) ?? copy;
  }

  override statement(statement: Statement): Divergence {
    const divergence = super.statement(statement);
    if (statement !== this.assumptions.at(-1)) return divergence;
    const { knowledge } = this.builder;
    // `n == m + 1` tells the value of `n` only once that of `m` is known, which may be from a later test.
    for (const { args } of this.assumptions.filter((s) => isOp(s, "assume")))
      knowledge.learn(constraintsOf(this.replacements.get(args[0] as Var) ?? args[0], true));
    for (const size of this.atoms(this.parameters).filter(({ type }) => type === "int")) {
      const { low, high } = knowledge.range(size);
      if (low === high) this.pinned.set(size, int(low));
    }
    return divergence;
  }

  specialize(fn: IrFunction, tests: readonly Atom[]): void {
    const { builder } = this;
    const again = new Outside(builder, fn.parameters, fn.parameters);
    const assumptions = statementsOf(builder, () => {
      for (const test of tests) builder.perform("assume", [again.get(test)]);
    });
    fn.body.statements.unshift(...assumptions);
    [this.parameters, this.assumptions] = [fn.parameters, assumptions];
    this.function(fn);
  }
}

export const unstretch = (entry: Entry): Pass => ({
  name: "unstretch",
  simplifies: true,
  run(fn, { ids }) {
    const outside = outsideOf(fn, entry);
    const nests = fn.body.statements.filter((s) => hasLoop([s]));
    // A kernel that is one broadcast of two matrices is often given a row for one of them. `version` sees to that.
    if (nests.length === 1 && possibleRows(nests[0]).length > 0) return false;
    const stretches = new Set<Op>(
      flattened(fn.body.statements).filter(
        (s): s is Op => isOp(s, "stretch") && s.args.slice(1).every((size) => outside.has(size)),
      ),
    );
    if (stretches.size === 0) return false;

    const scratch = new Builder(ids);
    const tests = new Set([...stretches].map(({ args }) => scratch.op("eq", args.slice(1))));
    for (const test of tests) entry.host.expect(outside.get(test));
    const rewriter = new Specialization(new Builder(ids), (op) => stretches.has(op));
    rewriter.equal = representatives(
      [...stretches].map(({ args }) => args.slice(1)),
      fn.parameters,
    );
    rewriter.specialize(fn, [...tests]);
    return true;
  },
});

/** For each of some sizes that are equal in pairs, a constant or parameter among its equals. */
function representatives(pairs: readonly Atom[][], parameters: readonly Var[]): Map<Atom, Atom> {
  const classes = new Map<Atom, Atom[]>();
  for (const pair of pairs) {
    const members = [...new Set(pair.flatMap((size) => classes.get(size) ?? size))];
    for (const member of members) classes.set(member, members);
  }
  return new Map(
    [...classes].flatMap(([size, members]) => {
      const chosen =
        members.find(({ kind }) => kind === "constant") ?? parameters.find((parameter) => members.includes(parameter));
      return chosen && size.kind === "var" ? [[size, chosen] as const] : [];
    }),
  );
}

export const checkAtEntry = (entry: Entry): Pass => ({
  name: "check-at-entry",
  simplifies: true,
  run(fn, { ids }) {
    const outside = outsideOf(fn, entry);
    const variables = flattened(fn.body.statements).flatMap((s) => [...s.outs, ...boundBy(s)]);
    const inside = new Set(variables.filter((variable) => !outside.has(variable)));
    const scratch = new Builder(ids);
    const settled = new Set<Op>();
    const tests = new Set<Atom>();

    /** `reached` is the test under which the block runs. A check that is not reached must not turn the region away. */
    const visit = ({ statements }: Block, reached: Atom): void => {
      for (const statement of statements) {
        if (statement.kind === "if" && outside.has(statement.test)) {
          visit(statement.consequent, scratch.and(reached, statement.test));
          visit(statement.alternate, scratch.and(reached, scratch.not(statement.test)));
          if (statement.consequent.exit.kind !== "yield") reached = scratch.and(reached, scratch.not(statement.test));
        } else if (statement.kind === "block") visit(statement.body, reached);
        else if (isCheck(statement) || ((isLoop(statement) || statement.kind === "if") && !isCold(statement))) {
          const guard = new Guard(statement, { stretches: "none", isFrugal: true, inside });
          for (const check of guard.checks) settled.add(check);
          tests.add(scratch.op("or", [scratch.not(reached), guard.emit(scratch)]));
        }
      }
    };
    visit(fn.body, TRUE);
    tests.delete(TRUE);
    if (settled.size + tests.size === 0) return false;
    for (const test of tests) entry.host.expect(outside.get(test));
    new Specialization(new Builder(ids), (op) => settled.has(op)).specialize(fn, [...tests]);
    return true;
  },
});
