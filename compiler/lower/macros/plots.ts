/** The macros of the Plots package. */
import type { Span } from "../../diagnostics/source.ts";
import { callNode, isName, type Node } from "../../syntax/tree.ts";
import { type Context, lowerEffect, lowerValue } from "../context.ts";
import { callLibrary, Steps } from "../core/build.ts";
import type { Expr } from "../core/tree.ts";
import { enterScope } from "../scopes/scope.ts";
import { type Expander, type Macro, needs } from "./expander.ts";

const calling = (span: Span, name: string, ...args: Node[]): Node =>
  callNode(span, { kind: "library", span, name }, args);
const string = (span: Span, value: string): Node => ({ kind: "literal", span, type: "String", value });

/**
 * `@animate for … end every 5` takes a frame at the end of each fifth round, and `… when test` where the test holds.
 * The animation is a variable whose name no program can write.
 */
function animate(cx: Context, node: Macro): Expr {
  const { span } = node;
  const [loop, word, condition] = node.args;
  const isFiltered = node.args.length === 3 && (isName(word, "every") || isName(word, "when"));
  if ((loop?.kind !== "for" && loop?.kind !== "while") || (node.args.length > 1 && !isFiltered))
    needs(node, "a loop, and after it nothing, `every n` or `when condition`");
  const steps = new Steps();
  const animation = steps.hold(callLibrary(span, "_plot_animation"), "animation");
  const [inner, name] = [enterScope(cx), "#animation"];
  if (animation.kind === "local") inner.scope.names.set(name, animation.variable);
  const always: Node = { kind: "literal", span, type: "Bool", value: true };
  const round = calling(
    span,
    isFiltered && isName(word, "every") ? "_plot_every" : "_plot_when",
    { kind: "name", span, name },
    condition ?? always,
  );
  const statements = loop.body.kind === "block" ? loop.body.body : [loop.body];
  steps.run(lowerEffect(inner, { ...loop, body: { kind: "block", span, body: [...statements, round] } }));
  return steps.finish(span, node.name === "gif" ? callLibrary(span, "_plot_gif", animation) : animation);
}

/** `[a{0.3h}; b c]` is written as an array, but its names only hold places. */
function layoutCalls(macro: Macro, node: Node): Node {
  const { span } = node;
  const tagged = (tag: string, ...args: Node[]): Node => calling(span, "_plot_layout", string(span, tag), ...args);
  const rowsOf = (rows: Node[][]): Node =>
    tagged(
      "rows",
      ...rows.map((row): Node => ({ kind: "tuple", span, items: row.map((item) => layoutCalls(macro, item)) })),
    );
  if (node.kind === "name") return string(span, node.name);
  if (node.kind === "vector") return rowsOf(node.items.map((item) => [item]));
  if (node.kind === "concatenation") {
    const rows: Node[][] = [[]];
    for (const [k, item] of node.items.entries()) {
      rows[rows.length - 1].push(item);
      if (node.separators[k] > 0 && k + 1 < node.items.length) rows.push([]);
    }
    return rowsOf(rows);
  }
  if (node.kind !== "curly") return node;
  return node.args.reduce(
    (inner, size) => {
      const [share, unit] = size.kind === "call" ? size.args : [size];
      if (!isName(unit, "w") && !isName(unit, "h")) needs(macro, "sizes such as `0.3w` and `0.7h`");
      return tagged("sized", inner, string(span, isName(unit, "w") ? "w" : "h"), share);
    },
    layoutCalls(macro, node.base),
  );
}

function layout(cx: Context, node: Macro): Expr {
  if (node.args.length !== 1) needs(node, "one array of names, such as `[a b; c]`");
  return lowerValue(cx, layoutCalls(node, node.args[0]));
}

export const plotMacros: Record<string, Expander> = { animate, gif: animate, layout };
