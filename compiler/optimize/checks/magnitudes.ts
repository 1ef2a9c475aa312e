/** Shows that integer arithmetic in a loop nest cannot overflow, provided that what enters the nest is not huge. */

import type { Atom, For, If, Interval, Statement, Var } from "../../ir/nodes.ts";
import {
  contains,
  hull,
  INT32,
  intersection,
  intervalOf,
  magnitude,
  resultInterval,
  SAFE,
} from "../../ir/ranges/intervals.ts";
import { polynomialOf, variablesOf } from "../../ir/ranges/polynomial.ts";
import { boundBy, eachStatement } from "../../ir/walk.ts";

/** The largest that will do is taken. */
const LIMITS = [INT32.high, 2 ** 25, 2 ** 16];
const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

export class Magnitudes {
  private readonly owners = new Map<Var, Statement>();
  private readonly counts = new Set<Atom>();
  private limit = 0;
  private limited = new Map<Var, number>();
  private known = new Map<Atom, Interval>();

  constructor(
    nest: Statement,
    private readonly inside: ReadonlySet<Var>,
    /** Only a loop's bounds, and what they are made of, may be asked to be int32s, and nothing to be smaller. */
    private readonly isFrugal: boolean,
  ) {
    eachStatement([nest], (statement) => {
      for (const variable of [...statement.outs, ...boundBy(statement)]) this.owners.set(variable, statement);
      if (statement.kind === "for")
        for (const bound of [statement.from, statement.to])
          for (const variable of [bound, ...variablesOf(polynomialOf(bound))]) this.counts.add(variable);
    });
  }

  /** How large each outside variable may be for the value to be a safe integer. */
  limitsFor(value: Atom): ReadonlyMap<Var, number> | undefined {
    for (const limit of this.isFrugal ? LIMITS.slice(0, 1) : LIMITS) {
      [this.limit, this.limited, this.known] = [limit, new Map(), new Map()];
      if (contains(SAFE, this.range(value))) return this.limited;
    }
    return undefined;
  }

  private range(atom: Atom): Interval {
    if (atom.kind === "constant" || atom.type !== "int")
      return atom.type[0] === "f" || atom.type.endsWith("64") ? SAFE : intervalOf(atom);
    let range = this.known.get(atom);
    if (!range) {
      // What a carried value's own growth sees of it.
      this.known.set(atom, SAFE);
      range = intersection(this.derive(atom), intervalOf(atom));
      this.known.set(atom, range);
    }
    return range;
  }

  private derive(variable: Var): Interval {
    const owner = this.owners.get(variable);
    if (this.inside.has(variable) && !owner) return intervalOf(variable);
    if (!this.inside.has(variable) || !owner) {
      if (this.isFrugal && !this.counts.has(variable)) return intervalOf(variable);
      if (magnitude(intervalOf(variable)) > this.limit) this.limited.set(variable, this.limit);
      return { low: -this.limit, high: this.limit };
    }
    if (owner.kind === "op")
      return resultInterval(
        owner.op,
        owner.args.map((arg) => this.range(arg)),
      );
    if (owner.kind === "generate")
      return { low: 1, high: this.range(owner.dims[owner.indices.indexOf(variable)]).high };
    if (owner.kind === "if")
      return this.armValues(owner, variable)
        .map((value) => this.range(value))
        .reduce(hull, { low: 0, high: 0 });
    if (owner.kind !== "for") return SAFE;
    if (variable === owner.index) return hull(this.range(owner.from), this.range(owner.to));
    // A lower limit on a sum's length would send long loops down the slow path for little gain.
    const k = Math.max(owner.carried.indexOf(variable), owner.outs.indexOf(variable));
    const growth = this.limit === LIMITS[0] ? this.totalGrowth(owner, k) : Infinity;
    const start = growth < Infinity ? this.range(owner.initial[k]) : UNBOUNDED;
    return { low: start.low - growth, high: start.high + growth };
  }

  private armValues({ consequent, alternate, outs }: If, variable: Var): Atom[] {
    return [consequent, alternate].flatMap(({ exit }) =>
      exit.kind === "yield" ? [exit.values[outs.indexOf(variable)]] : [],
    );
  }

  /** How far a whole loop can move its `k`th carried value. */
  private totalGrowth(loop: For, k: number): number {
    const step = loop.body.exit.kind === "yield" ? this.growth(loop.body.exit.values[k], loop.carried[k]) : 0;
    return step < Infinity ? step * (this.range(loop.to).high - this.range(loop.from).low + 1) : step;
  }

  /** How far a value can be from the one that it was counted up from. */
  private growth(value: Atom, base: Var, depth = 12): number {
    if (value === base) return 0;
    const owner = value.kind === "var" && value.id > base.id && depth > 0 ? this.owners.get(value) : undefined;
    const of = (atom: Atom): number => this.growth(atom, base, depth - 1);
    if (owner?.kind === "if") return Math.max(...this.armValues(owner, value as Var).map(of));
    if (owner?.kind === "for" && owner.outs.includes(value as Var)) {
      const k = owner.outs.indexOf(value as Var);
      return of(owner.initial[k]) + this.totalGrowth(owner, k);
    }
    if (owner?.kind !== "op") return Infinity;
    const [x, y, z] = owner.args;
    if (owner.op === "checked") return of(x);
    if (owner.op === "select") return Math.max(of(y), of(z));
    if (owner.op !== "add" && owner.op !== "sub") return Infinity;
    const left = of(x);
    if (left < Infinity) return left + magnitude(this.range(y));
    return owner.op === "add" ? of(y) + magnitude(this.range(x)) : Infinity;
  }
}
