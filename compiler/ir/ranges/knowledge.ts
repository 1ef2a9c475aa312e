import { type Atom, type Interval, isNarrowInteger, type Var } from "../nodes.ts";
import { type Constraints, constraintsOf } from "./conditions.ts";
import { INT32, intersection, intervalOf, product, SAFE } from "./intervals.ts";
import {
  constantPolynomial,
  difference,
  isPositive,
  isTractable,
  isZero,
  latestIn,
  linearIn,
  minus,
  type Polynomial,
  plus,
  polynomialOf,
  scaled,
  shifted,
  substitute,
  times,
  unsignedKey,
  variablesOf,
} from "./polynomial.ts";

const PROOF_DEPTH = 4;
const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

/** What holds at one place in a function: the values at hand, and what branches and checks have established. */
export class Knowledge {
  // Most blocks are short, so each table is made when it is first needed.
  private values?: Map<string, Atom>;
  private truths?: Map<Atom, boolean>;
  /** The range of each sum of terms, taken with its first coefficient positive. */
  private sums?: Map<string, Interval>;
  /** The sums that have a range anywhere in the function. Few do, and the rest need no search. */
  private readonly bounded: Set<string>;

  constructor(private readonly outer?: Knowledge) {
    this.bounded = outer ? outer.bounded : new Set();
  }

  value(key: string): Atom | undefined {
    let found: Atom | undefined;
    for (let place: Knowledge | undefined = this; place && !found; place = place.outer) found = place.values?.get(key);
    return found;
  }

  remember(key: string, value: Atom): void {
    this.values ??= new Map();
    this.values.set(key, value);
  }

  truth(test: Atom): boolean | undefined {
    return this.truths?.get(test) ?? this.outer?.truth(test);
  }

  assume(test: Atom, holds: boolean): void {
    this.settle(test, holds);
    this.learn(constraintsOf(test, holds));
  }

  private settle(test: Atom, holds: boolean): void {
    this.truths ??= new Map();
    this.truths.set(test, holds);
  }

  learn({ nonNegative, others }: Constraints): void {
    for (const { test, holds } of others) this.settle(test, holds);
    for (const p of nonNegative) {
      if (p.terms.length === 0 || !isTractable(p)) continue;
      const key = unsignedKey(p);
      const learnt = isPositive(p) ? { low: -p.constant, high: Infinity } : { low: -Infinity, high: p.constant };
      this.sums ??= new Map();
      this.sums.set(key, this.narrowedBySums(learnt, key));
      this.bounded.add(key);
    }
  }

  private narrowedBySums(range: Interval, key: string): Interval {
    let known: Interval | undefined;
    for (let place: Knowledge | undefined = this; place && !known; place = place.outer) known = place.sums?.get(key);
    return known ? intersection(range, known) : range;
  }

  private refine(range: Interval, p: Polynomial): Interval {
    if (this.bounded.size === 0 || p.terms.length === 0 || !this.bounded.has(unsignedKey(p))) return range;
    const { low, high } = this.narrowedBySums(UNBOUNDED, unsignedKey(p));
    return intersection(
      range,
      isPositive(p)
        ? { low: low + p.constant, high: high + p.constant }
        : { low: p.constant - high, high: p.constant - low },
    );
  }

  range(atom: Atom): Interval {
    if (atom.kind === "var" && atom.type === "int") return this.refine(this.ownRange(atom), polynomialOf(atom));
    return atom.type === "int" || isNarrowInteger(atom.type) ? intervalOf(atom) : SAFE;
  }

  /** A range's length is `max(n, 0)`, and a guard that comes after it may bound `n`. */
  private ownRange(variable: Var): Interval {
    const range = intervalOf(variable);
    if (variable.definition?.op !== "max" || range.high <= INT32.high) return range;
    const highs = variable.definition.args.map((arg) => this.refine(intervalOf(arg), polynomialOf(arg)).high);
    return intersection(range, { low: range.low, high: Math.max(...highs) });
  }

  rangeOfPolynomial(p: Polynomial): Interval {
    let low = p.constant;
    let high = p.constant;
    for (let k = 0; k < p.terms.length; k++) {
      const { coefficient, factors } = p.terms[k];
      let range = this.range(factors[0]);
      if (coefficient !== 1) range = product({ low: coefficient, high: coefficient }, range);
      for (let j = 1; j < factors.length; j++) range = product(range, this.range(factors[j]));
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
    const variable = latestIn(p, hasBounds);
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
  return bounds !== undefined || definition?.op === "min" || definition?.op === "max" || definition?.op === "stretch";
}

/** The variable is past one of the candidates, or with `all`, past at least the weakest of them. */
function boundsOf(variable: Var, lower: boolean): { all: boolean; candidates: Polynomial[] } {
  if (variable.bounds) return { all: false, candidates: [lower ? variable.bounds.lower : variable.bounds.upper] };
  const { op, args } = variable.definition as NonNullable<Var["definition"]>;
  if (op === "stretch") return { all: false, candidates: [lower ? constantPolynomial(1) : polynomialOf(args[1])] };
  return { all: lower === (op === "min"), candidates: args.map(polynomialOf) };
}
