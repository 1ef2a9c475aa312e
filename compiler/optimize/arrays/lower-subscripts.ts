/**
 * Turns subscripts into offsets, with the terms of outer loops added first so that `hoist` can take them out.
 *
 *     element(A, i, j, m, n)    →    load(A, (m * j - m) + i - 1)
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, int, type Op, type Statement } from "../../ir/nodes.ts";
import { hasSubscripts, offsetOf, widthOf } from "../../ir/offsets.ts";
import { subscriptsOf } from "../../ir/operations.ts";
import { someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const lowerSubscripts: Pass = {
  name: "lower-subscripts",
  required: true,
  simplifies: true,
  run(fn, { ids, inRegion }) {
    // WebAssembly makes its addresses straight from the subscripts' polynomial, where there is one.
    const isDue = (s: Statement): s is Op => s.kind === "op" && hasSubscripts(s) && !(inRegion && offsetOf(s));
    if (!someStatement(fn.body.statements, isDue)) return false;
    new Lowering(new Builder(ids), isDue).function(fn);
    return true;
  },
};

class Lowering extends Rewriter {
  constructor(
    builder: Builder,
    private readonly isDue: (statement: Statement) => statement is Op,
  ) {
    super(builder);
  }

  override statement(statement: Statement): Divergence {
    if (!this.isDue(statement)) return super.statement(statement);
    const { builder } = this;
    const access = { ...statement, args: this.atoms(statement.args) };
    const [buffer, value] = access.args;
    const offset = this.offset(access);
    const attributes = access.attributes?.isSpeculative ? { isSpeculative: true } : undefined;
    if (access.op === "element")
      this.bind(access.outs, [builder.op("load", [buffer, offset], access.outs[0], attributes)]);
    else builder.perform("store", [buffer, value, offset]);
    return undefined;
  }

  private offset(access: Op): Atom {
    const { builder } = this;
    const polynomial = offsetOf(access);
    if (polynomial) return builder.compute(polynomial);
    const { indices, dims } = subscriptsOf(access);
    const position = indices.reduceRight<Atom>(
      (rest, index, k) => builder.op("add", [builder.op("mul", [dims[k], rest]), builder.offset(index, -1)]),
      int(0),
    );
    return builder.offset(builder.product([position, int(widthOf(access))]), access.attributes?.part ?? 0);
  }
}
