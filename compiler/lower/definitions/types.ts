import { fail, unsupported } from "../../diagnostics/fail.ts";
import { textOf } from "../../diagnostics/source.ts";
import { isName, type Node } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import type { Expr, TypeExpr, TypeParameter } from "../core/tree.ts";
import { bind, enterScope, lookUp, type ScopedContext } from "../scopes/scope.ts";

function refuseLowerBound(node: Node): void {
  if ((node.kind === "call" && isName(node.callee, ">:")) || node.kind === "comparison") {
    unsupported(node.span, "lower bounds on type parameters", "Keep only the upper bound, as in `T <: Real`.");
  }
}

/** `T` or `T <: Real`. */
export function typeParameterParts(node: Node): { name: string; upper?: Node } | undefined {
  if (node.kind === "name") return { name: node.name };
  if (node.kind !== "call" || !isName(node.callee, "<:") || node.args.length !== 2) return undefined;
  const [name, upper] = node.args;
  return name.kind === "name" ? { name: name.name, upper } : undefined;
}

/** Binds each parameter in turn, so that a bound may mention those before it. */
export function bindTypeParameters(cx: ScopedContext, nodes: readonly Node[]): TypeParameter[] {
  return nodes.map((node) => {
    refuseLowerBound(node);
    const parts = typeParameterParts(node);
    if (!parts) {
      fail("invalid-definition", node.span, [`\`${textOf(node.span)}\` is not a type parameter`], {
        hint: "Write a name, with or without a bound: `T` or `T <: Real`.",
      });
    }
    if (cx.scope.names.has(parts.name)) fail("duplicate-name", node.span, [parts.name, "type parameter"]);
    const upper = parts.upper && lowerType(cx, parts.upper);
    const variable = bind(cx, parts.name);
    return upper ? { variable, upper } : { variable };
  });
}

export function whereType(cx: Context, parameters: readonly Node[], body: Node): TypeExpr {
  const inner = enterScope(cx);
  const bound = bindTypeParameters(inner, parameters);
  const { span } = body;
  return bound.reduceRight<TypeExpr>(
    (type, parameter) => ({ kind: "where", span, parameter, body: type }),
    lowerType(inner, body),
  );
}

function isDefinition(cx: Context, value: Expr): value is Expr & { kind: "global" | "library" } {
  return value.kind === "library" || (value.kind === "global" && !cx.unit.variables.has(value.name));
}

function typeOfValue(cx: Context, value: Expr): TypeExpr {
  const { span } = value;
  if (value.kind === "local") return { kind: "local", span, variable: value.variable };
  if (isDefinition(cx, value)) {
    return value.kind === "library"
      ? { kind: "name", span, name: value.name, library: true }
      : { kind: "name", span, name: value.name };
  }
  if (
    value.kind === "literal" &&
    (value.type === "Int64" || value.type === "Bool") &&
    typeof value.value !== "bigint"
  ) {
    return { kind: "constant", span, value: value.value };
  }
  if (
    value.kind === "call" &&
    isDefinition(cx, value.callee) &&
    value.callee.name === "typeof" &&
    value.args.length === 1
  ) {
    const [{ value: argument }] = value.args;
    if (isDefinition(cx, argument)) return { kind: "typeof", span, name: argument.name };
  }
  return { kind: "computed", span, value };
}

export function lowerType(cx: Context, node: Node): TypeExpr {
  const { span } = node;
  switch (node.kind) {
    case "curly":
      return { kind: "apply", span, base: lowerType(cx, node.base), args: node.args.map((arg) => lowerType(cx, arg)) };
    case "below":
      return { kind: "below", span, upper: lowerType(cx, node.upper) };
    case "where":
      return whereType(cx, node.parameters, node.body);
    case "symbol":
      return { kind: "constant", span, value: node.name };
    case "tuple":
      // 2013 wrote a tuple's type as a tuple of types.
      if (node.items.length > 0 && node.items.every((item) => item.kind === "name" && /^[A-Z]\w+/.test(item.name))) {
        return lowerType(cx, { kind: "curly", span, base: { kind: "library", span, name: "Tuple" }, args: node.items });
      }
      break;
    case "splat":
      if (node.value.kind !== "name" || lookUp(cx, node.value.name))
        unsupported(span, "`...` among a type's parameters");
      return lowerType(cx, {
        kind: "curly",
        span,
        base: { kind: "library", span, name: "Vararg" },
        args: [node.value],
      });
    case "name": {
      const value = lookUp(cx, node.name) ? undefined : cx.unit.integers.get(node.name);
      if (value !== undefined) return { kind: "constant", span, value };
      break;
    }
    case "call":
      if (node.args.length === 1) refuseLowerBound(node);
      if (isName(node.callee, "Union"))
        return lowerType(cx, { kind: "curly", span, base: node.callee, args: node.args });
      break;
  }
  return typeOfValue(cx, lowerValue(cx, node));
}

function computedPart(type: TypeExpr): TypeExpr | undefined {
  switch (type.kind) {
    case "computed":
      return type;
    case "apply":
      return [type.base, ...type.args].map(computedPart).find(Boolean);
    case "below":
      return computedPart(type.upper);
    case "where":
      return (type.parameter.upper && computedPart(type.parameter.upper)) ?? computedPart(type.body);
    default:
      return undefined;
  }
}

/** A type in a signature or a field, which is needed before anything runs. */
export function lowerStaticType(cx: Context, node: Node): TypeExpr {
  const type = lowerType(cx, node);
  const computed = computedPart(type);
  if (computed) {
    fail("invalid-definition", computed.span, [`\`${textOf(computed.span)}\` is not known before the program runs`], {
      hint: "Name the type itself, give it a `const` alias, or make it a `where` parameter.",
    });
  }
  return type;
}
