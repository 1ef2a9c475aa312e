import { Builder } from "../../ir/builder.ts";
import type { For, Statement } from "../../ir/nodes.ts";
import { difference } from "../../ir/ranges/polynomial.ts";
import { type Divergence, Rewriter } from "../../ir/rewrite.ts";
import { isLoop, sizeOf, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

const MAX_TRIPS = 8;
/** In statements, after expansion. */
const MAX_SIZE = 200;

function fixedTrips(statement: Statement): number | undefined {
  if (statement.kind !== "for" || statement.hints.cold || statement.step !== 1 || statement.body.exit.kind !== "yield")
    return undefined;
  const { terms, constant } = difference(statement.to, statement.from);
  const trips = constant + 1;
  const fits = terms.length === 0 && trips <= MAX_TRIPS && trips * sizeOf(statement.body.statements) <= MAX_SIZE;
  return fits && !someStatement(statement.body.statements, isLoop) ? trips : undefined;
}

export const expand: Pass = {
  name: "expand",
  about: "Writes out a short inner loop of fixed length, such as the window of a 3×3 filter.",
  repeats: true,
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, (statement) => fixedTrips(statement) !== undefined)) return false;
    new Expansion(new Builder(ids)).function(fn);
    return true;
  },
};

class Expansion extends Rewriter {
  override statement(statement: Statement): Divergence {
    const trips = fixedTrips(statement);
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
