/**
 * The macros of the package BenchmarkTools. `@btime f($x, y) setup=(y = g()) evals=1` becomes
 *
 *     let #1 = x; _btime(() -> let y; y = g(); (() -> f(#1, y), () -> nothing) end; evals=1) end
 *
 * so the library gets a function that sets up one sample, and returns the work to time and the teardown.
 */
import { callNode, type Node } from "../../syntax/tree.ts";
import { lowerValue } from "../context.ts";
import { bindingsOf } from "../scopes/scope.ts";
import { type Expander, needs, optionsIn } from "./expander.ts";

/** A copy of a tree, or of any part of one, with `replace` of each `$x` in its place. */
function withoutEscapes<T>(part: T, replace: (value: Node) => Node): T {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.map((item) => withoutEscapes(item, replace)) as T;
  if ("kind" in part && part.kind === "escape" && "value" in part) return replace(part.value as Node) as T;
  const entries = Object.entries(part).map(([key, value]) => [
    key,
    key === "span" ? value : withoutEscapes(value, replace),
  ]);
  return Object.fromEntries(entries);
}

const benchmark: Expander = (cx, node) => {
  const { span } = node;
  const bindings: Node[] = [];
  const [work = needs(node, "an expression"), ...rest] = withoutEscapes(node.args, (value) => {
    const target: Node = { kind: "name", span: value.span, name: `#${bindings.length}` };
    bindings.push({ kind: "assign", span: value.span, target, value, dotted: false });
    return target;
  });
  const options = optionsIn(node, rest);
  const [setup, teardown] = ["setup", "teardown"].map((name): Node => {
    const option = options.get(name);
    options.delete(name);
    return option?.value ?? { kind: "block", span, body: [] };
  });
  const thunk = (body: Node): Node => ({ kind: "function", span, signature: { kind: "tuple", span, items: [] }, body });
  const sample: Node = {
    kind: "let",
    span,
    bindings: Array.from(bindingsOf([setup]).assigned, ([name, place]) => ({ kind: "name", span: place, name })),
    body: { kind: "block", span, body: [setup, { kind: "tuple", span, items: [thunk(work), thunk(teardown)] }] },
  };
  const body = callNode(span, { kind: "library", span, name: `_${node.name}` }, [thunk(sample), ...options.values()]);
  return lowerValue(cx, { kind: "let", span, bindings, body });
};

export const benchmarkMacros: Readonly<Record<string, Expander>> = {
  btime: benchmark,
  belapsed: benchmark,
  benchmark,
  benchmarkable: benchmark,
};
