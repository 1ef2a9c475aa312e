/**
 * Divergence analysis: which values, branches and exits differ between the iterations of a loop that run side by side.
 * The rest are *uniform*, and are computed once for all lanes.
 */
import type { Atom, Block, For, Label, Op, Statement, Var } from "../ir/nodes.ts";
import { offsetOf } from "../ir/offsets.ts";
import { linearIn, type Polynomial, variablesOf } from "../ir/ranges/polynomial.ts";

/** A place that lanes can leave one by one: a branch on a varying test, or a labeled block. */
type Surrounding = Label | "branch";

export class LaneAnalysis {
  private readonly varying = new Set<Atom>();
  /** The labels that lanes may reach at different times. */
  private readonly divergent = new Set<Label>();
  private readonly results = new Map<Label, readonly Var[]>();

  constructor(readonly loop: For) {
    for (const variable of [loop.index, ...loop.carried]) this.varying.add(variable);
    for (let size = 0; size < this.varying.size + this.divergent.size; ) {
      size = this.varying.size + this.divergent.size;
      this.block(loop.body, [], []);
    }
  }

  varies(atom: Atom): boolean {
    return this.varying.has(atom);
  }

  isDivergent(label: Label): boolean {
    return this.divergent.has(label);
  }

  /** Whether a `break` to it leaves the vectorised loop itself. */
  isOutside(label: Label): boolean {
    return !this.results.has(label);
  }

  private flow(targets: readonly Var[], values: readonly Atom[], always = false): void {
    for (const [k, target] of targets.entries()) if (always || this.varies(values[k])) this.varying.add(target);
  }

  private block({ statements, exit }: Block, receivers: readonly Var[], around: readonly Surrounding[]): void {
    for (const statement of statements) this.statement(statement, around);
    if (exit.kind === "yield") this.flow(receivers, exit.values);
    if (exit.kind !== "break" || this.isOutside(exit.label)) return;
    const crossed = around.slice(around.indexOf(exit.label) + 1);
    if (crossed.some((place) => place === "branch" || this.divergent.has(place))) this.divergent.add(exit.label);
    this.flow(this.results.get(exit.label) as Var[], exit.values);
  }

  private statement(statement: Statement, around: readonly Surrounding[]): void {
    const { outs } = statement;
    if (statement.kind === "op" || statement.kind === "call") {
      if (statement.args.some((arg) => this.varies(arg))) this.flow(outs, [], true);
    } else if (statement.kind === "if") {
      const varies = this.varies(statement.test);
      if (varies) this.flow(outs, [], true);
      for (const arm of [statement.consequent, statement.alternate])
        this.block(arm, outs, varies ? [...around, "branch"] : around);
    } else if (statement.kind === "block") {
      this.results.set(statement.label, outs);
      this.block(statement.body, outs, [...around, statement.label]);
      if (this.divergent.has(statement.label)) this.flow(outs, [], true);
    } else if (statement.kind === "for" || statement.kind === "loop") {
      this.flow(statement.carried, statement.initial);
      this.block(statement.body, statement.carried, around);
      this.flow(outs, statement.carried);
    }
  }

  /** How far an access moves from one lane to the next. Undefined where each lane computes an offset of its own. */
  slopeOf(access: Op): Polynomial | undefined {
    const offset = offsetOf(access);
    const { index } = this.loop;
    if (!offset || variablesOf(offset).some((variable) => variable !== index && this.varies(variable)))
      return undefined;
    return linearIn(offset, index)?.slope;
  }

  /** The slope, if it is a constant. */
  strideOf(access: Op): number | undefined {
    const slope = this.slopeOf(access);
    return slope?.terms.length === 0 ? slope.constant : undefined;
  }
}
