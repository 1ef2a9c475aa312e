import { fail } from "../../diagnostics/fail.ts";
import { type Span, textOf } from "../../diagnostics/source.ts";
import { EAGER } from "../../library/known-names.ts";
import { isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { boolean, call, callLibrary, isLeaf, local, plain, Steps, setLocal, shortCircuit } from "../core/build.ts";
import type { Argument, Expr, KeywordArgument, TypeExpr } from "../core/tree.ts";
import { lowerType } from "../definitions/types.ts";
import { lowerName } from "../scopes/names.ts";
import { isLabelled, lookUp } from "../scopes/scope.ts";

export function lowerArguments(cx: Context, nodes: readonly Node[]): Argument[] {
  return nodes.map((node) =>
    node.kind === "splat" ? { value: lowerValue(cx, node.value), splat: true } : { value: lowerValue(cx, node) },
  );
}

function lowerKeyword(cx: Context, node: Node): KeywordArgument {
  if (node.kind === "splat") return { value: lowerValue(cx, node.value) };
  if (node.kind === "name" || node.kind === "field") return { name: node.name, value: lowerValue(cx, node) };
  if (isLabelled(node) && node.target.kind === "name")
    return { name: node.target.name, value: lowerValue(cx, node.value) };
  if (node.kind === "call" && isName(node.callee, "=>") && node.args[0]?.kind === "symbol" && node.args.length === 2) {
    return { name: node.args[0].name, value: lowerValue(cx, node.args[1]) };
  }
  return fail("unexpected-token", node.span, [`\`${textOf(node.span).slice(0, 40)}\``, "`name = value`"], {
    hint: "Only keyword arguments follow a `;`. To compare, write `==`.",
  });
}

export function lowerKeywords(cx: Context, nodes: readonly Node[]): KeywordArgument[] {
  const seen = new Set<string | undefined>();
  return nodes.map((node) => {
    const keyword = lowerKeyword(cx, node);
    if (keyword.name && seen.has(keyword.name)) fail("duplicate-name", node.span, [keyword.name, "keyword"]);
    seen.add(keyword.name);
    return keyword;
  });
}

export function splitArguments({ args, keywords }: NodeOf<"call">): { positional: Node[]; keywords: Node[] } {
  return { positional: args.filter((arg) => !isLabelled(arg)), keywords: [...args.filter(isLabelled), ...keywords] };
}

/** A call, in which a power with a literal exponent takes its special form. */
export function apply(
  span: Span,
  callee: Expr,
  args: readonly Argument[],
  keywords?: readonly KeywordArgument[],
): Expr {
  const exponent = args.length === 2 && !args[0].splat && !args[1].splat ? args[1].value : undefined;
  const isPower = callee.kind === "library" && callee.name === "^" && !keywords?.length;
  if (!isPower || exponent?.kind !== "literal" || exponent.type !== "Int64" || typeof exponent.value !== "number") {
    return call(span, callee, args, keywords);
  }
  const base: TypeExpr = { kind: "name", span, name: "Val", library: true };
  const type: TypeExpr = { kind: "apply", span, base, args: [{ kind: "constant", span, value: exponent.value }] };
  return callLibrary(span, "_literal_pow", callee, args[0].value, call(span, { kind: "type", span, type }, []));
}

function markEagerArguments(cx: Context, callee: Expr, node: NodeOf<"call">): void {
  if ((callee.kind !== "global" && callee.kind !== "library") || !EAGER.has(callee.name)) return;
  const isShadowed =
    callee.kind === "global" && cx.unit.variables.has(callee.name) && cx.unit.assigned.has(callee.name);
  if (isShadowed || (cx.unit.defined.has(callee.name) && !node.span.source.isLibrary)) return;
  // A function in a later place may be data, as in `get(d, key, x -> x)`.
  const [first] = node.args;
  if (first?.kind === "function" || first?.kind === "generator") cx.unit.eagerNodes.add(first);
  for (const arg of splitArguments(node).keywords) {
    if (isLabelled(arg) && (isName(arg.target, "by") || isName(arg.target, "lt"))) cx.unit.eagerNodes.add(arg.value);
  }
}

function lowerNew(cx: Context, node: NodeOf<"call">): Expr | undefined {
  const { callee, span } = node;
  if (!cx.constructing || !isName(callee.kind === "curly" ? callee.base : callee, "new") || lookUp(cx, "new")) {
    return undefined;
  }
  const base: TypeExpr = { kind: "name", span, name: cx.constructing.name };
  const args = (callee.kind === "curly" ? callee.args : cx.constructing.args)?.map((arg) => lowerType(cx, arg));
  return {
    kind: "new",
    span,
    type: args ? { kind: "apply", span, base, args } : base,
    args: lowerArguments(cx, node.args),
  };
}

export function lowerCallee(cx: Context, callee: Node): Expr {
  return callee.kind === "name" && !callee.dotted ? lowerName(cx, callee.name, callee.span) : lowerValue(cx, callee);
}

/** Library functions whose types depend on how many dimensions `dims` names. */
const COUNTS_DIMS = new Set(["mapslices", "cat", "dropdims"]);

/** `dims = [1, 2]` as a tuple, whose length is static. */
function withCountedDims(cx: Context, callee: Expr, keyword: Node): Node {
  if ((callee.kind !== "global" && callee.kind !== "library") || !COUNTS_DIMS.has(callee.name)) return keyword;
  if (cx.unit.defined.has(callee.name) || cx.unit.assigned.has(callee.name)) return keyword;
  if (!isLabelled(keyword) || !isName(keyword.target, "dims")) return keyword;
  const { value } = keyword;
  if (value.kind !== "vector") return keyword;
  return { ...keyword, value: { kind: "tuple", span: value.span, items: value.items } };
}

export function lowerCall(cx: Context, node: NodeOf<"call">): Expr {
  const { span } = node;
  if (node.isScript !== undefined) return boolean(span, node.isScript);
  const construction = lowerNew(cx, node);
  if (construction) return construction;
  if (cx.caught && isName(node.callee, "rethrow") && node.args.length === 0) {
    return callLibrary(span, "__throw", local(span, cx.caught));
  }
  const callee = lowerCallee(cx, node.callee);
  markEagerArguments(cx, callee, node);
  const { positional, keywords } = splitArguments(node);
  const named = keywords.map((keyword) => withCountedDims(cx, callee, keyword));
  return apply(span, callee, lowerArguments(cx, positional), lowerKeywords(cx, named));
}

/** `a < b < c` evaluates `b` once, and `c` only if it must. */
export function lowerComparison(cx: Context, node: NodeOf<"comparison">): Expr {
  const steps = new Steps();
  let left = lowerValue(cx, node.operands[0]);
  const tests = node.operators.map((operator, k) => {
    const value = lowerValue(cx, node.operands[k + 1]);
    const span = { ...node.span, start: node.operands[k].span.start, end: node.operands[k + 1].span.end };
    const middle = k === node.operators.length - 1 || isLeaf(value) ? undefined : steps.declare("middle");
    const right = middle ? setLocal(value.span, middle, value) : value;
    const test = call(span, lowerCallee(cx, operator), plain([left, right]));
    left = middle ? local(value.span, middle) : value;
    return test;
  });
  return steps.finish(node.span, shortCircuit(node.span, "&&", tests));
}

export function lowerTuple(cx: Context, { items, keywords = [], span }: NodeOf<"tuple">): Expr {
  const isNamed = items.some(isLabelled) || keywords.length > 0;
  if (!isNamed) return { kind: "tuple", span, items: lowerArguments(cx, items) };
  const unnamed = items.find((item) => !isLabelled(item) && item.kind !== "splat");
  if (unnamed) {
    fail("unexpected-token", unnamed.span, ["a value with no name", "`name = value`"], {
      hint: "Name every field of a named tuple. To assign several variables, write `a, b = 1, 2` without parentheses.",
    });
  }
  return { kind: "namedTuple", span, fields: lowerKeywords(cx, [...items, ...keywords]) };
}
