/** How the values and accesses in a loop differ between iterations that run side by side. */
import type { Atom, For, Op, Statement, Var } from "../ir/nodes.ts";
import { isAccess } from "../ir/operations.ts";
import { linearIn, polynomialOf, variablesOf } from "../ir/ranges/polynomial.ts";
import { isScalarOperation } from "../ir/scalars.ts";
import { blocksOf, eachStatement, eachUse, operandsOf } from "../ir/walk.ts";

export class LaneAnalysis {
  private readonly varying = new Set<Atom>();

  constructor(readonly loop: For) {
    for (const variable of [loop.index, ...loop.carried]) this.varying.add(variable);
    for (const statement of loop.body.statements) this.mark(statement);
  }

  private mark(statement: Statement): void {
    const results = statement.kind === "for" ? [...statement.carried, ...statement.outs] : statement.outs;
    if (statement.kind !== "op" || operandsOf(statement).some((atom) => this.varying.has(atom)))
      for (const result of results) this.varying.add(result);
    for (const block of blocksOf(statement)) for (const inner of block.statements) this.mark(inner);
  }

  varies(atom: Atom): boolean {
    return this.varying.has(atom);
  }

  /** The constant by which an integer grows from one lane to the next, if there is one. */
  stride(atom: Atom): number | undefined {
    if (!this.varies(atom)) return 0;
    const p = polynomialOf(atom);
    if (atom.type !== "int" || variablesOf(p).some((variable) => variable !== this.loop.index && this.varies(variable)))
      return undefined;
    const slope = linearIn(p, this.loop.index)?.slope;
    return slope?.terms.length === 0 ? slope.constant : undefined;
  }

  strideOf(access: Op): number | undefined {
    return this.stride(access.args[access.args.length - 1]);
  }

  /** Whether a value that is the same in all lanes is only ever an operand of arithmetic that varies. */
  isOnlySplatted(value: Var): boolean {
    let isSo = true;
    eachUse(this.loop.body, (variable, user) => {
      isSo &&= variable !== value || (user?.kind === "op" && isScalarOperation(user.op) && this.varies(user.outs[0]));
    });
    return isSo;
  }

  /** Which varying values are needed for the first lane alone, as offsets are, and which for every lane. */
  demands(): { first: Set<Atom>; every: Set<Atom> } {
    const [first, every] = [new Set<Atom>(), new Set<Atom>(this.loop.body.exit.values)];
    const statements: Statement[] = [];
    eachStatement(this.loop.body.statements, (statement) => {
      statements.push(statement);
      for (const block of blocksOf(statement)) for (const value of block.exit.values) every.add(value);
    });
    for (const statement of statements.reverse()) {
      const operands = operandsOf(statement);
      const [out] = statement.outs as (Var | undefined)[];
      if (isAccess(statement)) {
        (this.strideOf(statement) === undefined ? every : first).add(operands[operands.length - 1]);
        if (statement.op === "store") every.add(operands[1]);
      } else if (statement.kind === "op" && out && statement.op !== "checked") {
        for (const set of [first, every]) if (set.has(out)) for (const operand of operands) set.add(operand);
      } else {
        for (const operand of operands) every.add(operand);
        if (out && first.has(out)) first.add(operands[0]);
      }
    }
    return { first, every };
  }
}
