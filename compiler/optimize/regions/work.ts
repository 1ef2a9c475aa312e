/** Estimates how long statements take, as a formula in values that are known before they run. */
import { LaneAnalysis } from "../../analysis/lanes.ts";
import { neededValues } from "../../analysis/needs.ts";
import type { Builder } from "../../ir/building/builder.ts";
import {
  type Atom,
  atomKey,
  constant,
  type For,
  type Generate,
  type IrFunction,
  int,
  type Loop,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { isOp } from "../../ir/operations.ts";
import { constraintsOf } from "../../ir/ranges/conditions.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import { difference, type Polynomial, variablesOf } from "../../ir/ranges/polynomial.ts";
import { blocksOf, flattened, hasLoop, isCold, isErrorPath, jumpsOut } from "../../ir/walk.ts";
import { elementCost, NANOSECONDS_PER_CYCLE, scalarCost, vectorCost } from "./cost.ts";
import { isRepeatable } from "./outside.ts";

/** For a loop whose length depends on the data, and for any other where a number is needed at compile time. */
export const ASSUMED_TRIPS = 16;
export const TYPICAL_TRIPS = 100;
/** In nanoseconds: a recursion that branches is taken to be long. */
const RECURSION = 1e7;
/** The smaller terms of an estimate are not worth their code. */
const MAX_TERMS = 3;

/** So many nanoseconds, for each iteration of loops of these lengths. */
export interface Term {
  readonly trips: readonly Atom[];
  readonly js: number;
  readonly wasm: number;
}

/** What one iteration of each loop costs, in a function as it stands and in its callees. Several estimates can share it. */
export class LoopCosts {
  private readonly needed = new Set<Atom>();
  private readonly functions = new Set<IrFunction>();
  private readonly known = new Map<Statement, Term>();

  constructor(fn: IrFunction) {
    this.include(fn);
  }

  include(fn: IrFunction): void {
    if (!this.functions.has(fn)) neededValues(fn.body, this.needed);
    this.functions.add(fn);
  }

  /** `lanes` are those that it runs in, its own or an outer loop's. */
  ofIteration(loop: For | Loop, lanes: LaneAnalysis | undefined): Term {
    if (!this.known.has(loop)) {
      const js = scalarCost(loop, this.needed, "js");
      const wasm = lanes
        ? vectorCost(loop, lanes, lanes.loop.hints.lanes as number, this.needed)
        : scalarCost(loop, this.needed, "wasm");
      this.known.set(loop, { trips: [], js: js * NANOSECONDS_PER_CYCLE, wasm: wasm * NANOSECONDS_PER_CYCLE });
    }
    return this.known.get(loop) as Term;
  }

  /** Before a `generate` is lowered it has no lanes, so it takes as long in either engine. */
  ofElement({ body }: Generate): Term {
    const each = elementCost(body.statements, this.needed) * NANOSECONDS_PER_CYCLE;
    return { trips: [], js: each, wasm: each };
  }
}

export class Work {
  /** A counted loop's length was not known. It may be in a region that starts later. */
  hasAssumedCount = false;
  private readonly typicals = new Map<Atom, Atom | undefined>();
  private readonly loops = new Map<Atom, For>();
  private readonly running = new Set<IrFunction>();
  /** How many loops lie around the statements in hand. */
  private depth = 0;

  constructor(
    private readonly costs: LoopCosts,
    private readonly builder: Builder,
    /** The variables that the estimate may speak of. */
    private readonly isKnown: (variable: Var) => boolean,
    /** Takes work that depends on the data to be small. See `isInLoop` in offer.ts. */
    private readonly isWary = false,
  ) {}

  termsOf(statements: readonly Statement[], lanes?: LaneAnalysis): Term[] {
    return statements.flatMap((statement): Term[] => {
      if (statement.kind === "call") return this.termsOfCall(statement.callee, statement.args);
      if (isOp(statement, "fill"))
        return [{ trips: [this.typical(statement.args[2]) ?? this.assumedCount()], js: 0.1, wasm: 0.1 }];
      if (statement.kind === "for" || statement.kind === "loop")
        return isCold(statement) ? [] : this.termsOfLoop(statement, lanes);
      if (statement.kind === "generate") return isCold(statement) ? [] : this.termsOfGenerate(statement);
      const arms = blocksOf(statement).map((block) => this.termsOf(block.statements, lanes));
      // The work of one arm may be rare, as that of growing a full list is. In a loop, such things even out.
      const isEitherWay = blocksOf(statement).every((arm) => !isErrorPath(arm) && !arm.statements.some(isCold));
      if (this.isWary && this.depth === 0 && arms.length > 1 && isEitherWay)
        return arms.reduce((least, arm) => (weightOf(arm) < weightOf(least) ? arm : least));
      return arms.reduce((most, arm) => (weightOf(arm) > weightOf(most) ? arm : most), []);
    });
  }

  /** The terms of one iteration. */
  termsOfBody(loop: For | Loop, around?: LaneAnalysis): Term[] {
    if (loop.kind === "for") this.loops.set(loop.index, loop);
    const lanes = loop.kind === "for" && loop.hints.lanes ? new LaneAnalysis(loop) : around;
    return [this.costs.ofIteration(loop, lanes), ...this.termsOf(loop.body.statements, lanes)];
  }

  private termsOfLoop(loop: For | Loop, lanes?: LaneAnalysis): Term[] {
    this.noteCarried(loop);
    const mayEndEarly = this.isWary && (loop.kind === "loop" || jumpsOut(loop));
    const trips = mayEndEarly
      ? this.assumedCount()
      : loop.kind === "for"
        ? (this.tripsOf(loop) ?? this.assumedCount())
        : (this.limitOf(loop) ?? int(ASSUMED_TRIPS));
    this.depth++;
    const terms = this.termsOfBody(loop, lanes);
    this.depth--;
    return terms.map((term) => ({ ...term, trips: [trips, ...term.trips] }));
  }

  /** Gives typical values to those of a loop's carried integers that follow from their starts. */
  private noteCarried({ kind, carried, initial, body, outs }: For | Loop): void {
    for (const [k, variable] of carried.entries()) {
      const { op, args = [] } = (body.exit.values[k] as Var | undefined)?.definition ?? {};
      const shrinks = kind === "loop" && !this.isWary && (op === "div" || op === "shr") && args[0] === variable;
      const start = variable.type === "int" && (variable.extent || shrinks) && this.typical(initial[k]);
      if (!start) continue;
      // An array that the loop replaces, as by swapping two, keeps its size. What is halved has a mean of an eighth.
      if (shrinks) this.typicals.set(variable, this.builder.op("shr", [start, int(3)]));
      else for (const size of [variable, ...outs.slice(k, k + 1)]) this.typicals.set(size, start);
    }
  }

  private termsOfGenerate(generate: Generate): Term[] {
    const { dims, body } = generate;
    const trips = dims.map((size) => this.typical(size) ?? this.assumedCount());
    this.depth++;
    const terms = [this.costs.ofElement(generate), ...this.termsOf(body.statements)];
    this.depth--;
    return terms.map((term) => ({ ...term, trips: [...trips, ...term.trips] }));
  }

  private assumedCount(): Atom {
    this.hasAssumedCount = true;
    return int(ASSUMED_TRIPS);
  }

  private termsOfCall(callee: IrFunction, args: readonly Atom[]): Term[] {
    if (this.running.has(callee)) return [];
    const statements = flattened(callee.body.statements);
    const calls = statements.filter((s) => s.kind === "call" && s.callee.recursive);
    if (callee.recursive && !this.isWary && (calls.length > 1 || hasLoop(statements)))
      return [{ trips: [], js: RECURSION, wasm: RECURSION / 2 }];
    const values = args.map((arg) => (arg.type === "int" ? this.typical(arg) : undefined));
    for (const variable of statements.flatMap(({ outs }) => outs)) this.typicals.delete(variable);
    for (const [k, parameter] of callee.parameters.entries()) this.typicals.set(parameter, values[k]);
    this.costs.include(callee);
    this.running.add(callee);
    const terms = this.termsOf(callee.body.statements);
    this.running.delete(callee);
    return terms;
  }

  private tripsOf({ from, to }: For): Atom | undefined {
    const gap = difference(to, from);
    const count = this.valueOf(gap);
    if (count) return this.builder.offset(count, 1);
    // From a place that the data gives, up to a known end, is half the way on average.
    const rest = gap.terms.filter(
      ({ coefficient, factors }) => coefficient > 0 || factors.every((x) => this.typical(x)),
    );
    const whole =
      !this.isWary && rest.some(({ coefficient }) => coefficient > 0) && this.valueOf({ ...gap, terms: rest });
    if (whole && intervalOf(to).high - intervalOf(from).low >= ASSUMED_TRIPS)
      return this.builder.op("shr", [whole, int(1)]);
    const { high } = intervalOf(to);
    return high - intervalOf(from).low < ASSUMED_TRIPS ? int(high - intervalOf(from).low + 1) : undefined;
  }

  /** A `while` loop that moves a cursor toward a limit, as a merge of two lists does, takes about that many steps. */
  private limitOf({ body, carried }: Loop): Atom | undefined {
    const exit = body.statements.find((s) => s.kind === "if" && s.consequent.exit.kind === "break");
    const [gap] = exit?.kind === "if" ? constraintsOf(exit.test, false).nonNegative : [];
    const cursor = gap && variablesOf(gap).find((variable) => carried.includes(variable));
    const next = cursor && body.exit.values[carried.indexOf(cursor)];
    const isGeometric = (atom: Atom | undefined): boolean => {
      const op = atom?.kind === "var" ? atom.definition : undefined;
      return op !== undefined && (["mul", "shl", "shr", "div"].includes(op.op) || op.args.some(isGeometric));
    };
    const limit = gap?.terms.find(
      ({ coefficient, factors }) => coefficient > 0 && factors.length === 1 && !carried.includes(factors[0]),
    );
    return cursor && limit && !isGeometric(next) ? this.typical(limit.factors[0]) : undefined;
  }

  private valueOf({ constant: base, terms }: Polynomial): Atom | undefined {
    const { builder } = this;
    let sum: Atom = int(0);
    for (const { coefficient, factors } of terms) {
      const values = factors.map((factor) => this.typical(factor));
      if (values.includes(undefined)) return undefined;
      sum = builder.op(coefficient < 0 ? "sub" : "add", [
        sum,
        builder.product([int(Math.abs(coefficient)), ...(values as Atom[])]),
      ]);
    }
    return builder.offset(sum, base);
  }

  /** What a value is in the middle of the loops around it. A triangular loop has its mean length there. */
  private typical(atom: Atom): Atom | undefined {
    if (atom.kind === "constant") return atom;
    if (!this.typicals.has(atom)) this.typicals.set(atom, this.isKnown(atom) ? atom : this.derived(atom));
    return this.typicals.get(atom);
  }

  private derived(variable: Var): Atom | undefined {
    const { builder } = this;
    const loop = this.loops.get(variable);
    const op = variable.definition && isRepeatable(variable.definition) ? variable.definition : undefined;
    const operands = (loop ? [loop.from, loop.to] : (op?.args ?? [])).map((operand) => this.typical(operand)) as Atom[];
    if (operands.length === 0 || operands.some((operand) => !operand)) return undefined;
    if (loop) return builder.op("shr", [builder.op("add", operands), int(1)]);
    return op?.op === "checked" || op?.op === "narrow"
      ? operands[0]
      : builder.op((op as NonNullable<typeof op>).op, operands, variable.type);
  }

  /** Computes the sum of the largest terms, each valued by `each`. */
  emit(terms: readonly Term[], each: (term: Term) => number): Atom {
    const { builder } = this;
    const merged = new Map<string, { trips: Atom[]; factor: number }>();
    for (const term of terms) {
      const trips = term.trips.filter(({ kind }) => kind === "var");
      const factor = term.trips.reduce(
        (product, count) => (count.kind === "constant" ? product * Math.max(0, Number(count.value)) : product),
        each(term),
      );
      const key = String(trips.map(atomKey).sort());
      merged.set(key, { trips, factor: factor + (merged.get(key)?.factor ?? 0) });
    }
    const size = ({ trips, factor }: { trips: Atom[]; factor: number }): number =>
      Math.abs(factor) * TYPICAL_TRIPS ** trips.length;
    const ranked = [...merged.values()].sort((a, b) => size(b) - size(a));
    return ranked
      .filter((term, k) => k < MAX_TERMS && size(term) * ASSUMED_TRIPS >= size(ranked[0]))
      .map(({ trips, factor }) =>
        trips
          .map((count) => builder.convert(count, "f64"))
          .reduce((x, y) => builder.op("mul", [x, y]), constant("f64", Number(factor.toPrecision(2)))),
      )
      .reduce((x, y) => builder.op("add", [x, y]), constant("f64", -0));
  }
}

const timesOf = ({ trips }: Term, unknown: (count: Atom) => number): number =>
  trips.reduce(
    (product, count) => product * Math.max(0, count.kind === "constant" ? Number(count.value) : unknown(count)),
    1,
  );

/** Nanoseconds, with a typical length for each loop whose length is not a constant. */
export const weightOf = (terms: readonly Term[], engine: "js" | "wasm" = "wasm"): number =>
  terms.reduce((sum, term) => sum + term[engine] * timesOf(term, () => TYPICAL_TRIPS), 0);

/** Nanoseconds in JavaScript at the most, going by the ranges of the loops' lengths. */
export const mostOf = (terms: readonly Term[]): number =>
  terms.reduce((sum, term) => sum + term.js * timesOf(term, (count) => intervalOf(count).high), 0);
