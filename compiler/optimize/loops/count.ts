/**
 * Induction variable recognition. A `while` loop that only counts becomes a `for` loop, and a variable that a `for` loop
 * steps by a constant becomes a function of its index. All other passes work on those forms.
 *
 *     i = 1; while i <= n { …; i += 1 }    →    for i in 1:n { … }
 *     for i in 1:n { y[k] = …; k += 2 }    →    for i in 1:n { y[k0 + 2(i - 1)] = … }
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Block, type For, type If, int, type Loop, type Statement, type Var } from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { constraintsOf } from "../../ir/ranges/conditions.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { difference, linearIn, type Polynomial, variablesOf } from "../../ir/ranges/polynomial.ts";
import { definedIn, someStatement } from "../../ir/walk.ts";
import { emitLoop } from "../editing.ts";
import type { Pass } from "../pass.ts";

/** With a step below this, no product of it and a count of iterations rounds. */
const MAX_STEP = 2 ** 20;

export const countLoops: Pass = {
  name: "count-loops",
  simplifies: true,
  run(fn, { ids }) {
    const isCandidate = (s: Statement): boolean =>
      s.kind === "loop" ? counterOf(s) !== undefined : s.kind === "for" && inductionsOf(s).length > 0;
    if (!someStatement(fn.body.statements, isCandidate)) return false;
    new Counting(new Builder(ids)).function(fn);
    return true;
  },
};

/** The constant by which each iteration moves a carried integer. */
function stepOf({ carried, body }: For | Loop, k: number): number | undefined {
  if (carried[k].type !== "int" || body.exit.kind !== "yield") return undefined;
  const { terms, constant } = difference(body.exit.values[k], carried[k]);
  return terms.length === 0 && constant !== 0 && Math.abs(constant) < MAX_STEP ? constant : undefined;
}

/** The positions of the variables that step along with a loop of modest length. */
const inductionsOf = (loop: For): number[] =>
  isInt32(loop.from) && isInt32(loop.to) ? [...loop.carried.keys()].filter((k) => stepOf(loop, k)) : [];

interface Counter {
  readonly position: number;
  readonly step: number;
  /** The last value that passes the test. */
  readonly limit: Polynomial;
  readonly exit: If;
}

/** The variable that a `while` loop tests first thing, if it only ever steps toward a fixed limit. */
function counterOf(loop: Loop): Counter | undefined {
  const exit = loop.body.statements.find((s) => s.kind !== "op" || effectOfOp(s) !== "none");
  if (
    exit?.kind !== "if" ||
    exit.consequent.exit.kind !== "break" ||
    exit.alternate.statements.length > 0 ||
    exit.outs.length > 0
  )
    return undefined;
  const { nonNegative, others } = constraintsOf(exit.test, false);
  if (nonNegative.length !== 1 || others.length > 0) return undefined;
  const inside = definedIn(loop);
  for (const [position, variable] of loop.carried.entries()) {
    const [step, line] = [stepOf(loop, position), linearIn(nonNegative[0], variable)];
    if (!step || !line || line.slope.terms.length > 0 || line.slope.constant !== -Math.sign(step)) continue;
    const limits = variablesOf(line.rest);
    const isSmall =
      isInt32(loop.initial[position]) &&
      limits.every(isInt32) &&
      line.rest.terms.every(({ factors }) => factors.length === 1);
    const isPlain =
      step === 1 &&
      limits.length <= 1 &&
      line.rest.terms.every(({ coefficient, factors }) => coefficient * factors.length === 1);
    const isExact =
      isSmall || (isPlain && (limits.length === 0 || line.rest.constant === 0 || line.rest.constant === -1));
    if (isExact && !limits.some((limit) => inside.has(limit))) return { position, step, limit: line.rest, exit };
  }
  return undefined;
}

class Counting extends Rewriter {
  override statement(statement: Statement): Divergence {
    const counter = statement.kind === "loop" ? counterOf(statement) : undefined;
    if (statement.kind === "loop" && counter) return this.fromWhile(statement, counter);
    if (statement.kind !== "for" || inductionsOf(statement).length === 0) return super.statement(statement);
    const { builder } = this;
    const [from, to] = this.atoms([statement.from, statement.to]);
    const initial = this.atoms(statement.initial);
    const inductions = inductionsOf(statement);
    const after = (values: readonly Atom[], count: Atom): Atom[] =>
      values.map((value, k) =>
        inductions.includes(k) ? this.stepped(initial[k], stepOf(statement, k) as number, count) : value,
      );
    const outs = emitLoop(
      builder,
      { name: statement.index.name, from, to, initial, hints: statement.hints },
      (index, carried) => {
        this.bind(
          [statement.index, ...statement.carried],
          [index, ...after(carried, builder.op("sub", [index, from]))],
        );
        return this.splice(statement.body);
      },
    );
    this.bind(
      statement.outs,
      after(outs, builder.op("max", [builder.offset(builder.op("sub", [to, from]), 1), int(0)])),
    );
    return undefined;
  }

  /** The loop's own check has shown that this is a safe integer. */
  private stepped(start: Atom, step: number, count: Atom): Atom {
    const { builder } = this;
    return builder.op("narrow", [builder.op("add", [start, builder.op("mul", [count, int(step)])])]);
  }

  private fromWhile(loop: Loop, { position, step, limit, exit }: Counter): Divergence {
    const { builder } = this;
    const { statements } = loop.body;
    const initial = this.atoms(loop.initial);
    const start = initial[position];
    // `limit - counter ≥ 0` counting up, and `limit + counter ≥ 0` counting down.
    const bound = limit.terms.reduce<Atom>(
      (sum, { coefficient, factors }) =>
        builder.op("add", [sum, builder.product([int(coefficient), ...this.atoms(factors)])]),
      int(0),
    );
    const last = builder.offset(bound, limit.constant);
    const size = Math.abs(step);
    const room = (): Atom => builder.op(step > 0 ? "sub" : "add", [last, start]);
    const trips =
      step === 1
        ? undefined
        : builder.op("div", [builder.op("max", [builder.offset(room(), size), int(0)]), int(size)]);
    const head = trips
      ? { name: "trip", from: int(1), to: trips }
      : { name: loop.carried[position].name, from: start, to: last };
    const body: Block = { statements: statements.filter((s) => s !== exit), exit: loop.body.exit };
    const outs = emitLoop(builder, { ...head, initial }, (index, carried: Atom[] | Var[]) => {
      const counter = trips ? this.stepped(start, step, builder.offset(index, -1)) : index;
      this.bind(loop.carried, (carried as Atom[]).with(position, counter));
      return this.splice(body);
    });
    const final = trips
      ? this.stepped(start, step, trips)
      : builder.op("narrow", [builder.op("max", [start, builder.offset(last, 1)])]);
    this.bind(loop.carried, (outs as Atom[]).with(position, final));
    const leaving = exit.consequent;
    return this.splice({
      statements: [...statements.slice(0, statements.indexOf(exit)), ...leaving.statements],
      exit: leaving.exit,
    });
  }
}
