import type { Atom, Block, Call, IrFunction, Label, Statement, Var } from "./nodes.ts";
import { effectOfOp } from "./operations.ts";
import { blocksOf, boundBy } from "./walk.ts";

/** Removes the statements and results that nothing needs. `matters` says whether a call must stay for its effects. */
export function removeDeadCode(fn: IrFunction, matters: (call: Call) => boolean = () => true): void {
  const liveness = new Liveness(fn.body, matters);
  liveness.sweep(fn.body);
}

class Liveness {
  private readonly parents = new Map<Statement, Statement | undefined>();
  private readonly owners = new Map<Var, Statement>();
  private readonly breaks = new Map<Label, { block: Block; parent?: Statement }[]>();
  private readonly live = new Set<Statement | Var>();
  private readonly pending: Var[] = [];

  constructor(body: Block, matters: (call: Call) => boolean) {
    this.index(body, undefined);
    for (const statement of this.parents.keys()) if (isEssential(statement, matters)) this.keep(statement);
    this.need(body.exit.values);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.trace(next);
  }

  private index(block: Block, parent: Statement | undefined): void {
    for (const statement of block.statements) {
      this.parents.set(statement, parent);
      for (const variable of statement.outs) this.owners.set(variable, statement);
      for (const variable of boundBy(statement)) this.owners.set(variable, statement);
      if (statement.kind === "block") this.breaks.set(statement.label, []);
      for (const inner of blocksOf(statement)) this.index(inner, statement);
    }
    if (block.exit.kind === "break") this.breaks.get(block.exit.label)?.push({ block, parent });
  }

  private need(atoms: readonly (Atom | undefined)[]): void {
    for (const atom of atoms) {
      if (atom?.kind !== "var" || this.live.has(atom)) continue;
      this.live.add(atom);
      this.pending.push(atom);
    }
  }

  private keep(statement: Statement | undefined): void {
    if (!statement || this.live.has(statement)) return;
    this.live.add(statement);
    this.keep(this.parents.get(statement));
    if (statement.kind === "op" || statement.kind === "call") this.need(statement.args);
    else if (statement.kind === "if") this.need([statement.test]);
    else if (statement.kind === "for") this.need([statement.from, statement.to]);
    else if (statement.kind === "generate") this.need(statement.dims);
    else if (statement.kind === "block")
      for (const { parent } of this.breaks.get(statement.label) ?? []) this.keep(parent);
  }

  private trace(variable: Var): void {
    const owner = this.owners.get(variable);
    this.keep(owner);
    if (!owner || owner.kind === "op" || owner.kind === "call") return;
    let k = owner.outs.indexOf(variable);
    if (owner.kind === "generate") {
      if (k === 0) this.need(owner.body.exit.values);
      return;
    }
    if (owner.kind === "for" || owner.kind === "loop") {
      k = Math.max(k, owner.carried.indexOf(variable));
      this.need([owner.carried[k], owner.initial[k]]);
    }
    if (k >= 0) this.need(this.suppliers(owner).map(({ exit }) => exit.values[k]));
  }

  /** The blocks whose exits give a statement its values. */
  private suppliers(statement: Statement): Block[] {
    const yielding = blocksOf(statement).filter(({ exit }) => exit.kind === "yield");
    const breaking = statement.kind === "block" ? (this.breaks.get(statement.label) ?? []) : [];
    return [...yielding, ...breaking.map(({ block }) => block)];
  }

  sweep(block: Block): void {
    block.statements = block.statements.filter((statement) => this.live.has(statement));
    for (const statement of block.statements) {
      if (statement.kind === "op" || statement.kind === "call") continue;
      const loop = statement.kind === "for" || statement.kind === "loop" ? statement : undefined;
      const kept = (loop ? loop.carried : statement.outs).map((variable) => this.live.has(variable));
      if (kept.includes(false)) {
        const isKept = (_: unknown, k: number): boolean => kept[statement.kind === "generate" ? 0 : k];
        for (const supplier of this.suppliers(statement)) {
          supplier.exit = { ...supplier.exit, values: supplier.exit.values.filter(isKept) };
        }
        statement.outs = statement.outs.filter(isKept);
        if (loop) [loop.carried, loop.initial] = [loop.carried.filter(isKept), loop.initial.filter(isKept)];
      }
      for (const inner of blocksOf(statement)) this.sweep(inner);
    }
  }
}

function isEssential(statement: Statement, matters: (call: Call) => boolean): boolean {
  if (statement.kind === "call") return matters(statement);
  if (statement.kind !== "op") return statement.kind === "loop";
  const effect = effectOfOp(statement);
  return effect === "check" || effect === "write" || effect === "host";
}
