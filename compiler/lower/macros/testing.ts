/**
 * The macros of the package Test. Each test becomes a `try` whose value is an outcome, which the library then records.
 * Inside a `try`, a call without a method is an error at run time, so `@test_throws MethodError f("x")` compiles.
 */
import { type Span, textOf } from "../../diagnostics/source.ts";
import { callNode, isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerEffect, lowerValue } from "../context.ts";
import {
  block,
  boolean,
  branch,
  call,
  callLibrary,
  library,
  local,
  nothing,
  plain,
  Steps,
  temporary,
  text,
} from "../core/build.ts";
import type { Expr } from "../core/tree.ts";
import { lowerCallee, lowerKeywords, splitArguments } from "../expressions/calls.ts";
import { declareLocals, enterScope, isLabelled, namesIn } from "../scopes/scope.ts";
import { type Expander, lastArgument, type Macro, needs, optionsIn } from "./expander.ts";

const COMPARISONS = new Set("== != ≠ === !== ≡ ≢ < <= ≤ > >= ≥ ≈ ≉ in ∈ ∉ isa <: ⊆".split(" "));

/** The functions whose arguments a failure shows. */
const PREDICATES = new Set(["isapprox", "isequal", "isempty", "occursin", "startswith", "endswith", "issubset"]);

const tupleOf = (span: Span, items: readonly Expr[]): Expr => ({ kind: "tuple", span, items: plain(items) });

/** `build` in a scope for what `node` assigns, and `handle` of the JavaScript error if it throws. */
function attempt(
  cx: Context,
  node: Node,
  build: (inner: Context) => Expr,
  handle: (error: Expr) => Expr,
): Expr & { kind: "try" } {
  const { span } = node;
  const inner = enterScope(cx, { isHard: true });
  const declares = declareLocals(inner, [node]);
  const variable = temporary("error");
  const handler = { variable, body: handle(local(span, variable)) };
  return { kind: "try", span, body: block(span, declares, [build(inner)]), handler };
}

/** The outcome of a condition. That of a comparison has its operands, and the `pieces` of text around them. */
function outcomeOf(cx: Context, condition: Node): Expr {
  const { span } = condition;
  const steps = new Steps();
  const hold = (nodes: readonly Node[]): Expr[] => nodes.map((node) => steps.hold(lowerValue(cx, node)));
  const finish = (result: Expr, pieces: readonly string[] = [], operands: readonly Expr[] = []): Expr => {
    const texts = pieces.map((piece) => text(span, piece));
    return steps.finish(
      span,
      callLibrary(span, "_test_outcome", result, tupleOf(span, texts), tupleOf(span, operands)),
    );
  };
  if (condition.kind === "comparison" && !condition.dotted) {
    const { operators } = condition;
    const operands = hold(condition.operands);
    const tests = operators.map((operator, k) =>
      call(span, lowerCallee(cx, operator), plain(operands.slice(k, k + 2))),
    );
    const all = tests.reduceRight((rest, test) => branch(span, test, rest, boolean(span, false)));
    return finish(all, ["", ...operators.map((operator) => ` ${textOf(operator.span)} `), ""], operands);
  }
  if (condition.kind !== "call" || condition.dotted || condition.callee.kind !== "name" || condition.callee.dotted)
    return finish(lowerValue(cx, condition));
  const { name } = condition.callee;
  const { positional, keywords } = splitArguments(condition);
  const isInfix = COMPARISONS.has(name) && positional.length === 2;
  if ((!isInfix && !PREDICATES.has(name)) || positional.some(({ kind }) => kind === "splat"))
    return finish(lowerValue(cx, condition));
  const operands = hold(positional);
  const result = call(span, lowerCallee(cx, condition.callee), plain(operands), lowerKeywords(cx, keywords));
  const options = keywords.map((keyword) => textOf(keyword.span)).join(", ");
  const pieces = isInfix
    ? ["", ` ${name} `, options && ` (${options})`]
    : [`${name}(`, ...operands.slice(1).map(() => ", "), `${options && `; ${options}`})`];
  return finish(result, pieces, operands);
}

/** `@test a ≈ b atol=0.1` is `@test ≈(a, b; atol=0.1)`, and likewise under a `!`. */
function withKeywords(node: Macro, condition: Node, keywords: readonly Node[]): Node {
  if (keywords.length === 0) return condition;
  if (condition.kind !== "call") needs(node, "a call or a comparison before its keywords");
  return isName(condition.callee, "!")
    ? { ...condition, args: [withKeywords(node, condition.args[0], keywords)] }
    : { ...condition, keywords: [...condition.keywords, ...keywords] };
}

const test: Expander = (cx, node) => {
  const { span } = node;
  const [written = needs(node, "a condition"), ...rest] = node.args;
  const options = optionsIn(node, rest);
  const flag = (name: string): Expr => {
    const option = options.get(name);
    options.delete(name);
    return option ? lowerValue(cx, option.value) : boolean(span, node.name === `test_${name}`);
  };
  const [isSkipped, isBroken] = [flag("skip"), flag("broken")];
  const condition = withKeywords(node, written, [...options.values()]);
  const source = text(span, textOf(written.span));
  const skipped = callLibrary(span, "_test_skip");
  // A skipped test may name what does not exist yet, so it is not even lowered.
  if (node.name === "test_skip") return skipped;
  const outcome = attempt(
    cx,
    condition,
    (inner) => outcomeOf(inner, condition),
    (error) => callLibrary(span, "_test_error", error),
  );
  return branch(span, isSkipped, skipped, callLibrary(span, "_test_record", outcome, source, isBroken));
};

const testThrows: Expander = (cx, node) => {
  const { span } = node;
  if (node.args.length !== 2) needs(node, "an exception's type and an expression");
  const steps = new Steps();
  const expected = steps.hold(lowerValue(cx, node.args[0]));
  const [, body] = node.args;
  const outcome = attempt(
    cx,
    body,
    (inner) => block(span, [], [lowerEffect(inner, body), callLibrary(span, "_test_not_thrown", expected)]),
    (error) => callLibrary(span, "_test_thrown", expected, error),
  );
  return steps.finish(
    span,
    callLibrary(span, "_test_record", outcome, text(span, textOf(body.span)), boolean(span, false)),
  );
};

const textNode = (span: Span, value: string): Node => ({ kind: "literal", span, type: "String", value });

/** `@test_logs patterns… work` calls `_test_logs(() -> work, "work", patterns…)`, and its two relatives do likewise. */
const testOutput: Expander = (cx, node) => {
  const { span } = node;
  const body = lastArgument(node);
  const before = node.args.slice(0, -1);
  const work: Node = { kind: "function", span, signature: { kind: "tuple", span, items: [] }, body };
  const options = optionsIn(node, before.filter(isLabelled)).values();
  const args = [work, textNode(span, textOf(body.span)), ...before.filter((arg) => !isLabelled(arg)), ...options];
  return lowerValue(cx, callNode(span, { kind: "library", span, name: `_${node.name}` }, args));
};

/** "i = 1, j = 2", the title of a loop's test set that is given none. */
function loopTitle({ iterations, span }: NodeOf<"for">): Node {
  const names = iterations.flatMap(({ target }) => namesIn(target));
  const parts = names.flatMap((name, k) => [textNode(span, `${k > 0 ? ", " : ""}${name.name} = `), name]);
  return callNode(span, { kind: "library", span, name: "string" }, parts);
}

const testSet: Expander = (cx, node, used) => {
  const { span } = node;
  const body = lastArgument(node);
  const before = node.args.slice(0, -1);
  const [title, ...others] = before.filter((arg) => !isLabelled(arg));
  if (others.length > 0) needs(node, "at most a title before its body: there are no custom types of test set");
  const options = [...optionsIn(node, before.filter(isLabelled)).values()];
  if (body.kind === "for") {
    const each: Node = {
      ...node,
      args: [title ?? loopTitle(body), ...options, { kind: "block", span, body: [body.body] }],
    };
    return cx.unit.lower({ ...cx, isHard: true }, { ...body, body: each }, used);
  }
  const name = title ? lowerValue(cx, title) : text(span, body.kind === "call" ? textOf(body.callee.span) : "test set");
  const enter = call(span, library(span, "_test_enter"), plain([name]), lowerKeywords(cx, options));
  const guarded = attempt(
    cx,
    body,
    (inner) => block(span, [], [lowerEffect(inner, body), nothing(span)]),
    (error) => callLibrary(span, "_test_stray_error", error),
  );
  return block(span, [], [enter, { ...guarded, finalizer: callLibrary(span, "_test_leave") }]);
};

export const testMacros: Readonly<Record<string, Expander>> = {
  test,
  test_broken: test,
  test_skip: test,
  test_throws: testThrows,
  test_logs: testOutput,
  test_warn: testOutput,
  test_nowarn: testOutput,
  testset: testSet,
  inferred: (cx, node) => lowerValue(cx, lastArgument(node)),
};
