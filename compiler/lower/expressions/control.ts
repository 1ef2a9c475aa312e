/** Blocks, branches, loops, `let` and `try`. */
import { fail } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import { type Node, type NodeOf, walk } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import {
  block,
  boolean,
  branch,
  callLibrary,
  integer,
  local,
  nothing,
  Steps,
  setLocal,
  temporary,
} from "../core/build.ts";
import type { Expr, Loop, LoopMark, Variable } from "../core/tree.ts";
import { lowerNestedFunction, nestedName } from "../definitions/functions.ts";
import { type Definition, definitionIn } from "../definitions/signature.ts";
import { lowerName } from "../scopes/names.ts";
import {
  bind,
  declareLocals,
  enterScope,
  mayAssign,
  namesBoundBy,
  namesIn,
  type ScopedContext,
} from "../scopes/scope.ts";
import { assignTo, lowerDeclaration } from "./assign.ts";

/** A longer chain of forward references is left in its order, and boxed. */
const DEEPEST_REORDERING = 64;

/** A longer run of `elseif`s would nest too deeply for the later stages. */
const LONGEST_NESTED_IF = 64;

/** Orders adjacent definitions so that each follows those it calls: it can then copy them, and need no box. */
function calleesFirst(run: ReadonlyMap<string, readonly Definition[]>): (readonly Definition[])[] {
  const ordered: (readonly Definition[])[] = [];
  const seen = new Set<string>();
  const visit = (name: string, depth: number): void => {
    const definitions = run.get(name);
    if (!definitions || seen.has(name) || depth > DEEPEST_REORDERING) return;
    seen.add(name);
    const mentioned = new Set<string>();
    for (const { node } of definitions) walk(node, (part) => part.kind !== "name" || mentioned.add(part.name));
    for (const other of mentioned) visit(other, depth + 1);
    ordered.push(definitions);
  };
  for (const name of run.keys()) visit(name, 0);
  return ordered;
}

export function lowerStatements(cx: Context, nodes: readonly Node[], used: boolean): Expr[] {
  const definitions = nodes.map(definitionIn);
  const waiting = new Map<string, Definition[]>();
  for (const definition of definitions) {
    if (!definition) continue;
    const name = nestedName(definition);
    if (!waiting.get(name)?.push(definition)) waiting.set(name, [definition]);
  }
  const body: Expr[] = [];
  const run = new Map<string, Definition[]>();
  for (const [k, node] of nodes.entries()) {
    const definition = definitions[k];
    const isResult = used && k === nodes.length - 1;
    if (!definition) {
      body.push(cx.unit.lower(cx, node, isResult));
      continue;
    }
    const name = nestedName(definition);
    const methods = waiting.get(name);
    if (methods) run.set(name, methods);
    waiting.delete(name);
    if (definitions[k + 1]) continue;
    for (const group of calleesFirst(run)) body.push(lowerNestedFunction(cx, group));
    run.clear();
    if (isResult) body.push(lowerName(cx, name, node.span));
  }
  return body;
}

type Branch = readonly [test: Expr, body: Expr];

function nested(span: Span, branches: readonly Branch[], otherwise: Expr): Expr {
  return branches.reduceRight((alternate, [test, body]) => branch(span, test, body, alternate), otherwise);
}

/** Finds the number of the first true test, a batch at a time, then the body of that number by halving. */
function numbered(span: Span, branches: readonly Branch[], otherwise: Expr): Expr {
  const steps = new Steps();
  const variable = steps.declare("taken");
  const isBelow = (k: number): Expr => callLibrary(span, "<", local(span, variable), integer(span, k));
  const none = branches.length;
  steps.run(setLocal(span, variable, integer(span, none)));
  for (let from = 0; from < none; from += LONGEST_NESTED_IF) {
    const batch = branches
      .slice(from, from + LONGEST_NESTED_IF)
      .map(([test], k): Branch => [test, integer(span, from + k)]);
    steps.run(
      branch(span, isBelow(none), nothing(span), setLocal(span, variable, nested(span, batch, integer(span, none)))),
    );
  }
  const bodyAmong = (low: number, high: number): Expr => {
    if (low === high) return branches[low]?.[1] ?? otherwise;
    const middle = (low + high + 1) >> 1;
    return branch(span, isBelow(middle), bodyAmong(low, middle - 1), bodyAmong(middle, high));
  };
  return steps.finish(span, bodyAmong(0, none));
}

export function lowerIf(cx: Context, node: NodeOf<"if">, used: boolean): Expr {
  const { span } = node;
  const branches = node.branches.map(({ test, body }): Branch => [lowerValue(cx, test), cx.unit.lower(cx, body, used)]);
  const otherwise = node.otherwise ? cx.unit.lower(cx, node.otherwise, used) : nothing(span);
  return (branches.length > LONGEST_NESTED_IF ? numbered : nested)(span, branches, otherwise);
}

/** A body with the locals that it introduces, after what its header has already `declared` and run. */
function scopeBody(
  cx: ScopedContext,
  body: Node,
  used: boolean,
  declared: Variable[] = [],
  prologue: Expr[] = [],
): Expr {
  const declares = [...declared, ...declareLocals(cx, [body])];
  return block(body.span, declares, [...prologue, cx.unit.lower(cx, body, used)]);
}

export function lowerWhile(cx: Context, { test, body, span }: NodeOf<"while">): Expr {
  const loop: Loop = { assigns: [] };
  const loops = { break: loop, continue: loop };
  return {
    kind: "while",
    span,
    loop,
    test: lowerValue(cx, test),
    body: scopeBody(enterScope(cx, { loops }), body, false),
  };
}

export function lowerFor(cx: Context, node: NodeOf<"for">, mark?: LoopMark): Expr {
  const { span, iterations } = node;
  const loops = iterations.map((): Loop => ({ assigns: [] }));
  const nest = (outer: Context, k: number): Expr => {
    const { target, outer: reusesVariable } = iterations[k];
    const iterable = lowerValue(outer, iterations[k].iterable);
    const isInnermost = k === iterations.length - 1;
    const inner = enterScope(outer, { loops: { break: loops[0], continue: loops[k] } });
    const isPlain = target.kind === "name" && !reusesVariable;
    const variable = isPlain ? bind(inner, target.name) : temporary("item");
    const declares = isPlain || reusesVariable ? [] : namesIn(target).map(({ name }) => bind(inner, name));
    const prologue = isPlain ? [] : [assignTo(inner, target, local(target.span, variable), target.span)];
    if (isInnermost) {
      // What the body assigns to an outer index lasts for one inner iteration only.
      for (const { name, span } of iterations
        .slice(0, k)
        .flatMap((earlier) => (earlier.outer ? [] : namesIn(earlier.target)))) {
        if (inner.scope.names.has(name) || !mayAssign(node.body, name)) continue;
        const value = lowerName(outer, name, span);
        const copy = bind(inner, name);
        declares.push(copy);
        prologue.push(setLocal(span, copy, value));
      }
    }
    const body = isInnermost
      ? scopeBody(inner, node.body, false, declares, prologue)
      : block(span, declares, [...prologue, nest(inner, k + 1)]);
    const isMarked = mark === "simd" ? isInnermost : k === 0;
    return { kind: "for", span, loop: loops[k], variable, iterable, body, ...(mark && isMarked ? { mark } : {}) };
  };
  return nest(cx, 0);
}

export function lowerLet(cx: Context, node: NodeOf<"let">, used: boolean): Expr {
  const inner = enterScope(cx, { isHard: true });
  const declares: Variable[] = [];
  const prologue = node.bindings.map((binding): Expr => {
    const { span } = binding;
    const isAssignment = binding.kind === "assign" && !binding.operator && !binding.dotted;
    // The right side still sees the name's earlier meaning, as in `let x = x`.
    const value = isAssignment ? lowerValue(inner, binding.value) : undefined;
    const names = binding.kind === "assign" && !isAssignment ? [] : namesBoundBy(binding);
    if (names.length === 0 && !isAssignment) {
      fail("invalid-definition", span, ["`let` binds only names"], {
        hint: "Write `let a = 1, b = 2`, then a new line.",
      });
    }
    for (const { name } of names) declares.push(bind(inner, name));
    if (isAssignment && value) return assignTo(inner, binding.target, value, span);
    return lowerDeclaration(inner, { kind: "declaration", span, keyword: "local", body: binding }, false);
  });
  return scopeBody(inner, node.body, used, declares, prologue);
}

function lowerHandler(
  cx: Context,
  node: NodeOf<"try">,
  handler: Node,
  used: boolean,
): { variable?: Variable; body: Expr } {
  const { span } = handler;
  let rethrows = false;
  walk(handler, (part) => {
    rethrows ||= part.kind === "name" && part.name === "rethrow";
  });
  if (node.variable === undefined && !rethrows) return { body: scopeBody(enterScope(cx), handler, used) };
  const variable = temporary("error");
  const inner = enterScope(cx, { caught: variable });
  if (node.variable === undefined) return { variable, body: scopeBody(inner, handler, used) };
  const caught = bind(inner, node.variable);
  const prologue = [setLocal(span, caught, callLibrary(span, "_caught", local(span, variable)))];
  return { variable, body: scopeBody(inner, handler, used, [caught], prologue) };
}

function lowerTryCatch(cx: Context, node: NodeOf<"try">, used: boolean): Expr {
  const { span, handler, otherwise } = node;
  const body = scopeBody(enterScope(cx), node.body, used && !otherwise);
  if (!handler) return node.finalizer ? body : { kind: "try", span, body, handler: { body: nothing(span) } };
  const caught = lowerHandler(cx, node, handler, used);
  if (!otherwise) return { kind: "try", span, body, handler: caught };
  const steps = new Steps();
  const result = steps.declare("result");
  const failed = block(span, [], [used ? setLocal(span, result, caught.body) : caught.body, boolean(span, false)]);
  const test: Expr = {
    kind: "try",
    span,
    body: block(span, [], [body, boolean(span, true)]),
    handler: { ...caught, body: failed },
  };
  const after = scopeBody(enterScope(cx), otherwise, used);
  return steps.finish(span, branch(span, test, after, used ? local(span, result) : nothing(span)));
}

export function lowerTry(cx: Context, node: NodeOf<"try">, used: boolean): Expr {
  const guarded = lowerTryCatch(cx, node, used);
  if (!node.finalizer) return guarded;
  const finalizer = scopeBody(enterScope(cx), node.finalizer, false);
  const isPlain = guarded.kind === "try" && node.handler !== undefined;
  return isPlain ? { ...guarded, finalizer } : { kind: "try", span: node.span, body: guarded, finalizer };
}

export function lowerJump(cx: Context, node: NodeOf<"break" | "continue" | "return">): Expr {
  const { span } = node;
  if (node.kind === "return") {
    if (!cx.canReturn) fail("misplaced", span, ["`return`", "in a function"]);
    return { kind: "return", span, value: node.value ? lowerValue(cx, node.value) : nothing(span) };
  }
  if (!cx.loops) fail("misplaced", span, [`\`${node.kind}\``, "in a `for` or `while` loop"]);
  return { kind: node.kind, span, loop: cx.loops[node.kind] };
}
