/** One pass over a file before it is lowered: it applies the macros that mark a whole tree, and notes what it sees. */
import { fail } from "../../diagnostics/fail.ts";
import { type Source, type Span, textOf } from "../../diagnostics/source.ts";
import { contains, isName, type Node, walk } from "../../syntax/tree.ts";
import type { Program } from "../core/tree.ts";
import { isLabelled } from "../scopes/scope.ts";

function isBoundArithmetic(node: Node): boolean {
  const isOther = (part: Node): boolean => part.kind !== "bound" && part.kind !== "literal";
  return node.kind === "call" && node.args.some((arg) => arg.kind === "bound") && !node.args.some(isOther);
}

function addDots(root: Node): void {
  const inValues = (nodes: readonly Node[]): false => {
    for (const node of nodes) addDots(isLabelled(node) ? node.value : node);
    return false;
  };
  walk(root, (node) => {
    switch (node.kind) {
      case "call": {
        const { callee } = node;
        // The ends of a range are scalars, with or without dots.
        if (callee.kind === "library" && callee.name === "colon") return allowEscapes(node);
        node.dotted ||= callee.kind !== "library" && callee.kind !== "escape" && !isBoundArithmetic(node);
        return inValues([callee, ...node.args, ...node.keywords]);
      }
      case "comparison":
      case "logical":
      case "assign":
        node.dotted = true;
        return true;
      case "escape":
        node.allowed = true;
        return false;
      case "tuple":
        return inValues([...node.items, ...(node.keywords ?? [])]);
      case "let":
        return inValues([...node.bindings, node.body]);
      case "function":
        return inValues(node.body ? [node.body] : []);
      default:
        return node.kind !== "curly" && node.kind !== "where";
    }
  });
}

function allowEscapes(root: Node): false {
  walk(root, (node) => {
    if (node.kind === "escape") node.allowed = true;
  });
  return false;
}

function addViews(root: Node): void {
  walk(root, (node) => {
    if (node.kind === "index") node.view = true;
  });
}

function isScriptTest(node: Node): boolean {
  if (node.kind !== "call" || !isName(node.callee, "==")) return false;
  const isFile = (part: Node): boolean => part.kind === "macro" && part.name === "__FILE__";
  return contains(node, isFile) && contains(node, (part) => isName(part, "PROGRAM_FILE"));
}

function modernFormOf(node: Node): { text: string; span: Span } | undefined {
  const { span } = node;
  switch (node.kind) {
    case "call": {
      const { callee } = node;
      const isOperator = callee.kind === "name" && !/^[\p{L}_]/u.test(callee.name);
      if (node.dotted && !isOperator) return { text: `${callee.kind === "name" ? callee.name : "f"}.(…)`, span };
      if (isName(callee, "view")) return { text: "view", span: callee.span };
      const dims = [...node.args, ...node.keywords].find((arg) => isLabelled(arg) && isName(arg.target, "dims"));
      if (dims) return { text: "dims=", span: dims.span };
      return isName(node.args[0], "undef") ? { text: "undef", span: node.args[0].span } : undefined;
    }
    case "assign":
      return node.dotted && !node.operator ? { text: ".=", span } : undefined;
    case "macro":
      return [".", "view", "views"].includes(node.name) ? { text: `@${node.name}`, span } : undefined;
    case "import":
      return node.keyword === "using" ? { text: "using", span } : undefined;
    case "struct":
      return node.modern ? { text: "struct", span } : undefined;
    default:
      return undefined;
  }
}

/** Returns the first form that only Julia 1.x has. `isScript` is false for an included file. */
export function survey(statements: readonly Node[], isScript: boolean): Program["modernForm"] {
  let modernForm: Program["modernForm"];
  for (const statement of statements) {
    walk(statement, (node) => {
      modernForm ??= modernFormOf(node);
      if (node.kind === "call" && isScriptTest(node)) node.isScript = isScript;
      if (node.kind !== "macro") return;
      if (node.name === ".") node.args.forEach(addDots);
      if (node.name === "views") node.args.forEach(addViews);
    });
  }
  return modernForm;
}

/** From a `# dialect: …` line among the comments at the top. */
export function declaredDialect(source: Source, firstStatement: number): Program["dialect"] {
  const match = /^[^\S\r\n]*#[^\S\r\n]*dialect[^\S\r\n]*:[^\S\r\n]*(\S+)/im.exec(source.text.slice(0, firstStatement));
  if (!match) return undefined;
  const end = match.index + match[0].length;
  const span = { source, start: end - match[1].length, end };
  const name = textOf(span).toLowerCase();
  return name === "classic" || name === "modern" ? name : fail("unknown-dialect", span, [textOf(span)]);
}
