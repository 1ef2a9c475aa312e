/**
 * A float that becomes a subscript, as in a table lookup, is converted to an int32. The bounds check would abandon the
 * region for any larger value, so one early test can stand for the conversion's checks and those for overflow.
 *
 *     require |f| < 2^53; k = Int(f); bounds(k + 1, n)    →    require |f| < 2^31; k = Int32(f); bounds(k + 1, n)
 */
import { conversionBehind, floatLimitedBy } from "../../analysis/implied-checks.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, constant, int, isFloat, type Op, type Statement, text } from "../../ir/nodes.ts";
import { isOp } from "../../ir/operations.ts";
import { isInt32 } from "../../ir/ranges/intervals.ts";
import { polynomialOf } from "../../ir/ranges/polynomial.ts";
import { eachBlock, jumpsOut } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

/** How far a subscript may be from the converted number. */
const MAX_SHIFT = 2 ** 20;
/** Past the longest array by more than that, and exact as a Float32. */
const LIMIT = 2 ** 31 - 2 ** 21;

export const narrowSubscripts: Pass = {
  name: "narrow-subscripts",
  run(fn, { ids }) {
    /** The conversions and their checks, each with its float. */
    const floats = new Map<Statement, Atom>();
    eachBlock(fn.body, ({ statements }) => {
      for (const [position, check] of statements.entries()) {
        const subscripts = isOp(check, "bounds") ? check.args.filter((_, k) => k % 2 === 1) : [];
        for (const subscript of subscripts) {
          const conversion = conversionBehind(subscript);
          if (!conversion || !isFloat(conversion.args[0].type) || isInt32(conversion.outs[0])) continue;
          // Whatever reaches these statements goes on to the bounds check.
          const run = statements.slice(statements.slice(0, position).findLastIndex(jumpsOut) + 1, position);
          if (!run.includes(conversion) || Math.abs(polynomialOf(subscript).constant) > MAX_SHIFT) continue;
          const [float] = conversion.args;
          for (const s of run)
            if (s === conversion || (s.kind === "op" && floatLimitedBy(s) === float)) floats.set(s, float);
        }
      }
    });
    if (floats.size > 0) new Narrowing(new Builder(ids), floats).function(fn);
    return floats.size > 0;
  },
};

class Narrowing extends Rewriter {
  constructor(
    builder: Builder,
    private readonly floats: ReadonlyMap<Statement, Atom>,
  ) {
    super(builder);
  }

  override statement(statement: Statement): Divergence {
    const original = this.floats.get(statement);
    if (!original) return super.statement(statement);
    const { builder } = this;
    const float = this.atom(original);
    const isSmall = builder.op("lt", [builder.op("abs", [float]), constant(float.type, LIMIT)]);
    builder.perform("require", [isSmall, text("")], { name: "BoundsError" });
    if ((statement as Op).op !== "convert") return undefined;
    const whole = builder.convert(float, "int");
    builder.perform("assume", [
      builder.and(builder.op("le", [int(-LIMIT), whole]), builder.op("le", [whole, int(LIMIT)])),
    ]);
    this.bind(statement.outs, [builder.op("narrow", [whole])]);
    return undefined;
  }
}
