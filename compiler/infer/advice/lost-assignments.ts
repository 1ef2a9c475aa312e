/** `out = 2x` on a parameter names a new array and leaves the caller's alone. If nothing reads it, `.=` was meant. */
import { textOf } from "../../diagnostics/source.ts";
import type { Expr, Method, Program, Variable } from "../../lower/core/tree.ts";
import { bodiesOf, childrenOf, eachExpression, expressionsOf, someExpression } from "../../lower/core/walk.ts";
import type { Problem } from "../state/frame.ts";

const reads = (expr: Expr, variable: Variable): boolean =>
  someExpression(
    expr,
    (part) =>
      (part.kind === "local" && part.variable === variable) ||
      // A type may be computed from it, as in `Vector{eltype(x)}`.
      ((part.kind === "type" || part.kind === "new") && textOf(part.span).includes(variable.name)),
  );

/** Liveness analysis of one parameter, backwards through the body. */
function lostIn(method: Method, variable: Variable): Expr[] {
  const lost: Expr[] = [];
  const writesInPlace = method.name.endsWith("!") || !reads(method.body, variable);

  /** Whether the variable may be read from before `expr` on. `isUsed`: the value of `expr` goes somewhere. */
  function isLive(expr: Expr, after: boolean, isUsed: boolean | "returned"): boolean {
    const parts = childrenOf(expr);
    switch (expr.kind) {
      case "setLocal": {
        if (expr.variable !== variable) break;
        // `f(x) = x += 1` gives its value, and `a, b = b, a` may be there for one of the two.
        const hasOtherPurpose = isUsed === "returned" || textOf(expr.span) === variable.name;
        if (!after && isUsed !== true && (writesInPlace || !hasOtherPurpose)) lost.push(expr);
        return isLive(expr.value, after, true);
      }
      case "return":
        return isLive(expr.value, false, "returned");
      case "block":
        return parts.reduceRight((live, part, k) => isLive(part, live, k === parts.length - 1 && isUsed), after);
      case "if": {
        const arms = [expr.consequent, expr.alternate].map((arm) => isLive(arm, after, isUsed));
        return isLive(expr.test, arms.includes(true), true);
      }
      case "for":
      case "while": {
        const live = after || reads(expr, variable);
        isLive(expr.body, live, false);
        return live;
      }
      case "local":
      case "type":
      case "new":
      case "closure":
      case "try":
        return after || reads(expr, variable);
    }
    return parts.reduceRight((live, part) => isLive(part, live, true), after);
  }

  isLive(method.body, false, "returned");
  return lost.reverse();
}

export function lostAssignments(program: Program): Problem[] {
  const methods = [...program.methods];
  for (const body of bodiesOf(program))
    eachExpression(body, (expr) => expr.kind === "closure" && methods.push(...expr.closure.methods));
  return methods.flatMap((method) => {
    const assigned = new Set<Variable>();
    for (const body of expressionsOf(method))
      eachExpression(body, (expr) => expr.kind === "setLocal" && assigned.add(expr.variable));
    // A boxed variable is shared with a closure or a handler, which may read it at any time.
    return [...method.parameters, ...method.keywords]
      .filter(({ variable }) => assigned.has(variable) && !variable.boxed)
      .flatMap(({ variable }) =>
        lostIn(method, variable).map(
          ({ span }): Problem => ({ code: "lost-assignment", args: [variable.name], span, notes: [] }),
        ),
      );
  });
}
