/**
 * Loop-invariant code motion: what is the same in every iteration moves out of its loop.
 *
 *     for i { y[i] = x[k] * sqrt(a) }    →    t = x[k] * sqrt(a); for i { y[i] = t }
 */
import { type Accesses, effectsOf, keyOf, mayWriteBuffer, mayWriteKey } from "../../analysis/effects.ts";
import { Origins } from "../../analysis/origins.ts";
import { type Atom, type Block, isBig, isNumber, type Op, type Statement, type Var } from "../../ir/nodes.ts";
import { effectOfOp, isLoad } from "../../ir/operations.ts";
import { blocksOf, definedIn, eachBlock, isErrorPath, isLoop, someStatement } from "../../ir/walk.ts";
import type { Pass } from "../pass.ts";

export const hoist: Pass = {
  name: "hoist",
  run(fn, { summaries, inRegion }) {
    if (!someStatement(fn.body.statements, isLoop)) return false;
    const origins = new Origins(fn, summaries);
    let changed = false;
    eachBlock(fn.body, (block) => {
      if (!block.statements.some(isLoop)) return;
      const before = block.statements.length;
      block.statements = block.statements.flatMap((statement) =>
        isLoop(statement)
          ? [...invariants(statement, effectsOf([statement], summaries).writes, origins, inRegion), statement]
          : [statement],
      );
      changed ||= block.statements.length > before;
    });
    return changed;
  },
};

const isNumberConstant = ({ kind, type }: Atom): boolean => kind === "constant" && isNumber(type);

/** Takes the invariant operations out of a loop. */
function invariants(loop: Statement, writes: Accesses, origins: Origins, inRegion: boolean): Op[] {
  const varying = definedIn(loop);
  const isFixed = (atom: Atom): boolean => atom.kind === "constant" || !varying.has(atom);
  const hoisted: Op[] = [];

  /** As in `x !== nothing && i < n`. */
  function hasFixedPart(test: Atom): boolean {
    const op = test.kind === "var" ? test.definition : undefined;
    return isFixed(test) || (op !== undefined && ["and", "or", "not"].includes(op.op) && op.args.some(hasFixedPart));
  }

  /** Whether a check vouches for something invariant, as that of `A[i, k]` does for a later `A[1, k]`. */
  function checksFixed({ op, args }: Op): boolean {
    if (op === "require") return hasFixedPart(args[0]);
    return op === "bounds" && args.some((arg, k) => k % 2 === 1 && isFixed(arg));
  }

  function isUnchanged(op: Op): boolean {
    if (op.op === "get") return !mayWriteKey(writes, keyOf(op));
    if (!isLoad(op)) return false;
    const isApart = loop.kind === "for" && loop.hints.apart && !writes.others;
    return isApart ? !writes.buffers.has(op.args[0] as Var) : !mayWriteBuffer(writes, op.args[0], origins);
  }

  /** `isGuarded`: a branch or an invariant check comes first, and may be what makes an operation valid. */
  function visit(block: Block, isGuarded: boolean): void {
    block.statements = block.statements.filter((statement) => {
      if (statement.kind !== "op") {
        // An inner loop has given up its invariants already. An arm that ends in an error rarely runs.
        if (!isLoop(statement)) for (const inner of blocksOf(statement)) if (!isErrorPath(inner)) visit(inner, true);
        isGuarded ||= statement.kind !== "if" ? statement.kind !== "for" : hasFixedPart(statement.test);
        return true;
      }
      const effect = effectOfOp(statement);
      isGuarded ||= checksFixed(statement);
      if (!statement.args.every(isFixed)) return true;
      // A loop may not run at all, and BigInt arithmetic throws on the garbage that it would then be given.
      // So does a string that is too long.
      const mayThrow =
        statement.outs[0]?.type === "string" ||
        (!inRegion && [...statement.args, ...statement.outs].some(({ type }) => isBig(type)));
      // No guard can be what makes constants valid.
      const isTotal = effect === "none" || (statement.op === "pure" && statement.args.every(isNumberConstant));
      const moves =
        !mayThrow &&
        (isTotal || (!isGuarded && (effect === "partial" || (effect === "read" && isUnchanged(statement)))));
      isGuarded ||= effect === "check" || effect === "host";
      if (!moves) return true;
      if (isLoad(statement)) Object.assign(statement, { attributes: { ...statement.attributes, isSpeculative: true } });
      hoisted.push(statement);
      for (const out of statement.outs) varying.delete(out);
      return false;
    });
  }

  visit(blocksOf(loop)[0], false);
  return hoisted;
}
