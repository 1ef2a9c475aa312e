/**
 * Loop versioning on a short first axis. Pixels, vertices and complex numbers are commonly held as columns of 2, 3 or
 * 4, which nothing in their type says. A nest that looks as if it works on those gets a copy for each likely size. In
 * the copy the strides are constants, `expand` writes out the inner loops, and small slices end up in locals.
 *
 *     for j { for i in 1:m { … p[i, j] … } … }    →    if m == 3 { for j { for i in 1:3 { … } … } } else { the original }
 */
import { Builder } from "../../ir/building/builder.ts";
import { type Divergence, Rewriter } from "../../ir/building/rewrite.ts";
import {
  type Atom,
  type Block,
  definedBy,
  type Exit,
  type For,
  int,
  type Op,
  type Statement,
  type Var,
} from "../../ir/nodes.ts";
import { hasSubscripts } from "../../ir/offsets.ts";
import { effectOfOp, isLoad, isOp, isStore, subscriptsOf, unstretched } from "../../ir/operations.ts";
import { intervalOf } from "../../ir/ranges/intervals.ts";
import { blockOf, definedIn, flattened, hasLoop, jumpsOut, someStatement } from "../../ir/walk.ts";
import { copied, define, emitBranch, noting, replaceLoops, replacementFor } from "../editing.ts";
import type { Pass } from "../pass.ts";

const LONGEST = 4;
/** In statements: the largest nest that is copied at all, and the largest that is copied for all three sizes. */
const MAX_SIZE = 300;
const MAX_SIZE_FOR_ALL = 25;

type Sizes = ReadonlyMap<Var, number>;

const isColumnAccess = (s: Statement): s is Op =>
  s.kind === "op" && hasSubscripts(s) && subscriptsOf(s).dims.length > 1;
const rowsOf = (access: Op): Atom => subscriptsOf(access).dims[0];
const rowOf = (access: Op): Atom => unstretched(subscriptsOf(access).indices[0]);
const isImage = (access: Op): boolean => access.args[0].type === "u8[]" && subscriptsOf(access).dims.length === 3;

export const shortAxes: Pass = {
  name: "short-axes",
  run(fn, { ids }) {
    const accesses = flattened(fn.body.statements).filter(isColumnAccess);
    if (accesses.length === 0) return false;
    const long = new Set(accesses.filter((access) => intervalOf(rowOf(access)).high > LONGEST).map(rowsOf));
    return replaceLoops(fn.body, (nest) => {
      const statements = flattened(nest.body.statements);
      if (statements.length > MAX_SIZE || jumpsOut(nest)) return undefined;
      const inside = definedIn(nest);
      const own = statements
        .filter(isColumnAccess)
        .filter((access) => rowsOf(access).kind === "var" && !inside.has(rowsOf(access) as Var));
      const byComponent = componentSizes(own.filter((access) => !long.has(rowsOf(access))));
      const named = withTemporaries(byComponent, statements, inside);
      const guesses = named.length > 0 ? named : sliceSizes(nest, statements, own, inside);
      if (guesses.length === 0) return undefined;
      const isRest = byComponent.length > 0 && own.some(isImage);
      return replacementFor(nest, ids, (builder) => define(builder, nest.outs, choose(builder, nest, guesses, isRest)));
    });
  },
};

/** Where the code names the components, as in `p[1, j]` and `p[2, j]`, the last that it names is likely the last there is. */
function componentSizes(accesses: readonly Op[]): Sizes[] {
  const most = new Map<Var, number>();
  for (const access of accesses) {
    const rows = rowsOf(access) as Var;
    most.set(rows, Math.max(most.get(rows) ?? 0, intervalOf(rowOf(access)).high));
  }
  const images = new Set(accesses.filter(isImage).map(rowsOf));
  const named = new Map([...most].filter(([rows, count]) => count > 1 || images.has(rows)));
  // An image most likely has an alpha channel, whether or not the code looks at it.
  const withImages = (channels: number): Sizes =>
    new Map([...named].map(([rows, count]) => [rows, images.has(rows) ? channels : count]));
  const mayBeRgb = images.size > 0 && [...images].every((rows) => (most.get(rows as Var) as number) < LONGEST);
  return named.size === 0 ? [] : (mayBeRgb ? [4, 3] : [4]).map(withImages);
}

/** The same goes for a vector that each iteration makes, as in `h = M * v; h[1] / h[4]`. */
function withTemporaries(guesses: Sizes[], statements: readonly Statement[], inside: ReadonlySet<Var>): Sizes[] {
  const lengths = new Map<Var, number>();
  for (const s of statements) {
    const [length] =
      s.kind === "op" && isLoad(s) && inside.has(s.args[0] as Var) ? (definedBy(s.args[0], "alloc")?.args ?? []) : [];
    const last = length?.kind === "var" && !inside.has(length) ? intervalOf(rowOf(s as Op)).high : 0;
    if (last > 1 && last <= LONGEST) lengths.set(length as Var, Math.max(last, lengths.get(length as Var) ?? 0));
  }
  if (lengths.size === 0) return guesses;
  return guesses.length > 0 ? guesses.map((sizes) => new Map([...lengths, ...sizes])) : [lengths];
}

/** Where each iteration sums a column, makes a temporary of its size or goes down it several times, a loop costs more than the work. */
function sliceSizes(
  nest: For,
  statements: readonly Statement[],
  accesses: readonly Op[],
  inside: ReadonlySet<Var>,
): Sizes[] {
  const columns = statements.filter(
    (s): s is For =>
      s.kind === "for" &&
      !s.hints.cold &&
      s.to.kind === "var" &&
      !inside.has(s.to) &&
      !hasLoop(s.body.statements) &&
      accesses.some((access) => rowOf(access) === s.index),
  );
  const down = accesses.filter((access) => columns.some(({ index }) => index === rowOf(access)));
  // As the centre of some points is, or the box around them.
  const accumulates = statements.some(
    (s) =>
      isOp(s, "setElement") &&
      !inside.has(s.args[0] as Var) &&
      nest.body.statements.some((loop) => columns.includes(loop as For) && (loop as For).index === rowOf(s)) &&
      subscriptsOf(s)
        .indices.slice(1)
        .every(({ kind }) => kind === "constant"),
  );
  const isSlice =
    columns.some(
      (loop) =>
        loop.carried.length > 0 &&
        (loop.hints.reduces || !someStatement(loop.body.statements, isStore)) &&
        loop.from.kind === "constant" &&
        (loop.hints.reduces || !nest.body.statements.includes(loop)),
    ) ||
    columns.some(({ to }) => statements.some((s) => isOp(s, "alloc") && s.args[0] === to)) ||
    down.some(isImage);
  if (!(isSlice || accumulates) || nest.hints.reduces) return [];
  const sizes = new Set([
    ...down.map(rowsOf),
    ...columns.filter((loop) => intervalOf(loop.from).high === 1).map(({ to }) => to),
  ] as Var[]);
  const lengths = down.some(isImage) ? [4, 3] : isSlice && statements.length <= MAX_SIZE_FOR_ALL ? [3, 2, 4] : [3, 2];
  return lengths.map((length) => new Map([...sizes].map((size) => [size, length])));
}

function choose(builder: Builder, nest: For, [sizes, ...others]: readonly Sizes[], isRestRare: boolean): Atom[] {
  if (!sizes) return copied(builder, nest, isRestRare ? { cold: true } : {});
  const test = [...sizes]
    .map(([size, length]) => builder.op("eq", [size, int(length)]))
    .reduce((x, y) => builder.and(x, y));
  const special = (): Atom[] => {
    const rewriter = new WithSizes(builder, new Map(sizes), definedIn(nest));
    const lengths = [...new Set(sizes.values())].join(" and ");
    rewriter.splice(blockOf({ ...nest, hints: noting(nest.hints, `a copy for columns of ${lengths}`) }));
    return rewriter.atoms(nest.outs);
  };
  return emitBranch(builder, test, special, () => choose(builder, nest, others, isRestRare));
}

/** Puts constants for some sizes, and works out anew what was computed from them before the nest. */
class WithSizes extends Rewriter {
  constructor(
    builder: Builder,
    private readonly sizes: ReadonlyMap<Atom, number>,
    private readonly inside: ReadonlySet<Var>,
  ) {
    super(builder);
  }

  private followsSizes(atom: Atom, depth = 4): boolean {
    const op = atom.kind === "var" && depth > 0 && !this.inside.has(atom) ? atom.definition : undefined;
    return (
      this.sizes.has(atom) ||
      (op !== undefined && effectOfOp(op) === "none" && op.args.some((arg) => this.followsSizes(arg, depth - 1)))
    );
  }

  override atom(atom: Atom): Atom {
    const length = this.sizes.get(atom);
    if (length !== undefined) return int(length);
    const op = atom.kind === "var" && this.followsSizes(atom) ? atom.definition : undefined;
    return op ? this.builder.op(op.op, this.atoms(op.args), op.outs[0], op.attributes) : super.atom(atom);
  }
}

/** After a check such as `size(v, 1) == 3`, which a broadcast against a short vector makes, the size is that constant. */
export const pinSizes: Pass = {
  name: "pin-sizes",
  simplifies: true,
  run(fn, { ids }) {
    if (!someStatement(fn.body.statements, (s) => s.kind === "op" && pinnedBy(s.op, s.args[0]) !== undefined))
      return false;
    new Pinning(new Builder(ids)).function(fn);
    return true;
  },
};

function pinnedBy(op: string, test: Atom): readonly [Atom, Atom] | undefined {
  const sides = op === "require" || op === "assume" ? definedBy(test, "eq")?.args : undefined;
  const position = sides?.findIndex(({ kind }) => kind === "constant") ?? -1;
  return sides && position >= 0 && sides[0].type === "int" ? [sides[1 - position], sides[position]] : undefined;
}

class Pinning extends Rewriter {
  private pinned = new Map<Atom, Atom>();

  override atom(atom: Atom): Atom {
    const copy = super.atom(atom);
    return this.pinned.get(copy) ?? copy;
  }

  /** A check holds for the rest of its own block. */
  override splice(block: Block): Exit {
    const outer = this.pinned;
    const exit = super.splice(block);
    this.pinned = outer;
    return exit;
  }

  override statement(statement: Statement): Divergence {
    const pin =
      statement.kind === "op" && statement.args.length > 0
        ? pinnedBy(statement.op, super.atom(statement.args[0]))
        : undefined;
    const divergence = super.statement(statement);
    if (pin) this.pinned = new Map([...this.pinned, pin]);
    return divergence;
  }
}
