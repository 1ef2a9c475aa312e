/** What passes share for copying and building code. */
import { Builder, type Ids } from "../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  type Exit,
  emptyBlock,
  type For,
  type Generate,
  type If,
  type LoopHints,
  type Op,
  type Statement,
  type Var,
  yields,
} from "../ir/nodes.ts";
import { difference } from "../ir/ranges/polynomial.ts";
import { blockOf, blocksOf, isCold } from "../ir/walk.ts";

/** Copies statements without the checks, and the stretching of subscripts, that are known to do nothing. */
export class Unchecked extends Rewriter {
  constructor(
    builder: Builder,
    private readonly omits: (op: Op) => boolean,
    private readonly hints: LoopHints = {},
    private readonly resultOf: (op: Op) => Atom = ({ args }) => args[0],
  ) {
    super(builder);
  }

  override statement(statement: Statement): Divergence {
    if (statement.kind === "op" && this.omits(statement)) {
      this.bind(statement.outs, [this.atom(this.resultOf(statement))]);
      return undefined;
    }
    const takesHints = statement.kind === "for" || statement.kind === "generate";
    return super.statement(takesHints ? { ...statement, hints: { ...statement.hints, ...this.hints } } : statement);
  }

  /** Emits a copy of the statement, and returns its results. */
  copy(statement: Statement): Atom[] {
    this.splice(blockOf(statement));
    return this.atoms(statement.outs);
  }
}

export const copied = (builder: Builder, statement: Statement, hints?: LoopHints): Atom[] =>
  new Unchecked(builder, () => false, hints).copy(statement);

/** The loop that raises a generate's errors and computes nothing else. */
export function checksOnly(generate: Generate): Generate {
  const { statements, exit } = generate.body;
  return { ...generate, outs: [], body: { statements, exit: exit.kind === "yield" ? yields() : exit } };
}

/** The generate without some checks. Its buffer stays the same variable. */
export function stripped(builder: Builder, generate: Generate, omits: (op: Op) => boolean): Generate {
  const [copy] = statementsOf(builder, () => new Unchecked(builder, omits).copy(generate));
  return { ...(copy as Generate), outs: generate.outs };
}

/** What `build` emits. */
export function statementsOf(builder: Builder, build: () => void): Statement[] {
  const position = builder.open();
  builder.at(position, build);
  return position.block.statements;
}

/** What `build` emits with a builder of its own, at the statement's place in the source. */
export function replacementFor(statement: Statement, ids: Ids, build: (builder: Builder) => void): Statement[] {
  const builder = new Builder(ids);
  builder.span = statement.span;
  return statementsOf(builder, () => build(builder));
}

/**
 * Offers each counted loop to `replace`, outermost first, and does not look inside one that it has replaced or that is
 * cold. Returns whether any was.
 */
export function replaceLoops(block: Block, replace: (loop: For) => Statement[] | undefined): boolean {
  let changed = false;
  block.statements = block.statements.flatMap((statement) => {
    if (statement.kind === "op" || isCold(statement)) return statement;
    const replacement = statement.kind === "for" ? replace(statement) : undefined;
    if (!replacement) for (const inner of blocksOf(statement)) changed = replaceLoops(inner, replace) || changed;
    changed ||= replacement !== undefined;
    return replacement ?? statement;
  });
  return changed;
}

export interface LoopHead {
  readonly name?: string;
  readonly from: Atom;
  readonly to: Atom;
  readonly initial?: readonly Atom[];
  readonly hints?: LoopHints;
}

/** Emits a counted loop, and returns its results. `body` gives the next carried values, or an exit of its own. */
export function emitLoop(
  builder: Builder,
  { name, initial = [], hints = {}, ...ends }: LoopHead,
  // biome-ignore lint/suspicious/noConfusingVoidType: a body that carries nothing returns nothing
  body: (index: Var, carried: Var[]) => readonly Atom[] | Exit | void,
): Var[] {
  const [from, to] = builder.narrowed(ends.from, ends.to);
  const index = builder.index(name, from, to);
  const [carried, outs] = [0, 1].map(() =>
    initial.map((value) => builder.variable({ type: value.type, name: (value as Var).name })),
  );
  const block = builder.nested(() => {
    const next = body(index, carried) ?? [];
    return "kind" in next ? next : yields(...next);
  });
  builder.emit<For>({
    kind: "for",
    index,
    from,
    to,
    step: 1,
    carried,
    initial: [...initial],
    body: block,
    hints,
    outs,
  });
  return outs;
}

/** Emits a branch, and returns its results. */
export function emitBranch(builder: Builder, test: Atom, yes: () => readonly Atom[], no: () => readonly Atom[]): Var[] {
  const [consequent, alternate] = [yes, no].map((arm) =>
    builder.nested(() => {
      builder.knowledge.assume(test, arm === yes);
      return yields(...arm());
    }),
  );
  const outs = consequent.exit.values.map(({ type }) => builder.variable({ type }));
  return builder.emit<If>({ kind: "if", test, consequent, alternate, outs }).outs;
}

/** Defines variables that other code already uses. The next simplification removes the statement. */
export function define(builder: Builder, outs: readonly Var[], values: readonly Atom[]): void {
  if (outs.length > 0) builder.emit(binding(outs, values));
}

export const binding = (outs: readonly Var[], values: readonly Atom[]): Statement => ({
  kind: "block",
  label: { name: "" },
  body: emptyBlock(...values),
  outs: [...outs],
});

/** The hints of a loop that a pass has changed, with a line about that for `explain`. */
export const noting = (hints: LoopHints, change: string): LoopHints => ({
  ...hints,
  changes: [...new Set([...(hints.changes ?? []), change])],
});

/** Whether `to - from` is a constant, and then how many iterations the loop has. */
export function fixedTrips({ from, to }: For): number | undefined {
  const { terms, constant } = difference(to, from);
  return terms.length === 0 ? constant + 1 : undefined;
}
