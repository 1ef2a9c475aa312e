/**
 * Plans a kernel's mirrors: its reusable copies of the caller's lists and mutable structs. The work itself is in
 * compiler/library/boundary/. This file finds which types need a pool, and which of their parts the function can
 * change, so that no code is made to write back the rest.
 */
import { ANY_KEY, keyOf } from "../../analysis/effects.ts";
import { mayModify } from "../../analysis/modification.ts";
import type { Origins } from "../../analysis/origins.ts";
import { type Atom, type IrFunction, type IrType, isBuffer, type Op } from "../../ir/nodes.ts";
import { effectOfOp } from "../../ir/operations.ts";
import { eachStatement, reachableFunctions } from "../../ir/walk.ts";
import { bufferTypeOf, isGrowable, storedLayout } from "../layout/leaves.ts";
import { jsValue, singleton, tupleValue, typeValue, type Value } from "../layout/values.ts";
import { propertyKeys } from "../memory/structs.ts";
import type { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import { isArray, VAL } from "../types/builtin.ts";
import { constantType, fieldsOf, isConcrete, membersOf, type NamedType, named, type Type } from "../types/types.ts";
import { isPacked } from "./foreign-types.ts";

/** What a function and its callees may do to objects that they did not make. */
export interface Changes {
  readonly keys: ReadonlySet<string>;
  readonly buffers: ReadonlySet<IrType>;
  readonly resizes: boolean;
  /** A mirror may outlive the call, so the next must not reuse it. */
  readonly keeps: boolean;
}

const isMemory = ({ kind, type }: Atom): boolean => kind === "var" && (type === "ref" || isBuffer(type));

export function changesOf(fn: IrFunction, origins: Origins): Changes {
  const operations: Op[] = [];
  const isOwn = (atom: Atom): boolean => origins.roots(atom).every((root) => origins.isFresh(root));
  for (const { body } of reachableFunctions([fn]))
    eachStatement(body.statements, (statement) => statement.kind === "op" && operations.push(statement));
  const writes = operations.filter((op) => effectOfOp(op) === "write");
  const hostCalls = operations.filter((op) => op.op === "host");
  const targets = [...writes.map(({ args }) => args[0]), ...hostCalls.flatMap(({ args }) => args)];
  const calls = (name: string): boolean => hostCalls.some(({ attributes }) => attributes?.name === name);
  const storesInGlobal =
    fn.parameters.some(isMemory) &&
    writes.some(({ args }) => isMemory(args[1])) &&
    operations.some(({ op, outs }) => op === "globals" && mayModify(fn, outs[0]));
  return {
    keys: new Set(writes.filter(({ op }) => op === "set").map(keyOf)),
    buffers: new Set(targets.filter((target) => !isOwn(target)).map(({ type }) => type)),
    resizes: calls("resize"),
    // What `reinterpret` gives may be returned, and lies in the mirror of a list of structs.
    keeps: storesInGlobal || calls("reinterpret"),
  };
}

const isNumbers = (type: Type): boolean => isArray(type) && isPacked(type.args[0]);

/** The types of the objects that a kernel would otherwise make, at each call, for arguments of these types. */
function mirroredTypes(round: Round, types: readonly Type[]): NamedType[] {
  const found = new Map<string, NamedType>();
  const visit = (type: Type, isInMirror: boolean): void => {
    if (type.kind === "tuple") for (const item of type.items.flatMap(membersOf)) visit(item, isInMirror);
    if (type.kind !== "named" || !isConcrete(type) || found.has(type.key)) return;
    if (isNumbers(type)) {
      // The optimiser sees through such an object when it is new, which it can only be outside a mirror.
      if (isInMirror && isGrowable(round, type)) found.set(type.key, type);
      return;
    }
    const isMirrored = isArray(type) || type.def.form === "mutable";
    if (isMirrored) found.set(type.key, type);
    const parts = isArray(type) ? [type.args[0]] : fieldsOf(type).map((field) => field.type);
    for (const part of parts) visit(part, isInMirror || isMirrored);
  };
  for (const type of types) visit(type, false);
  return [...found.values()];
}

export class Mirrors {
  /** A tuple with a `_Pool` for each type. */
  readonly pools: Value;
  private readonly byType = new Map<string, Value>();

  constructor(
    private readonly frame: Frame,
    parameters: readonly Type[],
    private readonly changes: Changes,
  ) {
    const types = mirroredTypes(frame.round, parameters);
    const states = jsValue(frame.builder.op(changes.keeps ? "list" : "pool", [], "ref"));
    for (const [k, type] of types.entries())
      this.byType.set(type.key, frame.callLibrary("_open_pool", typeValue(type), states, frame.intConstant(k)));
    this.pools = tupleValue([...this.byType.values()]);
  }

  /** Ends the call, for the parameters that it may write to. */
  writeBack(written: readonly Type[]): void {
    const { frame, changes, pools } = this;
    for (const type of mirroredTypes(frame.round, written).filter((type) => !isNumbers(type))) {
      const pool = this.byType.get(type.key) as Value;
      if (isArray(type)) {
        if (changes.resizes || changes.buffers.has(bufferTypeOf(type.args[0])))
          frame.callLibrary("_write_back", pool, pools);
        continue;
      }
      const assigned = fieldsOf(type).flatMap((field, k) =>
        this.mayChange(field) ? [singleton(named(VAL, [constantType(k + 1)]))] : [],
      );
      if (assigned.length > 0) frame.callLibrary("_write_back", pool, tupleValue(assigned), pools);
    }
  }

  private mayChange({ name, type }: { name: string; type: Type }): boolean {
    const { keys, resizes } = this.changes;
    const layout = storedLayout(this.frame.round, type);
    const mayBeResized = resizes && layout.some((leaf) => leaf.type === "ref");
    return mayBeResized || keys.has(ANY_KEY) || propertyKeys(name, layout).some((key) => keys.has(key));
  }

  /** Comes last, since the result is read from the mirrors too. */
  close(): void {
    if (!this.changes.keeps) for (const pool of this.byType.values()) this.frame.callLibrary("_close_pool", pool);
  }
}
