import { type Constraints, constraintsOf } from "./conditions.ts";
import { INT32, intersection, intervalOf, product, SAFE } from "./intervals.ts";
import { type Atom, type Interval, isNarrowInteger, type Var } from "./nodes.ts";
import {
  constantPolynomial,
  difference,
  isTractable,
  isZero,
  linearIn,
  minus,
  type Polynomial,
  plus,
  polynomialOf,
  scaled,
  shifted,
  substitute,
  termsKey,
  times,
  variablesOf,
} from "./polynomial.ts";

const PROOF_DEPTH = 4;

/** What holds at one place in a function: the values at hand, and what branches and checks have established. */
export class Knowledge {
  private readonly values = new Map<string, Atom>();
  private readonly truths = new Map<Atom, boolean>();
  /** The least value of each sum of terms. */
  private readonly floors = new Map<string, number>();

  constructor(private readonly outer?: Knowledge) {}

  value(key: string): Atom | undefined {
    return this.values.get(key) ?? this.outer?.value(key);
  }

  remember(key: string, value: Atom): void {
    this.values.set(key, value);
  }

  truth(test: Atom): boolean | undefined {
    return this.truths.get(test) ?? this.outer?.truth(test);
  }

  assume(test: Atom, holds: boolean): void {
    this.truths.set(test, holds);
    this.learn(constraintsOf(test, holds));
  }

  learn({ nonNegative, others }: Constraints): void {
    for (const { test, holds } of others) this.truths.set(test, holds);
    for (const p of nonNegative) {
      if (p.terms.length === 0 || !isTractable(p)) continue;
      const key = termsKey(p);
      if (-p.constant > this.floor(key)) this.floors.set(key, -p.constant);
    }
  }

  private hasOuterFloors(): boolean {
    return this.outer !== undefined && (this.outer.floors.size > 0 || this.outer.hasOuterFloors());
  }

  private floor(key: string): number {
    return this.floors.get(key) ?? this.outer?.floor(key) ?? -Infinity;
  }

  private refine(range: Interval, p: Polynomial): Interval {
    if (this.floors.size === 0 && !this.hasOuterFloors()) return range;
    const low = this.floor(termsKey(p)) + p.constant;
    return intersection(range, { low, high: p.constant - this.floor(termsKey(p, -1)) });
  }

  range(atom: Atom): Interval {
    if (atom.kind === "var" && atom.type === "int") return this.refine(this.ownRange(atom), polynomialOf(atom));
    return isNarrowInteger(atom.type) ? intervalOf(atom) : SAFE;
  }

  /** A range's length is `max(n, 0)`, and a guard that comes after it may bound `n`. */
  private ownRange(variable: Var): Interval {
    const range = intervalOf(variable);
    if (variable.definition?.op !== "max" || range.high <= INT32.high) return range;
    const highs = variable.definition.args.map((arg) => this.refine(intervalOf(arg), polynomialOf(arg)).high);
    return intersection(range, { low: range.low, high: Math.max(...highs) });
  }

  rangeOfPolynomial(p: Polynomial): Interval {
    let [low, high] = [p.constant, p.constant];
    for (const { coefficient, factors } of p.terms) {
      let range: Interval = { low: coefficient, high: coefficient };
      for (const factor of factors) range = product(range, this.range(factor));
      // Past 2^53 these sums would round, and a rounded bound proves nothing.
      low += Math.abs(range.low) > 2 ** 49 ? (range.low < 0 ? -Infinity : 2 ** 49) : range.low;
      high += Math.abs(range.high) > 2 ** 49 ? (range.high > 0 ? Infinity : -(2 ** 49)) : range.high;
    }
    return this.refine({ low, high }, p);
  }

  /** True if `p ≥ 0` follows from what is known; false says nothing. */
  proves(p: Polynomial, depth = PROOF_DEPTH): boolean {
    if (p.terms.length === 0) return p.constant >= 0;
    if (!isTractable(p)) return false;
    if (this.rangeOfPolynomial(p).low >= 0) return true;
    if (depth === 0) return false;
    // The latest variable first: its bounds speak of earlier ones.
    const variable = variablesOf(p)
      .filter(hasBounds)
      .sort((a, b) => b.id - a.id)[0];
    const line = variable && linearIn(p, variable);
    if (!line) return false;
    const slope = this.rangeOfPolynomial(line.slope);
    if (slope.low < 0 && slope.high > 0) return false;
    const { all, candidates } = boundsOf(variable, slope.low >= 0);
    const holds = (bound: Polynomial): boolean => this.proves(plus(line.rest, times(line.slope, bound)), depth - 1);
    return all ? candidates.every(holds) : candidates.some(holds);
  }

  provesEqual(a: Atom, b: Atom): boolean {
    const gap = difference(a, b);
    return isZero(gap) || (this.proves(gap) && this.proves(scaled(gap, -1)));
  }

  /** An upper limit that gives a loop from `from` the same iterations: inside `1:max(0, n)` the limit is `n`. */
  loopLimit(from: Atom, to: Atom): Polynomial {
    const limit = polynomialOf(to);
    for (const { coefficient, factors } of limit.terms) {
      const { definition } = factors[0];
      if (coefficient !== 1 || factors.length > 1 || definition?.op !== "max") continue;
      const [first, second] = definition.args.map((arg) => substitute(limit, factors[0], polynomialOf(arg)));
      if (!first || !second || variablesOf(limit).length !== limit.terms.length) continue;
      if (this.proves(shifted(minus(polynomialOf(from), first), -1))) return second;
      if (this.proves(shifted(minus(polynomialOf(from), second), -1))) return first;
    }
    return limit;
  }
}

function hasBounds({ bounds, definition }: Var): boolean {
  return bounds !== undefined || ["min", "max", "stretch"].includes(definition?.op ?? "");
}

/** The variable is past one of the candidates, or with `all`, past at least the weakest of them. */
function boundsOf(variable: Var, lower: boolean): { all: boolean; candidates: Polynomial[] } {
  if (variable.bounds) return { all: false, candidates: [lower ? variable.bounds.lower : variable.bounds.upper] };
  const { op, args } = variable.definition as NonNullable<Var["definition"]>;
  if (op === "stretch") return { all: false, candidates: [lower ? constantPolynomial(1) : polynomialOf(args[1])] };
  return { all: lower === (op === "min"), candidates: args.map(polynomialOf) };
}
