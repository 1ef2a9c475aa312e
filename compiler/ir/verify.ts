import {
  type Atom,
  type Block,
  type IrFunction,
  isBuffer,
  type Label,
  type Leaf,
  type Op,
  type Statement,
  type Var,
} from "./nodes.ts";
import { printFunction } from "./print.ts";
import { isScalarOperation, scalars } from "./scalars.ts";
import { blocksOf, boundBy, operandsOf } from "./walk.ts";

/** Throws if a function breaks the invariants in `nodes.ts`. `stage` names what made it. */
export function verify(fn: IrFunction, stage: string): void {
  const inScope = new Set<Var>(fn.parameters);
  const defined = new Set<Var>(fn.parameters);
  const labels = new Map<Label, readonly Leaf[]>();

  function expect(holds: boolean, fault: string): void {
    if (!holds) throw new Error(`Invalid IR after ${stage}: ${fault}\n${printFunction(fn)}`);
  }

  function read(atoms: readonly Atom[]): void {
    for (const atom of atoms) if (atom.kind === "var") expect(inScope.has(atom), `%${atom.id} is not in scope`);
  }

  function define(variables: readonly Var[]): void {
    for (const variable of variables) {
      expect(!defined.has(variable), `%${variable.id} is defined twice`);
      defined.add(variable);
      inScope.add(variable);
    }
  }

  function match(atoms: readonly Leaf[], leaves: readonly Leaf[], what: string): void {
    const [given, wanted] = [atoms, leaves].map((list) => list.map(({ type }) => type).join());
    expect(given === wanted, `${what} gives (${given}) for (${wanted})`);
  }

  function operation({ op, args, outs }: Op): void {
    if (isScalarOperation(op)) {
      const { arity, operands } = scalars[op];
      match(args, [args[0], { type: operands === "shift" ? "int" : args[0].type } as Leaf].slice(0, arity), op);
    } else if (op === "select") match(args, [{ type: "bool" }, outs[0], outs[0]], op);
    else if (op === "load" || op === "store" || op === "element" || op === "setElement") {
      const value = outs[0] ?? args[1];
      expect(
        args[0].type === "ref[]" || args[0].type === `${value.type}[]`,
        `${op} of ${value.type} in ${args[0].type}`,
      );
      expect(
        args.slice(outs.length > 0 ? 1 : 2).every(({ type }) => type === "int"),
        `${op} needs int subscripts`,
      );
    }
  }

  function statement(s: Statement): void {
    read(operandsOf(s));
    if (s.kind === "op") operation(s);
    else if (s.kind === "call") {
      match(s.args, s.callee.parameters, `a call of ${s.callee.name}`);
      match(s.callee.results, s.outs, `the result of ${s.callee.name}`);
    } else if (s.kind === "if") match([s.test], [{ type: "bool" }], "a test");
    else if (s.kind === "block") labels.set(s.label, s.outs);
    else if (s.kind === "for" || s.kind === "loop") match(s.initial, s.carried, "a loop's entry");
    else if (s.kind === "generate")
      expect(
        s.outs.every(({ type }) => isBuffer(type)),
        "generate must give a buffer",
      );

    define(boundBy(s));
    const wanted = s.kind === "for" || s.kind === "loop" ? s.carried : s.kind === "generate" ? undefined : s.outs;
    for (const inner of blocksOf(s)) block(inner, wanted);
    for (const variable of boundBy(s)) inScope.delete(variable);
    if (s.kind === "block") labels.delete(s.label);
    define(s.outs);
  }

  function block({ statements, exit }: Block, wanted: readonly Leaf[] | undefined): void {
    statements.forEach(statement);
    read(exit.values);
    if (exit.kind === "yield" && wanted) match(exit.values, wanted, "a yield");
    if (exit.kind === "break") {
      expect(labels.has(exit.label), `break to ${exit.label.name} from outside it`);
      match(exit.values, labels.get(exit.label) ?? [], "a break");
    }
    for (const s of statements) for (const variable of s.outs) inScope.delete(variable);
  }

  block(fn.body, fn.results);
}
