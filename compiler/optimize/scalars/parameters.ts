import { Builder, type Ids } from "../../ir/building/builder.ts";
import { removeDeadCode } from "../../ir/building/dead-code.ts";
import { Rewriter } from "../../ir/building/rewrite.ts";
import { type Atom, type Call, type IrFunction, sameAtom } from "../../ir/nodes.ts";
import { hull, intersection, intervalOf } from "../../ir/ranges/intervals.ts";
import { eachStatement, eachUse } from "../../ir/walk.ts";

/**
 * Tells each function what all its callers agree on: a constant argument, or an integer's range. Then drops the
 * parameters that it does not use. `functions` has callees before their callers.
 */
export function refineParameters(functions: readonly IrFunction[], reentrant: ReadonlySet<IrFunction>, ids: Ids): void {
  const calls = new Map<IrFunction, Call[]>();
  for (const fn of [...functions].reverse()) {
    const sites = calls.get(fn);
    if (sites && !reentrant.has(fn)) refine(fn, sites, ids);
    eachStatement(fn.body.statements, (statement) => {
      if (statement.kind === "call" && !calls.get(statement.callee)?.push(statement))
        calls.set(statement.callee, [statement]);
    });
  }
}

function refine(fn: IrFunction, sites: readonly Call[], ids: Ids): void {
  const rewriter = new Rewriter(new Builder(ids));
  const parameters = rewriter.fresh(fn.parameters);
  parameters.forEach((parameter, k) => {
    const given = sites.map(({ args }) => args[k]);
    if (given.every((arg) => arg.kind === "constant" && sameAtom(arg, given[0])))
      rewriter.bind([fn.parameters[k]], given);
    else if (parameter.type === "int")
      parameter.range = intersection(given.map(intervalOf).reduce(hull), intervalOf(parameter));
  });
  fn.body = rewriter.block(fn.body);
  removeDeadCode(fn);

  const used = new Set<Atom>();
  eachUse(fn.body, (variable) => used.add(variable));
  fn.parameters = parameters.filter((parameter) => used.has(parameter));
  for (const site of sites) site.args = site.args.filter((_, k) => used.has(parameters[k]));
}
