/** What statements read, write and may do besides. */
import { WRITTEN } from "../../runtime/convention.ts";
import { type Atom, isBuffer, type Op, type Statement, type Var } from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { eachStatement } from "../ir/walk.ts";
import type { Origins } from "./origins.ts";
import type { Summaries } from "./summary.ts";

/** Stands for every property. */
export const ANY_KEY = "*";

export interface Accesses {
  readonly buffers: Set<Var>;
  /** Buffers that the code reaches some other way. */
  others: boolean;
  readonly keys: Set<string>;
}

export interface Effects {
  readonly reads: Accesses;
  readonly writes: Accesses;
  /** May throw, or never finish. */
  fails: boolean;
  /** Prints, draws random numbers, or the like. */
  host: boolean;
}

const noAccesses = (): Accesses => ({ buffers: new Set(), others: false, keys: new Set() });
export const noEffects = (): Effects => ({ reads: noAccesses(), writes: noAccesses(), fails: false, host: false });
export const touchesMemory = ({ buffers, others, keys }: Accesses): boolean =>
  buffers.size > 0 || others || keys.size > 0;

export function keyOf(op: Op): string {
  const key = op.args[op.args.length - 1];
  return key.kind === "constant" && typeof key.value === "string" ? key.value : ANY_KEY;
}

function touch(accesses: Accesses, args: readonly Atom[]): void {
  for (const arg of args) {
    if (arg.kind !== "var") continue;
    if (isBuffer(arg.type)) accesses.buffers.add(arg);
    else if (arg.type === "ref") {
      accesses.others = true;
      accesses.keys.add(ANY_KEY);
    }
  }
}

function addOperation(effects: Effects, op: Op): void {
  const effect = effectOfOp(op);
  if (effect === "check") effects.fails = true;
  else if (op.op === "get") effects.reads.keys.add(keyOf(op));
  else if (op.op === "set") effects.writes.keys.add(keyOf(op));
  else if (effect === "read") touch(effects.reads, op.args);
  else if (effect === "write") touch(effects.writes, op.args.slice(0, 1));
  else if (op.op === "region") {
    const roles = op.attributes?.region?.roles ?? [];
    const buffers = op.args.filter(({ type }) => isBuffer(type));
    touch(effects.reads, buffers);
    touch(
      effects.writes,
      buffers.filter((_, k) => roles[k] & WRITTEN),
    );
    effects.host = true;
  } else if (effect === "host") {
    effects.host = true;
    effects.fails = true;
    touch(effects.reads, op.args);
    if (op.op !== "deliver" && op.op !== "destination") touch(effects.writes, op.args);
  }
}

export function effectsOf(statements: readonly Statement[], summaries: Summaries): Effects {
  const effects = noEffects();
  eachStatement(statements, (statement) => {
    if (statement.kind === "op") addOperation(effects, statement);
    else if (statement.kind === "loop") effects.fails = true;
    else if (statement.kind === "call") {
      const summary = summaries.of(statement.callee);
      effects.fails ||= summary.fails;
      effects.host ||= summary.host;
      for (const side of ["reads", "writes"] as const) {
        const { parameters, others, keys } = summary[side];
        for (const k of parameters) {
          const arg = statement.args[k];
          if (arg.kind === "var") effects[side].buffers.add(arg);
        }
        effects[side].others ||= others;
        for (const key of keys) effects[side].keys.add(key);
      }
    }
  });
  return effects;
}

export function mayWriteBuffer(writes: Accesses, buffer: Atom, origins: Origins): boolean {
  return (
    (writes.others && origins.isExposed(buffer)) ||
    [...writes.buffers].some((written) => origins.mayAlias(written, buffer))
  );
}

export function mayWriteKey({ keys }: Accesses, key: string): boolean {
  return key === ANY_KEY ? keys.size > 0 : keys.has(key) || keys.has(ANY_KEY);
}

/** Whether the writes may change what the reads see, other than through the buffers that both name. */
export function conflictsIndirectly(writes: Accesses, reads: Accesses, origins: Origins): boolean {
  const exposed = ({ buffers, others }: Accesses): boolean =>
    others || [...buffers].some((buffer) => origins.isExposed(buffer));
  return (
    [...reads.keys].some((key) => mayWriteKey(writes, key)) ||
    (reads.others && exposed(writes)) ||
    (writes.others && exposed(reads))
  );
}

export function conflicts(writes: Accesses, reads: Accesses, origins: Origins): boolean {
  return (
    conflictsIndirectly(writes, reads, origins) ||
    [...reads.buffers].some((buffer) => mayWriteBuffer(writes, buffer, origins))
  );
}
