/** Which entries of a buffer a statement is sure to write. */
import type { Atom, Statement } from "../ir/nodes.ts";
import { offsetOf } from "../ir/offsets.ts";
import { isOp, isStore } from "../ir/operations.ts";
import {
  constantPolynomial,
  isZero,
  linearIn,
  minus,
  type Polynomial,
  plus,
  polynomialOf,
  shifted,
  substitute,
  times,
  variablesOf,
} from "../ir/ranges/polynomial.ts";
import { definedIn, jumpsOut } from "../ir/walk.ts";

/** Consecutive entries. Where a loop is empty, the count may be below zero. */
export interface Run {
  readonly start: Polynomial;
  readonly count: Polynomial;
}

/** The run of entries that a statement writes if it completes. */
export function writtenRun(statement: Statement, buffer: Atom): Run | undefined {
  const inside: ReadonlySet<Atom> = definedIn(statement);
  return inside.has(buffer) || jumpsOut(statement) ? undefined : runOf(statement, buffer, inside);
}

function runOf(statement: Statement, buffer: Atom, inside: ReadonlySet<Atom>): Run | undefined {
  if (isOp(statement, "fill") && statement.args[0] === buffer && !inside.has(statement.args[2]))
    return { start: constantPolynomial(0), count: polynomialOf(statement.args[2]) };
  if (isStore(statement) && statement.args[0] === buffer) {
    const start = offsetOf(statement);
    const isAffine = start && variablesOf(start).every((variable) => variable.bounds || !inside.has(variable));
    return start && isAffine ? { start, count: constantPolynomial(1) } : undefined;
  }
  if (statement.kind !== "for" || statement.body.exit.kind !== "yield" || statement.step !== 1) return undefined;
  const { index, from, to, body } = statement;
  const each = joined(body.statements.flatMap((inner) => runOf(inner, buffer, inside) ?? []));
  const slope = each && linearIn(each.start, index)?.slope;
  if (!slope || !isZero(minus(slope, each.count)) || inside.has(from) || inside.has(to)) return undefined;
  const trips = shifted(minus(polynomialOf(to), polynomialOf(from)), 1);
  return { start: substitute(each.start, index, polynomialOf(from)) as Polynomial, count: times(each.count, trips) };
}

/** The first run, with the single entries that adjoin it, as the parts of a complex number or a pixel do. */
function joined([first, ...others]: readonly Run[]): Run | undefined {
  if (!first || first.count.terms.length > 0) return first;
  for (const next of others.filter(({ count }) => count.terms.length === 0 && count.constant > 0)) {
    const [a, b] = isZero(minus(plus(next.start, next.count), first.start)) ? [next, first] : [first, next];
    if (!isZero(minus(plus(a.start, a.count), b.start))) continue;
    return joined([{ start: a.start, count: plus(a.count, b.count) }, ...others.filter((run) => run !== next)]);
  }
  return first;
}
