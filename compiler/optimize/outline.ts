import { Builder } from "../ir/builder.ts";
import { type Block, type IrFunction, type Statement, yields } from "../ir/nodes.ts";
import { Rewriter } from "../ir/rewrite.ts";
import { blocksOf, freeVariables, isLoop, jumpsOut, sizeOf, someStatement } from "../ir/walk.ts";
import type { Pass, PassContext } from "./pass.ts";

/** In statements. V8 optimises no function past 60 KB of bytecode, and allocates registers badly well before that. */
const MAX_FUNCTION = 700;
const MIN_PART = 25;
const MAX_PARAMETERS = 200;

export const outline: Pass = {
  name: "outline",
  about: "Moves the loops of an oversized function into functions of their own.",
  simplifies: true,
  run(fn, context) {
    const isOversized = sizeOf(fn.body.statements) > MAX_FUNCTION;
    if (isOversized) moveLoops(fn, context);
    return isOversized;
  },
};

function moveLoops(fn: IrFunction, { ids, summaries }: PassContext): void {
  const visit = (block: Block): void => {
    block.statements = block.statements.map((statement): Statement => {
      if (!someStatement([statement], isLoop)) return statement;
      if (sizeOf([statement]) > MAX_FUNCTION) blocksOf(statement).forEach(visit);
      const parameters = freeVariables(statement);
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
        body: { statements: [statement], exit: yields(...outs) },
      };
      new Rewriter(new Builder(ids)).function(part);
      summaries.update(part);
      return { kind: "call", callee: part, args: parameters, outs, span };
    });
  };
  visit(fn.body);
}
