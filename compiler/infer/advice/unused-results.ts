/**
 * A function whose last statement is `A[i] = v` returns that assignment's value, which depends on the dialect. Mostly
 * nobody looks at it. This finds the calls whose values nobody does, judging functions by their names.
 */
import type { Span } from "../../diagnostics/source.ts";
import type { Expr, Method, Program, Variable } from "../../lower/core/tree.ts";
import { childrenOf, methodsOf, nameOf } from "../../lower/core/walk.ts";

/** A named function, or a nested one by its variable. */
type Owner = string | Variable;
/** Whether a value is used: for certain, not at all, or if the result of that function is. */
type Demand = boolean | Owner;

/** `exported` are the functions that JavaScript calls. */
export function unusedResults(program: Program, exported: readonly string[], showsValue: boolean): Set<Span> {
  const demands = new Map<Span, Demand>();
  const callers: [callee: Owner, demand: Demand][] = [];

  function visitMethod({ body }: Method, demand: Demand): void {
    visit(body, demand, demand);
  }

  function visit(expr: Expr, demand: Demand, returned: Demand): void {
    const parts = childrenOf(expr);
    if (expr.kind === "closure") {
      for (const method of expr.closure.methods) visitMethod(method, demand);
    } else if (expr.kind === "setLocal" && expr.value.kind === "closure") visit(expr.value, expr.variable, returned);
    else if (expr.kind === "call") visitCall(expr, demand, returned);
    else {
      parts.forEach((part, k) => {
        visit(part, demandOn(expr, k, demand, returned), returned);
      });
    }
  }

  function visitCall(expr: Expr & { kind: "call" }, demand: Demand, returned: Demand): void {
    const ownerOf = (value: Expr): Owner | undefined => (value.kind === "local" ? value.variable : nameOf(value));
    const name = nameOf(expr.callee);
    if (name === "_assigned") demands.set(expr.span, demand);
    // The results of a function that is passed on count as much as the result of that call.
    const passedOn = name !== "foreach" && demand;
    for (const part of childrenOf(expr)) {
      const owner = ownerOf(part);
      if (owner) callers.push([owner, part === expr.callee ? demand : passedOn]);
      else visit(part, part.kind === "closure" ? passedOn : true, returned);
    }
  }

  for (const method of methodsOf(program)) visitMethod(method, method.name);
  visit(program.main, showsValue, showsValue);

  const used = new Set<Demand>([true, ...exported]);
  for (let before = 0; before < used.size; ) {
    before = used.size;
    for (const [callee, demand] of callers) if (used.has(demand)) used.add(callee);
  }
  return new Set([...demands].filter(([, demand]) => !used.has(demand)).map(([span]) => span));
}

/** The demand on the child at this position. */
function demandOn(expr: Expr, position: number, demand: Demand, returned: Demand): Demand {
  switch (expr.kind) {
    case "return":
      return returned;
    case "block":
      return position === expr.body.length - 1 && demand;
    case "if":
      return position === 0 || demand;
    case "for":
    case "while":
      return position === 0;
    case "try":
      return demand;
    default:
      return true;
  }
}
