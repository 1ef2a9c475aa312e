import { Builder } from "../ir/builder.ts";
import { type Atom, type For, type Generate, int, type Op, type Statement, sameAtom, yields } from "../ir/nodes.ts";
import { subscriptsOf } from "../ir/operations.ts";
import { constantPolynomial, isTractable, plus, polynomialOf, scaled, shifted, times } from "../ir/polynomial.ts";
import { type Divergence, Rewriter } from "../ir/rewrite.ts";
import { someStatement } from "../ir/walk.ts";
import type { Pass } from "./pass.ts";

const hasSubscripts = (s: Statement): boolean =>
  s.kind === "generate" || (s.kind === "op" && (s.op === "element" || s.op === "setElement"));

export const lowerArrays: Pass = {
  name: "lower-arrays",
  about: "Turns each generate into an allocation and a loop nest, and subscripts into offsets.",
  required: true,
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, hasSubscripts)) return false;
    new Lowering(new Builder(ids)).function(fn);
    return true;
  },
};

class Lowering extends Rewriter {
  override statement(statement: Statement): Divergence {
    if (statement.kind === "generate") this.nest(statement);
    else if (statement.kind === "op" && hasSubscripts(statement)) this.access(statement);
    else return super.statement(statement);
    return undefined;
  }

  private offset(indices: readonly Atom[], dims: readonly Atom[], width: number, part: number): Atom {
    const { builder } = this;
    let p = constantPolynomial(0);
    for (let k = indices.length - 1; k >= 0 && isTractable(p); k--)
      p = plus(shifted(polynomialOf(indices[k]), -1), times(polynomialOf(dims[k]), p));
    if (isTractable(p)) return builder.compute(shifted(scaled(p, width), part));
    const position = indices.reduceRight<Atom>(
      (rest, index, k) => builder.op("add", [builder.op("mul", [dims[k], rest]), builder.offset(index, -1)]),
      int(0),
    );
    return builder.offset(builder.product([position, int(width)]), part);
  }

  private access(op: Op): void {
    const { indices, dims } = subscriptsOf(op);
    const offset = this.offset(
      this.atoms(indices),
      this.atoms(dims),
      op.attributes?.width ?? 1,
      op.attributes?.part ?? 0,
    );
    const [buffer, value] = this.atoms(op.args.slice(0, 2));
    if (op.op === "element") this.bind(op.outs, [this.builder.op("load", [buffer, offset], op.outs[0])]);
    else this.builder.perform("store", [buffer, value, offset]);
  }

  private nest({ dims: original, indices, body, hints, outs }: Generate): void {
    const { builder } = this;
    const dims = this.atoms(original);
    const width = Math.max(1, body.exit.values.length);
    const buffers = outs.map((out) => builder.op("alloc", [builder.product([...dims, int(width)])], out));
    this.bind(outs, buffers);
    const [value] = body.exit.values;
    if (
      outs.length > 0 &&
      outs[0].type !== "ref[]" &&
      body.statements.length === 0 &&
      value?.kind === "constant" &&
      body.exit.values.every((other) => sameAtom(other, value))
    ) {
      builder.perform("fill", [buffers[0], value, builder.product([...dims, int(width)])]);
      return;
    }
    const loops = (rank: number): Divergence => {
      if (rank === 0) {
        const exit = this.splice(body);
        if (exit.kind !== "yield") return exit;
        for (const [part, value] of (outs.length > 0 ? exit.values : []).entries()) {
          builder.perform("store", [buffers[0], value, this.offset(this.atoms(indices), dims, width, part)]);
        }
        return undefined;
      }
      const [from, to] = builder.narrowed(int(1), dims[rank - 1]);
      const index = builder.index(indices[rank - 1].name, from, to);
      this.bind([indices[rank - 1]], [index]);
      const inner = builder.nested(() => loops(rank - 1) ?? yields());
      builder.emit<For>({
        kind: "for",
        index,
        from,
        to,
        step: 1,
        carried: [],
        initial: [],
        body: inner,
        hints,
        outs: [],
      });
      return undefined;
    };
    loops(dims.length);
  }
}
