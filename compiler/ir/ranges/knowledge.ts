import { type Atom, definedBy, type Interval, isNarrowInteger, type Op, type Var } from "../nodes.ts";
import { type Constraints, constraintsOf } from "./conditions.ts";
import { hull, INT32, intersection, intervalOf, magnitude, product, SAFE } from "./intervals.ts";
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
  type Term,
  times,
  unsignedKey,
  variablesOf,
} from "./polynomial.ts";

const PROOF_DEPTH = 4;
/** A proof by cases doubles the work, so it is tried only on short polynomials. */
const MAX_CASE_TERMS = 2;
const MAX_CORNER_VARIABLES = 4;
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
    for (const { test, holds } of others) {
      this.settle(test, holds);
      const sides = definedBy(test, holds ? "ne" : "eq")?.args;
      if (sides?.[0].type === "int") this.learnUnequal(difference(sides[0], sides[1]));
    }
    for (const p of nonNegative) {
      if (p.terms.length === 0 || !isTractable(p)) continue;
      this.bound(p);
      // From `i <= n`, `i` has the upper end of `n`, and `n` the lower end of `i`.
      if (p.terms.length !== 2) continue;
      for (const [k, term] of p.terms.entries()) {
        const own = { constant: 0, terms: [term], key: undefined };
        const { high } = this.rangeOfTerm(p.terms[1 - k]);
        const isNews = Math.abs(term.coefficient) === 1 && this.rangeOfTerm(term).low < -high - p.constant;
        if (isNews && Math.abs(high) <= SAFE.high && Math.abs(high + p.constant) <= SAFE.high)
          this.bound(shifted(own, high + p.constant));
      }
    }
  }

  /** `x != 0` of an `x` that is at least zero makes it at least one. */
  private learnUnequal(gap: Polynomial): void {
    const positive = [gap, scaled(gap, -1)].find((p) => this.proves(p));
    if (positive) this.learn({ nonNegative: [shifted(positive, -1)], others: [] });
  }

  private bound(p: Polynomial): void {
    const key = unsignedKey(p);
    const learnt = isPositive(p) ? { low: -p.constant, high: Infinity } : { low: -Infinity, high: p.constant };
    const range = this.narrowedBySums(learnt, key);
    this.sums ??= new Map();
    this.sums.set(key, range);
    this.bounded.add(key);
  }

  /** What is known where a test has come out as `holds`. */
  given(test: Atom, holds: boolean): Knowledge {
    const inner = new Knowledge(this);
    inner.assume(test, holds);
    return inner;
  }

  /** The range of a `select`, each of whose values counts only where it is chosen. */
  rangeOfChoice([test, yes, no]: readonly Atom[]): Interval {
    const where = (holds: boolean, value: Atom): Interval => {
      if (value.kind === "constant") return intervalOf(value);
      const inner = this.given(test, holds);
      return intersection(inner.range(value), inner.rangeOfPolynomial(polynomialOf(value)));
    };
    const range = hull(where(true, yes), where(false, no));
    return range.low <= range.high ? range : UNBOUNDED;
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

  private rangeOfTerm({ coefficient, factors }: Term): Interval {
    let range = this.range(factors[0]);
    if (coefficient !== 1) range = product({ low: coefficient, high: coefficient }, range);
    for (let j = 1; j < factors.length; j++) range = product(range, this.range(factors[j]));
    return range;
  }

  /**
   * A polynomial that is linear in each of its variables has its extremes at the corners of their ranges. That keeps
   * `a * t + b * (255 - t)` of bytes within 255², where adding up the terms' ranges would not.
   */
  private rangeAtCorners(p: Polynomial): Interval | undefined {
    const variables = variablesOf(p);
    const ranges = variables.map((variable) => this.range(variable));
    const isLinear = p.terms.every(
      ({ factors }) => factors.length === 1 || (factors.length === 2 && factors[0] !== factors[1]),
    );
    if (!isLinear || variables.length > MAX_CORNER_VARIABLES || ranges.some((range) => magnitude(range) > 2 ** 16))
      return undefined;
    if (p.terms.some(({ coefficient }) => Math.abs(coefficient) > 2 ** 16)) return undefined;
    const values = Array.from({ length: 2 ** variables.length }, (_, corner) => {
      const at = (variable: Var): number => {
        const k = variables.indexOf(variable);
        return (corner >> k) & 1 ? ranges[k].high : ranges[k].low;
      };
      return p.terms.reduce(
        (sum, { coefficient, factors }) => sum + factors.reduce((x, y) => x * at(y), coefficient),
        p.constant,
      );
    });
    return { low: Math.min(...values), high: Math.max(...values) };
  }

  rangeOfPolynomial(p: Polynomial): Interval {
    let low = p.constant;
    let high = p.constant;
    let hasProduct = false;
    for (let k = 0; k < p.terms.length; k++) {
      const range = this.rangeOfTerm(p.terms[k]);
      hasProduct ||= p.terms[k].factors.length > 1;
      // Past 2^53 these sums would round, and a rounded bound proves nothing.
      low += Math.abs(range.low) > 2 ** 49 ? (range.low < 0 ? -Infinity : 2 ** 49) : range.low;
      high += Math.abs(range.high) > 2 ** 49 ? (range.high > 0 ? Infinity : -(2 ** 49)) : range.high;
    }
    const isSmall = hasProduct && p.terms.length > 1 && high - low < 2 ** 36;
    return this.refine((isSmall && this.rangeAtCorners(p)) || { low, high }, p);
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
    const at = (value: Polynomial): Polynomial => plus(line.rest, times(line.slope, value));
    const choice = definedBy(variable, "select")?.args;
    if (choice) {
      if (p.terms.length > MAX_CASE_TERMS) return false;
      return [true, false].every((holds) =>
        this.given(choice[0], holds).proves(at(polynomialOf(choice[holds ? 1 : 2])), depth - 1),
      );
    }
    const slope = this.rangeOfPolynomial(line.slope);
    if (slope.low < 0 && slope.high > 0) return false;
    const { all, candidates } = this.boundsOf(variable, slope.low >= 0);
    const holds = (bound: Polynomial): boolean => this.proves(at(bound), depth - 1);
    return all ? candidates.every(holds) : candidates.some(holds);
  }

  /**
   * Bounds to substitute for `variable` when proving `p ≥ 0`. For `max(a, b)` a proof with either is enough; for
   * `min(a, b)` it must hold with both (`all`).
   */
  private boundsOf(variable: Var, lower: boolean): { all: boolean; candidates: Polynomial[] } {
    if (variable.bounds) return { all: false, candidates: [lower ? variable.bounds.lower : variable.bounds.upper] };
    const { op, args } = variable.definition as Op;
    if (op === "stretch") return { all: false, candidates: [lower ? constantPolynomial(1) : polynomialOf(args[1])] };
    if (op !== "rem") return { all: lower === (op === "min"), candidates: args.map(polynomialOf) };
    const most = shifted(polynomialOf(args[1]), -1);
    const least = this.range(args[0]).low >= 0 ? constantPolynomial(0) : scaled(most, -1);
    return { all: false, candidates: this.range(args[1]).low >= 1 ? [lower ? least : most] : [] };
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

const BOUNDED_BY_OPERANDS: ReadonlySet<string | undefined> = new Set(["min", "max", "stretch", "select", "rem"]);

const hasBounds = ({ bounds, definition }: Var): boolean =>
  bounds !== undefined || BOUNDED_BY_OPERANDS.has(definition?.op);
