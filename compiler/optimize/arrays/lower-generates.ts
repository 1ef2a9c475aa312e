/**
 * Turns each `generate` that fusion has left into an allocation and a loop nest in column-major order.
 *
 *     y = generate (i, j) in (m, n) { yield f(i, j) }    →    y = alloc(m * n)
 *                                                             for j in 1:n, i in 1:m { y[i, j] = f(i, j) }
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Generate, int, type Statement, sameAtom } from "../../ir/nodes.ts";
import { someStatement } from "../../ir/walk.ts";
import { emitLoop } from "../editing.ts";
import type { Pass } from "../pass.ts";

export const lowerGenerates: Pass = {
  name: "lower-generates",
  required: true,
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, ({ kind }) => kind === "generate")) return false;
    new Lowering(new Builder(ids)).function(fn);
    return true;
  },
};

class Lowering extends Rewriter {
  override statement(statement: Statement): Divergence {
    if (statement.kind !== "generate") return super.statement(statement);
    const length = lengthOf(this.builder, statement, this.atoms(statement.dims));
    const buffers = statement.outs.map((out) => this.builder.op("alloc", [length], out, { isFilled: true }));
    this.bind(statement.outs, buffers);
    emitElements(this, statement, buffers[0]);
    return undefined;
  }
}

export const lengthOf = (builder: Builder, { body }: Generate, dims: readonly Atom[]): Atom =>
  builder.product([...dims, int(Math.max(1, body.exit.values.length))]);

/** Emits the loops that compute a generate's elements into a buffer, or without one, just for their errors. */
export function emitElements(rewriter: Rewriter, generate: Generate, buffer: Atom | undefined): void {
  const { builder } = rewriter;
  const { indices, body, hints } = generate;
  const dims = rewriter.atoms(generate.dims);
  const { values } = body.exit;
  const isConstant =
    body.statements.length === 0 &&
    values[0]?.kind === "constant" &&
    values.every((value) => sameAtom(value, values[0]));
  if (buffer && buffer.type !== "ref[]" && isConstant) {
    builder.perform("fill", [buffer, values[0], lengthOf(builder, generate, dims)]);
    return;
  }
  const loops = (rank: number): Divergence => {
    if (rank > 0) {
      emitLoop(builder, { name: indices[rank - 1].name, from: int(1), to: dims[rank - 1], hints }, (index) => {
        rewriter.bind([indices[rank - 1]], [index]);
        return loops(rank - 1);
      });
      return undefined;
    }
    const exit = rewriter.splice(body);
    if (exit.kind !== "yield") return exit;
    for (const [part, value] of (buffer ? exit.values : []).entries()) {
      builder.perform("setElement", [buffer as Atom, value, ...rewriter.atoms(indices), ...dims], {
        width: values.length,
        part,
      });
    }
    return undefined;
  };
  loops(dims.length);
}
