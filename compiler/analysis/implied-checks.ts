/** Checks that a later bounds check makes needless. JavaScript runs them only once it has failed, to raise the right error. */
import { type Atom, type Block, definedBy, isBig, type Op, type Statement } from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { difference, polynomialOf } from "../ir/ranges/polynomial.ts";
import { eachBlock } from "../ir/walk.ts";

/** A subscript in bounds, less any constant that a polynomial has, is smaller than this. */
const SMALL = 2 ** 33;

/** The conversion that gave a subscript, give or take a constant. */
export function conversionBehind(subscript: Atom): Op | undefined {
  const { terms } = polynomialOf(subscript);
  const isShifted = terms.length === 1 && terms[0].coefficient === 1 && terms[0].factors.length === 1;
  return isShifted ? definedBy(terms[0].factors[0], "convert") : undefined;
}

/** Whether the check is sure to pass if the subscript is in bounds. */
function follows(check: Op, subscript: Atom): boolean {
  if (check.op === "checked") return difference(subscript, check.outs[0]).terms.length === 0;
  const float = floatLimitedBy(check);
  return float !== undefined && float === conversionBehind(subscript)?.args[0];
}

/** The float of which a check asks only that it be neither NaN nor huge, as the conversion to `Int` does. */
export function floatLimitedBy({ op, args }: Op): Atom | undefined {
  const [size, limit] = (op === "require" && definedBy(args[0], "lt")?.args) || [];
  return limit?.kind === "constant" && Number(limit.value) > SMALL ? definedBy(size, "abs")?.args[0] : undefined;
}

/** Whether it can run, unseen, on a value whose check is still to come. */
function isHarmless(statement: Statement): boolean {
  if (statement.kind !== "op") return false;
  const isPlain = ![...statement.args, ...statement.outs].some(({ type }) => isBig(type));
  return isPlain && (effectOfOp(statement) === "none" || statement.op === "load");
}

export class DeferredChecks {
  /** For a bounds check, those that wait for it, in order. */
  readonly before = new Map<Op, Op[]>();
  readonly all = new Set<Statement>();

  constructor(body: Block) {
    eachBlock(body, ({ statements }) => {
      statements.forEach((statement, position) => {
        if (statement.kind === "op" && statement.op === "bounds") this.defer(statement, statements, position);
      });
    });
  }

  private defer(bounds: Op, statements: readonly Statement[], position: number): void {
    const subscripts = bounds.args.filter((_, k) => k % 2 === 1);
    const waiting: Op[] = [];
    for (let k = position - 1; k >= 0; k--) {
      const earlier = statements[k];
      if (earlier.kind === "op" && subscripts.some((subscript) => follows(earlier, subscript)))
        waiting.unshift(earlier);
      else if (!isHarmless(earlier)) break;
    }
    if (waiting.length === 0) return;
    this.before.set(bounds, waiting);
    for (const check of waiting) this.all.add(check);
  }
}
