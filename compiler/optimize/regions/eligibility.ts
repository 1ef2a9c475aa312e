/** What can be part of a region, as far as can be told without trying. Each refusal says why, for `explain`. */
import { type Atom, type IrFunction, isBuffer, isNumber, type Op, type Statement } from "../../ir/nodes.ts";
import { isAccess } from "../../ir/operations.ts";
import { isScalarOperation } from "../../ir/scalars.ts";
import { blocksOf, isErrorPath } from "../../ir/walk.ts";

/** A longer table stays in JavaScript, and is passed in like any array. */
export const MAX_TABLE = 32;

export const OBJECTS = "it works on objects or strings";

/** WebAssembly can hold it. */
export const isPlain = ({ type }: Pick<Atom, "type">): boolean =>
  isNumber(type) || (isBuffer(type) && type !== "ref[]");

/** What WebAssembly does itself, on plain values, besides arithmetic and accesses. */
const NATIVE = new Set([
  "select",
  "convert",
  "bitcast",
  "narrow",
  "stretch",
  "math",
  "pure",
  "alloc",
  "fill",
  "overlap",
  "shifted",
]);
/** What JavaScript can do for a region beforehand, if the operands are at hand by then. */
export const PREPARED = new Set([
  "get",
  "getFixed",
  "cast",
  "narrow",
  "same",
  "globals",
  "pure",
  "element",
  "eq",
  "ne",
  "select",
]);
const CHECKS = new Set(["require", "bounds", "checked", "fits", "assume"]);

export function isNative(op: Op): boolean {
  if (CHECKS.has(op.op)) return true;
  if (op.op === "numbers") return (op.attributes?.numbers?.length ?? 0) <= MAX_TABLE;
  const values = [...op.args, ...op.outs];
  if (op.op === "pure" && values.some(({ type }) => type === "bool" || type === "i64" || type === "u64")) return false;
  return (isScalarOperation(op.op) || isAccess(op) || NATIVE.has(op.op)) && values.every(isPlain);
}

export class Eligibility {
  private readonly functions = new Map<IrFunction, string | undefined>();

  /** Why the statement cannot be part of a region. */
  refusalOf(statement: Statement): string | undefined {
    if (statement.kind === "op")
      return isNative(statement) || PREPARED.has(statement.op) || statement.op === "set"
        ? undefined
        : refusalOfOp(statement);
    if (statement.kind === "try") return "it holds a try";
    if (statement.kind === "call") return this.refusalOfFunction(statement.callee);
    // What leads up to an error is left to JavaScript.
    for (const block of blocksOf(statement).filter((inner) => statement.kind !== "if" || !isErrorPath(inner))) {
      const refusal = this.refusalOfAll(block.statements);
      if (refusal) return refusal;
    }
    return undefined;
  }

  private refusalOfAll(statements: readonly Statement[]): string | undefined {
    for (const statement of statements) {
      const refusal = this.refusalOf(statement);
      if (refusal) return refusal;
    }
    return undefined;
  }

  private refusalOfFunction(fn: IrFunction): string | undefined {
    if (!this.functions.has(fn)) {
      this.functions.set(fn, undefined);
      this.functions.set(fn, isErrorPath(fn.body) ? undefined : this.refusalOfAll(fn.body.statements));
    }
    return this.functions.get(fn);
  }
}

const RESIZES: ReadonlySet<string | undefined> = new Set(["resize", "resizeFront", "closeFront"]);

function refusalOfOp({ op, attributes }: Op): string {
  if (op !== "host") return OBJECTS;
  if (attributes?.name === "sortNumbers") return "it sorts, which the engine does";
  return RESIZES.has(attributes?.name) ? "it changes the length of a vector" : "it has effects, such as printing";
}
