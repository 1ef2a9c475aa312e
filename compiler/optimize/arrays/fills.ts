import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/builder.ts";
import type { Atom, For, Op, Statement } from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import {
  constantPolynomial,
  isZero,
  linearIn,
  minus,
  type Polynomial,
  polynomialOf,
  shifted,
  substitute,
  times,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { blockOf, definedIn, eachBlock, eachUse, jumpsOut, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { Pass } from "../pass.ts";

const isFill = (statement: Statement): statement is Op => statement.kind === "op" && statement.op === "fill";

export const findFills: Pass = {
  name: "find-fills",
  about: "Turns a loop that sets a whole array to a constant into one operation.",
  run(fn, { ids }) {
    const builder = new Builder(ids);
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.flatMap((loop) => {
        const store = loop.kind === "for" ? onlyStore(loop) : undefined;
        const run = store && written(loop, store.args[0], definedIn(loop));
        if (!store || !run || !isZero(run.start)) return [loop];
        changed = true;
        builder.span = loop.span;
        return statementsOf(builder, () =>
          builder.perform("fill", [store.args[0], store.args[1], builder.compute(run.count)]),
        );
      });
    });
    return changed;
  },
};

/** The store of a constant, if a nest over whole dimensions does nothing else. */
function onlyStore({ from, to, body, outs }: For): Op | undefined {
  const [action, ...others] = body.statements.filter((s) => s.kind !== "op" || effectOfOp(s) !== "none");
  if (!action || others.length > 0 || outs.length > 0 || intervalOf(to).low + 1 < intervalOf(from).high)
    return undefined;
  if (action.kind === "for") return onlyStore(action);
  const isFit =
    action.kind === "op" &&
    action.op === "store" &&
    action.args[1].kind === "constant" &&
    action.args[0].type !== "ref[]";
  return isFit ? action : undefined;
}

export const dropFills: Pass = {
  name: "drop-fills",
  about: "Leaves out the zeroing of an array that the next loop overwrites whole.",
  simplifies: true,
  run(fn, { summaries }) {
    const { statements } = fn.body;
    // A handler could see the array half written.
    if (!someStatement(statements, isFill) || someStatement(statements, ({ kind }) => kind === "try")) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      block.statements = block.statements.filter((fill, k, all) => {
        if (!isFill(fill) || origins.isExposed(fill.args[0])) return true;
        const [buffer, , length] = fill.args;
        const next = all
          .slice(k + 1, k + 50)
          .find((statement) => useCount(statement, buffer, origins) > 0 || jumpsOut(statement));
        const run =
          next?.kind === "for" && useCount(next, buffer, origins) === 1 && !jumpsOut(next)
            ? written(next, buffer, definedIn(next))
            : undefined;
        const isDead = run !== undefined && isZero(run.start) && isZero(minus(run.count, polynomialOf(length)));
        changed ||= isDead;
        return !isDead;
      });
    });
    return changed;
  },
};

/** Under any of its names. */
function useCount(statement: Statement, buffer: Atom, origins: Origins): number {
  let count = 0;
  eachUse(blockOf(statement), (variable) => {
    if (origins.mayAlias(variable, buffer)) count++;
  });
  return count;
}

/** The run of consecutive entries that a statement is sure to write. */
function written(
  statement: Statement,
  buffer: Atom,
  inside: ReadonlySet<Atom>,
): { start: Polynomial; count: Polynomial } | undefined {
  if (statement.kind === "op" && statement.op === "store" && statement.args[0] === buffer) {
    if (inside.has(buffer)) return undefined;
    const start = polynomialOf(statement.args[2]);
    return variablesOf(start).every((variable) => variable.bounds || !inside.has(variable))
      ? { start, count: constantPolynomial(1) }
      : undefined;
  }
  if (statement.kind !== "for" || statement.body.exit.kind !== "yield") return undefined;
  const { index, from, to, body } = statement;
  const [each] = body.statements.flatMap((inner) => written(inner, buffer, inside) ?? []);
  const slope = each && linearIn(each.start, index)?.slope;
  if (!slope || !isZero(minus(slope, each.count)) || inside.has(from) || inside.has(to)) return undefined;
  const trips = shifted(minus(polynomialOf(to), polynomialOf(from)), 1);
  return { start: substitute(each.start, index, polynomialOf(from)) as Polynomial, count: times(each.count, trips) };
}
