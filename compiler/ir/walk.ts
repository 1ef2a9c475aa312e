/**
 * Traversals of the IR. They run over every statement after every pass, mostly before the engine has optimised them, so
 * the hot ones count with an index, where `for … of` would allocate an iterator.
 */
import { type Atom, type Block, type IrFunction, type Label, type Statement, type Var, yields } from "./nodes.ts";

const NONE: readonly never[] = [];

export function blocksOf(statement: Statement): readonly Block[] {
  switch (statement.kind) {
    case "op":
    case "call":
      return NONE;
    case "if":
      return [statement.consequent, statement.alternate];
    case "try":
      return [statement.body, statement.handler];
    default:
      return [statement.body];
  }
}

/** What a statement reads, apart from its blocks. */
export function operandsOf(statement: Statement): readonly Atom[] {
  switch (statement.kind) {
    case "op":
    case "call":
      return statement.args;
    case "if":
      return [statement.test];
    case "for":
      return [statement.from, statement.to, ...statement.initial];
    case "loop":
      return statement.initial;
    case "generate":
      return statement.dims;
    default:
      return NONE;
  }
}

/** The variables that a statement defines for its own blocks. */
export function boundBy(statement: Statement): readonly Var[] {
  switch (statement.kind) {
    case "for":
      return [statement.index, ...statement.carried];
    case "loop":
      return statement.carried;
    case "generate":
      return statement.indices;
    case "try":
      return [statement.error];
    default:
      return NONE;
  }
}

export const isLoop = ({ kind }: Statement): boolean => kind === "for" || kind === "loop" || kind === "generate";

/** Visits each statement before those inside it. */
export function eachStatement(statements: readonly Statement[], visit: (statement: Statement) => void): void {
  for (let k = 0; k < statements.length; k++) {
    const statement = statements[k];
    visit(statement);
    if (statement.kind === "op") continue;
    const blocks = blocksOf(statement);
    for (let j = 0; j < blocks.length; j++) eachStatement(blocks[j].statements, visit);
  }
}

export function someStatement(statements: readonly Statement[], test: (statement: Statement) => boolean): boolean {
  for (let k = 0; k < statements.length; k++) {
    const statement = statements[k];
    if (test(statement)) return true;
    if (statement.kind === "op") continue;
    const blocks = blocksOf(statement);
    for (let j = 0; j < blocks.length; j++) if (someStatement(blocks[j].statements, test)) return true;
  }
  return false;
}

/** Visits each block after those inside it. */
export function eachBlock(block: Block, visit: (block: Block) => void): void {
  block.statements.forEach((statement) => {
    if (statement.kind !== "op") for (const inner of blocksOf(statement)) eachBlock(inner, visit);
  });
  visit(block);
}

/** Visits each read of a variable. The user is absent for a block's exit. */
export function eachUse(
  block: Block,
  visit: (variable: Var, user: Statement | undefined, position: number) => void,
): void {
  const { statements } = block;
  for (let k = 0; k < statements.length; k++) {
    const statement = statements[k];
    const isOp = statement.kind === "op";
    const operands = isOp ? statement.args : operandsOf(statement);
    for (let position = 0; position < operands.length; position++) {
      const atom = operands[position];
      if (atom.kind === "var") visit(atom, statement, position);
    }
    if (!isOp) for (const inner of blocksOf(statement)) eachUse(inner, visit);
  }
  block.exit.values.forEach((atom, position) => {
    if (atom.kind === "var") visit(atom, undefined, position);
  });
}

export const blockOf = (...statements: Statement[]): Block => ({ statements, exit: yields() });

export function sizeOf(statements: readonly Statement[]): number {
  let size = 0;
  eachStatement(statements, () => size++);
  return size;
}

/** All the variables that a statement defines, inside it too. */
export function definedIn(statement: Statement): Set<Var> {
  const defined = new Set<Var>();
  eachStatement([statement], (inner) => {
    const { outs } = inner;
    for (let k = 0; k < outs.length; k++) defined.add(outs[k]);
    if (inner.kind !== "op") for (const variable of boundBy(inner)) defined.add(variable);
  });
  return defined;
}

export function freeVariables(statement: Statement): Var[] {
  if (statement.kind === "op") return [...new Set(statement.args)].filter((atom) => atom.kind === "var");
  const defined = definedIn(statement);
  const free = new Set<Var>();
  eachUse(blockOf(statement), (variable) => {
    if (!defined.has(variable)) free.add(variable);
  });
  return [...free];
}

export function breaksTo(statement: Statement, label: Label): boolean {
  return statement.kind !== "op" && blocksOf(statement).some((block) => blockBreaksTo(block, label));
}

export function blockBreaksTo({ statements, exit }: Block, label: Label): boolean {
  return (exit.kind === "break" && exit.label === label) || statements.some((s) => breaksTo(s, label));
}

/** Whether a `break` inside the statement leaves it. */
export function jumpsOut(statement: Statement): boolean {
  const inner = new Set<Label>();
  return someStatement([statement], (s) => {
    if (s.kind === "block") inner.add(s.label);
    return blocksOf(s).some(({ exit }) => exit.kind === "break" && !inner.has(exit.label));
  });
}

/** The functions that the roots can call, each after its callees except in a recursion. */
export function reachableFunctions(roots: readonly IrFunction[]): IrFunction[] {
  const seen = new Set<IrFunction>();
  const order: IrFunction[] = [];
  const visit = (fn: IrFunction): void => {
    if (seen.has(fn)) return;
    seen.add(fn);
    eachStatement(fn.body.statements, (statement) => {
      if (statement.kind === "call") visit(statement.callee);
    });
    order.push(fn);
  };
  roots.forEach(visit);
  return order;
}

/** Whether a block can only end in an error. One that ends in a `while` loop is left by that loop's `break`. */
export const isErrorPath = (block: Block): boolean =>
  block.exit.kind === "unreachable" && !block.statements.some(jumpsOut);

/** The blocks of a statement, less an arm that only odd values reach. */
export function usualBlocksOf(statement: Statement): readonly Block[] {
  const test = statement.kind === "if" && statement.test.kind === "var" ? statement.test.definition : undefined;
  return blocksOf(statement).slice(0, test?.attributes?.isLikely ? 1 : undefined);
}

export const hasLoop = (statements: readonly Statement[]): boolean => someStatement(statements, isLoop);

/** Every statement, each before those inside it. */
export function flattened(statements: readonly Statement[]): Statement[] {
  const all: Statement[] = [];
  eachStatement(statements, (statement) => all.push(statement));
  return all;
}

export const isCold = (statement: Statement): boolean => "hints" in statement && statement.hints.cold === true;
