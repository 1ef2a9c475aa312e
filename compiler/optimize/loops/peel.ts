/**
 * Index set splitting. A subscript that is clamped, wraps round or stands under a test is plain in all but a few
 * iterations at the ends. Those run in loops of their own, and the interior without the tests, with consecutive accesses.
 *
 *     for i in 1:n { x[max(i - 1, 1)] + x[min(i + 1, n)] }    →    the edges as before, and for i in 2:n-1 { x[i-1] + x[i+1] }
 */
import type { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import type { Atom, For, Op, Statement, Var } from "../../ir/nodes.ts";
import { isAccess, positionOf } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import {
  difference,
  linearIn,
  minus,
  type Polynomial,
  polynomialKey,
  polynomialOf,
  scaled,
  shifted,
  substitute,
  termsKey,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { definedIn, flattened, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { copied, define, emitLoop, fixedTrips, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass } from "../pass.ts";

/** In statements. */
const MAX_SIZE = 250;
const MIN_TRIPS = 16;
/** How far from the loop's own end a test may change, and still count as a test for the edge. */
const MAX_EDGE = 64;

export const peel: Pass = {
  name: "peel",
  run(fn, { ids }) {
    return replaceLoops(fn.body, (loop) => {
      const { statements, exit } = loop.body;
      if (
        hasLoop(statements) ||
        exit.kind !== "yield" ||
        loop.hints.reduces ||
        (fixedTrips(loop) ?? MIN_TRIPS) < MIN_TRIPS
      )
        return undefined;
      const conditions = isInt32(loop.from) && isInt32(loop.to) ? interiorConditions(loop) : [];
      if (conditions.length === 0 || jumpsOut(loop)) return undefined;
      return replacementFor(loop, ids, (builder) => split(builder, loop, conditions));
    });
  },
};

/** The operations that subscripts, and the tests around accesses, are computed by. */
function steering(statements: readonly Statement[], inside: ReadonlySet<Atom>): Op[] {
  const found = new Set<Op>();
  const trace = (atom: Atom): void => {
    const op = atom.kind === "var" && inside.has(atom) ? atom.definition : undefined;
    if (!op || isAccess(op) || found.has(op)) return;
    found.add(op);
    op.args.forEach(trace);
  };
  for (const statement of statements) {
    if (isAccess(statement)) positionOf(statement).forEach(trace);
    else if (statement.kind === "if" && someStatement([statement], isAccess)) trace(statement.test);
  }
  return [...found];
}

/** Polynomials in the index that are at least zero in the interior. */
function interiorConditions(loop: For): Polynomial[] {
  const statements = flattened(loop.body.statements);
  if (statements.length > MAX_SIZE) return [];
  const inside = definedIn(loop);
  const slopeOf = (p: Polynomial): number | undefined => {
    const slope = linearIn(p, loop.index)?.slope;
    const isAffine = variablesOf(p).every(
      (variable) => variable === loop.index || (!inside.has(variable) && isInt32(variable)),
    );
    return isAffine && slope?.terms.length === 0 && p.terms.every(({ factors }) => factors.length === 1)
      ? slope.constant
      : undefined;
  };
  /** Of a comparison, the side on which most iterations fall: away from the end of the loop that it is near. */
  const awayFromEnds = (gap: Polynomial): Polynomial[] =>
    [gap, scaled(gap, -1)]
      .filter((p) => {
        const slope = slopeOf(p);
        const atEnd =
          Math.abs(slope ?? 0) === 1
            ? substitute(p, loop.index, polynomialOf(slope === 1 ? loop.from : loop.to))
            : undefined;
        return atEnd?.terms.length === 0 && Math.abs(atEnd.constant) <= MAX_EDGE;
      })
      .map((p) => shifted(p, -1));
  const conditions = steering(statements, inside).flatMap(({ op, args: [x, y] }): Polynomial[] => {
    if (x.type !== "int" || y?.type !== "int") return [];
    const [moving, fixed] = slopeOf(polynomialOf(x)) ? [x, y] : [y, x];
    if (slopeOf(polynomialOf(fixed)) !== 0) return [];
    if (op === "max") return [difference(moving, fixed)];
    if (op === "min") return [difference(fixed, moving)];
    if (op === "rem") return moving === x ? [shifted(polynomialOf(x), -1), shifted(difference(y, x), -1)] : [];
    return ["lt", "le", "eq", "ne"].includes(op) ? awayFromEnds(difference(x, y)) : [];
  });
  return [
    ...new Map(conditions.filter((p) => Math.abs(slopeOf(p) ?? 0) === 1).map((p) => [polynomialKey(p), p])).values(),
  ];
}

function split(builder: Builder, loop: For, conditions: readonly Polynomial[]): void {
  const lines = conditions.map((p) => linearIn(p, loop.index) as { slope: Polynomial; rest: Polynomial });
  const ends = (sign: number): Atom[] => {
    const rests = lines.filter(({ slope }) => slope.constant === sign).map(({ rest }) => rest);
    const strictest = rests.filter((p) => !rests.some((q) => termsKey(q) === termsKey(p) && minus(q, p).constant < 0));
    return strictest.map((p) => builder.compute(scaled(p, -sign)));
  };
  const within = (value: Atom): Atom => builder.op("narrow", [value]);
  const past = builder.op("max", [builder.offset(loop.to, 1), loop.from]);
  const first = within(builder.op("min", [ends(1).reduce((x, y) => builder.op("max", [x, y]), loop.from), past]));
  const last = within(
    builder.op("max", [ends(-1).reduce((x, y) => builder.op("min", [x, y]), loop.to), builder.offset(first, -1)]),
  );

  const interior = (initial: readonly Atom[]): Var[] =>
    emitLoop(
      builder,
      { name: loop.index.name, from: first, to: last, initial, hints: noting(loop.hints, "its edges peeled off") },
      (index, carried) => {
        const nonNegative = conditions.map((p) => substitute(p, loop.index, polynomialOf(index)) as Polynomial);
        builder.knowledge.learn({
          nonNegative: [...nonNegative, difference(index, loop.from), difference(loop.to, index)],
          others: [],
        });
        const rewriter = new Rewriter(builder);
        rewriter.bind([loop.index, ...loop.carried], [index, ...carried]);
        return rewriter.splice(loop.body);
      },
    );
  const edge = (from: Atom, to: Atom, initial: readonly Atom[]): Atom[] =>
    copied(builder, { ...loop, from, to, initial: [...initial] }, { cold: true });
  const inner = interior(edge(loop.from, builder.offset(first, -1), loop.initial));
  define(builder, loop.outs, edge(builder.offset(last, 1), loop.to, inner));
}
