/** Prints the core tree on one line, for the front end's tests. A global is `$x`, and a boxed variable `#x`. */
import { CompileError, type Diagnostic } from "../../compiler/diagnostics/index.ts";
import type {
  Argument,
  Expr,
  KeywordArgument,
  Method,
  Parameter,
  Program,
  TypeExpr,
  TypeParameter,
  Variable,
} from "../../compiler/lower/core/tree.ts";
import { type LowerOptions, lowerProgram } from "../../compiler/lower/index.ts";

const list = <T>(items: readonly T[], show: (item: T) => string, separator = ", "): string =>
  items.map(show).join(separator);

const variable = ({ name, boxed }: Variable): string => (boxed ? "#" : "") + name.replace("#", "");
const argument = ({ value, splat }: Argument): string => showExpr(value) + (splat ? "..." : "");
const keyword = ({ name, value }: KeywordArgument): string =>
  name ? `${name}=${showExpr(value)}` : `${showExpr(value)}...`;
const typeParameter = (p: TypeParameter): string => p.variable.name + (p.upper ? `<:${showType(p.upper)}` : "");

export function showType(type: TypeExpr): string {
  switch (type.kind) {
    case "name":
      return type.name;
    case "local":
      return `~${variable(type.variable)}`;
    case "apply":
      return `${showType(type.base)}{${list(type.args, showType)}}`;
    case "below":
      return `<:${showType(type.upper)}`;
    case "where":
      return `(${showType(type.body)} where ${typeParameter(type.parameter)})`;
    case "constant":
      return JSON.stringify(type.value);
    case "typeof":
      return `typeof(${type.name})`;
    case "computed":
      return `(${showExpr(type.value)})`;
  }
}

function parameter(p: Parameter): string {
  const type = p.type ? `::${showType(p.type)}` : "";
  return `${variable(p.variable)}${type}${p.rest ? "..." : ""}${p.default ? `=${showExpr(p.default)}` : ""}`;
}

function signature(method: Method): string {
  const keywords = method.keywords.length > 0 ? `; ${list(method.keywords, parameter)}` : "";
  const returns = method.returns ? `::${showType(method.returns)}` : "";
  const where = method.typeParameters.length > 0 ? ` where {${list(method.typeParameters, typeParameter)}}` : "";
  return `(${list(method.parameters, parameter)}${keywords})${returns}${where}`;
}

export function showMethod(method: Method): string {
  const callee = method.callee ? `[${parameter(method.callee)}]` : "";
  return `${list(method.hints, (hint) => `@${hint} `, "")}${method.name}${callee}${signature(method)} = ${showExpr(method.body)}`;
}

function literal({ type, value }: Expr & { kind: "literal" }): string {
  if (type === "String") return JSON.stringify(value);
  if (type === "Int64" || type === "Bool") return Object.is(value, -0) ? "-0" : String(value);
  return `${type}:${Object.is(value, -0) ? "-0" : value}`;
}

export function showExpr(expr: Expr): string {
  switch (expr.kind) {
    case "literal":
      return literal(expr);
    case "numbers":
      return `${expr.type}<${expr.shape.join("x")}>[${expr.values.join(" ")}]`;
    case "nothing":
    case "break":
    case "continue":
      return expr.kind;
    case "local":
      return variable(expr.variable);
    case "global":
      return `$${expr.name}`;
    case "library":
      return expr.name;
    case "setLocal":
      return `${variable(expr.variable)}${expr.variable.declared ? `::${showType(expr.variable.declared)}` : ""} = ${showExpr(expr.value)}`;
    case "setGlobal":
      return `$${expr.name} = ${showExpr(expr.value)}`;
    case "call":
      return `${showExpr(expr.callee)}(${list(expr.args, argument)}${expr.keywords ? `; ${list(expr.keywords, keyword)}` : ""})`;
    case "tuple":
      return `(${list(expr.items, argument)},)`;
    case "namedTuple":
      return `(; ${list(expr.fields, keyword)})`;
    case "field":
      return `${showExpr(expr.object)}.${expr.name}`;
    case "setField":
      return `${showExpr(expr.object)}.${expr.name} = ${showExpr(expr.value)}`;
    case "type":
      return showType(expr.type);
    case "new":
      return `new[${showType(expr.type)}](${list(expr.args, argument)})`;
    case "block":
      return `{${expr.declares.length > 0 ? `${list(expr.declares, variable)} | ` : ""}${list(expr.body, showExpr, "; ")}}`;
    case "if":
      return `(${showExpr(expr.test)} ? ${showExpr(expr.consequent)} : ${showExpr(expr.alternate)})`;
    case "while":
      return `while[${list(expr.loop.assigns, variable)}] ${showExpr(expr.test)}: ${showExpr(expr.body)}`;
    case "for": {
      const head = `${expr.mark ? `${expr.mark} ` : ""}for[${list(expr.loop.assigns, variable)}] ${variable(expr.variable)}`;
      return `${head} in ${showExpr(expr.iterable)}: ${showExpr(expr.body)}`;
    }
    case "return":
      return `return ${showExpr(expr.value)}`;
    case "closure": {
      const { captures, methods, self } = expr.closure;
      const head = `${self ? `self ${self.name} ` : ""}${captures.length > 0 ? `[${list(captures, variable)}]` : ""}`;
      return head + list(methods, (method) => `${signature(method)} -> ${showExpr(method.body)}`, " & ");
    }
    case "try": {
      const { body, handler, finalizer } = expr;
      const caught = handler
        ? ` catch${handler.variable ? ` ${variable(handler.variable)}` : ""}: ${showExpr(handler.body)}`
        : "";
      return `try ${showExpr(body)}${caught}${finalizer ? ` finally ${showExpr(finalizer)}` : ""}`;
    }
  }
}

export function lower(text: string, options?: LowerOptions): Program {
  return lowerProgram({ name: "test.jl", text, isLibrary: false }, options);
}

/** The methods, then the top-level statements. */
export function lowered(text: string, options?: LowerOptions): string {
  const { methods, main } = lower(text, options);
  const statements = showExpr(main).slice(1, -1);
  const isOnlyDefinitions = methods.length > 0 && statements === "nothing";
  return [...methods.map(showMethod), ...(isOnlyDefinitions ? [] : [statements])].join(" ## ");
}

export function diagnosticsOf(text: string, options?: LowerOptions): Diagnostic[] {
  try {
    lower(text, options);
    return [];
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}
