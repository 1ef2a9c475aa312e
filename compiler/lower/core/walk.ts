/** Traversal of the core tree. */
import type { Expr, Method, Program } from "./tree.ts";

const valuesOf = (operands: readonly { readonly value: Expr }[] = []): Expr[] => operands.map(({ value }) => value);

/** The defaults of a method's parameters, and then its body. */
export function expressionsOf({ parameters, keywords, body }: Method): Expr[] {
  return [...[...parameters, ...keywords].flatMap((parameter) => parameter.default ?? []), body];
}

/** The expressions directly inside one, in the order of the text. Those inside a type are left out. */
export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "literal":
    case "nothing":
    case "numbers":
    case "local":
    case "global":
    case "library":
    case "type":
    case "break":
    case "continue":
      return [];
    case "setLocal":
    case "setGlobal":
    case "return":
      return [expr.value];
    case "call":
      return [expr.callee, ...valuesOf(expr.args), ...valuesOf(expr.keywords)];
    case "tuple":
      return valuesOf(expr.items);
    case "namedTuple":
      return valuesOf(expr.fields);
    case "new":
      return valuesOf(expr.args);
    case "field":
      return [expr.object];
    case "setField":
      return [expr.object, expr.value];
    case "block":
      return expr.body;
    case "if":
      return [expr.test, expr.consequent, expr.alternate];
    case "while":
      return [expr.test, expr.body];
    case "for":
      return [expr.iterable, expr.body];
    case "closure":
      return expr.closure.methods.flatMap(expressionsOf);
    case "try":
      return [expr.body, expr.handler?.body, expr.finalizer].filter((part) => part !== undefined);
  }
}

/** Visits an expression and all below it, closures included, parents first. */
export function eachExpression(expr: Expr, visit: (expr: Expr) => void): void {
  visit(expr);
  for (const child of childrenOf(expr)) eachExpression(child, visit);
}

export function someExpression(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => someExpression(child, test));
}

/** The named methods and the inner constructors. */
export const methodsOf = ({ methods, types }: Program): Method[] => [
  ...methods,
  ...types.flatMap((type) => type.constructors),
];

/** The expressions that hold all of a program's code. */
export const bodiesOf = (program: Program): Expr[] => [...methodsOf(program).flatMap(expressionsOf), program.main];

/** The name that an expression is, unless it is a local's. */
export const nameOf = (expr: Expr | undefined): string | undefined =>
  expr?.kind === "global" || expr?.kind === "library" ? expr.name : undefined;
