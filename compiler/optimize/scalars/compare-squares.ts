/**
 * A length that is only compared, as in an escape test, is rarely needed at all: the squares decide, unless they are so
 * close that rounding could matter. That spares the root, and the steps that make `hypot` round correctly.
 *
 *     h = hypot(x, y); h < c    →    s = x² + y²; if s is far from c² { s < c² } else { hypot(x, y) < c }
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, constant, type IrFunction, type Op, type Statement } from "../../ir/nodes.ts";
import { isOp, isPure } from "../../ir/operations.ts";
import { eachUse, flattened, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitBranch } from "../editing.ts";
import type { Pass } from "../pass.ts";

/** Far more than rounding and underflow can take from a sum of squares. */
const MARGIN = { relative: 1e-12, absolute: 1e-280 };
/** A square that has overflowed is at least this large. */
const LARGE = 1e300;

/** The statement that computes a length, and its `root`. */
interface Length {
  readonly source: Statement;
  readonly root: Op;
}

export const compareSquares: Pass = {
  name: "compare-squares",
  simplifies: true,
  run(fn, { ids, remark }) {
    if (!someStatement(fn.body.statements, (s) => isOp(s, "root"))) return false;
    const lengths = comparedLengths(fn);
    for (const { span } of lengths.keys())
      remark(fn, `square ${span?.start}`, { topic: "arithmetic", span, text: "a length is compared by its square" });
    new Squaring(new Builder(ids), lengths).function(fn);
    return true;
  },
};

/** By the comparison that is their only use. */
function comparedLengths(fn: IrFunction): Map<Statement, Length> {
  const users = new Map<Atom, (Statement | undefined)[]>();
  eachUse(fn.body, (variable, user) => users.get(variable)?.push(user) ?? users.set(variable, [user]));
  const statements = flattened(fn.body.statements);
  const lengths = new Map<Statement, Length>();
  for (const root of statements.filter((s) => isOp(s, "root"))) {
    const [comparison, ...others] = users.get(root.outs[0]) ?? [];
    const source = statements.find(({ kind, outs }) => kind === "if" && outs.length === 1 && outs[0] === root.args[0]);
    const isMovable = source && !jumpsOut(source) && !someStatement([source], (s) => s.kind !== "if" && !isPure(s));
    if (!comparison || !isMovable || others.length > 0 || users.get(root.args[0])?.length !== 1) continue;
    if ((isOp(comparison, "lt") || isOp(comparison, "le")) && !lengths.has(comparison))
      lengths.set(comparison, { source, root });
  }
  return lengths;
}

class Squaring extends Rewriter {
  private readonly delayed: ReadonlySet<Statement>;

  constructor(
    builder: Builder,
    private readonly lengths: ReadonlyMap<Statement, Length>,
  ) {
    super(builder);
    this.delayed = new Set([...lengths.values()].flatMap(({ source, root }) => [source, root]));
  }

  override statement(statement: Statement): Divergence {
    const length = this.lengths.get(statement);
    if (length) this.compare(statement as Op, length);
    else if (this.delayed.has(statement)) return undefined;
    else if (isOp(statement, "root")) this.bind(statement.outs, this.atoms(statement.args));
    else return super.statement(statement);
    return undefined;
  }

  private compare(comparison: Op, { source, root }: Length): void {
    const { builder } = this;
    const square = this.atom(root.args[1]);
    const isLeft = comparison.args[0] === root.outs[0];
    const other = this.atom(comparison.args[isLeft ? 1 : 0]);
    // It keeps its sign, so that a negative one stays below every length.
    const limit = builder.op("mul", [other, builder.op("abs", [other])]);
    const moved = (value: Atom, sign: number): Atom =>
      builder.op("add", [
        builder.op("mul", [value, constant("f64", 1 + sign * MARGIN.relative)]),
        constant("f64", sign * MARGIN.absolute),
      ]);
    // Both are false for NaN.
    const isShorter = builder.op("lt", [square, moved(builder.op("min", [limit, constant("f64", LARGE)]), -1)]);
    const isLonger = builder.op("lt", [moved(limit, 1), square]);
    const exactly = (): Atom[] => {
      super.statement(source);
      this.bind(root.outs, this.atoms(root.args));
      return [builder.op(comparison.op, this.atoms(comparison.args))];
    };
    this.bind(
      comparison.outs,
      emitBranch(
        builder,
        builder.op("or", [isShorter, isLonger], "bool", { isLikely: true }),
        () => [isLeft ? isShorter : isLonger],
        exactly,
      ),
    );
  }
}
