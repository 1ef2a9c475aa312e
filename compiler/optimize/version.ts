import { stencilPairs } from "../analysis/dependence.ts";
import { Origins } from "../analysis/origins.ts";
import { Builder } from "../ir/builder.ts";
import { isInt32 } from "../ir/intervals.ts";
import { type Block, type For, type If, type Statement, yields } from "../ir/nodes.ts";
import { blocksOf, isCold, isLoop, jumpsOut, sizeOf, someStatement } from "../ir/walk.ts";
import { Guard } from "./guard.ts";
import type { Pass } from "./pass.ts";
import { copied, statementsOf, Unchecked } from "./unchecked.ts";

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
      const pairs = stencilPairs(loop, origins);
      if (guard.checks.size + guard.stretches.size + pairs.length === 0 && !mayCountPastInt32(loop)) return undefined;
      const builder = new Builder(ids);
      builder.span = loop.span;
      return statementsOf(builder, () => {
        const test = pairs.reduce(
          (all, pair) => builder.and(all, builder.not(builder.op("overlap", pair, "bool"))),
          guard.emit(builder, (atom) => atom),
        );
        const omits = new Unchecked(
          builder,
          (op) => guard.checks.has(op) || guard.stretches.has(op),
          pairs.length > 0 ? { apart: true } : {},
        );
        const consequent = builder.nested(() => yields(...omits.copy(loop)));
        const alternate = builder.nested(() => yields(...copied(builder, loop, { cold: true })));
        builder.emit<If>({ kind: "if", test, consequent, alternate, outs: loop.outs });
      });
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

/** Unrolling and SIMD need an int32 index, which the guard ensures. */
function mayCountPastInt32({ from, to, body }: For): boolean {
  const isUnfit = (s: Statement): boolean => isLoop(s) || s.kind === "call" || (s.kind === "op" && s.op === "host");
  return !(isInt32(from) && isInt32(to)) && !someStatement(body.statements, isUnfit);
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
