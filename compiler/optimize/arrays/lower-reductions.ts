/**
 * Gives each `reduce` the accuracy of pairwise summation in one pass. Terms are added plainly in blocks, which unroll
 * and vectorise, and the blocks' totals with Knuth's two-sum, which keeps what rounding loses. A `reduce` whose terms are
 * sums themselves takes each term for a block.
 *
 *     s = reduce i in 1:n { s + x[i] }    →    for b in 0:(n - 1) >> 10 {
 *                                                 t = for i in 1024b + 1 : min(1024b + 1024, n) { t + x[i] }
 *                                                 total, excess = twoSum(total, t) }
 *                                              s = total - excess
 */
import { reductionOf } from "../../analysis/reductions.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, constant, type Exit, type For, int, isFloat, type Statement, type Var } from "../../ir/nodes.ts";
import { constantPolynomial, difference, minus } from "../../ir/ranges/polynomial.ts";
import { isLoop, someStatement } from "../../ir/walk.ts";
import { emitBranch, emitLoop } from "../editing.ts";
import type { Pass } from "../pass.ts";

const BLOCK_BITS = 10;
const BLOCK = 2 ** BLOCK_BITS;

const isReduce = (statement: Statement): statement is For =>
  statement.kind === "for" && statement.hints.reduces === true;

export const lowerReductions: Pass = {
  name: "lower-reductions",
  required: true,
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, isReduce)) return false;
    new Lowering(new Builder(ids)).function(fn);
    return true;
  },
};

class Lowering extends Rewriter {
  override statement(statement: Statement): Divergence {
    if (!isReduce(statement)) return super.statement(statement);
    const { builder } = this;
    const loop: For = { ...statement, hints: { ...statement.hints, reduces: false } };
    const [from, to] = this.atoms([loop.from, loop.to]);
    const sums = loop.carried.flatMap(({ type }, k) => (isFloat(type) && reductionOf(loop, k) === "add" ? [k] : []));
    const isNested = someStatement(
      loop.body.statements,
      (s) => isLoop(s) || (s.kind === "call" && loop.hints.forks === true),
    );
    const isShort = builder.knowledge.proves(minus(constantPolynomial(BLOCK - 1), difference(to, from)));
    if (sums.length === 0 || (isShort && !isNested)) return super.statement(loop);

    const count = loop.carried.length;
    const initial = [...this.atoms(loop.initial), ...sums.map((k) => constant(loop.carried[k].type, 0))];
    const last = builder.op("shr", [builder.op("sub", [to, from]), int(BLOCK_BITS)]);
    const head = isNested
      ? { name: loop.index.name, from, to, initial, hints: { ...loop.hints, regroup: false } }
      : { name: "block", from: int(0), to: last, initial, hints: { cold: loop.hints.cold, apart: loop.hints.apart } };
    const outs = emitLoop(builder, head, (index, running) => {
      const starts = running.slice(0, count).map((value, k) => (sums.includes(k) ? constant(value.type, -0) : value));
      const exit = isNested ? this.iteration(loop, index, starts) : this.oneBlock(loop, from, to, index, starts);
      if (exit.kind !== "yield") return exit;
      const next = [...exit.values];
      for (const [j, k] of sums.entries()) {
        const [total, excess, term] = [running[k], running[count + j], next[k]];
        const compensated = (): Atom[] => twoSum(builder, total, excess, term);
        // Most sums have a single block, and adding that to nothing is exact.
        [next[k], next[count + j]] = isNested
          ? compensated()
          : emitBranch(
              builder,
              builder.op("eq", [index, int(0)]),
              () => [builder.op("add", [total, term]), excess],
              compensated,
            );
      }
      return next;
    });
    this.bind(
      loop.outs,
      outs
        .slice(0, count)
        .map((out, k) => (sums.includes(k) ? settled(builder, out, outs[count + sums.indexOf(k)]) : out)),
    );
    return undefined;
  }

  private iteration(loop: For, index: Var, starts: readonly Atom[]): Exit {
    this.bind([loop.index, ...loop.carried], [index, ...starts]);
    return this.splice(loop.body);
  }

  private oneBlock(loop: For, from: Atom, to: Atom, block: Var, initial: Atom[]): Exit {
    const { builder } = this;
    const first = builder.op("add", [from, builder.op("mul", [block, int(BLOCK)])]);
    const last = builder.op("min", [builder.offset(first, BLOCK - 1), to]);
    super.statement({ ...loop, from: first, to: last, initial });
    return { kind: "yield", values: this.atoms(loop.outs) };
  }
}

function twoSum(builder: Builder, total: Atom, excess: Atom, term: Atom): Atom[] {
  const [add, sub] = (["add", "sub"] as const).map((op) => (x: Atom, y: Atom) => builder.op(op, [x, y]));
  const next = add(total, term);
  const added = sub(next, total);
  return [next, add(excess, add(sub(sub(next, added), total), sub(added, term)))];
}

/** After an overflow or a NaN the excess means nothing. */
function settled(builder: Builder, total: Atom, excess: Atom): Atom {
  const isMeaningful = builder.op("lt", [builder.op("abs", [excess]), constant(excess.type, Infinity)]);
  return builder.select(isMeaningful, builder.op("sub", [total, excess]), total);
}
