import type { Span } from "../diagnostics/source.ts";
import type { Node } from "../syntax/tree.ts";
import type { Closure, Expr, Imports, Loop, ModuleKind, TypeExpr, Variable } from "./core/tree.ts";

/** The names that one function, loop body, `let` or `try` introduces. */
export interface Scope {
  readonly parent?: Scope;
  readonly names: Map<string, Variable | "global">;
}

export interface TopVariable {
  readonly span: Span;
  /** Set when only the top-level statements see the variable. */
  local?: Variable;
  declared?: TypeExpr;
}

/** The names that stand for modules, and whose they are. */
export type Modules = Map<string, ModuleKind>;

/** What is known of the whole program while it is lowered. */
export interface Unit {
  /** The rule for any node. The rules reach each other through it. */
  readonly lower: (cx: Context, node: Node, used: boolean) => Expr;
  readonly variables: Map<string, TopVariable>;
  /** The top-level variables that have had an assignment, at this point of the text. */
  readonly assigned: Set<string>;
  /** The free names in methods and types. */
  readonly mentioned: Set<string>;
  /** The program's functions, types and aliases. */
  readonly defined: Set<string>;
  readonly typeNames: Set<string>;
  /** `const N = 3`, which may stand in a signature or a field's type. */
  readonly integers: Map<string, number>;
  readonly modules: Modules;
  readonly imports: Imports;
  /** Functions and generators that are never called once the call that they are passed to has returned. */
  readonly eagerNodes: Set<Node>;
  readonly eagerClosures: Set<Closure>;
}

export interface Context {
  readonly unit: Unit;
  /** Undefined at the top level. */
  readonly scope?: Scope;
  /** Inside a named function or a type definition. */
  readonly inMethod?: boolean;
  /** Inside a function or a `let`, where an assignment never reaches a global unasked. */
  readonly isHard?: boolean;
  /** Inside a closure that may run later than it is made. */
  readonly isDeferred?: boolean;
  /** The copies that stand for functions which are defined anew further down. */
  readonly renames?: ReadonlyMap<string, string>;
  readonly canReturn?: boolean;
  readonly loops?: { readonly break: Loop; readonly continue: Loop };
  /** The value of `begin` or `end` in the innermost index. */
  readonly bound?: (last: boolean, span: Span) => Expr;
  /** The value of the previous link of a chain. */
  readonly carry?: Expr;
  /** The JavaScript error that the enclosing `catch` handles. */
  readonly caught?: Variable;
  /** In an inner constructor: the type's name, and the parameters that a bare `new` takes. */
  readonly constructing?: { readonly name: string; readonly args?: readonly Node[] };
}

export function lowerValue(cx: Context, node: Node): Expr {
  return cx.unit.lower(cx, node, true);
}

/** Lowers a node whose value is thrown away. */
export function lowerEffect(cx: Context, node: Node): Expr {
  return cx.unit.lower(cx, node, false);
}
