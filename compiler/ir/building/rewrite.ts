import {
  type Atom,
  type Block,
  type Exit,
  emptyBlock,
  type For,
  type Generate,
  type If,
  type Interval,
  type IrFunction,
  int,
  type Label,
  type Labeled,
  type Loop,
  type Op,
  type Statement,
  sameAtom,
  type Try,
  unreachable,
  type Var,
  valueOfConstant,
  yields,
  zeroOf,
} from "../nodes.ts";
import { costOf, effectOfOp } from "../operations.ts";
import { hull, intersection, intervalOf, SAFE } from "../ranges/intervals.ts";
import { difference, isZero, shifted } from "../ranges/polynomial.ts";
import { withoutBreaks } from "../structure.ts";
import { blockBreaksTo } from "../walk.ts";
import type { Builder } from "./builder.ts";

/** The most work that is done for nothing to spare a branch. */
const SPECULATION_COST = 3;

/** Set when a statement never completes: how its block ends instead. */
export type Divergence = Exit | undefined;

/**
 * Copies code through a builder, with new variables. That alone simplifies it, and serves for inlining and unrolling;
 * a pass overrides `statement` for the statements it changes.
 */
export class Rewriter {
  protected readonly replacements = new Map<Var, Atom>();
  /** See `hasFinalRanges`. */
  keepsRanges = false;
  private labels?: Map<Label, Label>;

  constructor(readonly builder: Builder) {}

  bind(variables: readonly Var[], values: readonly Atom[], passNames = true): void {
    for (let k = 0; k < variables.length; k++) this.replace(variables[k], values[k], passNames);
  }

  private replace(variable: Var, value: Atom, passName: boolean): void {
    if (passName && value.kind === "var") value.name ??= variable.name;
    this.replacements.set(variable, value);
  }

  atom(atom: Atom): Atom {
    if (atom.kind === "constant") return atom;
    const replacement = this.replacements.get(atom) ?? atom;
    return replacement.type === "bool" ? this.builder.decided(replacement) : replacement;
  }

  atoms(atoms: readonly Atom[]): Atom[] {
    return atoms.map(this.atom, this);
  }

  /** New variables in place of these. */
  fresh(variables: readonly Var[]): Var[] {
    const copies = variables.map((variable) => this.builder.variable(variable));
    this.bind(variables, copies);
    return copies;
  }

  /** Replaces a function's body by its copy. */
  function(fn: IrFunction): void {
    const parameters = this.fresh(fn.parameters);
    this.keepsRanges = fn.hasFinalRanges === true;
    // A parameter's range comes from the callers, so it cannot be worked out here.
    for (const [k, parameter] of parameters.entries()) parameter.range = fn.parameters[k].range;
    fn.body = this.block(fn.body);
    fn.parameters = parameters;
  }

  /** Copies a block's statements to the builder's place, and returns its exit. */
  splice({ statements, exit }: Block): Exit {
    const { builder } = this;
    for (let k = 0; k < statements.length; k++) {
      const { span } = builder;
      builder.span = statements[k].span ?? span;
      const divergence = this.statement(statements[k]);
      builder.span = span;
      if (divergence) return divergence;
    }
    const values = this.atoms(exit.values);
    return exit.kind === "break"
      ? { kind: "break", label: this.labels?.get(exit.label) ?? exit.label, values }
      : { kind: exit.kind, values };
  }

  block(block: Block): Block {
    return this.builder.nested(() => this.splice(block));
  }

  /** Splices a block whose values stand for `outs`. */
  protected inline(block: Block, outs: readonly Var[]): Divergence {
    const exit = this.splice(block);
    if (exit.kind !== "yield") return exit;
    this.bind(outs, exit.values);
    return undefined;
  }

  statement(statement: Statement): Divergence {
    switch (statement.kind) {
      case "op":
        return this.operation(statement);
      case "call":
        this.builder.emit({
          kind: "call",
          callee: statement.callee,
          args: this.atoms(statement.args),
          outs: this.fresh(statement.outs),
        });
        return undefined;
      case "if":
        return this.branch(statement);
      case "block":
        return this.labeled(statement);
      case "for":
        return this.counted(statement);
      case "loop":
        return this.endless(statement);
      case "generate":
        return this.generate(statement);
      case "try":
        return this.guarded(statement);
    }
  }

  /** Sends the breaks to a label of the original code to another. */
  protected relabel(label: Label, copy: Label): void {
    this.labels ??= new Map();
    this.labels.set(label, copy);
  }

  private operation({ op, args, attributes, outs }: Op): Divergence {
    if (outs.length === 0) this.builder.perform(op, this.atoms(args), attributes);
    else {
      const firstId = this.builder.ids.next;
      const value = this.builder.op(op, this.atoms(args), outs[0], attributes);
      if (value.kind === "var" && value.id >= firstId) this.keepRange(outs[0], value);
      this.replace(outs[0], value, true);
    }
    return undefined;
  }

  private keepRange(original: Var, copy: Var): void {
    if (this.keepsRanges && copy.type === "int") copy.range = intersection(intervalOf(copy), intervalOf(original));
  }

  private arm(test: Atom, holds: boolean, block: Block): Block {
    return this.builder.nested(() => {
      this.builder.knowledge.assume(test, holds);
      return this.splice(block);
    });
  }

  private branch(statement: If): Divergence {
    const { builder } = this;
    const test = this.atom(statement.test);
    const { consequent, alternate, outs } = statement;
    if (test.kind === "constant") return this.inline(test.value ? consequent : alternate, outs);

    if (consequent.exit.kind !== "yield" || alternate.exit.kind !== "yield") {
      // One side leaves, so the other needs no block of its own.
      const leaves = consequent.exit.kind !== "yield";
      const exit = this.arm(test, leaves, leaves ? consequent : alternate);
      builder.emit({
        kind: "if",
        test: leaves ? test : builder.not(test),
        consequent: exit,
        alternate: emptyBlock(),
        outs: [],
      });
      builder.knowledge.assume(test, !leaves);
      return this.inline(leaves ? alternate : consequent, outs);
    }
    if (
      !this.keepsRanges &&
      outs.length <= 2 &&
      speculationCost(consequent) + speculationCost(alternate) <= SPECULATION_COST
    ) {
      const [yes, no] = [this.splice(consequent).values, this.splice(alternate).values];
      this.bind(
        outs,
        yes.map((value, k) => builder.select(test, value, no[k])),
      );
      return undefined;
    }
    const arms = [this.arm(test, true, consequent), this.arm(test, false, alternate)];
    builder.emit({ kind: "if", test, consequent: arms[0], alternate: arms[1], outs: this.merge(outs, arms) });
    return arms.some((arm) => arm.exit.kind === "yield") ? undefined : unreachable();
  }

  /** New results for two blocks. A value that both yield needs none. */
  private merge(outs: readonly Var[], arms: readonly Block[]): Var[] {
    const [first, second] = arms.map((arm) => arm.exit);
    if (first.kind !== "yield" || second.kind !== "yield") return this.fresh(outs);
    const differs = outs.map((_, k) => !sameAtom(first.values[k], second.values[k]));
    this.bind(outs, first.values);
    const results = this.fresh(outs.filter((_, k) => differs[k]));
    for (const arm of arms) arm.exit = yields(...arm.exit.values.filter((_, k) => differs[k]));
    results.forEach((result, k) => {
      if (result.type !== "int" || result.extent) return;
      result.range = hull(intervalOf(arms[0].exit.values[k]), intervalOf(arms[1].exit.values[k]));
    });
    return results;
  }

  private labeled({ label, body, outs }: Labeled): Divergence {
    const structured = withoutBreaks(body, label, outs, this.builder.ids);
    if (structured) return this.inline(structured, outs);
    const copy = { name: label.name };
    this.relabel(label, copy);
    const block = this.block(body);
    this.builder.emit({ kind: "block", label: copy, body: block, outs: this.fresh(outs) });
    return block.exit.kind === "yield" || blockBreaksTo(block, copy) ? undefined : unreachable();
  }

  /** Copies a loop's body. A carried value that never changes is carried no more. */
  private loopBody(loop: For | Loop): { carried: Var[]; initial: Atom[]; body: Block; varies: boolean[] } {
    const { exit } = loop.body;
    const varies = loop.carried.map(
      (variable, k) =>
        exit.kind === "yield" && exit.values[k] !== variable && !sameAtom(exit.values[k], loop.initial[k]),
    );
    const initial = this.atoms(loop.initial);
    this.bind(loop.carried, initial);
    const carried = this.fresh(loop.carried.filter((_, k) => varies[k]));
    loop.carried.forEach((variable, k) => {
      if (varies[k] && variable.type === "int" && !variable.extent)
        (this.atom(variable) as Var).range = carriedRange(variable, initial[k], exit.values[k]);
    });
    const body = this.block(loop.body);
    if (body.exit.kind === "yield") body.exit = yields(...body.exit.values.filter((_, k) => varies[k]));
    if (loop.kind === "for") this.bind(loop.outs, initial);
    return { carried, initial: initial.filter((_, k) => varies[k]), body, varies };
  }

  private counted(loop: For): Divergence {
    const { builder } = this;
    const [from, to] = builder.narrowed(this.atom(loop.from), this.atom(loop.to));
    if (builder.knowledge.proves(shifted(difference(from, to), -1))) {
      this.bind(loop.outs, this.atoms(loop.initial));
      return undefined;
    }
    if (isZero(difference(from, to))) {
      this.bind([loop.index, ...loop.carried], [from, ...this.atoms(loop.initial)]);
      return this.inline(loop.body, loop.outs);
    }
    const index = builder.index(loop.index.name, from, to);
    this.keepRange(loop.index, index);
    this.bind([loop.index], [index]);
    const { carried, initial, body, varies } = this.loopBody(loop);
    const outs = this.fresh(loop.outs.filter((_, k) => varies[k]));
    for (const [k, out] of outs.entries()) out.range = carried[k].range;
    builder.emit({ kind: "for", index, from, to, step: loop.step, carried, initial, body, hints: loop.hints, outs });
    return undefined;
  }

  private endless(loop: Loop): Divergence {
    const { carried, initial, body } = this.loopBody(loop);
    this.builder.emit({ kind: "loop", carried, initial, body, outs: [] });
    return unreachable();
  }

  private generate(statement: Generate): Divergence {
    const dims = this.atoms(statement.dims);
    const indices = statement.indices.map((index, k) => this.builder.index(index.name, int(1), dims[k]));
    this.bind(statement.indices, indices);
    // The library makes empty arrays just to learn their types, and their bodies must not seem to have effects.
    const { exit } = statement.body;
    const body =
      exit.kind === "yield" && dims.some((size) => valueOfConstant(size) === 0)
        ? emptyBlock(...exit.values.map(({ type }) => zeroOf(type)))
        : this.block(statement.body);
    this.builder.emit({
      kind: "generate",
      dims,
      indices,
      body,
      hints: statement.hints,
      outs: this.fresh(statement.outs),
    });
    return undefined;
  }

  private guarded(statement: Try): Divergence {
    const body = this.block(statement.body);
    const [error] = this.fresh([statement.error]);
    const handler = this.block(statement.handler);
    this.builder.emit({ kind: "try", body, error, handler, outs: this.fresh(statement.outs) });
    return body.exit.kind === "yield" || handler.exit.kind === "yield" ? undefined : unreachable();
  }
}

/** What a carried integer can be, going by what was known of `next` in the code being copied. */
function carriedRange(variable: Var, initial: Atom, next: Atom): Interval {
  const start = intervalOf(initial);
  const { low, high } = intersection(hull(start, intervalOf(next)), SAFE);
  const { terms, constant: step } = difference(next, variable);
  if (terms.length > 0) return { low, high };
  return step < 0 ? { low, high: Math.min(high, start.high) } : { low: Math.max(low, start.low), high };
}

function speculationCost({ statements }: Block): number {
  let cost = 0;
  for (const s of statements) cost += s.kind === "op" && effectOfOp(s) === "none" ? costOf(s) : Infinity;
  return cost;
}
