import { fail } from "../../diagnostics/fail.ts";
import type { Span } from "../../diagnostics/source.ts";
import { contains, type Node, type NodeOf } from "../../syntax/tree.ts";
import { type Context, lowerValue } from "../context.ts";
import { call, callLibrary, integer, library, Steps } from "../core/build.ts";
import type { Argument, Expr } from "../core/tree.ts";
import { isLabelled } from "../scopes/scope.ts";
import { lowerArguments } from "./calls.ts";

export interface Subscript {
  readonly object: Expr;
  readonly indices: readonly Argument[];
}

function mentionsBound(node: Node): boolean {
  return contains(node, (part) => part.kind === "bound");
}

/** The dimension that follows some indices, of which a splat may fill any number. */
function dimensionAfter(span: Span, earlier: readonly Argument[]): Expr {
  const splats = earlier.filter((index) => index.splat);
  return splats.reduce(
    (sum, { value }) => callLibrary(span, "+", sum, callLibrary(span, "length", value)),
    integer(span, earlier.length - splats.length + 1),
  );
}

/** The parts of `A[i, j]`. With `reused` they are all leaves. */
export function lowerSubscript(cx: Context, node: NodeOf<"index">, steps: Steps, reused = false): Subscript {
  const labelled = node.args.find(isLabelled);
  if (labelled) fail("misplaced", labelled.span, ["`name = value`", "in a call or a named tuple, not in an index"]);
  const hasBound = node.args.some(mentionsBound);
  const value = lowerValue(cx, node.object);
  const object = reused || hasBound ? steps.share(value, "array") : value;
  const sharesIndices = reused || (hasBound && node.args.some((arg) => arg.kind === "splat"));
  const indices: Argument[] = [];
  const bound = (last: boolean, span: Span): Expr => {
    const name = last ? "lastindex" : "firstindex";
    if (node.args.length === 1) return callLibrary(span, name, object);
    return callLibrary(span, name, object, dimensionAfter(span, indices));
  };
  const inner = hasBound ? { ...cx, bound } : cx;
  for (const arg of node.args) {
    const [index] = lowerArguments(inner, [arg]);
    indices.push(sharesIndices ? { ...index, value: steps.share(index.value, "index") } : index);
  }
  return { object, indices };
}

export function callWithSubscript(span: Span, name: string, { object, indices }: Subscript): Expr {
  return call(span, library(span, name), [{ value: object }, ...indices]);
}

/** `A[i, j]` as a call of `getindex`, or of another function that takes the same arguments. */
export function lowerIndex(cx: Context, node: NodeOf<"index">, name: string): Expr {
  const steps = new Steps();
  return steps.finish(node.span, callWithSubscript(node.span, name, lowerSubscript(cx, node, steps)));
}
