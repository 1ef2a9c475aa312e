/**
 * Unrolling, and unroll-and-jam, for JavaScript. A loop does several iterations at a time, side by side where they are
 * independent: loads before stores, an accumulator each, and one inner loop for all. A plain loop does the remainder.
 *
 *     for i in 1:n { y[i] = 2x[i] }    →    for i in 1:4:n-3 { a, b, c, d = x[i], …; y[i] = 2a; … }; the remainder
 */
import { hazardsOf } from "../../analysis/accesses.ts";
import { Origins } from "../../analysis/origins.ts";
import { holdsSerialChains, type Reduction, reductionOf } from "../../analysis/reductions.ts";
import { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, atomKey, type Block, type For, int, type Statement, type Var, yields } from "../../ir/nodes.ts";
import { costOf, effectOfOp, isAccess } from "../../ir/operations.ts";
import { INT32, intervalOf } from "../../ir/ranges/intervals.ts";
import { neutral } from "../../ir/scalars.ts";
import { blockOf, blocksOf, definedIn, eachStatement, isLoop, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { Pass } from "../pass.ts";

export const unroll: Pass = {
  name: "unroll",
  run(fn, { ids, summaries }) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "for")) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;
    const visit = (block: Block): void => {
      block.statements = block.statements.flatMap((statement) => {
        const lanes = statement.kind === "for" ? lanesFor(statement) : 1;
        const isParallel = statement.kind === "for" && lanes > 1 && canRunSideBySide(statement, lanes, origins);
        if (
          statement.kind !== "for" ||
          lanes === 1 ||
          (!isParallel && someStatement(statement.body.statements, isLoop))
        ) {
          blocksOf(statement).forEach(visit);
          return [statement];
        }
        changed = true;
        const builder = new Builder(ids);
        builder.span = statement.span;
        return statementsOf(builder, () => unrolled(builder, statement, lanes, isParallel));
      });
    };
    visit(fn.body);
    return changed;
  },
};

function lanesFor(loop: For): number {
  const { body, hints, from, to, step } = loop;
  const isSmall = intervalOf(from).low >= INT32.low && intervalOf(to).high < INT32.high;
  if (hints.cold || hints.unrolled || step !== 1 || !isSmall || body.exit.kind !== "yield" || jumpsOut(loop)) return 1;
  let cost = 0;
  eachStatement(body.statements, (s) => {
    if (s.kind === "op") cost += s.outs[0]?.type === "int" && s.op !== "load" ? 0.25 : costOf(s);
    else cost += s.kind === "if" ? 3 : s.kind === "for" && (hints.regroup || holdsSerialChains(loop)) ? 0 : Infinity;
  });
  // Beside work on objects, a loop's own overhead does not show.
  if (
    someStatement(body.statements, (s) => s.kind === "op" && [...s.args, ...s.outs].some(({ type }) => type === "ref"))
  )
    return 1;
  const size = sizeOf([loop]);
  return cost <= 28 && size <= 50 ? 4 : cost <= 56 && size <= 70 ? 2 : 1;
}

function canRunSideBySide(loop: For, lanes: number, origins: Origins): boolean {
  const inside = definedIn(loop);
  const isUnfit = (s: Statement): boolean => {
    if (s.kind === "for")
      return (
        inside.has(s.from as Var) ||
        inside.has(s.to as Var) ||
        s.body.exit.kind !== "yield" ||
        !loop.body.statements.includes(s)
      );
    return s.kind === "op" && !["none", "partial"].includes(effectOfOp(s)) && !isAccess(s);
  };
  return (
    !someStatement(loop.body.statements, isUnfit) &&
    loop.carried.every((_, k) => reductionOf(loop, k)) &&
    hazardsOf(loop, lanes, (a, b) => origins.mayAlias(a, b)).length === 0
  );
}

function unrolled(builder: Builder, loop: For, lanes: number, isParallel: boolean): void {
  const { from, to, hints } = loop;
  const reductions = loop.carried.map((_, k) => reductionOf(loop, k));
  // One accumulator serves integers, whose operations take a cycle.
  const copies = (k: number): number => (reductions[k] && (isParallel || loop.carried[k].type[0] === "f") ? lanes : 1);
  const carried = loop.carried.map((variable, k) =>
    Array.from({ length: copies(k) }, () => builder.variable(variable)),
  );
  const initial = carried.map((group, k) =>
    group.map((_, lane) =>
      lane === 0 ? loop.initial[k] : (neutral(reductions[k] as Reduction, group[0].type) ?? loop.initial[k]),
    ),
  );

  const count = builder.op("max", [builder.offset(builder.op("sub", [to, from]), 1), int(0)]);
  const last = builder.op("sub", [to, builder.op("and", [count, int(lanes - 1)])]);
  const start = builder.offset(to, 1 - lanes);
  const index = builder.index(loop.index.name, from, start);
  const body = builder.nested(() => {
    const values: Atom[][] = carried.map((group) => [...group]);
    const rewriters = Array.from({ length: lanes }, () => new Rewriter(builder));
    const enter = (rewriter: Rewriter, lane: number): void =>
      rewriter.bind(
        [loop.index, ...loop.carried],
        [builder.offset(index, lane), ...values.map((group) => group[lane % group.length])],
        false,
      );
    const leave = (rewriter: Rewriter, lane: number): void => {
      for (const [k, value] of rewriter.atoms(loop.body.exit.values).entries())
        values[k][lane % values[k].length] = value;
    };
    if (isParallel) {
      rewriters.forEach(enter);
      sideBySide(builder, loop.body, rewriters);
      rewriters.forEach(leave);
    } else {
      rewriters.forEach((rewriter, lane) => {
        enter(rewriter, lane);
        rewriter.splice(loop.body);
        leave(rewriter, lane);
      });
    }
    return yields(...values.flat());
  });
  const outs = carried.map((group) => group.map((variable) => builder.variable(variable)));
  builder.emit<For>({
    kind: "for",
    index,
    from,
    to: start,
    step: lanes,
    carried: carried.flat(),
    initial: initial.flat(),
    body,
    hints: { ...hints, unrolled: true },
    outs: outs.flat(),
  });

  const combine = (group: readonly Atom[], op: Reduction): Atom =>
    group.length === 1
      ? group[0]
      : builder.op(op, [combine(group.slice(0, group.length / 2), op), combine(group.slice(group.length / 2), op)]);
  const totals = outs.map((group, k) => combine(group, reductions[k] as Reduction));
  builder.emit<For>({
    ...loop,
    from: builder.offset(last, 1),
    initial: totals,
    hints: { ...hints, cold: true, unrolled: true },
  });
}

/** Emits each statement for all lanes before the next, so that loads come before stores and equal ones are shared. */
function sideBySide(builder: Builder, { statements }: Block, lanes: readonly Rewriter[]): void {
  const loaded = new Map<string, Atom>();
  for (const statement of statements) {
    if (statement.kind === "for") jam(builder, statement, lanes);
    else if (statement.kind === "op" && statement.op === "load") {
      for (const lane of lanes) {
        const key = String(lane.atoms(statement.args).map(atomKey));
        if (!loaded.has(key)) loaded.set(key, builder.op("load", lane.atoms(statement.args), statement.outs[0]));
        lane.bind(statement.outs, [loaded.get(key) as Atom]);
      }
    } else for (const lane of lanes) lane.splice(blockOf(statement));
    if (someStatement([statement], (s) => s.kind === "op" && s.op === "store")) loaded.clear();
  }
}

/** One inner loop for all lanes. */
function jam(builder: Builder, loop: For, lanes: readonly Rewriter[]): void {
  const index = builder.index(loop.index.name, loop.from, loop.to);
  const initial = lanes.flatMap((lane) => lane.atoms(loop.initial));
  const carried = lanes.flatMap((lane) => lane.fresh(loop.carried));
  const body = builder.nested(() => {
    for (const lane of lanes) lane.bind([loop.index], [index]);
    sideBySide(builder, loop.body, lanes);
    return yields(...lanes.flatMap((lane) => lane.atoms(loop.body.exit.values)));
  });
  builder.emit<For>({
    ...loop,
    index,
    initial,
    carried,
    body,
    hints: { unrolled: true, changes: loop.hints.changes },
    outs: lanes.flatMap((lane) => lane.fresh(loop.outs)),
  });
}
