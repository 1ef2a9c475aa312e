/** What JavaScript does before it offers a run to a region. */
import { effectsOf } from "../../analysis/effects.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, isBuffer, type Op, type Statement } from "../../ir/nodes.ts";
import { isCheck, isOp, isOverlapTest, isPure } from "../../ir/operations.ts";
import { freeVariables, jumpsOut } from "../../ir/walk.ts";
import { emitElements, lengthOf } from "../arrays/lower-generates.ts";
import { replacementFor } from "../editing.ts";
import type { PassContext } from "../pass.ts";

/**
 * Moves ahead of a run what JavaScript had better do itself: the arithmetic and checks that depend on no loop, and with
 * them the allocation of each array that outlives the run, which the region then fills in place.
 */
export function hoisted(
  run: readonly Statement[],
  later: ReadonlySet<Atom>,
  { ids, summaries }: PassContext,
): { ahead: Statement[]; statements: Statement[]; filled: Set<Atom> } {
  const [ahead, statements]: Statement[][] = [[], []];
  const inside = new Set<Atom>();
  const own = new Set<Atom>();
  const filled = new Set<Atom>();
  /** No error may move ahead of a write that can be seen, nor anything ahead of a check that stays. */
  let isClear = true;
  /** Nor may a check move ahead of a loop or a call that can fail, which would change the error. */
  let mayHaveFailed = false;
  const escaping = escapingFrom(run, later);
  for (const statement of run) {
    const isFree = !(statement.kind === "generate" ? statement.dims : freeVariables(statement)).some((atom) =>
      inside.has(atom),
    );
    const escapes =
      statement.outs.some((out) => escaping.has(out)) && (statement.kind === "generate" || isOp(statement, "alloc"));
    if (isFree && choosesLength(statement)) {
      ahead.push(statement);
      continue;
    }
    if (
      isFree &&
      isClear &&
      ((isPure(statement) && !isOverlapTest(statement)) ||
        (isCheck(statement) && !mayHaveFailed) ||
        (escapes && statement.kind === "op"))
    ) {
      ahead.push(statement);
      if (escapes) own.add(statement.outs[0]);
      continue;
    }
    // A vector as long as one that exists can be made whatever the checks before it find.
    const mayComeEarly =
      isClear || (statement.kind === "generate" && statement.dims.length === 1 && isLength(statement.dims[0]));
    if (isFree && mayComeEarly && escapes && statement.kind === "generate") {
      const [buffer] = statement.outs;
      ahead.push(
        ...replacementFor(statement, ids, (builder) => {
          builder.emit<Op>({
            kind: "op",
            op: "alloc",
            args: [lengthOf(builder, statement, statement.dims)],
            attributes: { isFilled: true },
            outs: [buffer],
          });
        }),
      );
      statements.push(
        ...replacementFor(statement, ids, (builder) => emitElements(new Rewriter(builder), statement, buffer)),
      );
      own.add(buffer);
      filled.add(buffer);
      continue;
    }
    statements.push(statement);
    for (const out of statement.outs) inside.add(out);
    if (statement.kind === "generate" || isOp(statement, "alloc")) own.add(statement.outs[0]);
    const { writes, host, fails } = effectsOf([statement], summaries);
    const isUnseen =
      !host &&
      !writes.others &&
      writes.keys.size === 0 &&
      [...writes.buffers].every(
        (buffer) =>
          own.has(buffer) || (!freeVariables(statement).includes(buffer) && buffer.definition?.op === "alloc"),
      );
    mayHaveFailed ||= fails;
    isClear &&= isUnseen && !isCheck(statement) && !jumpsOut(statement);
  }
  return { ahead, statements, filled };
}

/** The length of an array that JavaScript gave, or a broadcast's choice among such. */
function isLength(atom: Atom): boolean {
  const op = atom.kind === "var" ? atom.definition : undefined;
  return op?.op === "select" ? op.args.slice(1).every(isLength) : op?.op === "narrow" && op.args[0].type === "ref";
}

const choosesLength = (s: Statement): boolean =>
  isOp(s, "select")
    ? isLength(s.outs[0])
    : isOp(s, "eq") && s.args.every((arg) => arg.kind === "constant" || isLength(arg));

/** The buffers that later code uses, or that the run stores in an object. */
function escapingFrom(run: readonly Statement[], later: ReadonlySet<Atom>): Set<Atom> {
  const stored = run.flatMap((s) => (isOp(s, "set") || isOp(s, "cast") ? s.args : []));
  return new Set([...later, ...stored].filter(({ type }) => isBuffer(type)));
}
