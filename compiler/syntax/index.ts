import { fail } from "../diagnostics/fail.ts";
import { CompileError } from "../diagnostics/index.ts";
import type { Source } from "../diagnostics/source.ts";
import { parseStatements } from "./blocks.ts";
import { tokenize } from "./lexer.ts";
import { MAX_NESTING, MAX_SOURCE_LENGTH } from "./limits.ts";
import { Parser } from "./parser.ts";
import { withoutPrompts } from "./transcript.ts";
import { childrenOf, type Node, type SyntaxTree } from "./tree.ts";

function parseText(source: Source, text: string): SyntaxTree {
  const parser = new Parser(source, tokenize(source, text));
  const tree = parseStatements(parser);
  if (parser.peek().kind !== "eof") {
    parser.unexpected("a statement", "No block is open here: remove this word, or look for an `end` too many above.");
  }
  return tree;
}

function stopsEarly(action: () => void): boolean {
  try {
    action();
    return false;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return error.diagnostics.some(({ code }) => code === "unclosed" || code === "unexpected-end");
  }
}

const anonymous = (text: string): Source => ({ name: "input", text, isLibrary: false });

/** How many levels a node becomes once its sugar is removed. */
function levelsOf(node: Node): number {
  if (node.kind === "if") return 1 + Math.min(16, node.branches.length >> 2);
  if (node.kind === "for") return node.iterations.length;
  if (node.kind === "where") return Math.max(1, node.parameters.length);
  if (node.kind === "generator" || node.kind === "comprehension") return 2 * node.clauses.length;
  if (node.kind === "concatenation") return new Set(node.separators).size;
  return 1;
}

/** Loops in the parser, as for `x[1][1]…`, build depth that its own guard does not see. */
function checkDepth(node: Node, depth: number): void {
  if (depth > MAX_NESTING) fail("nesting-too-deep", node.span, [String(MAX_NESTING)]);
  const below = depth + levelsOf(node);
  for (const child of childrenOf(node)) checkDepth(child, below);
}

/** Throws a CompileError at the first fault. */
export function parse(source: Source): SyntaxTree {
  if (source.text.length > MAX_SOURCE_LENGTH) {
    const start = { source: { ...source, text: source.text.slice(0, 200) }, start: 0, end: 1 };
    fail("source-too-large", start, [MAX_SOURCE_LENGTH.toLocaleString("en-US")]);
  }
  const text = withoutPrompts(source.text, (start, end) => {
    const part = source.text.slice(start, end);
    return stopsEarly(() => parseText(anonymous(part), part));
  });
  const tree = parseText(source, text);
  for (const statement of tree.statements) checkDepth(statement, 0);
  return tree;
}

/** Whether more lines could finish the text: a REPL then asks for them. */
export function isIncomplete(text: string): boolean {
  return stopsEarly(() => parse(anonymous(text)));
}
