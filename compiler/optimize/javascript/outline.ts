/**
 * Outlining: the loops of an oversized function move into functions of their own, which the engine can still optimise.
 *
 *     f() { a long loop; another }    →    f() { fLoop(…); fLoop2(…) }
 */
import { mayRound } from "../../analysis/wrapping.ts";
import { Builder } from "../../ir/building/builder.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Block, type IrFunction, type Statement, type Var, yields } from "../../ir/nodes.ts";
import { blocksOf, freeVariables, isLoop, jumpsOut, sizeOf, someStatement } from "../../ir/walk.ts";
import type { Pass, PassContext } from "../pass.ts";
import { separateOffsets } from "./separate-offsets.ts";

/** In statements. V8 optimises no function past 60 KB of bytecode, and allocates registers badly well before that. */
const MAX_FUNCTION = 700;
const MIN_PART = 25;
const MAX_PARAMETERS = 200;

export const outline: Pass = {
  name: "outline",
  simplifies: true,
  run(fn, context) {
    const isOversized = sizeOf(fn.body.statements) > MAX_FUNCTION;
    if (isOversized) moveLoops(fn, context);
    return isOversized;
  },
};

/** What a statement needs from outside. A part of an offset would round if it were passed, so it is computed again. */
function inputsOf(statement: Statement): { parameters: Var[]; prelude: Statement[] } {
  const [parameters, prelude] = [new Set<Var>(), new Set<Statement>()];
  const need = (atom: Atom): void => {
    if (mayRound(atom)) {
      if (!prelude.has(atom.definition)) atom.definition.args.forEach(need);
      prelude.add(atom.definition);
    } else if (atom.kind === "var") parameters.add(atom);
  };
  freeVariables(statement).forEach(need);
  return { parameters: [...parameters], prelude: [...prelude] };
}

function moveLoops(fn: IrFunction, context: PassContext): void {
  const visit = (block: Block): void => {
    block.statements = block.statements.map((statement): Statement => {
      if (!someStatement([statement], isLoop)) return statement;
      if (sizeOf([statement]) > MAX_FUNCTION) blocksOf(statement).forEach(visit);
      const { parameters, prelude } = inputsOf(statement);
      if (sizeOf([statement]) < MIN_PART || parameters.length > MAX_PARAMETERS) return statement;
      if (jumpsOut(statement)) {
        blocksOf(statement).forEach(visit);
        return statement;
      }
      const { outs, span } = statement;
      const part: IrFunction = {
        ...fn,
        name: `${fn.name.replaceAll("!", "")}Loop`,
        owner: fn,
        parameters,
        results: outs,
        body: { statements: [...prelude, statement], exit: yields(...outs) },
      };
      new Rewriter(new Builder(context.ids)).function(part);
      separateOffsets.run(part, context);
      context.summaries.update(part);
      return { kind: "call", callee: part, args: parameters, outs, span };
    });
  };
  visit(fn.body);
}
