import type { Builder } from "../ir/builder.ts";
import { type Atom, type Generate, type LoopHints, type Op, type Statement, yields } from "../ir/nodes.ts";
import { type Divergence, Rewriter } from "../ir/rewrite.ts";
import { blockOf } from "../ir/walk.ts";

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
