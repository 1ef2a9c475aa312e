/** Subscripts that are certain to be 0: a constant, or the counter of a loop from 0 in its first round. */
import { holds, type Span } from "../../diagnostics/source.ts";
import { valueOfConstant } from "../../ir/nodes.ts";
import { SUBSCRIPTS_FROM } from "../../library/known-names.ts";
import type { Expr, Program, Variable } from "../../lower/core/tree.ts";
import { bodiesOf, childrenOf, eachExpression, nameOf, someExpression } from "../../lower/core/walk.ts";
import { isAbstractArray } from "../dispatch/dialect.ts";
import type { Value } from "../layout/values.ts";
import type { Problem } from "../state/frame.ts";
import { STRING } from "../types/builtin.ts";
import type { Type } from "../types/types.ts";
import { type Flow, libraryName } from "./flow.ts";
import { isIntegerType } from "./julia-arithmetic.ts";

const COMPREHENSIONS = new Set<string | undefined>(["_comprehension", "_typed_comprehension", "Generator"]);

export const isIndexedFromOne = (type: Type): boolean =>
  isAbstractArray(type) || type.kind === "tuple" || type === STRING;

type Known = Map<Variable, number>;

const mayLeave = (expr: Expr): boolean =>
  ["break", "continue", "return"].includes(expr.kind) ||
  (expr.kind === "call" && ["throw", "error"].includes(nameOf(expr.callee) ?? ""));

/**
 * Runs the code in the mind, as far as integer variables have one value the first time that it is reached. Whatever
 * stands behind a condition starts from nothing, since the condition may be what keeps the 0 away.
 */
class FirstRound {
  /** The calls that have a subscript of 0. */
  readonly spans = new Set<Span>();

  run(expr: Expr, known: Known): number | undefined {
    switch (expr.kind) {
      case "literal":
        return expr.type === "Int64" ? Number(expr.value) : undefined;
      case "local":
        return known.get(expr.variable);
      case "setLocal":
        return this.assign(known, expr.variable, this.run(expr.value, known));
      case "call":
        return this.call(expr, known);
      case "block":
        return expr.body.map((statement) => this.run(statement, known)).at(-1);
      case "if":
        this.run(expr.test, known);
        for (const arm of [expr.consequent, expr.alternate]) this.run(arm, new Map());
        return this.forget(expr, known);
      case "for":
        this.run(expr.body, this.enter(expr.variable, expr.iterable, known));
        return this.forget(expr, known);
      case "while": {
        // Only `i < n` or `i <= n` says nothing against `i` being 0.
        const { test } = expr;
        const isCounting = test.kind === "call" && ["<", "<="].includes(nameOf(test.callee) ?? "");
        const inside: Known = new Map();
        const counter = isCounting && test.args[0]?.value;
        if (counter && counter.kind === "local") this.assign(inside, counter.variable, known.get(counter.variable));
        for (const part of childrenOf(expr)) this.run(part, inside);
        return this.forget(expr, known);
      }
      case "closure":
      case "try":
        for (const part of childrenOf(expr)) this.run(part, new Map());
        return this.forget(expr, known);
      default:
        for (const part of childrenOf(expr)) this.run(part, known);
        return undefined;
    }
  }

  private assign(known: Known, variable: Variable, value: number | undefined): number | undefined {
    if (value === undefined || variable.boxed) known.delete(variable);
    else known.set(variable, value);
    return value;
  }

  /** After code that may or may not have run. */
  private forget(expr: Expr, known: Known): undefined {
    if (known.size === 0) return;
    if (someExpression(expr, mayLeave)) known.clear();
    eachExpression(expr, (part) => part.kind === "setLocal" && known.delete(part.variable));
  }

  /** What is known inside a loop over the iterable, in its first round. */
  private enter(variable: Variable | undefined, iterable: Expr, known: Known): Known {
    const isRange = iterable.kind === "call" && nameOf(iterable.callee) === "colon";
    const values = (isRange ? childrenOf(iterable).slice(1) : [iterable]).map((part) => this.run(part, known));
    const isOfIndices = iterable.kind === "call" && ["eachindex", "axes"].includes(nameOf(iterable.callee) ?? "");
    const [first, last] = isRange ? [values[0], values.at(-1)] : isOfIndices ? [1] : [];
    // An inner loop over `1:i-1` does not run in the outer one's first round.
    const mayBeEmpty =
      first !== undefined && last !== undefined
        ? (last - first) * (values.length === 3 ? (values[1] ?? 0) : 1) < 0
        : someExpression(iterable, (part) => part.kind === "local" && known.has(part.variable));
    const inside: Known = new Map(mayBeEmpty ? [] : known);
    if (variable && !mayBeEmpty) this.assign(inside, variable, first);
    return inside;
  }

  private call(expr: Expr & { kind: "call" }, known: Known): number | undefined {
    const name = nameOf(expr.callee);
    const operands = childrenOf(expr).slice(1);
    const k = COMPREHENSIONS.has(name) ? operands.findIndex(({ kind }) => kind === "closure") : -1;
    const body = operands[k];
    if (body?.kind === "closure") {
      const [method] = body.closure.methods;
      const inside = operands
        .slice(k + 1)
        .reduce((outer, iterable, d) => this.enter(method.parameters[d]?.variable, iterable, outer), known);
      this.run(method.body, inside);
      return undefined;
    }
    const values = operands.map((operand) => this.run(operand, known));
    if (values.includes(0, SUBSCRIPTS_FROM.get(name) ?? Infinity)) this.spans.add(expr.span);
    const [a, b] = values;
    if (name === "*" && values.length === 2 && values.includes(0)) return 0;
    if (a === undefined || b === undefined || values.length !== 2) return undefined;
    return name === "+" ? a + b : name === "-" ? a - b : name === "*" ? a * b : undefined;
  }
}

function isZero({ type, leaves }: Value): boolean {
  const [first, last] = leaves.map(valueOfConstant).map(Number);
  return isIntegerType(type) ? first === 0 : type.key.startsWith("UnitRange{") && first === 0 && !(last < 0);
}

export function zeroSubscripts(flow: Flow, program: Program): Problem[] {
  const firstRound = new FirstRound();
  // Inside `try`, the error may be the point.
  const guarded: Span[] = [];
  for (const body of bodiesOf(program)) {
    firstRound.run(body, new Map());
    eachExpression(body, (expr) => expr.kind === "try" && expr.handler && guarded.push(expr.body.span));
  }
  return flow.calls.flatMap((call): Problem[] => {
    const { args, span } = call;
    const from = SUBSCRIPTS_FROM.get(libraryName(call));
    if (!from || !isIndexedFromOne(args[0].type)) return [];
    const isConstant = args.slice(from).some(isZero);
    if ((!isConstant && !firstRound.spans.has(span)) || guarded.some((region) => holds(region, span))) return [];
    return [{ code: "zero-index", args: [isConstant ? "" : " in the first round"], span, notes: [] }];
  });
}
