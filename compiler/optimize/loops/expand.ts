/**
 * Complete unrolling: a short inner loop of fixed length, such as the window of a 3×3 filter, is written out.
 *
 *     for c in 1:3 { y[c, j] = f(c) }    →    y[1, j] = f(1); y[2, j] = f(2); y[3, j] = f(3)
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import type { For, Statement } from "../../ir/nodes.ts";
import { isAccess } from "../../ir/operations.ts";
import { isLoop, sizeOf, someStatement } from "../../ir/walk.ts";
import { fixedTrips } from "../editing.ts";
import type { Pass } from "../pass.ts";

const MAX_TRIPS = 8;
/** A loop that only copies or fills may be this long, so that a 3×3 or 4×4 matrix can live in variables. */
const MAX_COPIED = 16;
/** Even a loop that rarely runs is written out up to this length, or it would keep a small slice out of variables. */
const MAX_COLD = 4;
/** In statements, after expansion. */
const MAX_SIZE = 200;

function shortTrips(statement: Statement): number | undefined {
  if (statement.kind !== "for" || statement.step !== 1 || statement.body.exit.kind !== "yield") return undefined;
  const trips = fixedTrips(statement) ?? Infinity;
  const isCopy = statement.body.statements.every((s) => isAccess(s) || (s.kind === "op" && s.outs[0]?.type === "int"));
  const most = statement.hints.cold ? MAX_COLD : isCopy ? MAX_COPIED : MAX_TRIPS;
  const fits = trips <= most && trips * sizeOf(statement.body.statements) <= MAX_SIZE;
  return fits && !someStatement(statement.body.statements, isLoop) ? trips : undefined;
}

export const expand: Pass = {
  name: "expand",
  repeats: true,
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, (statement) => shortTrips(statement) !== undefined)) return false;
    new Expansion(new Builder(ids)).function(fn);
    return true;
  },
};

class Expansion extends Rewriter {
  override statement(statement: Statement): Divergence {
    const trips = shortTrips(statement);
    if (trips === undefined) return super.statement(statement);
    const { index, from, carried, initial, body, outs } = statement as For;
    let values = this.atoms(initial);
    for (let k = 0; k < trips; k++) {
      this.bind([index, ...carried], [this.builder.offset(this.atom(from), k), ...values], false);
      const exit = this.splice(body);
      if (exit.kind !== "yield") return exit;
      values = exit.values;
    }
    this.bind(outs, values);
    return undefined;
  }
}
