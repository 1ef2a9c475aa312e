/**
 * Finds a test, made once before a loop nest, under which checks inside it cannot fail. A subscript that is linear in
 * the loops' indices is least and greatest at the ends of their ranges, so the test puts those ends for the indices.
 */
import type { Builder } from "../../ir/building/builder.ts";
import {
  type Atom,
  type Block,
  constant,
  definedBy,
  FALSE,
  type For,
  int,
  MAX_LENGTH,
  type Op,
  type Statement,
  TRUE,
  type Var,
} from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { type Constraints, constraintsOf, constraintsOfCheck } from "../../ir/ranges/conditions.ts";
import { contains, INT32, MAX_INDEX } from "../../ir/ranges/intervals.ts";
import { Knowledge } from "../../ir/ranges/knowledge.ts";
import {
  constantPolynomial,
  difference,
  isTractable,
  isZero,
  latestIn,
  linearIn,
  minus,
  type Polynomial,
  plus,
  polynomialKey,
  polynomialOf,
  scaled,
  shifted,
  termsKey,
  times,
  variablesOf,
} from "../../ir/ranges/polynomial.ts";
import { blocksOf, definedIn, isErrorPath } from "../../ir/walk.ts";
import { Magnitudes } from "./magnitudes.ts";
import { proveWrapping } from "./wrapping-subscripts.ts";

/** A polynomial stands for its being at least zero. */
type Formula = Polynomial | { readonly join: "and" | "or"; readonly parts: readonly Formula[] };

/** What is known of the loop indices at one place in the nest. */
interface Scope {
  /** Bounds that branches add to an index's own. */
  readonly extra: readonly { readonly index: Var; readonly isLower: boolean; readonly bound: Polynomial }[];
  /** Indices that reach this place for only some values, in a way that we cannot follow. */
  readonly unclear: ReadonlySet<Var>;
  /** The counted loops around it, outermost first. */
  readonly loops: readonly For[];
}

export interface GuardOptions {
  /**
   * Which broadcast subscripts are guessed not to be stretched: those of innermost loops, or all. Only a guard that
   * chooses a copy of the nest can guess. Without this, the guard merely precedes the nest.
   */
  readonly stretches?: "none" | "inner" | "all";
  /** A size that is guessed to be 1 instead. */
  readonly single?: Atom;
  /** Overflow checks are cheap where it will run, so it asks nothing of numbers that may well be large. */
  readonly isFrugal?: boolean;
  /** What the guard cannot speak of, if more than the variables of the nest. */
  readonly inside?: ReadonlySet<Var>;
}

const MAX_STEPS = 40;
/** With factors below this, a guard's own products are exact. */
const PRODUCT_LIMIT = 2 ** 24;

export class Guard {
  /** What the guard makes unnecessary. */
  readonly checks = new Set<Op>();
  /** Broadcast subscripts that are settled under the guard. */
  readonly stretches = new Set<Op>();
  /** No check is left in the nest. */
  isComplete = true;

  private readonly formulas: Formula[] = [];
  private readonly tests: Constraints["others"] = [];
  private readonly limits = new Map<Var, number>();
  private readonly inside: ReadonlySet<Var>;
  private readonly magnitudes: Magnitudes;
  private readonly blank = new Knowledge();
  /** The dimensions of arrays that must not be too large. */
  private readonly arrays: Atom[][] = [];
  /** The subscripts that the guard keeps in bounds, each with its scope unless that holds throughout the nest. */
  private readonly positions: { readonly value: Atom; readonly scope?: Scope }[] = [];
  private readonly overflows = new Map<Op, Scope>();
  private steps = 0;

  constructor(
    nest: Statement,
    private readonly options: GuardOptions = {},
  ) {
    this.inside = options.inside ?? definedIn(nest);
    this.magnitudes = new Magnitudes(nest, this.inside, options.isFrugal === true);
    this.statement(nest, { extra: [], unclear: new Set(), loops: [] });
    // A position in an array is far from overflowing.
    for (const [op, around] of this.overflows) {
      const isNear = ({ value, scope = around }: (typeof this.positions)[number]): boolean =>
        scope === around && difference(op.args[0], value).terms.length === 0;
      if (this.positions.some(isNear)) this.checks.add(op);
    }
  }

  private isFixed(atom: Atom): boolean {
    return atom.kind === "constant" || !this.inside.has(atom);
  }

  private block({ statements, exit }: Block, scope: Scope): void {
    // What leads to an error is left as it is.
    if (isErrorPath({ statements, exit })) this.isComplete = false;
    else statements.reduce((current, statement) => this.statement(statement, current), scope);
  }

  /** Returns the scope after the statement. */
  private statement(statement: Statement, scope: Scope): Scope {
    if (statement.kind === "op") {
      if (statement.op === "stretch") this.stretch(statement, scope.loops.at(-1));
      else if (effectOfOp(statement) === "check" && !this.check(statement, scope)) this.isComplete = false;
    } else if (statement.kind === "if") {
      const [yes, no] = [true, false].map((holds) => this.assuming(scope, constraintsOf(statement.test, holds)));
      this.block(statement.consequent, yes);
      this.block(statement.alternate, no);
      return statement.consequent.exit.kind === "yield" ? scope : no;
    } else if (statement.kind === "for") {
      // A triangular loop is empty for some outer indices, which are then free to be out of bounds.
      const outer = [statement.from, statement.to]
        .flatMap((bound) => variablesOf(polynomialOf(bound)))
        .filter((v) => v.bounds && !this.isFixed(v));
      this.block(statement.body, {
        ...scope,
        unclear: new Set([...scope.unclear, ...outer]),
        loops: [...scope.loops, statement],
      });
      for (const bound of [statement.from, statement.to])
        if (bound.kind === "var" && this.isFixed(bound)) this.limit(bound, MAX_INDEX);
    } else {
      // A check that a handler catches may fail without raising anything.
      if (statement.kind === "call" || statement.kind === "loop" || statement.kind === "try") this.isComplete = false;
      for (const inner of blocksOf(statement)) this.block(inner, scope);
    }
    return scope;
  }

  private assuming(scope: Scope, { nonNegative, others }: Constraints): Scope {
    const extra = [...scope.extra];
    const unclear = new Set(scope.unclear);
    for (const p of nonNegative) {
      const index = this.latest(p);
      const line = index?.bounds && linearIn(p, index);
      const slope = line?.slope.terms.length === 0 ? line.slope.constant : 0;
      if (index && line && Math.abs(slope) === 1)
        extra.push({ index, isLower: slope > 0, bound: scaled(line.rest, -slope) });
      else if (index) for (const variable of variablesOf(p)) this.indicesBehind(variable, unclear);
    }
    for (const { test, holds } of others) {
      const end = excludedEnd(test, holds);
      if (end) extra.push(end);
      else if (!skipsDiagonal(test, holds)) this.indicesBehind(test, unclear);
    }
    return { ...scope, extra, unclear };
  }

  /** The indices that a value is computed from, other than through memory. */
  private indicesBehind(atom: Atom, found: Set<Var>, depth = 6): void {
    if (atom.kind === "constant" || this.isFixed(atom) || depth === 0) return;
    if (atom.bounds) found.add(atom);
    else if (atom.definition && effectOfOp(atom.definition) !== "read")
      for (const arg of atom.definition.args) this.indicesBehind(arg, found, depth - 1);
  }

  private latest(p: Polynomial): Var | undefined {
    return latestIn(p, (variable) => !this.isFixed(variable));
  }

  private stretch(op: Op, loop: For | undefined): void {
    const [index, size, extent] = op.args;
    // In an outer loop it costs nothing, and a row may well be stretched there.
    const isInner =
      loop &&
      !loop.body.statements.some(({ kind }) => kind === "for") &&
      variablesOf(polynomialOf(index)).includes(loop.index);
    if (
      !(this.options.stretches === "all" || (this.options.stretches === "inner" && isInner)) ||
      !this.isFixed(size) ||
      !this.isFixed(extent)
    )
      return;
    this.stretches.add(op);
    const expected = size === this.options.single ? int(1) : extent;
    this.formulas.push(difference(size, expected), difference(expected, size));
  }

  /** What one of the `stretches` is under the guard. */
  plainSubscript({ args: [index, size] }: Op): Atom {
    return size === this.options.single ? int(1) : index;
  }

  private check(op: Op, scope: Scope): boolean {
    if (op.op === "checked") {
      const limits = this.magnitudes.limitsFor(op.args[0]);
      for (const [variable, limit] of limits ?? []) this.limit(variable, limit);
      if (limits) this.checks.add(op);
      else this.overflows.set(op, scope);
      return limits !== undefined;
    }
    if (op.op === "throw" || (op.op === "fits" && !this.options.stretches)) return false;
    const sizes = op.op === "fits" && op.args.length > 2 ? op.args.slice(1) : undefined;
    if (sizes && !(this.options.isFrugal && sizes.every((size) => this.isFixed(size)))) return false;
    const { nonNegative, others } = constraintsOfCheck(op);
    if (others.some(({ test }) => test.kind === "constant" || !this.isFixed(test))) return false;
    const positions: Var[] = [];
    const open = nonNegative.filter((p) => !this.blank.proves(p));
    const formulas = open.flatMap((p): (Formula | undefined)[] => {
      this.steps = 0;
      const linear = variablesOf(p).some((variable) => scope.unclear.has(variable))
        ? undefined
        : this.atEntry(p, scope);
      if (linear || op.op !== "bounds") return [linear];
      // Each pair of a subscript and its size has two constraints.
      const pair = 1 + 2 * (nonNegative.indexOf(p) >> 1);
      const proof = proveWrapping(op.args[pair], op.args[pair + 1], scope.loops, (atom) => this.isFixed(atom));
      if (proof?.position) positions.push(proof.position);
      return proof ? proof.conditions.filter((condition) => !this.blank.proves(condition)) : [undefined];
    });
    if (formulas.includes(undefined)) return false;
    this.formulas.push(...(formulas as Formula[]));
    const subscripts = op.op === "bounds" ? op.args.filter((_, k) => k % 2 === 1) : [];
    this.positions.push(...positions.map((value) => ({ value })), ...subscripts.map((value) => ({ value, scope })));
    if (sizes) this.arrays.push(sizes);
    this.tests.push(...others);
    this.checks.add(op);
    return true;
  }

  /** A formula of values from outside the nest that implies `p ≥ 0`, unless there is none that can hold. */
  private atEntry(p: Polynomial, scope: Scope): Formula | undefined {
    if (!isTractable(p) || this.steps++ > MAX_STEPS) return undefined;
    const variable = this.latest(p);
    if (!variable) return this.blank.rangeOfPolynomial(p).high < 0 ? undefined : p;
    const line = linearIn(p, variable);
    if (!line) return undefined;
    const at = (value: Polynomial): Formula | undefined =>
      this.atEntry(plus(line.rest, times(line.slope, value)), scope);
    const { definition, bounds } = variable;
    if (definition && this.stretches.has(definition)) return at(polynomialOf(this.plainSubscript(definition)));

    // A linear function is least at one end of its range.
    const slope = this.blank.rangeOfPolynomial(line.slope);
    const ends = [...(slope.high > 0 ? [true] : []), ...(slope.low < 0 ? [false] : [])];
    const atEnd = (isLower: boolean): Formula | undefined => {
      if (bounds) {
        const added = scope.extra.filter((entry) => entry.index === variable && entry.isLower === isLower);
        return joined("or", [isLower ? bounds.lower : bounds.upper, ...added.map(({ bound }) => bound)].map(at));
      }
      if (definition?.op === "min" || definition?.op === "max") {
        return joined(
          isLower === (definition.op === "min") ? "and" : "or",
          definition.args.map((arg) => at(polynomialOf(arg))),
        );
      }
      // A small range of its own, as a byte has, may do: the bins of a histogram.
      const range = this.blank.range(variable);
      return range.high - range.low < 2 ** 16 && definition?.op !== "select"
        ? at(constantPolynomial(isLower ? range.low : range.high))
        : undefined;
    };
    return joined("and", ends.map(atEnd));
  }

  private limit(variable: Var, most: number): void {
    this.limits.set(variable, Math.min(most, this.limits.get(variable) ?? most));
  }

  /** Computes the guard. */
  emit(builder: Builder): Atom {
    const done = new Map<string, Atom>();
    const atLeastZero = (p: Polynomial): Atom => {
      const side = (sign: number): Atom =>
        p.terms
          .filter(({ coefficient }) => coefficient * sign > 0)
          .map(({ coefficient, factors }) => builder.product([int(coefficient * sign), ...factors]))
          .reduce((sum, term) => builder.op("add", [sum, term]), int(Math.max(0, p.constant * sign)));
      if (!done.has(polynomialKey(p))) done.set(polynomialKey(p), builder.op("le", [side(-1), side(1)]));
      return done.get(polynomialKey(p)) as Atom;
    };
    const compute = (formula: Formula): Atom => {
      if ("join" in formula)
        return formula.parts
          .map(compute)
          .reduce((x, y) => builder.op(formula.join, [x, y]), formula.join === "and" ? TRUE : FALSE);
      if (
        formula.terms.length > 2 ||
        formula.terms.some(({ factors, coefficient }) => factors.length > 1 || Math.abs(coefficient) > 1)
      ) {
        for (const { factors } of formula.terms)
          for (const factor of factors)
            this.limit(factor, [INT32.high, PRODUCT_LIMIT, 2 ** 15, 2 ** 11][factors.length - 1]);
      }
      return atLeastZero(formula);
    };
    const parts = [
      ...strongest(this.formulas).map(compute),
      ...this.tests.map(({ test, holds }) => (holds ? test : builder.not(test))),
      ...this.arrays.map((sizes) => {
        const entries = sizes.map((size) => builder.convert(size, "f64")).reduce((x, y) => builder.op("mul", [x, y]));
        return builder.op("le", [entries, constant("f64", MAX_LENGTH)]);
      }),
    ];
    for (const [variable, most] of this.limits) {
      if (contains({ low: -most, high: most }, builder.knowledge.range(variable))) continue;
      parts.push(builder.op("le", [int(-most), variable]), builder.op("le", [variable, int(most)]));
    }
    return [...new Set(parts)].reduce((x, y) => builder.and(x, y), TRUE);
  }
}

function joined(join: "and" | "or", parts: readonly (Formula | undefined)[]): Formula | undefined {
  const possible = parts.filter((part) => part !== undefined);
  if (join === "and" ? possible.length < parts.length : possible.length === 0) return undefined;
  return possible.length === 1 ? possible[0] : { join, parts: possible };
}

/** Of polynomials that differ by a constant, only the least matters. */
function strongest(formulas: readonly Formula[]): Formula[] {
  const kept = new Map<unknown, Formula>();
  for (const formula of formulas) {
    const key = "join" in formula ? formula : termsKey(formula);
    const other = kept.get(key);
    if (!other || (formula as Polynomial).constant < (other as Polynomial).constant) kept.set(key, formula);
  }
  return [...kept.values()];
}

/** `i != j` of two indices, which is hardly ever what keeps a subscript in bounds. */
function skipsDiagonal(test: Atom, holds: boolean): boolean {
  const sides = definedBy(test, holds ? "ne" : "eq")?.args;
  return sides?.every((side) => side.kind === "var" && side.bounds !== undefined) === true;
}

/** `i != 1` in a loop from 1 moves the bound. */
function excludedEnd(test: Atom, holds: boolean): Scope["extra"][number] | undefined {
  const op = test.kind === "var" ? test.definition : undefined;
  if (op?.op !== (holds ? "ne" : "eq") || op.args[0].type !== "int") return undefined;
  for (const [index, other] of [op.args, [...op.args].reverse()]) {
    if (index.kind !== "var" || !index.bounds) continue;
    const { lower, upper } = index.bounds;
    if (isZero(minus(lower, polynomialOf(other)))) return { index, isLower: true, bound: shifted(lower, 1) };
    if (isZero(minus(upper, polynomialOf(other)))) return { index, isLower: false, bound: shifted(upper, -1) };
  }
  return undefined;
}
