/** The macros of the package StaticArrays, which take a size from the way that an array is written. */
import { callNode, type Node, type NodeOf } from "../../syntax/tree.ts";
import { lowerValue } from "../context.ts";
import { type Expander, lastArgument, type Macro, needs } from "./expander.ts";

const FILLERS = new Set(["zeros", "ones", "fill", "rand", "randn"]);

/** The literal as `SA[…]` or `SA{T}[…]`, or else the call that makes an `SVector` or `SMatrix` of it. */
function immutableForm(node: Macro, array: Node): Node {
  const { span } = array;
  const library = (name: string): Node => ({ kind: "library", span, name });
  const marker = (type?: Node): Node =>
    type ? { kind: "curly", span, base: library("SA"), args: [type] } : library("SA");
  if (array.kind === "vector") return { kind: "index", span, object: marker(), args: array.items };
  if (array.kind === "index") return { ...array, object: marker(array.object) };
  if (array.kind === "concatenation") return { ...array, type: marker(array.type) };
  if (array.kind === "comprehension" && array.clauses.length === 1 && !array.clauses[0].filter) {
    const { iterations } = array.clauses[0];
    const signature: Node = { kind: "tuple", span, items: iterations.map(({ target }) => target) };
    const element: NodeOf<"function"> = { kind: "function", span, signature, body: array.body };
    const ranges = iterations.map(({ iterable }) => iterable);
    return callNode(span, library("_static_comprehension"), [marker(array.type), element, ...ranges]);
  }
  if (array.kind === "call" && array.callee.kind === "name" && FILLERS.has(array.callee.name))
    return callNode(span, library("_static_filled"), [library(array.callee.name), ...array.args]);
  return needs(node, "an array literal, a comprehension, or a call of zeros, ones, fill, rand or randn");
}

const staticArray: Expander = (cx, node) => {
  const { span } = node;
  const type: Node = { kind: "library", span, name: node.name };
  return lowerValue(cx, callNode(span, type, [immutableForm(node, lastArgument(node))]));
};

export const staticArrayMacros: Readonly<Record<string, Expander>> = Object.fromEntries(
  ["SVector", "SMatrix", "SArray", "MVector", "MMatrix", "MArray"].map((name) => [name, staticArray]),
);
