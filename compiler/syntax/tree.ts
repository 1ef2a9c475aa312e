/** The syntax tree: what was written, with no name resolved. Operators are calls of their names. */
import type { Span } from "../diagnostics/source.ts";

export type NumberType = "Int64" | "UInt8" | "UInt16" | "UInt32" | "UInt64" | "Float32" | "Float64";

export interface Iteration {
  readonly target: Node;
  readonly iterable: Node;
  /** `for outer i in …` */
  readonly outer: boolean;
}

/** One `for` of a generator, with its `if`. */
export interface Clause {
  readonly iterations: readonly Iteration[];
  readonly filter?: Node;
}

export interface ImportPath {
  /** Starts with a dot. */
  readonly relative: boolean;
  readonly names: readonly string[];
  readonly alias?: string;
  readonly span: Span;
}

/** The fields that are not readonly are marks, which `@.`, `@views` and the script test set later. */
export type Node = { readonly span: Span; parenthesized?: boolean } & (
  | {
      readonly kind: "literal";
      readonly type: NumberType | "Bool" | "String";
      readonly value: number | bigint | boolean | string;
    }
  | { readonly kind: "char"; readonly code: number }
  | { readonly kind: "interpolation"; readonly parts: readonly Node[] }
  | { readonly kind: "symbol"; readonly name: string }
  /** Also an operator; `.+` is dotted. */
  | { readonly kind: "name"; readonly name: string; readonly dotted?: boolean }
  /** What `a:b` or `a'` calls: no variable shadows it. */
  | { readonly kind: "library"; readonly name: string }
  /** `begin` or `end` in an index. */
  | { readonly kind: "bound"; readonly last: boolean }
  /** `keywords` are what follows a semicolon; a `name = value` before it is among `args`. */
  | {
      readonly kind: "call";
      readonly callee: Node;
      readonly args: readonly Node[];
      readonly keywords: readonly Node[];
      dotted: boolean;
      /** The value of `abspath(PROGRAM_FILE) == @__FILE__`. */
      isScript?: boolean;
    }
  /** A long run of operators, cut up to keep the tree shallow. Each link's `carry` is the link before it. */
  | { readonly kind: "chain"; readonly links: readonly Node[] }
  | { readonly kind: "carry" }
  /** Two comparisons or more. */
  | {
      readonly kind: "comparison";
      readonly operands: readonly Node[];
      readonly operators: readonly Node[];
      dotted: boolean;
    }
  | { readonly kind: "logical"; readonly operator: "&&" | "||"; readonly operands: readonly Node[]; dotted: boolean }
  /** `operator` is the `+` of `+=`. */
  | { readonly kind: "assign"; readonly target: Node; readonly operator?: Node; readonly value: Node; dotted: boolean }
  | { readonly kind: "index"; readonly object: Node; readonly args: readonly Node[]; view?: boolean }
  | { readonly kind: "field"; readonly object: Node; readonly name: string }
  | { readonly kind: "curly"; readonly base: Node; readonly args: readonly Node[] }
  | { readonly kind: "typed"; readonly value?: Node; readonly type: Node }
  /** `<:T` */
  | { readonly kind: "below"; readonly upper: Node }
  /** The parameters are outermost first. */
  | { readonly kind: "where"; readonly body: Node; readonly parameters: readonly Node[] }
  | { readonly kind: "splat"; readonly value: Node }
  /** `$x` under `@.` */
  | { readonly kind: "escape"; readonly value: Node; allowed?: boolean }
  | { readonly kind: "tuple"; readonly items: readonly Node[]; readonly keywords?: readonly Node[] }
  | { readonly kind: "vector"; readonly items: readonly Node[] }
  /** `separators[k]` follows `items[k]`: 0 for a space, else the number of semicolons. */
  | {
      readonly kind: "concatenation";
      readonly type?: Node;
      readonly items: readonly Node[];
      readonly separators: readonly number[];
    }
  | { readonly kind: "generator"; readonly body: Node; readonly clauses: readonly Clause[] }
  | { readonly kind: "comprehension"; readonly type?: Node; readonly body: Node; readonly clauses: readonly Clause[] }
  /** Anonymous if the signature is a tuple. `function f end` has a bare name and no body. */
  | { readonly kind: "function"; readonly signature: Node; readonly body?: Node }
  | { readonly kind: "block"; readonly body: readonly Node[] }
  | {
      readonly kind: "if";
      readonly branches: readonly { readonly test: Node; readonly body: Node }[];
      readonly otherwise?: Node;
    }
  | { readonly kind: "for"; readonly iterations: readonly Iteration[]; readonly body: Node }
  | { readonly kind: "while"; readonly test: Node; readonly body: Node }
  | { readonly kind: "let"; readonly bindings: readonly Node[]; readonly body: Node }
  | {
      readonly kind: "try";
      readonly body: Node;
      readonly variable?: string;
      readonly handler?: Node;
      readonly otherwise?: Node;
      readonly finalizer?: Node;
    }
  | { readonly kind: "return"; readonly value?: Node }
  | { readonly kind: "break" }
  | { readonly kind: "continue" }
  | { readonly kind: "declaration"; readonly keyword: "local" | "global" | "const"; readonly body: Node }
  | {
      readonly kind: "struct";
      readonly form: "abstract" | "struct" | "mutable";
      /** Written with `struct`, not as in 2013. */
      readonly modern: boolean;
      readonly head: Node;
      readonly supertype?: Node;
      readonly members: readonly Node[];
    }
  | { readonly kind: "module"; readonly name: string; readonly body: readonly Node[] }
  /** `using A, B`, or with `from`, `using A: f, g`. */
  | {
      readonly kind: "import";
      readonly keyword: string;
      readonly from?: ImportPath;
      readonly paths: readonly ImportPath[];
    }
  | { readonly kind: "export"; readonly names: readonly { readonly name: string; readonly span: Span }[] }
  | { readonly kind: "macro"; readonly name: string; readonly args: readonly Node[] }
);

export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

export interface SyntaxTree {
  readonly statements: readonly Node[];
  /** The last statement is followed by `;`. */
  readonly quiet: boolean;
}

const NONE: readonly Node[] = [];

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

function partsOfIterations(iterations: readonly Iteration[]): Node[] {
  return iterations.flatMap(({ target, iterable }) => [target, iterable]);
}

function partsOfClauses(clauses: readonly Clause[]): Node[] {
  return clauses.flatMap(({ iterations, filter }) => partsOfIterations(iterations).concat(present(filter)));
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "literal":
    case "char":
    case "symbol":
    case "name":
    case "library":
    case "bound":
    case "carry":
    case "break":
    case "continue":
    case "import":
    case "export":
      return NONE;
    case "interpolation":
      return node.parts;
    case "call":
      return [node.callee, ...node.args, ...node.keywords];
    case "chain":
      return node.links;
    case "comparison":
    case "logical":
      return node.operands;
    case "assign":
      return [node.target, node.value];
    case "index":
      return [node.object, ...node.args];
    case "field":
      return [node.object];
    case "curly":
      return [node.base, ...node.args];
    case "typed":
      return present(node.value, node.type);
    case "below":
      return [node.upper];
    case "where":
      return [node.body, ...node.parameters];
    case "splat":
    case "escape":
    case "return":
      return present(node.value);
    case "tuple":
      return node.items.concat(node.keywords ?? NONE);
    case "vector":
      return node.items;
    case "concatenation":
      return present(node.type).concat(node.items);
    case "generator":
      return [node.body, ...partsOfClauses(node.clauses)];
    case "comprehension":
      return present(node.type, node.body).concat(partsOfClauses(node.clauses));
    case "function":
      return present(node.signature, node.body);
    case "block":
    case "module":
      return node.body;
    case "if":
      return node.branches.flatMap(({ test, body }) => [test, body]).concat(present(node.otherwise));
    case "for":
      return [...partsOfIterations(node.iterations), node.body];
    case "while":
      return [node.test, node.body];
    case "let":
      return [...node.bindings, node.body];
    case "try":
      return present(node.body, node.handler, node.otherwise, node.finalizer);
    case "declaration":
      return [node.body];
    case "struct":
      return present(node.head, node.supertype).concat(node.members);
    case "macro":
      return node.args;
  }
}

/** Visits a node and all below it, parents first. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) === false) return;
  for (const child of childrenOf(node)) walk(child, visit);
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => contains(child, test));
}

export function isName(node: Node | undefined, name: string): boolean {
  return node?.kind === "name" && node.name === name;
}

export function callNode(span: Span, callee: Node, args: readonly Node[], dotted = false): NodeOf<"call"> {
  return { kind: "call", span, callee, args, keywords: NONE, dotted };
}

/** A signature without its `where` clauses and its return type. */
export function signatureCore(signature: Node): Node {
  let node = signature;
  while (node.kind === "where") node = node.body;
  return node.kind === "typed" && node.value ? node.value : node;
}

export function stringOf(node: Node | undefined): string | undefined {
  return node?.kind === "literal" && typeof node.value === "string" ? node.value : undefined;
}
