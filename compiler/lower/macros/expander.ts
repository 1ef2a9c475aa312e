/** What the expanders of macros share. */
import { fail } from "../../diagnostics/fail.ts";
import type { Node, NodeOf } from "../../syntax/tree.ts";
import type { Context } from "../context.ts";
import type { Expr } from "../core/tree.ts";
import { isLabelled } from "../scopes/scope.ts";

export type Macro = NodeOf<"macro">;

/** `used` is false where the value is thrown away. */
export type Expander = (cx: Context, node: Macro, used: boolean) => Expr;

export function needs(node: Macro, what: string): never {
  fail("invalid-macro-call", node.span, [node.name, what]);
}

export function lastArgument(node: Macro): Node {
  return node.args.at(-1) ?? needs(node, "an expression");
}

/** Arguments of the form `name = value`, by name. */
export function optionsIn(node: Macro, args: readonly Node[]): Map<string, NodeOf<"assign">> {
  return new Map(
    args.map((arg) =>
      isLabelled(arg) && arg.target.kind === "name"
        ? [arg.target.name, arg]
        : needs(node, "one expression, and then only `name = value`"),
    ),
  );
}
