/** Small constructors for the core tree. */
import type { Span } from "../../diagnostics/source.ts";
import type { Argument, Expr, KeywordArgument, Variable } from "./tree.ts";

export const newVariable = (name: string): Variable => ({ name, boxed: false });

/** No name of the program's starts with `#`, so later stages can tell these apart. */
export const temporary = (name: string): Variable => newVariable(`#${name}`);

export const nothing = (span: Span): Expr => ({ kind: "nothing", span });
export const integer = (span: Span, value: number): Expr => ({ kind: "literal", span, type: "Int64", value });
export const boolean = (span: Span, value: boolean): Expr => ({ kind: "literal", span, type: "Bool", value });
export const text = (span: Span, value: string): Expr => ({ kind: "literal", span, type: "String", value });
export const local = (span: Span, variable: Variable): Expr => ({ kind: "local", span, variable });
export const library = (span: Span, name: string): Expr => ({ kind: "library", span, name });

export const plain = (values: readonly Expr[]): Argument[] => values.map((value) => ({ value }));

export function setLocal(span: Span, variable: Variable, value: Expr): Expr {
  return { kind: "setLocal", span, variable, value };
}

export function call(
  span: Span,
  callee: Expr,
  args: readonly Argument[],
  keywords: readonly KeywordArgument[] = [],
): Expr {
  return keywords.length > 0 ? { kind: "call", span, callee, args, keywords } : { kind: "call", span, callee, args };
}

export function callLibrary(span: Span, name: string, ...args: Expr[]): Expr {
  return call(span, library(span, name), plain(args));
}

export function branch(span: Span, test: Expr, consequent: Expr, alternate: Expr): Expr {
  return { kind: "if", span, test, consequent, alternate };
}

export function block(span: Span, declares: readonly Variable[], body: readonly Expr[]): Expr {
  if (declares.length === 0 && body.length <= 1) return body[0] ?? nothing(span);
  const last = body.at(-1);
  const isPlainBlock = last?.kind === "block" && last.declares.length === 0;
  return { kind: "block", span, declares, body: isPlainBlock ? body.slice(0, -1).concat(last.body) : body };
}

const LONGEST_NESTED_RUN = 8;

/** `a && b && …` or `a || b || …`. A long run is halved, which means the same and stays shallow. */
export function shortCircuit(span: Span, operator: "&&" | "||", operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const cut = operands.length > LONGEST_NESTED_RUN ? operands.length >> 1 : 1;
  const test = shortCircuit(span, operator, operands.slice(0, cut));
  const rest = shortCircuit(span, operator, operands.slice(cut));
  return operator === "&&"
    ? branch(span, test, rest, boolean(span, false))
    : branch(span, test, boolean(span, true), rest);
}

const isConstant = ({ kind }: Expr): boolean => kind === "literal" || kind === "nothing" || kind === "library";

export const isLeaf = (expr: Expr): boolean => isConstant(expr) || expr.kind === "local" || expr.kind === "global";

/** Collects the temporaries and statements that come before a result. */
export class Steps {
  private readonly declares: Variable[] = [];
  private readonly body: Expr[] = [];

  declare(name: string): Variable {
    const variable = temporary(name);
    this.declares.push(variable);
    return variable;
  }

  run(statement: Expr): void {
    this.body.push(statement);
  }

  /** A leaf that keeps the value which the expression has now. */
  hold(value: Expr, name = "value"): Expr {
    if (isConstant(value)) return value;
    const variable = this.declare(name);
    this.run(setLocal(value.span, variable, value));
    return local(value.span, variable);
  }

  /** A leaf that may be used several times: a name stands for itself. */
  share(value: Expr, name?: string): Expr {
    return isLeaf(value) ? value : this.hold(value, name);
  }

  finish(span: Span, result?: Expr): Expr {
    return block(span, this.declares, result ? [...this.body, result] : this.body);
  }
}
