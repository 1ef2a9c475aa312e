import { fail } from "../diagnostics/fail.ts";
import { CompileError } from "../diagnostics/index.ts";
import type { Source } from "../diagnostics/source.ts";
import { parseStatements, refuseBlockEnd } from "./blocks.ts";
import { tokenize } from "./lexer.ts";
import { MAX_NESTING, MAX_SOURCE_LENGTH } from "./limits.ts";
import { Parser } from "./parser.ts";
import { type Recovered, recover } from "./recovery.ts";
import { withoutPrompts } from "./transcript.ts";
import { childrenOf, type Node, type SyntaxTree } from "./tree.ts";

function parseText(source: Source, text: string, tokens = tokenize(source, text)): SyntaxTree {
  const parser = new Parser(source, tokens);
  const tree = parseStatements(parser);
  if (parser.peek().kind !== "eof") refuseBlockEnd(parser);
  return tree;
}

const anonymous = (text: string): Source => ({ name: "input", text, isLibrary: false });

/** `text` is the source without its prompts. */
function stopsEarly(source: Source, text = source.text): boolean {
  const tokens = tokenize(source, text);
  // An open string or comment swallows the lines to come, whatever went wrong before it.
  if (tokens.at(-2)?.fault?.().code === "unclosed") return true;
  try {
    parseText(source, text, tokens);
    return false;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return error.diagnostics.some(({ code }) => code === "unclosed" || code === "unexpected-end");
  }
}

const codeIn = ({ text }: Source): string =>
  withoutPrompts(text, (start, end) => stopsEarly(anonymous(text.slice(start, end))));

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

/** The statements that can be made out, with the faults of the rest. Throws a CompileError only past a limit. */
export function parseLeniently(source: Source): Recovered {
  if (source.text.length > MAX_SOURCE_LENGTH) {
    const start = { source: { ...source, text: source.text.slice(0, 200) }, start: 0, end: 1 };
    fail("source-too-large", start, [MAX_SOURCE_LENGTH.toLocaleString("en-US")]);
  }
  const text = codeIn(source);
  let result: Recovered;
  try {
    result = { ...parseText(source, text), faults: [], skipped: [] };
  } catch (error) {
    if (!(error instanceof CompileError) || error.diagnostics[0].code === "nesting-too-deep") throw error;
    const recovered = recover(source, text);
    // However wrong the guesses, a faulty text must not pass.
    result = recovered.faults.length > 0 ? recovered : { ...recovered, faults: error.diagnostics };
  }
  for (const statement of result.statements) checkDepth(statement, 0);
  return result;
}

/** Throws a CompileError with all the faults. */
export function parse(source: Source): SyntaxTree {
  const tree = parseLeniently(source);
  if (tree.faults.length > 0) throw new CompileError(tree.faults);
  return tree;
}

/** Whether more lines could finish the text: a REPL then asks for them. */
export function isIncomplete(text: string): boolean {
  const source = anonymous(text);
  return stopsEarly(source, codeIn(source));
}
