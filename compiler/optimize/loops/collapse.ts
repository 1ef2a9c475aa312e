/**
 * Loop coalescing. A nest that goes through whole columns, elementwise, becomes one loop, so that short columns fill
 * the vector registers as well as long ones. An operand that is the same for every column, as a 3-vector against
 * 3×n points is, is first repeated into a short table. If only the call knows the number of rows, a test asks whether
 * it divides the table's length.
 *
 *     for j in 1:n, i in 1:m { y[i, j] = 2x[i, j] }    →    for k in 1:m*n { y[k] = 2x[k] }
 */
import { effectsOf, mayWriteBuffer } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, FALSE, type For, int, type Op, type Statement, valueOfConstant } from "../../ir/nodes.ts";
import { hasSubscripts, widthOf } from "../../ir/offsets.ts";
import { isLoad, subscriptsOf } from "../../ir/operations.ts";
import { definedIn, eachUse, flattened, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { emitBranch, emitLoop, noting } from "../editing.ts";
import type { Pass, PassContext } from "../pass.ts";

/** A multiple of 2, 3 and 4, and of every number of lanes. */
const TABLE_LENGTH = 96;
/** A longer column fills the registers well enough by itself. */
const MAX_ROWS = 12;
const EXTENT = { type: "int", extent: true } as const;

/** The inner loop of a nest that is nothing but two loops from 1. */
function innerOf(outer: Statement): For | undefined {
  const [inner, ...others] = outer.kind === "for" ? outer.body.statements : [];
  if (outer.kind !== "for" || inner?.kind !== "for" || others.length > 0) return undefined;
  const isPlain = (loop: For): boolean =>
    valueOfConstant(loop.from) === 1 && loop.carried.length === 0 && !loop.hints.cold;
  return isPlain(outer) &&
    isPlain(inner) &&
    inner.to !== outer.index &&
    !hasLoop(inner.body.statements) &&
    !jumpsOut(outer)
    ? inner
    : undefined;
}

export const collapse: Pass = {
  name: "collapse",
  repeats: true,
  simplifies: true,
  run(fn, context) {
    if (!someStatement(fn.body.statements, (s) => innerOf(s) !== undefined)) return false;
    const rewriter = new Collapsing(new Builder(context.ids), new Origins(fn, context.summaries), context);
    rewriter.function(fn);
    return rewriter.changed;
  },
};

class Collapsing extends Rewriter {
  changed = false;
  /** The operands that replace those of an access in the nest being copied. */
  private readonly moved = new Map<Statement, () => Atom[]>();

  constructor(
    builder: Builder,
    private readonly origins: Origins,
    private readonly context: PassContext,
  ) {
    super(builder);
  }

  override statement(statement: Statement): Divergence {
    const args = this.moved.get(statement)?.();
    if (args) return super.statement({ ...(statement as Op), args });
    const inner = innerOf(statement);
    return inner && this.collapsed(statement as For, inner) ? undefined : super.statement(statement);
  }

  private collapsed(outer: For, inner: For): boolean {
    const { builder } = this;
    const [rows, columns] = this.atoms([inner.to, outer.to]);
    const inside: ReadonlySet<Atom> = definedIn(outer);
    const accesses = flattened(inner.body.statements).filter(
      (s): s is Op => s.kind === "op" && hasSubscripts(s) && s.args.includes(inner.index),
    );
    const isFlat = (access: Op): boolean => {
      const { indices, dims } = subscriptsOf(access);
      const isFixed = ![access.args[0], ...indices.slice(2), ...dims].some((atom) => inside.has(atom));
      return (
        indices[0] === inner.index &&
        indices[1] === outer.index &&
        isFixed &&
        builder.knowledge.provesEqual(this.atom(dims[0]), rows)
      );
    };
    const { writes } = effectsOf([outer], this.context.summaries);
    // An image is left to `short-axes`.
    const isOfMatrices = accesses.every((access) => subscriptsOf(access).dims.length <= 2);
    const isPeriodic = (access: Op): boolean =>
      isLoad(access) &&
      inner.body.statements.includes(access) &&
      (rows.kind === "var" ? isOfMatrices : [2, 3, 4].includes(Number(rows.value))) &&
      widthOf(access) === 1 &&
      access.args.filter((atom) => inside.has(atom)).length === 1 &&
      !mayWriteBuffer(writes, access.args[0], this.origins);
    const [flat, periodic] = [accesses.filter(isFlat), accesses.filter(isPeriodic)];
    let uses = 0;
    eachUse(inner.body, (variable) => {
      if (variable === inner.index || variable === outer.index) uses++;
    });
    if (flat.length === 0 || uses !== 2 * flat.length + periodic.length) return false;

    const positive = (size: Atom): Atom => builder.op("max", [size, int(0)]);
    const total = builder.op("narrow", [builder.product([positive(rows), positive(columns)])], EXTENT);
    const hints = noting({ apart: inner.hints.apart && outer.hints.apart }, "collapsed into one loop");
    const body = (position: Atom): Divergence => {
      for (const access of flat) {
        const { indices, dims } = subscriptsOf(access);
        const size = builder.op("narrow", [builder.product(this.atoms(dims.slice(0, 2)))], EXTENT);
        const head = access.args.slice(0, isLoad(access) ? 1 : 2);
        this.moved.set(access, () => [...head, position, ...indices.slice(2), size, ...dims.slice(2)]);
      }
      return this.splice(inner.body);
    };
    const withTables = (): Atom[] => {
      const tables = periodic.map((load) => this.table(load, inner, rows));
      const last = builder.offset(builder.op("div", [builder.offset(total, TABLE_LENGTH - 1), int(TABLE_LENGTH)]), -1);
      emitLoop(builder, { name: "block", from: int(0), to: last, hints }, (block) => {
        const before = builder.op("mul", [block, int(TABLE_LENGTH)]);
        const to = builder.op("min", [int(TABLE_LENGTH), builder.op("sub", [total, before])]);
        emitLoop(builder, { from: int(1), to, hints }, (index) => {
          for (const [k, load] of periodic.entries()) this.moved.set(load, () => [tables[k], index, int(TABLE_LENGTH)]);
          return body(builder.op("add", [before, index]));
        });
      });
      for (const access of accesses) this.moved.delete(access);
      return [];
    };
    if (periodic.length === 0) emitLoop(builder, { from: int(1), to: total, hints }, body);
    else if (rows.kind === "constant") withTables();
    else {
      const test = builder.decided(this.fitsTable(rows, columns));
      // This is the nest that an earlier round left for the other sizes.
      if (test === FALSE) return false;
      emitBranch(builder, test, withTables, () => {
        super.statement(outer);
        return [];
      });
    }
    this.changed = true;
    return true;
  }

  /** The columns are short, and so many that the table is worth making. */
  private fitsTable(rows: Atom, columns: Atom): Atom {
    const { builder } = this;
    const rest = builder.op("rem", [int(TABLE_LENGTH), builder.op("max", [rows, int(1)])]);
    return [
      builder.op("le", [int(1), rows]),
      builder.op("le", [rows, int(MAX_ROWS)]),
      builder.op("eq", [rest, int(0)]),
      builder.op("le", [int(TABLE_LENGTH), columns]),
    ].reduce((x, y) => builder.and(x, y));
  }

  /** What a load gives for each row, over and over. */
  private table(load: Op, inner: For, rows: Atom): Atom {
    const { builder } = this;
    const length = int(TABLE_LENGTH);
    const table = builder.op("alloc", [length], { type: load.args[0].type, name: "table" }, { isFilled: true });
    emitLoop(builder, { from: int(1), to: rows, hints: { cold: true } }, (row) => {
      const args = load.args.map((arg) => (arg === inner.index ? row : this.atom(arg)));
      const value = builder.op("element", args, load.outs[0], { ...load.attributes, isSpeculative: true });
      const columns = builder.op("div", [length, rows]);
      emitLoop(builder, { from: int(1), to: columns, hints: { cold: true } }, (column) =>
        builder.perform("setElement", [table, value, row, column, rows, columns], { width: 1, part: 0 }),
      );
    });
    return table;
  }
}
