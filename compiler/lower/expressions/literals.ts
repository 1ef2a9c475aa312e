/** Array literals, comprehensions and generators. */
import { fail } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import { type Clause, callNode, isName, type Node, type NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { call, callLibrary, integer, library, plain } from "../core/build.ts";
import type { Argument, Expr } from "../core/tree.ts";
import { lowerArguments } from "./calls.ts";
import { lowerIndex } from "./indexing.ts";

type Numbers = Extract<Expr, { kind: "numbers" }>;

/** With more items than this, `T[…]` can only be a typed literal, and is too long to pass as arguments. */
const LONGEST_ARGUMENT_LIST = 32;

/** `items` are in reading order; `columns` is undefined for a vector. */
function plainNumbers(
  span: Span,
  items: readonly Node[],
  columns?: number,
): (Numbers & { mixed: boolean }) | undefined {
  const types = new Set<string>();
  const values = new Array<number>(items.length).fill(0);
  const width = columns ?? 1;
  const rows = items.length / width;
  for (const [k, item] of items.entries()) {
    if (item.kind !== "literal" || typeof item.value !== "number" || item.type.startsWith("UInt")) return undefined;
    types.add(item.type);
    values[(k % width) * rows + Math.floor(k / width)] = item.value;
  }
  if (types.size === 0 || (types.has("Float32") && types.size > 1)) return undefined;
  const type = types.has("Float32") ? "Float32" : types.has("Float64") ? "Float64" : "Int64";
  return { kind: "numbers", span, type, shape: columns ? [rows, columns] : [rows], values, mixed: types.size > 1 };
}

function converted(cx: Context, type: Node, array: Expr): Expr {
  const { span } = array;
  return callLibrary(span, "_typed_comprehension", lowerValue(cx, type), library(span, "identity"), array);
}

function numbersLiteral(
  cx: Context,
  span: Span,
  items: readonly Node[],
  type?: Node,
  columns?: number,
): Expr | undefined {
  if (type && items.length <= LONGEST_ARGUMENT_LIST) return undefined;
  const found = plainNumbers(span, items, columns);
  if (!found) return undefined;
  const { mixed, ...numbers } = found;
  if (!type) return numbers;
  // `Any[1, 2.5]` keeps its integer, so it cannot be promoted first.
  return !mixed || isName(type, "Float64") || isName(type, "Float32") ? converted(cx, type, numbers) : undefined;
}

export function lowerVector(cx: Context, { items, span }: NodeOf<"vector">): Expr {
  return numbersLiteral(cx, span, items) ?? call(span, library(span, "_vect"), lowerArguments(cx, items));
}

export function lowerIndexOrLiteral(cx: Context, node: NodeOf<"index">): Expr {
  const name = node.view && node.args.length > 0 && node.object.kind !== "library" ? "_maybe_view" : "getindex";
  return numbersLiteral(cx, node.span, node.args, node.object) ?? lowerIndex(cx, node, name);
}

/** Cuts a concatenation at each separator of one level. */
function partsOf(node: NodeOf<"concatenation">, level: number): NodeOf<"concatenation">[] {
  const parts: NodeOf<"concatenation">[] = [];
  let from = 0;
  for (const [k, separator] of node.separators.entries()) {
    if (separator !== level && k < node.items.length - 1) continue;
    const separators = [...node.separators.slice(from, k), 0];
    parts.push({ kind: "concatenation", span: node.span, items: node.items.slice(from, k + 1), separators });
    from = k + 1;
  }
  return parts;
}

/** `[a;; b]` and beyond. */
function lowerHigherConcatenation(cx: Context, node: NodeOf<"concatenation">, level: number): Expr {
  const { span } = node;
  const parts = partsOf(node, level).map((part) => (part.items.length === 1 ? part.items[0] : part));
  const args = lowerArguments(cx, parts);
  const array =
    level === 2
      ? call(span, library(span, "hcat"), args)
      : call(span, library(span, "cat"), args, [{ name: "dims", value: integer(span, level) }]);
  return node.type ? converted(cx, node.type, array) : array;
}

export function lowerConcatenation(cx: Context, node: NodeOf<"concatenation">): Expr {
  const { span, items, type } = node;
  const level = node.separators.reduce((a, b) => Math.max(a, b));
  if (level > 1) return lowerHigherConcatenation(cx, node, level);
  const rows = partsOf(node, 1);
  const widths = rows.map((row) => row.items.length);
  const isColumn = widths.every((width) => width === 1);
  if (widths.every((width) => width === widths[0])) {
    const numbers = numbersLiteral(cx, span, items, type, isColumn ? undefined : widths[0]);
    if (numbers) return numbers;
  }
  const concatenate = (name: string, args: readonly Argument[]): Expr =>
    type
      ? call(span, library(span, `_typed_${name}`), [{ value: lowerValue(cx, type) }, ...args])
      : call(span, library(span, name), args);
  if (isColumn || rows.length === 1) return concatenate(isColumn ? "vcat" : "hcat", lowerArguments(cx, items));
  if (items.some((item) => item.kind === "splat")) {
    return concatenate(
      "vcat",
      plain(rows.map((row) => call(span, library(span, "hcat"), lowerArguments(cx, row.items)))),
    );
  }
  const counts: Expr = { kind: "tuple", span, items: plain(widths.map((width) => integer(span, width))) };
  return concatenate("hvcat", [{ value: counts }, ...lowerArguments(cx, items)]);
}

function libraryCall(span: Span, name: string, args: readonly Node[]): Node {
  return callNode(span, { kind: "library", span, name }, args);
}

function lambda(cx: Context, parameters: readonly Node[], body: Node, isEager: boolean): Node {
  const { span } = body;
  const node: Node = { kind: "function", span, signature: { kind: "tuple", span, items: parameters }, body };
  if (isEager) cx.unit.eagerNodes.add(node);
  return node;
}

function iterablesOf({ iterations }: Clause): Node[] {
  const outer = iterations.find((iteration) => iteration.outer);
  if (outer) fail("misplaced", outer.target.span, ["`outer`", "in a `for` loop"]);
  return iterations.map(({ iterable }) => iterable);
}

export function lowerGenerator(cx: Context, node: NodeOf<"generator">): Expr {
  const { span } = node;
  const isEager = cx.unit.eagerNodes.has(node);
  const [clause, ...rest] = node.clauses;
  const iterables = iterablesOf(clause);
  const targets = clause.iterations.map(({ target }) => target);
  const item: Node = targets.length === 1 ? targets[0] : { kind: "tuple", span, items: targets };
  const all = iterables.length === 1 ? iterables[0] : libraryCall(span, "_product", iterables);
  const kept = clause.filter ? libraryCall(span, "_Filter", [lambda(cx, [item], clause.filter, isEager), all]) : all;
  const body: Node = rest.length > 0 ? { kind: "generator", span, body: node.body, clauses: rest } : node.body;
  if (isEager && rest.length > 0) cx.unit.eagerNodes.add(body);
  const generator = libraryCall(span, "Generator", [lambda(cx, [item], body, isEager), kept]);
  return lowerValue(cx, rest.length > 0 ? libraryCall(span, "_Flatten", [generator]) : generator);
}

export function lowerComprehension(cx: Context, { span, type, body, clauses }: NodeOf<"comprehension">): Expr {
  const types = type ? [type] : [];
  const [clause] = clauses;
  if (clauses.length > 1 || clause.filter) {
    const generator: Node = { kind: "generator", span, body, clauses };
    cx.unit.eagerNodes.add(generator);
    return lowerValue(cx, libraryCall(span, "collect", [...types, generator]));
  }
  const targets = clause.iterations.map(({ target }) => target);
  const args = [...types, lambda(cx, targets, body, true), ...iterablesOf(clause)];
  return lowerValue(cx, libraryCall(span, type ? "_typed_comprehension" : "_comprehension", args));
}
