/** What WebAssembly can run, and which loops can run several iterations at a time. Each refusal says why. */
import { accessesOf, constantSlope, hazardsOf, reductionOf } from "../../analysis/dependence.ts";
import type { LaneAnalysis } from "../../analysis/lanes.ts";
import { type Atom, type Block, type For, isBig, isFloat, isNumber, type Op, type Var } from "../../ir/nodes.ts";
import { isAccess, isCheck } from "../../ir/operations.ts";
import { intervalOf, isInt32 } from "../../ir/ranges/intervals.ts";
import { polynomialKey, polynomialOf, termsKey } from "../../ir/ranges/polynomial.ts";
import { isScalarOperation, type ScalarRule, scalars } from "../../ir/scalars.ts";
import { blocksOf, someStatement } from "../../ir/walk.ts";
import { spanOf } from "./reach.ts";

const STRUCTURAL = new Set(["select", "convert", "stretch", "narrow", "load", "store", "require", "checked", "bounds"]);

function refusalOfOp(op: Op): string | undefined {
  const { args, outs } = op;
  if (!isScalarOperation(op.op) && !STRUCTURAL.has(op.op)) {
    if (op.op === "alloc" || op.op === "fits" || op.op === "fill") return "it makes an array";
    return op.op === "math" || op.op === "pure" || op.op === "host"
      ? `${op.attributes?.name} has no vector form`
      : "it works on objects or strings";
  }
  const values =
    op.op === "require" || op.op === "bounds"
      ? []
      : op.op === "checked"
        ? outs
        : [...args.slice(isAccess(op) ? 1 : 0), ...outs];
  if (values.some(({ type }) => isBig(type))) return "it has wide 64-bit integers";
  if (values.some(({ type }) => !isNumber(type)) || args[0].type === "ref[]") return "it works on objects or strings";
  if (!isScalarOperation(op.op)) return undefined;
  const { type } = args[0];
  const { wasm, operands }: ScalarRule = scalars[op.op];
  if (isFloat(type) && !wasm) return `${op.op} has no vector form`;
  if (operands === "shift" && args[1].kind !== "constant") return "it shifts by a count that is not constant";
  const isSmall = outs.every(isInt32) && (args.every(isInt32) || (op.op === "and" && intervalOf(outs[0]).low >= 0));
  return operands === "bits" && type === "int" && op.op !== "not" && !isSmall
    ? "it has bitwise operations on Int values that may not fit in 32 bits"
    : undefined;
}

/** Why WebAssembly cannot run these statements at all. */
export function refusalOfCode({ statements, exit }: Block): string | undefined {
  if (exit.kind !== "yield") return "it can end early";
  for (const statement of statements) {
    if (statement.kind === "call") return `it calls ${statement.callee.name}, which is not inlined`;
    if (statement.kind === "loop" || statement.kind === "try")
      return statement.kind === "loop" ? "it holds a while loop" : "it holds a try";
    if (statement.kind === "for" && (statement.hints.cold || !isInt32(statement.from) || !isInt32(statement.to)))
      return "its range may not fit in 32 bits";
    if (statement.kind !== "op" && statement.outs.some(({ type }) => !isNumber(type) || isBig(type)))
      return "it works on objects or strings";
    // What leads up to an error is left to JavaScript.
    const blocks = blocksOf(statement).filter(
      (block, k) => !(statement.kind === "if" && k === 0 && block.exit.kind === "unreachable"),
    );
    const refusal = statement.kind === "op" ? refusalOfOp(statement) : blocks.map(refusalOfCode).find(Boolean);
    if (refusal) return refusal;
  }
  return undefined;
}

/** After a failed check JavaScript runs the nest again to raise the error, so a second run must do no harm. */
export function refusalOfChecks(nest: For): string | undefined {
  const accesses = accessesOf(nest);
  const isUpdated = accesses.some(
    (store) => store.isStore && accesses.some((load) => !load.isStore && load.buffer === store.buffer),
  );
  return isUpdated && someStatement([nest], isCheck)
    ? "it updates an array in place and may raise an error on the way"
    : undefined;
}

/** Whether a test, such as `i > 1`, sets the loop's ends apart, and so is likely to keep a subscript in bounds. */
function isAboutEnds(test: Atom, lanes: LaneAnalysis): boolean {
  const op = test.kind === "var" && lanes.varies(test) ? test.definition : undefined;
  if (!op) return false;
  if (op.op === "and" || op.op === "or" || op.op === "not") return op.args.some((arg) => isAboutEnds(arg, lanes));
  if (op.args.length !== 2 || !op.args.every((arg) => arg.type === "int" && lanes.stride(arg) !== undefined))
    return false;
  return !op.args.every((arg) => arg.kind === "var" && arg.bounds);
}

/**
 * The accesses that lanes make although their branch is not taken, with the tests that they are under. Nothing says
 * that these are in bounds.
 */
export function speculations(lanes: LaneAnalysis): Map<Op, readonly Atom[]> {
  const { statements } = lanes.loop.body;
  const keyOf = (access: Op): string =>
    `${(access.args[0] as Var).id} ${polynomialKey(polynomialOf(access.args[access.args.length - 1]))}`;
  /** Whether every iteration makes the same access anyway, with no check still to come before it. */
  const isMadeAnyway = (access: Op): boolean => {
    const position = statements.findIndex((outer) => someStatement([outer], (s) => s === access));
    const end = statements.findIndex((s, k) => k > position && isCheck(s));
    return statements.slice(0, end < 0 ? undefined : end).some((s) => isAccess(s) && keyOf(s) === keyOf(access));
  };
  const found = new Map<Op, readonly Atom[]>();
  const visit = (block: Block, masks: readonly Atom[]): void => {
    for (const statement of block.statements) {
      if (isAccess(statement) && masks.length > 0 && !isMadeAnyway(statement)) found.set(statement, masks);
      const inner = statement.kind === "if" && lanes.varies(statement.test) ? [...masks, statement.test] : masks;
      for (const arm of blocksOf(statement)) visit(arm, inner);
    }
  };
  visit(lanes.loop.body, []);
  return found;
}

/** Why a loop of the nest cannot run `count` iterations at a time. Different buffers are known not to overlap. */
export function refusalOfLanes(nest: For, lanes: LaneAnalysis, count: number): string | undefined {
  const { loop } = lanes;
  const unordered = loop.carried.find((_, k) => !reductionOf(loop, k));
  if (unordered) {
    const name = unordered.name ?? "a value";
    return reductionOf({ ...loop, hints: { regroup: true } }, loop.carried.indexOf(unordered))
      ? `${name} is accumulated in a fixed order; @simd would let it regroup`
      : `each iteration needs ${name} from the one before`;
  }
  let hasStored = false;

  function visit({ statements }: Block, isMasked: boolean, isInner: boolean): string | undefined {
    for (const statement of statements) {
      let refusal: string | undefined;
      if (statement.kind === "for") {
        refusal =
          isMasked || lanes.varies(statement.from) || lanes.varies(statement.to)
            ? "its inner loop's range varies"
            : visit(statement.body, isMasked, true);
      } else if (statement.kind === "if") {
        const inner = isMasked || lanes.varies(statement.test);
        refusal = visit(statement.consequent, inner, isInner) ?? visit(statement.alternate, inner, isInner);
      } else if (statement.kind !== "op") refusal = "it can skip ahead";
      else if (isCheck(statement) && hasStored) refusal = "it may raise an error after a write";
      else if (statement.op === "store") {
        hasStored = true;
        if (!lanes.strideOf(statement) || isInner) refusal = "several iterations may write one element";
      }
      if (refusal) return refusal;
    }
    return undefined;
  }

  // The rest are tested at the nest's entry.
  const isGuarded = [...speculations(lanes)].some(
    ([access, masks]) => !spanOf(nest, access) || masks.some((test) => isAboutEnds(test, lanes)),
  );

  // The other hazards are tested at the loop's entry.
  const isCertain = hazardsOf(loop, count, () => false).some(({ store, other }) => {
    const [mine, theirs] = [constantSlope(store), constantSlope(other)];
    const isFixedGap = termsKey(store.offset) === termsKey(other.offset);
    return mine === undefined || theirs === undefined || isFixedGap;
  });
  return (
    visit(loop.body, false, false) ??
    (isGuarded ? "a condition keeps one of its subscripts in bounds" : undefined) ??
    (isCertain ? "an iteration may read or overwrite what another has just written" : undefined)
  );
}
