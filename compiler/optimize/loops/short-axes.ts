import { Builder } from "../../ir/builder.ts";
import {
  type Atom,
  type Block,
  definedBy,
  type For,
  type If,
  int,
  type Statement,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { Rewriter } from "../../ir/rewrite.ts";
import { blockOf, blocksOf, definedIn, eachStatement, isCold, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import { statementsOf } from "../editing.ts";
import type { Pass } from "../pass.ts";

/** Points in the plane and in space. */
const LENGTHS = [3, 2];
/** In statements. */
const MAX_SIZE = 300;

export const shortColumns: Pass = {
  name: "short-columns",
  about:
    "Gives a loop over slices such as `x[:, i]` copies for columns of two and three, in which its inner loops vanish.",
  run(fn, { ids }) {
    let changed = false;
    const visit = (block: Block): void => {
      block.statements = block.statements.flatMap((statement) => {
        const length = statement.kind === "for" && !isCold(statement) ? sliceLength(statement) : undefined;
        if (!length) {
          blocksOf(statement).forEach(visit);
          return [statement];
        }
        changed = true;
        const builder = new Builder(ids);
        builder.span = statement.span;
        return statementsOf(builder, () => choose(builder, statement as For, length, LENGTHS, statement.outs));
      });
    };
    visit(fn.body);
    return changed;
  },
};

/** The dimension that sizes a temporary or a blocked sum in each iteration. Either costs more to set up than three elements do. */
function sliceLength(nest: For): Var | undefined {
  const lengths: (Atom | undefined)[] = [];
  eachStatement(nest.body.statements, (inner) => {
    if (inner.kind === "op" && inner.op === "alloc") lengths.push(inner.args[0]);
    if (inner.kind === "for")
      lengths.push(definedBy(definedBy(inner.to, "shr")?.args[0] ?? inner.from, "sub")?.args[0]);
  });
  const length = lengths.find((atom): atom is Var => atom?.kind === "var" && atom.extent === true);
  if (!length || sizeOf([nest]) > MAX_SIZE || jumpsOut(nest) || definedIn(nest).has(length)) return undefined;
  // A vector's length is no number of rows.
  return someStatement([nest], (s) => s.kind === "op" && s.op === "mul" && s.args.includes(length))
    ? length
    : undefined;
}

function choose(builder: Builder, nest: For, length: Var, [value, ...others]: readonly number[], outs: Var[]): Var[] {
  const consequent = builder.nested(() => {
    const rewriter = new WithLength(builder, length, value, definedIn(nest));
    rewriter.splice(blockOf(nest));
    return yields(...rewriter.atoms(nest.outs));
  });
  const alternate = builder.nested(() => {
    const results = outs.map((out) => builder.variable(out));
    return yields(
      ...(others.length > 0
        ? choose(builder, nest, length, others, results)
        : builder.emit<Statement>({ ...nest, outs: results }).outs),
    );
  });
  return builder.emit<If>({ kind: "if", test: builder.op("eq", [length, int(value)]), consequent, alternate, outs })
    .outs;
}

/** Also works out anew what was computed from the length before the nest. */
class WithLength extends Rewriter {
  constructor(
    builder: Builder,
    private readonly length: Var,
    value: number,
    private readonly inside: ReadonlySet<Var>,
  ) {
    super(builder);
    this.bind([length], [int(value)]);
  }

  private followsLength(atom: Atom, depth = 4): boolean {
    const op = atom.kind === "var" && depth > 0 && !this.inside.has(atom) ? atom.definition : undefined;
    return (
      atom === this.length ||
      (op !== undefined && effectOfOp(op) === "none" && op.args.some((arg) => this.followsLength(arg, depth - 1)))
    );
  }

  override atom(atom: Atom): Atom {
    const op = atom.kind === "var" && atom !== this.length && this.followsLength(atom) ? atom.definition : undefined;
    return op ? this.builder.op(op.op, this.atoms(op.args), op.outs[0], op.attributes) : super.atom(atom);
  }
}
