import { fail } from "../../diagnostics/fail.ts";
import { type Span, textOf } from "../../diagnostics/source.ts";
import type { Node, NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { call, callLibrary, integer, library, nothing, plain, Steps } from "../core/build.ts";
import type { Expr } from "../core/tree.ts";
import { lowerType } from "../definitions/types.ts";
import { assignName, declareType, lowerName, moduleOf } from "../scopes/names.ts";
import { isLabelled, isPlaceholder } from "../scopes/scope.ts";
import { apply, lowerCallee } from "./calls.ts";
import { callWithSubscript, lowerSubscript, type Subscript } from "./indexing.ts";

function invalidTarget(target: Node): never {
  const text = textOf(target.span).split(/[\r\n]/)[0];
  const hint = target.kind === "vector" ? "To unpack several values, write `a, b = …`." : undefined;
  fail("invalid-assignment", target.span, [text.length > 40 ? `${text.slice(0, 40)}…` : text], { hint });
}

function store(span: Span, { object, indices }: Subscript, value: Expr): Expr {
  return call(span, library(span, "setindex!"), [{ value: object }, { value }, ...indices]);
}

function destructure(cx: Context, target: NodeOf<"tuple">, whole: Expr, steps: Steps): void {
  const { items, keywords = [] } = target;
  const parts = items.map((item, k): [Node, Expr] => {
    const { span } = item;
    if (item.kind !== "splat") return [item, callLibrary(span, "_destructure", whole, integer(span, k + 1))];
    if (k < items.length - 1) fail("misplaced", span, ["`...`", "on the last name of the left side"]);
    return [item.value, callLibrary(span, "_destructure_rest", whole, integer(span, k + 1))];
  });
  for (const item of keywords) {
    const name = item.kind === "typed" ? item.value : item;
    if (name?.kind !== "name" || items.length > 0) invalidTarget(target);
    parts.push([item, { kind: "field", span: item.span, object: whole, name: name.name }]);
  }
  // A store could change what a later part reads, as in `x[2], x[1] = x`.
  const onlyNames = parts.every(([item]) => item.kind === "name");
  const values = parts.map(([, value]) => (onlyNames ? value : steps.hold(value)));
  for (const [k, [item]] of parts.entries()) steps.run(assignTo(cx, item, values[k], item.span));
}

/** Assigns a value that is already lowered. The result's own value is not meaningful unless the target is a name. */
export function assignTo(cx: Context, target: Node, value: Expr, span: Span): Expr {
  const steps = new Steps();
  switch (target.kind) {
    case "name":
      return assignName(cx, target.name, span, value);
    case "typed":
      if (target.value?.kind !== "name") invalidTarget(target);
      declareType(cx, target.value.name, lowerType(cx, target.type));
      return assignName(cx, target.value.name, span, value);
    case "index":
      return steps.finish(span, store(span, lowerSubscript(cx, target, steps), value));
    case "field": {
      const module = moduleOf(cx, target.object);
      if (!module) return { kind: "setField", span, object: lowerValue(cx, target.object), name: target.name, value };
      if (module !== "program" || !cx.unit.variables.has(target.name)) invalidTarget(target);
      return assignName({ ...cx, scope: undefined }, target.name, span, value);
    }
    case "tuple":
      destructure(cx, target, steps.hold(value, "parts"), steps);
      return steps.finish(span);
    default:
      return invalidTarget(target);
  }
}

function isPlainTuple(node: Node): node is NodeOf<"tuple"> {
  return (
    node.kind === "tuple" && !node.keywords && node.items.every((item) => item.kind !== "splat" && !isLabelled(item))
  );
}

function assignTuple(cx: Context, { target, value, span }: NodeOf<"assign">, used: boolean): Expr {
  const steps = new Steps();
  if (isPlainTuple(target) && isPlainTuple(value) && target.items.length === value.items.length) {
    const values = value.items.map((item, k) => {
      const name = target.items[k];
      return steps.hold(
        lowerValue(cx, item),
        name.kind === "name" && !isPlaceholder(name.name) ? name.name : undefined,
      );
    });
    for (const [k, item] of target.items.entries()) steps.run(assignTo(cx, item, values[k], item.span));
    return steps.finish(span, used ? { kind: "tuple", span, items: plain(values) } : nothing(span));
  }
  const whole = steps.hold(lowerValue(cx, value), "parts");
  if (target.kind === "tuple") destructure(cx, target, whole, steps);
  return steps.finish(span, used ? whole : nothing(span));
}

/** What an element's assignment gives: nothing that matters, the right side, or what the dialect says. */
type Result = "unused" | "value" | "dialect";

function assignElement(cx: Context, node: NodeOf<"assign">, target: NodeOf<"index">, result: Result): Expr {
  const { operator, span } = node;
  const steps = new Steps();
  const lowered = lowerSubscript(cx, target, steps, operator !== undefined);
  const subscript = result === "dialect" ? { ...lowered, object: steps.share(lowered.object, "array") } : lowered;
  const { value: right } = node;
  // In `a[i] = b[j] = 0`, both elements get the zero.
  const isChained = right.kind === "assign" && right.target.kind === "index" && !right.dotted && !right.parenthesized;
  let value = isChained ? assignElement(cx, right, right.target as NodeOf<"index">, "value") : lowerValue(cx, right);
  if (operator) {
    value = apply(
      span,
      lowerCallee(cx, operator),
      plain([callWithSubscript(target.span, "getindex", subscript), value]),
    );
  }
  if (result === "unused") return steps.finish(span, store(span, subscript, value));
  const object = steps.share(subscript.object, "array");
  const held = steps.hold(value);
  steps.run(store(span, { ...subscript, object }, held));
  return steps.finish(span, result === "value" ? held : callLibrary(span, "_assigned", object, held));
}

function update(cx: Context, { target, value, span }: NodeOf<"assign">, operator: Node): Expr {
  const updated = (old: Expr): Expr => apply(span, lowerCallee(cx, operator), plain([old, lowerValue(cx, value)]));
  if (target.kind === "name") return assignTo(cx, target, updated(lowerName(cx, target.name, target.span)), span);
  if (target.kind !== "field") invalidTarget(target);
  if (moduleOf(cx, target.object)) return assignTo(cx, target, updated(lowerValue(cx, target)), span);
  const steps = new Steps();
  const { name } = target;
  const object = steps.share(lowerValue(cx, target.object), "object");
  const old: Expr = { kind: "field", span: target.span, object, name };
  return steps.finish(span, { kind: "setField", span, object, name, value: updated(old) });
}

export function lowerAssignment(cx: Context, node: NodeOf<"assign">, used: boolean): Expr {
  const { target, operator, span } = node;
  if (target.kind === "index") {
    return assignElement(cx, node, target, !used ? "unused" : span.source.isLibrary ? "value" : "dialect");
  }
  if (operator) return update(cx, node, operator);
  if (target.kind === "tuple") return assignTuple(cx, node, used);
  return assignTo(cx, target, lowerValue(cx, node.value), span);
}

/** `local x::T, y`, `global x = 1`, `const x = 1`. Their scopes have already taken note of the names. */
export function lowerDeclaration(cx: Context, { keyword, body, span }: NodeOf<"declaration">, used: boolean): Expr {
  if (["assign", "function", "declaration"].includes(body.kind)) return cx.unit.lower(cx, body, used);
  for (const item of body.kind === "tuple" ? body.items : [body]) {
    const name = item.kind === "typed" ? item.value : item;
    if (name?.kind !== "name" || keyword === "const") {
      fail(
        "invalid-definition",
        span,
        [`\`${keyword}\` needs ${keyword === "const" ? "an assignment" : "names or an assignment"}`],
        {
          hint: `Write \`${keyword} x = 1\`.`,
        },
      );
    }
    if (item.kind === "typed") declareType(cx, name.name, lowerType(cx, item.type));
  }
  return nothing(span);
}
