/** Where each buffer and object in a function may come from, and which of them get away. */
import {
  type Atom,
  type Block,
  type For,
  type IrFunction,
  isBuffer,
  type Label,
  type Loop,
  type Op,
  type Statement,
  type Var,
} from "../ir/nodes.ts";
import { effectOfOp } from "../ir/operations.ts";
import { scalars } from "../ir/scalars.ts";
import { blocksOf, boundBy, isLoop } from "../ir/walk.ts";
import type { Summaries } from "./summary.ts";

const isMemory = (atom: Atom): atom is Var => atom.kind === "var" && (atom.type === "ref" || isBuffer(atom.type));

/** The operations that use their first operand without keeping it. */
const BORROWS_FIRST = new Set([
  "element",
  "setElement",
  "load",
  "store",
  "fill",
  "regionArray",
  "get",
  "getFixed",
  "set",
]);
const BORROWS_ALL = new Set(["entries", "overlap", "shifted", "region", "closeWindow", "alloc"]);

const NUMBERS_ONLY = new Set([...Object.keys(scalars), "bounds", "checked", "convert", "stretch", "assume", "fits"]);

function movesNoMemory({ op, args }: Op): boolean {
  if (NUMBERS_ONLY.has(op) || op === "load" || op === "element") return true;
  return (op === "store" || op === "setElement") && !isMemory(args[1]);
}

export class Origins {
  /** The variables whose value a variable may take. One without any is a root. */
  private readonly sources = new Map<Var, Var[]>();
  private readonly rootsOf = new Map<Var, readonly Var[]>();
  private readonly fresh = new Set<Var>();
  private readonly parameters: ReadonlySet<Var>;
  private readonly areParametersDistinct: boolean;
  /** The loop that each carried buffer or result belongs to. */
  private readonly loops = new Map<Atom, For | Loop>();
  /** Made in a loop, so that a value from before may be an earlier one of them. */
  private readonly repeated = new Set<Var>();
  private loopDepth = 0;
  /** A variable with a later id was made by a pass since, and may stand for anything. */
  private lastId = -1;
  private readonly setTargets: Atom[] = [];
  private assigned?: ReadonlySet<Var>;
  private readonly labels = new Map<Label, readonly Var[]>();
  /** For each root, the statements that let it get away. The function's own result counts as `undefined`. */
  private readonly leaks = new Map<Var, (Statement | undefined)[]>();

  constructor(fn: IrFunction, summaries: Summaries) {
    this.parameters = new Set(fn.parameters);
    this.areParametersDistinct = fn.hasDistinctBuffers === true;
    this.see(fn.parameters);
    const leaks: [Atom, Statement | undefined][] = fn.body.exit.values.map((value) => [value, undefined]);
    this.scan(fn.body, [], summaries, leaks);
    for (const [atom, statement] of leaks) {
      for (const root of this.roots(atom)) {
        if (!this.leaks.get(root)?.push(statement)) this.leaks.set(root, [statement]);
      }
    }
  }

  private see(variables: readonly Var[]): void {
    for (let k = 0; k < variables.length; k++) this.lastId = Math.max(this.lastId, variables[k].id);
  }

  private flow(targets: readonly Var[], values: readonly Atom[]): void {
    targets.forEach((target, k) => {
      if (!isMemory(target)) return;
      const sources = this.sources.get(target) ?? [];
      const value = values[k];
      if (isMemory(value)) sources.push(value);
      this.sources.set(target, sources);
    });
  }

  private scan(
    { statements, exit }: Block,
    receivers: readonly Var[],
    summaries: Summaries,
    leaks: [Atom, Statement | undefined][],
  ): void {
    for (let k = 0; k < statements.length; k++) {
      const statement = statements[k];
      const { outs } = statement;
      if (outs.length !== 1) this.see(outs);
      else if (outs[0].id > this.lastId) this.lastId = outs[0].id;
      // Most statements are arithmetic, checks, or accesses to numbers.
      if (statement.kind === "op" && movesNoMemory(statement)) continue;
      this.see(boundBy(statement));
      const leak = (atoms: readonly Atom[]): void => {
        for (const atom of atoms) if (isMemory(atom)) leaks.push([atom, statement]);
      };
      let inner: readonly Var[] = outs;
      if (statement.kind === "op") {
        const { op, args } = statement;
        if (op === "select") for (const arg of args.slice(1)) this.flow(outs, [arg]);
        else if (op === "window") this.flow(outs, args);
        else if (op === "cast") this.flow(isMemory(args[0]) ? outs : [], args);
        else if (op === "deliver") leak(args.slice(0, 1));
        // Reusing an array would show in a comparison of identities.
        else if (op === "same") leak(args.every(isMemory) ? args : []);
        else if (op === "inspect") leak(outs[0].type === "ref" ? args : []);
        else if (!BORROWS_ALL.has(op)) leak(BORROWS_FIRST.has(op) ? args.slice(1) : args);
        if (op === "set") this.setTargets.push(args[0]);
        if (effectOfOp(statement) === "fresh" && op !== "pool") this.fresh.add(outs[0]);
      } else if (statement.kind === "call") {
        const { escapes } = summaries.of(statement.callee);
        leak(statement.args.filter((_, k) => escapes.has(k)));
        this.setTargets.push(...statement.args.filter(({ type }) => type === "ref"));
      } else if (statement.kind === "block") this.labels.set(statement.label, outs);
      else if (statement.kind === "for" || statement.kind === "loop") {
        inner = statement.carried;
        for (const variable of [...inner, ...outs]) if (isMemory(variable)) this.loops.set(variable, statement);
        this.flow(inner, statement.initial);
        this.flow(outs, inner);
      } else if (statement.kind === "generate") {
        inner = [];
        for (const out of outs) this.fresh.add(out);
        leak(statement.body.exit.values);
      }
      if (this.loopDepth > 0 && this.fresh.has(outs[0])) this.repeated.add(outs[0]);
      const step = Number(isLoop(statement));
      this.loopDepth += step;
      for (const block of blocksOf(statement)) this.scan(block, inner, summaries, leaks);
      this.loopDepth -= step;
    }
    if (exit.kind !== "unreachable")
      this.flow(exit.kind === "yield" ? receivers : (this.labels.get(exit.label) ?? []), exit.values);
  }

  roots(atom: Atom): readonly Var[] {
    if (!isMemory(atom)) return [];
    let roots = this.rootsOf.get(atom);
    if (!roots) {
      const seen = new Set([atom]);
      for (const variable of seen) for (const source of this.sources.get(variable) ?? []) seen.add(source);
      roots = [...seen].filter((variable) => !this.sources.has(variable));
      this.rootsOf.set(atom, roots);
    }
    return roots;
  }

  isFresh(root: Var): boolean {
    return this.fresh.has(root);
  }

  /** Whether this function, or one that it hands the object to, may set a property of it. */
  isAssigned(root: Var): boolean {
    this.assigned ??= new Set(this.setTargets.flatMap((target) => this.roots(target)));
    return this.assigned.has(root);
  }

  isParameter(root: Var): boolean {
    return this.parameters.has(root);
  }

  leaksOf(root: Var): readonly (Statement | undefined)[] {
    return this.leaks.get(root) ?? [];
  }

  /** Made in this function, and seen by no other code. */
  isPrivate(root: Var): boolean {
    return (
      this.fresh.has(root) &&
      this.leaksOf(root).every((leak) => leak === undefined || (leak.kind === "op" && leak.op === "deliver"))
    );
  }

  mayAlias(a: Atom, b: Atom): boolean {
    if (isBuffer(a.type) && isBuffer(b.type) && (a.type === "ref[]") !== (b.type === "ref[]")) return false;
    return !this.areDistinct(a, b, []);
  }

  private rootsApart(x: Var, y: Var): boolean {
    if (this.parameters.has(x) && this.parameters.has(y)) return this.areParametersDistinct;
    return (
      this.fresh.has(x) &&
      y.id <= this.lastId &&
      (this.fresh.has(y) || this.parameters.has(y) || this.isPrivate(x) || (y.id < x.id && !this.repeated.has(x)))
    );
  }

  /**
   * Two buffers that a loop swaps have the same roots, and are still never the same at one time. That is shown by
   * induction: they start distinct, and stay so if they were. `assumed` has the pairs under proof.
   */
  private areDistinct(a: Atom, b: Atom, assumed: readonly (readonly Atom[])[]): boolean {
    const apart = (x: Var, y: Var): boolean => x !== y && (this.rootsApart(x, y) || this.rootsApart(y, x));
    if (this.roots(a).every((x) => this.roots(b).every((y) => apart(x, y)))) return true;
    if (a === b || a.kind === "constant" || b.kind === "constant") return false;
    // What has just been made differs from every value that was at hand before.
    const [earlier, later] = a.id < b.id ? [a, b] : [b, a];
    if (this.fresh.has(later) && this.loops.get(earlier)?.carried.includes(earlier)) return true;
    if (assumed.some((pair) => pair.includes(a) && pair.includes(b))) return true;
    const loop = this.loops.get(a);
    if (!loop || loop !== this.loops.get(b) || loop.body.exit.kind !== "yield") return false;
    const variables = loop.carried.includes(a) ? loop.carried : loop.outs;
    const [j, k] = [variables.indexOf(a), variables.indexOf(b)];
    const given = [...assumed, [loop.carried[j], loop.carried[k]]];
    return (
      k >= 0 && [loop.initial, loop.body.exit.values].every((values) => this.areDistinct(values[j], values[k], given))
    );
  }

  /** Whether code that was not handed it can reach it. */
  isExposed(atom: Atom): boolean {
    return this.roots(atom).some((root) => !this.isPrivate(root));
  }
}
