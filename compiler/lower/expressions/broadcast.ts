/** A tree of dotted calls becomes one closure over its undotted operands. */

import type { Span } from "../../diagnostics/source.ts";
import { KNOWN } from "../../library/known-names.ts";
import type { Node, NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import {
  call,
  callLibrary,
  library,
  local,
  newVariable,
  plain,
  Steps,
  shortCircuit,
  temporary,
} from "../core/build.ts";
import type { Closure, Expr, KeywordArgument, Parameter } from "../core/tree.ts";
import { apply, lowerArguments, lowerCallee, lowerKeywords, splitArguments } from "./calls.ts";
import { callWithSubscript, lowerSubscript } from "./indexing.ts";

const hasSplat = (node: NodeOf<"call">): boolean => node.args.some((arg) => arg.kind === "splat");

function closure(span: Span, parameters: readonly Parameter[], body: Expr): Expr & { kind: "closure" } {
  const name = KNOWN.broadcast;
  const method = { name, span, typeParameters: [], parameters, keywords: [], body, hints: [] };
  const made: Closure = { name, methods: [method], captures: [] };
  return { kind: "closure", span, closure: made };
}

function eagerClosure(cx: Context, span: Span, parameters: readonly Parameter[], body: Expr): Expr {
  const made = closure(span, parameters, body);
  cx.unit.eagerClosures.add(made.closure);
  return made;
}

class Fusion {
  readonly steps = new Steps();
  readonly operands: Expr[] = [];
  private readonly parameters: Parameter[] = [];
  private readonly elements = new Map<unknown, Expr>();

  constructor(private readonly cx: Context) {}

  /** The element of an operand. A variable that is named twice is passed once. */
  element(operand: Expr): Expr {
    if (operand.kind === "literal" || operand.kind === "nothing") return operand;
    const key = operand.kind === "local" ? operand.variable : operand.kind === "global" ? operand.name : operand;
    let element = this.elements.get(key);
    if (!element) {
      const name =
        operand.kind === "local" ? operand.variable.name : operand.kind === "global" ? operand.name : undefined;
      const variable = name === undefined ? temporary("x") : newVariable(name);
      element = local(operand.span, variable);
      this.elements.set(key, element);
      this.parameters.push({ variable, span: operand.span });
      this.operands.push(operand);
    }
    return { ...element, span: operand.span };
  }

  /** The part of the closure's body that computes a node. */
  fuse(node: Node): Expr {
    const { cx } = this;
    if (node.kind === "call" && node.dotted && !hasSplat(node)) return this.fuseCall(node);
    if (node.kind === "comparison" && node.dotted) return this.fuseComparison(node);
    if (node.kind === "logical" && node.dotted) {
      return shortCircuit(
        node.span,
        node.operator,
        node.operands.map((operand) => this.fuse(operand)),
      );
    }
    const value = lowerValue(cx, node);
    return node.kind === "char" || node.kind === "symbol" ? value : this.element(value);
  }

  callee(node: Node): Expr {
    this.cx.unit.eagerNodes.add(node);
    return this.steps.share(lowerCallee(this.cx, node), "f");
  }

  keywords(nodes: readonly Node[]): KeywordArgument[] {
    return lowerKeywords(this.cx, nodes).map((keyword) => ({
      ...keyword,
      value: this.steps.share(keyword.value, keyword.name),
    }));
  }

  private fuseCall(node: NodeOf<"call">): Expr {
    const { positional, keywords } = splitArguments(node);
    const callee = this.callee(node.callee);
    return apply(node.span, callee, plain(positional.map((arg) => this.fuse(arg))), this.keywords(keywords));
  }

  private fuseComparison({ operands, operators, span }: NodeOf<"comparison">): Expr {
    const steps = new Steps();
    const values = operands.map((operand) => steps.share(this.fuse(operand)));
    const tests = operators.map((operator, k) =>
      call(span, lowerCallee(this.cx, operator), plain(values.slice(k, k + 2))),
    );
    const all = tests.reduce((holds, test) => callLibrary(span, "&", steps.share(holds, "holds"), test));
    return steps.finish(span, all);
  }

  function(span: Span, body: Expr): Expr {
    return eagerClosure(this.cx, span, this.parameters, body);
  }
}

/** `(xs...) -> f(xs...; keywords)`, where `call` makes the body from the splatted arguments. */
function forwarding(span: Span, body: (rest: { value: Expr; splat: true }) => Expr): [Parameter[], Expr] {
  const variable = temporary("args");
  return [[{ variable, span, rest: true }], body({ value: local(span, variable), splat: true })];
}

/** The number of operands is not known here, so the call does not fuse with those inside it. */
function lowerSplatted(cx: Context, node: NodeOf<"call">): Expr {
  const { span } = node;
  const fusion = new Fusion(cx);
  const { positional, keywords } = splitArguments(node);
  const callee = fusion.callee(node.callee);
  const named = fusion.keywords(keywords);
  const f =
    named.length === 0
      ? callee
      : eagerClosure(cx, span, ...forwarding(span, (rest) => call(span, callee, [rest], named)));
  return fusion.steps.finish(
    span,
    call(span, library(span, KNOWN.broadcast), [{ value: f }, ...lowerArguments(cx, positional)]),
  );
}

export function lowerBroadcast(cx: Context, node: Node): Expr {
  if (node.kind === "call" && hasSplat(node)) return lowerSplatted(cx, node);
  const { span } = node;
  const fusion = new Fusion(cx);
  const body = fusion.fuse(node);
  if (fusion.operands.length === 0) return fusion.steps.finish(span, body);
  return fusion.steps.finish(
    span,
    call(span, library(span, KNOWN.broadcast), plain([fusion.function(span, body), ...fusion.operands])),
  );
}

/** `.+` as a value. */
export function lowerDottedOperator(cx: Context, node: NodeOf<"name">): Expr {
  const { span } = node;
  const operator = lowerCallee(cx, { ...node, dotted: false });
  return closure(
    span,
    ...forwarding(span, (rest) => call(span, library(span, KNOWN.broadcast), [{ value: operator }, rest])),
  );
}

const isDotted = (node: Node): boolean =>
  node.kind === "call"
    ? node.dotted && !hasSplat(node)
    : (node.kind === "comparison" || node.kind === "logical") && node.dotted;

export function lowerDottedAssignment(cx: Context, { target, operator, value, span }: NodeOf<"assign">): Expr {
  const fusion = new Fusion(cx);
  const { steps } = fusion;
  const place =
    target.kind === "index"
      ? callWithSubscript(target.span, "_dotview", lowerSubscript(cx, target, steps))
      : lowerValue(cx, target);
  const assign = (args: readonly Expr[]): Expr =>
    steps.finish(span, call(span, library(span, "broadcast!"), plain(args)));
  if (operator) {
    const destination = steps.share(place, "destination");
    const body = apply(span, fusion.callee(operator), plain([fusion.element(destination), fusion.fuse(value)]));
    return assign([fusion.function(span, body), destination, ...fusion.operands]);
  }
  if (!isDotted(value)) return assign([library(span, "identity"), place, lowerValue(cx, value)]);
  return assign([fusion.function(span, fusion.fuse(value)), place, ...fusion.operands]);
}
