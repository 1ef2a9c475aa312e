import type { Atom, Block, Call, IrFunction, Label, Statement, Var } from "../nodes.ts";
import { effectOfOp } from "../operations.ts";
import { blocksOf, boundBy } from "../walk.ts";

/** Removes the statements and results that nothing needs. `matters` says whether a call must stay for its effects. */
export function removeDeadCode(fn: IrFunction, matters: (call: Call) => boolean = () => true): void {
  const liveness = new Liveness(fn.body, matters);
  liveness.sweep(fn.body);
}

/** A statement in its place. */
interface Site {
  readonly statement: Statement;
  readonly parent: Site | undefined;
  isLive: boolean;
}

class Liveness {
  private readonly owners = new Map<Var, Site>();
  private readonly breaks = new Map<Label, { block: Block; parent?: Site }[]>();
  private readonly sites = new Map<Block, Site[]>();
  /** The results and carried values that are needed, of the statements that have blocks. */
  private readonly live = new Set<Var>();
  /** Statements that are needed, and whose operands may not have been marked yet. */
  private readonly reached: Site[] = [];
  private readonly pending: Var[] = [];

  constructor(
    body: Block,
    private readonly matters: (call: Call) => boolean,
  ) {
    this.index(body, undefined);
    this.need(body.exit.values);
    const { reached, pending } = this;
    while (reached.length + pending.length > 0) {
      if (reached.length > 0) this.keep(reached.pop());
      else this.trace(pending.pop() as Var);
    }
  }

  private index(block: Block, parent: Site | undefined): void {
    const { statements } = block;
    const sites: Site[] = [];
    this.sites.set(block, sites);
    for (let j = 0; j < statements.length; j++) {
      const statement = statements[j];
      const site = { statement, parent, isLive: false };
      sites.push(site);
      if (isEssential(statement, this.matters)) this.reached.push(site);
      for (let k = 0; k < statement.outs.length; k++) this.owners.set(statement.outs[k], site);
      if (statement.kind === "op") continue;
      for (const variable of boundBy(statement)) this.owners.set(variable, site);
      if (statement.kind === "block") this.breaks.set(statement.label, []);
      for (const inner of blocksOf(statement)) this.index(inner, site);
    }
    if (block.exit.kind === "break") this.breaks.get(block.exit.label)?.push({ block, parent });
  }

  private need(atoms: readonly (Atom | undefined)[]): void {
    for (let k = 0; k < atoms.length; k++) {
      const atom = atoms[k];
      const site = atom?.kind === "var" ? this.owners.get(atom) : undefined;
      if (site?.statement.kind === "op") {
        if (!site.isLive) this.reached.push(site);
      } else if (site && !this.live.has(atom as Var)) {
        this.live.add(atom as Var);
        this.pending.push(atom as Var);
      }
    }
  }

  private keep(site: Site | undefined): void {
    if (!site || site.isLive) return;
    const { statement } = site;
    site.isLive = true;
    if (site.parent?.isLive === false) this.keep(site.parent);
    if (statement.kind === "op" || statement.kind === "call") this.need(statement.args);
    else if (statement.kind === "if") this.need([statement.test]);
    else if (statement.kind === "for") this.need([statement.from, statement.to]);
    else if (statement.kind === "generate") this.need(statement.dims);
    else if (statement.kind === "block")
      for (const { parent } of this.breaks.get(statement.label) ?? []) this.keep(parent);
  }

  private trace(variable: Var): void {
    const site = this.owners.get(variable);
    this.keep(site);
    const owner = site?.statement;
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
    const sites = this.sites.get(block) as Site[];
    const statements: Statement[] = [];
    block.statements = statements;
    for (let j = 0; j < sites.length; j++) {
      const { statement, isLive } = sites[j];
      if (!isLive) continue;
      statements.push(statement);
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
  return effect === "check" || effect === "fact" || effect === "write" || effect === "host";
}
