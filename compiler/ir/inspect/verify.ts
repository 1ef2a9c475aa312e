import {
  type Atom,
  type Block,
  type IrFunction,
  type IrType,
  isBuffer,
  isNumber,
  type Label,
  type Leaf,
  type Op,
  type Statement,
  type Var,
} from "../nodes.ts";
import { isLoad, type OperandType, type Signature, signatureOf } from "../operations.ts";
import { isScalarOperation, scalars } from "../scalars.ts";
import { blocksOf, boundBy, operandsOf } from "../walk.ts";
import { printFunction } from "./print.ts";

function isOfType(type: IrType, wanted: OperandType, { args, outs }: Op): boolean {
  switch (wanted) {
    case "any":
      return true;
    case "number":
      return isNumber(type);
    case "buffer":
      return isBuffer(type);
    case "result":
      return type === outs[0].type;
    case "entry":
      return args[0].type === "ref[]" || args[0].type === `${type}[]`;
    default:
      return type === wanted;
  }
}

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

  function operation(statement: Op): void {
    const { op, args, outs } = statement;
    if (isScalarOperation(op)) {
      const { arity, operands } = scalars[op];
      match(args, [args[0], { type: operands === "shift" ? "int" : args[0].type } as Leaf].slice(0, arity), op);
      return;
    }
    const { operands, rest } = signatureOf(op) as Signature;
    const fixed = Object.entries(operands);
    expect(rest ? args.length >= fixed.length : args.length === fixed.length, `${op} has ${args.length} operands`);
    for (const [k, { type }] of args.entries()) {
      const [name, wanted] = fixed[k] ?? rest;
      expect(isOfType(type, wanted, statement), `${op} has ${type} for ${name}, which must be ${wanted}`);
    }
    if (isLoad(statement))
      expect(isOfType(outs[0].type, "entry", statement), `${op} of ${outs[0].type} in ${args[0].type}`);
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
