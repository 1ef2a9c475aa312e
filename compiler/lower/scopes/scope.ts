/** Which names a stretch of code binds. */
import type { Span } from "../../diagnostics/source.ts";
import { type Node, type NodeOf, signatureCore, walk } from "../../syntax/tree.ts";
import type { Context, Scope } from "../context.ts";
import { newVariable } from "../core/build.ts";
import type { Variable } from "../core/tree.ts";

export interface Bindings {
  /** Each with its first place. */
  readonly assigned: Map<string, Span>;
  readonly locals: Set<string>;
  readonly globals: Set<string>;
}

/** `_` takes a value and drops it. */
export const isPlaceholder = (name: string): boolean => /^_+$/.test(name);

/** The names that an assignment to `target` sets. */
export function namesIn(target: Node): NodeOf<"name">[] {
  if (target.kind === "name") return isPlaceholder(target.name) ? [] : [target];
  if (target.kind === "tuple") return target.items.concat(target.keywords ?? []).flatMap(namesIn);
  return (target.kind === "typed" || target.kind === "splat") && target.value ? namesIn(target.value) : [];
}

/** The name that `f(x) = …` defines. */
export function functionName(node: NodeOf<"function">): NodeOf<"name"> | undefined {
  const core = signatureCore(node.signature);
  const callee = core.kind === "call" ? core.callee : core;
  const base = callee.kind === "curly" ? callee.base : callee;
  return base.kind === "name" ? base : undefined;
}

/** The names that an assignment, a definition or a declaration is about. */
export function namesBoundBy(node: Node): NodeOf<"name">[] {
  if (node.kind === "declaration") return namesBoundBy(node.body);
  if (node.kind === "assign") return namesIn(node.target);
  if (node.kind !== "function") return namesIn(node);
  const name = functionName(node);
  return name ? [name] : [];
}

/** In a call or a tuple, a bare `name = value` labels the value. */
export function isLabelled(node: Node): node is NodeOf<"assign"> {
  return node.kind === "assign" && !node.parenthesized && !node.operator && !node.dotted;
}

const unlabelled = (node: Node): Node => (isLabelled(node) ? node.value : node);

/** These give their arguments a scope of their own. */
const SCOPED_MACROS = /^(test(set|_\w+)?|btime|belapsed|benchmark(able)?)$/;

/** The parts of a node that belong to the scope around it, where that is not all of them. */
function outerParts(node: Node): readonly Node[] | undefined {
  switch (node.kind) {
    case "call":
      return [node.callee, ...node.args, ...node.keywords].map(unlabelled);
    case "tuple":
      return node.items.concat(node.keywords ?? []).map(unlabelled);
    case "for":
      return [node.iterations[0].iterable];
    case "while":
      return [node.test];
    case "let":
      return node.bindings.slice(0, 1).flatMap((binding) => (binding.kind === "assign" ? [binding.value] : []));
    case "generator":
    case "comprehension":
      return node.clauses[0].iterations.map(({ iterable }) => iterable);
    case "macro":
      if (SCOPED_MACROS.test(node.name)) return [];
      return ["warn", "info", "error", "debug"].includes(node.name) ? node.args.map(unlabelled) : undefined;
    case "function":
    case "try":
    case "struct":
      return [];
    default:
      return undefined;
  }
}

/** What the nodes assign and declare, not counting the scopes nested in them. */
export function bindingsOf(nodes: readonly Node[]): Bindings {
  const bindings: Bindings = { assigned: new Map(), locals: new Set(), globals: new Set() };
  const visit = (node: Node): boolean => {
    if ((node.kind === "assign" && !node.dotted) || node.kind === "function") {
      for (const { name, span } of namesBoundBy(node))
        if (!bindings.assigned.has(name)) bindings.assigned.set(name, span);
    } else if (node.kind === "declaration" && node.keyword !== "const") {
      for (const { name } of namesBoundBy(node)) bindings[node.keyword === "local" ? "locals" : "globals"].add(name);
    }
    const parts = outerParts(node);
    for (const part of parts ?? []) walk(part, visit);
    return parts === undefined;
  };
  for (const node of nodes) walk(node, visit);
  return bindings;
}

/** Whether anything in a node, at any depth, may assign the name. */
export function mayAssign(root: Node, name: string): boolean {
  let found = false;
  walk(root, (node) => {
    if (node.kind === "assign" && !node.dotted) found ||= namesIn(node.target).some((target) => target.name === name);
    return !found;
  });
  return found;
}

export function lookUp(cx: Context, name: string): Variable | "global" | undefined {
  for (let scope = cx.scope; scope; scope = scope.parent) {
    const found = scope.names.get(name);
    if (found) return found;
  }
  return undefined;
}

export type ScopedContext = Context & { readonly scope: Scope };

export function enterScope(cx: Context, changes?: Partial<Context>): ScopedContext {
  return { ...cx, ...changes, scope: { parent: cx.scope, names: new Map() } };
}

/** A new variable, which hides any other of its name. */
export function bind(cx: ScopedContext, name: string): Variable {
  const variable = newVariable(name);
  if (!isPlaceholder(name)) cx.scope.names.set(name, variable);
  return variable;
}

/** Binds the names that a scope's own statements make local to it, and returns their variables. */
export function declareLocals(cx: ScopedContext, body: readonly Node[]): Variable[] {
  const { assigned, locals, globals } = bindingsOf(body);
  const declared: Variable[] = [];
  for (const name of globals) {
    cx.scope.names.set(name, "global");
    // A later iteration may read what this one assigns further down.
    if (!cx.inMethod) cx.unit.assigned.add(name);
  }
  for (const name of locals) if (!cx.scope.names.has(name)) declared.push(bind(cx, name));
  for (const name of assigned.keys()) {
    const reachesGlobal = !cx.isHard && cx.unit.assigned.has(name);
    if (!lookUp(cx, name) && !reachesGlobal) declared.push(bind(cx, name));
  }
  return declared;
}
