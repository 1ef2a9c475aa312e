import { accessesOf, pairsToKeepApart } from "../../analysis/dependence.ts";
import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/builder.ts";
import {
  type Atom,
  type Block,
  definedBy,
  type For,
  type If,
  type Op,
  type Statement,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { variablesOf } from "../../ir/ranges/polynomial.ts";
import { blocksOf, definedIn, isCold, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import { copied, statementsOf, Unchecked } from "../editing.ts";
import type { Pass } from "../pass.ts";
import { Guard } from "./guard.ts";

/** In statements. A larger loop is not copied, but the loops inside it may be. */
const MAX_SIZE = 300;

export const version: Pass = {
  name: "version",
  about: "Gives a loop nest a copy without checks, chosen by one test at its entry. The original stays for the errors.",
  run(fn, { ids, summaries }) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "for")) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;

    function versioned(loop: For): Statement[] | undefined {
      const guard = new Guard(loop, true);
      const pairs = pairsToKeepApart(loop, origins);
      if (guard.checks.size + guard.stretches.size + pairs.length === 0 && !mayCountPastInt32(loop)) return undefined;
      const builder = new Builder(ids);
      builder.span = loop.span;
      const hints = pairs.length > 0 ? { apart: true } : {};
      const emit = ([next, ...others]: readonly Guard[], outs: Var[]): Var[] => {
        const areApart = pairs.map((pair) => builder.not(builder.op("overlap", pair, "bool")));
        const test = areApart.reduce((all, apart) => builder.and(all, apart), next.emit(builder));
        const omits = (op: Op): boolean => next.checks.has(op) || next.stretches.has(op);
        const resultOf = (op: Op): Atom => (op.op === "stretch" ? next.plainSubscript(op) : op.args[0]);
        const consequent = builder.nested(() => yields(...new Unchecked(builder, omits, hints, resultOf).copy(loop)));
        const alternate = builder.nested(() =>
          yields(
            ...(others.length > 0
              ? emit(
                  others,
                  outs.map((out) => builder.variable(out)),
                )
              : copied(builder, loop, { cold: true })),
          ),
        );
        return builder.emit<If>({ kind: "if", test, consequent, alternate, outs }).outs;
      };
      const rows = possibleRows(loop, guard).map((size) => new Guard(loop, true, size));
      return statementsOf(builder, () => emit([guard, ...rows], loop.outs));
    }

    function visit(block: Block): void {
      block.statements = block.statements.flatMap((statement) => {
        if (isCold(statement)) return [statement];
        const replacement = statement.kind === "for" && isWorthCopying(statement) ? versioned(statement) : undefined;
        changed ||= replacement !== undefined;
        if (!replacement) blocksOf(statement).forEach(visit);
        return replacement ?? [statement];
      });
    }

    visit(fn.body);
    return changed;
  },
};

/** Of two matrices in a broadcast, either may well be a single row. Returns their numbers of rows. */
function possibleRows(nest: For, { stretches }: Guard): Atom[] {
  const sizes = new Set<Atom>();
  for (const { offset } of accessesOf(nest)) {
    const [first, ...others] = variablesOf(offset)
      .flatMap((variable) => definedBy(variable, "stretch") ?? [])
      .sort((a, b) => b.outs[0].id - a.outs[0].id);
    if (first && stretches.has(first) && (others.length > 0 || variablesOf(offset).includes(nest.index)))
      sizes.add(first.args[1]);
  }
  return sizes.size === 2 ? [...sizes] : [];
}

/** Unrolling and SIMD need an int32 index, which the guard ensures. */
function mayCountPastInt32(nest: For): boolean {
  const inside = definedIn(nest);
  const isOpen = (bound: Atom): boolean => !isInt32(bound) && !inside.has(bound as Var);
  const isUnfit = (s: Statement): boolean =>
    s.kind === "loop" || s.kind === "call" || (s.kind === "op" && s.op === "host");
  return (
    someStatement([nest], (s) => s.kind === "for" && (isOpen(s.from) || isOpen(s.to))) &&
    !someStatement([nest], isUnfit)
  );
}

/** An outer loop qualifies only if it is little more than its inner ones, so that a failed guard slows nothing else. */
function isWorthCopying(loop: For): boolean {
  if (sizeOf([loop]) > MAX_SIZE) return false;
  const { statements } = loop.body;
  if (!someStatement(statements, ({ kind }) => kind === "for")) return true;
  const isHeavy = (s: Statement): boolean =>
    s.kind === "call" ||
    s.kind === "loop" ||
    s.kind === "try" ||
    isCold(s) ||
    (s.kind === "op" && (s.op === "host" || s.op === "alloc"));
  return !jumpsOut(loop) && !someStatement(statements, isHeavy);
}
