import { Builder } from "../../ir/builder.ts";
import {
  type Atom,
  type For,
  type Generate,
  int,
  type Op,
  type Statement,
  sameAtom,
  type Var,
  yields,
} from "../../ir/nodes.ts";
import { effectOfOp, subscriptsOf, unstretched } from "../../ir/operations.ts";
import {
  constantPolynomial,
  isTractable,
  plus,
  polynomialOf,
  scaled,
  shifted,
  times,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { type Divergence, Rewriter } from "../../ir/rewrite.ts";
import { someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

const BAND = 32;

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

  private nest(generate: Generate): void {
    const { dims: original, indices, body, hints, outs } = generate;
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
    const loop = (name: string | undefined, first: Atom, last: Atom, inside: (index: Var) => Divergence): undefined => {
      const [from, to] = builder.narrowed(first, last);
      const index = builder.index(name, from, to);
      const inner = builder.nested(() => inside(index) ?? yields());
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
    };
    const loops = (rank: number, rows: readonly [Atom, Atom] = [int(1), dims[0]]): Divergence => {
      if (rank > 0) {
        const [first, last] = rank === 1 ? rows : [int(1), dims[rank - 1]];
        return loop(indices[rank - 1].name, first, last, (index) => {
          this.bind([indices[rank - 1]], [index]);
          return loops(rank - 1, rows);
        });
      }
      const exit = this.splice(body);
      if (exit.kind !== "yield") return exit;
      for (const [part, value] of (outs.length > 0 ? exit.values : []).entries()) {
        builder.perform("store", [buffers[0], value, this.offset(this.atoms(indices), dims, width, part)]);
      }
      return undefined;
    };
    if (!readsAcrossColumns(generate)) loops(dims.length);
    else {
      // A band of rows at a time, so that the source's columns stay in the cache while they are read along.
      loop("band", int(0), builder.op("shr", [builder.offset(dims[0], -1), int(Math.log2(BAND))]), (band) => {
        const before = builder.product([band, int(BAND)]);
        return loops(2, [builder.offset(before, 1), builder.op("min", [builder.offset(before, BAND), dims[0]])]);
      });
    }
  }
}

/** Whether it is a transpose at heart, and may be computed in any order. */
function readsAcrossColumns({ indices, body, hints }: Generate): boolean {
  const follows = (subscript: Atom, index: Var): boolean =>
    variablesOf(polynomialOf(unstretched(subscript))).includes(index);
  const isTransposed = (s: Statement): boolean => {
    const at = s.kind === "op" && s.op === "element" ? subscriptsOf(s).indices : [];
    return at.length === 2 && follows(at[0], indices[1]) && follows(at[1], indices[0]);
  };
  const isPure = (s: Statement): boolean => s.kind === "op" && ["none", "partial", "read"].includes(effectOfOp(s));
  return indices.length === 2 && !hints.cold && body.statements.every(isPure) && body.statements.some(isTransposed);
}
