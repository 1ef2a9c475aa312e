/**
 * Register promotion: turns the reads and writes of a few places in memory, the *cells*, into plain values. Each
 * branch and loop that writes a cell gains a result for it. This is the usual construction of single-assignment form,
 * which structured code makes short.
 */
import type { Builder } from "../../ir/building/builder.ts";
import type { Atom, Block, Label, Leaf, Op, Statement, Var } from "../../ir/nodes.ts";
import { blocksOf, eachStatement, someStatement } from "../../ir/walk.ts";
import { binding } from "../editing.ts";

export type Cell = Leaf;

/** The cell that an operation reads, if it has a result, or else sets to its second operand. */
export type CellOf = (op: Op) => Cell | undefined;

export type Contents = Map<Cell, Atom>;

/** A `try` or a `generate` has no way to hand a cell's value on. */
export const canPromote = (statements: readonly Statement[], writes: (statement: Statement) => boolean): boolean =>
  !someStatement(statements, (s) => (s.kind === "try" || s.kind === "generate") && someStatement([s], writes));

export class Promotion {
  private readonly labels = new Map<Label, readonly Cell[]>();

  constructor(
    private readonly builder: Builder,
    private readonly cellOf: CellOf,
  ) {}

  /** Changes statements in place, and leaves in `contents` what the cells hold after them. */
  statements(statements: readonly Statement[], contents: Contents): Statement[] {
    return statements.flatMap((statement) => {
      if (statement.kind !== "op") {
        this.compound(statement, contents);
        return statement;
      }
      const cell = this.cellOf(statement);
      if (!cell) return statement;
      if (statement.outs.length > 0) return binding(statement.outs, [contents.get(cell) as Atom]);
      contents.set(cell, statement.args[1]);
      return [];
    });
  }

  private block(block: Block, before: Contents, yielded: readonly Cell[]): void {
    const contents = new Map(before);
    block.statements = this.statements(block.statements, contents);
    const { exit } = block;
    const cells = exit.kind === "yield" ? yielded : exit.kind === "break" ? (this.labels.get(exit.label) ?? []) : [];
    block.exit = { ...exit, values: [...exit.values, ...cells.map((cell) => contents.get(cell) as Atom)] };
  }

  private compound(statement: Statement, contents: Contents): void {
    const written = new Set<Cell>();
    eachStatement([statement], (s) => {
      const cell = s.kind === "op" && s.outs.length === 0 ? this.cellOf(s) : undefined;
      // A cell that begins inside the statement ends there too.
      if (cell && contents.has(cell)) written.add(cell);
    });
    const cells = [...written];
    const renew = (): Var[] =>
      cells.map((cell) => {
        const variable = this.builder.variable(cell);
        contents.set(cell, variable);
        return variable;
      });
    if (statement.kind === "block") this.labels.set(statement.label, cells);
    if (statement.kind === "for" || statement.kind === "loop") {
      statement.initial = [...statement.initial, ...cells.map((cell) => contents.get(cell) as Atom)];
      statement.carried = [...statement.carried, ...renew()];
    }
    for (const block of blocksOf(statement)) this.block(block, contents, cells);
    if (statement.kind !== "loop") statement.outs = [...statement.outs, ...renew()];
  }
}
