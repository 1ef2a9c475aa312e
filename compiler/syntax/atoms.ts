/** Atoms, and what binds to them most tightly: calls, indices, fields and `'`. */
import { unsupported } from "../diagnostics/fail.ts";
import { parseDo, parseKeywordForm, parseTypeDefinition } from "./blocks.ts";
import { parseArguments, parseArray, parseParentheses } from "./brackets.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { numberLiteral } from "./numbers.ts";
import { SYNTACTIC } from "./operators.ts";
import { parseChar, parseString } from "./strings.ts";
import { callNode, type Node } from "./tree.ts";

const isWord = (token: Token): boolean => token.kind === "name" || token.kind === "keyword";

export function isNumber(node: Node): boolean {
  return node.kind === "literal" && node.type !== "String" && node.type !== "Bool";
}

/** The name after a `:`, as in `:x`, `:+` and `:(==)`. */
function parseQuotedName(p: Cursor, start: number): string {
  const parenthesized = p.accept("(");
  const token = p.peek();
  if (!(isWord(token) || token.kind === "operator") || (parenthesized && p.ahead(1).text !== ")")) {
    unsupported(p.from(start), "quoted code (`quote`, `:(…)`) or `eval`");
  }
  p.next();
  if (parenthesized) p.next();
  return token.dotted ? `.${token.text}` : token.text;
}

function parseMacroName(p: Cursor): string {
  if (p.accept(".")) return ".";
  if (!isWord(p.peek()) || p.peek().spaced) p.unexpected("the name of a macro");
  let name = p.next().text;
  while (p.touches(".") && p.accept(".")) name = p.name();
  return name === "__dot__" ? "." : name;
}

function parseMacro(p: Cursor, start: number): Node {
  p.next();
  const name = parseMacroName(p);
  if (p.touches("(")) {
    const { args, keywords = [] } = parseArguments(p);
    return { kind: "macro", name, args: [...args, ...keywords], span: p.from(start) };
  }
  const args: Node[] = [];
  const { bracketed } = p.mode;
  // `@__FILE__` and its kind take no arguments, so an operator may follow them.
  if (!name.startsWith("__")) {
    p.within({ ...p.mode, spaces: true, skipsNewlines: false }, () => {
      while (!p.isTerminator() && !p.endsBranch() && !(bracketed && args.length > 0 && p.sees("for"))) {
        args.push(bracketed ? p.expression() : p.statement());
      }
    });
  }
  return { kind: "macro", name, args, span: p.from(start) };
}

function parseOperatorAtom(p: Cursor): Node {
  const token = p.peek();
  const after = p.ahead(1);
  if (SYNTACTIC.has(token.text)) p.unexpected("an expression");
  const touchesOperand = !after.spaced && (isWord(after) || after.text === "(");
  if (token.text === ":" && (touchesOperand || (!after.spaced && after.kind === "operator"))) {
    p.next();
    return { kind: "symbol", name: parseQuotedName(p, token.start), span: p.from(token.start) };
  }
  const touchesLiteral = !after.spaced && (after.kind === "number" || after.text === "[");
  if (token.text === "$" && ((touchesOperand && !after.listed) || touchesLiteral)) {
    p.next();
    p.descend();
    return p.ascend({ kind: "escape", value: parseAtom(p), span: p.from(token.start) });
  }
  if (!p.isTerminator(after) && after.kind !== "operator" && after.text !== "(" && !(p.mode.spaces && after.spaced)) {
    p.unexpected("an expression");
  }
  p.next();
  return { kind: "name", name: token.text, dotted: token.dotted, span: p.spanOf(token) };
}

function parseName(p: Cursor): Node {
  const token = p.next();
  const name = { kind: "name", name: token.text, span: p.spanOf(token) } as const;
  return p.peek().kind === "quote" && !p.peek().spaced ? parseString(p, name) : name;
}

/** In an index, `begin` is a value unless a block's first statement follows. */
function seesBound(p: Cursor): boolean {
  if (!p.mode.index) return false;
  const after = p.ahead(1);
  return p.sees("end") || (p.sees("begin") && (after.kind === "operator" || [",", "]", ")"].includes(after.text)));
}

function parseAtom(p: Cursor): Node {
  const token = p.peek();
  switch (token.kind) {
    case "name":
      return parseTypeDefinition(p) ?? parseName(p);
    case "number":
      return numberLiteral(token.text, p.spanOf(p.next()), false);
    case "quote":
      return parseString(p);
    case "char":
      return parseChar(p);
    case "operator":
      return parseOperatorAtom(p);
    case "keyword":
      if (seesBound(p)) return { kind: "bound", last: token.text === "end", span: p.spanOf(p.next()) };
      return parseKeywordForm(p);
    default:
      if (token.text === "(") return parseParentheses(p);
      if (token.text === "[" || token.text === "{") return parseArray(p);
      return token.text === "@" ? parseMacro(p, token.start) : p.unexpected("an expression");
  }
}

function parseCall(p: Cursor, callee: Node, start: number, dotted: boolean): Node {
  const { args, keywords = [] } = parseArguments(p);
  if (p.sees("do")) args.unshift(parseDo(p));
  const isDottedOperator = callee.kind === "name" && callee.dotted === true;
  return {
    kind: "call",
    callee: isDottedOperator ? { ...callee, dotted: false } : callee,
    args,
    keywords,
    dotted: dotted || isDottedOperator,
    span: p.from(start),
  };
}

function parseAfterDot(p: Cursor, object: Node, start: number): Node {
  if (p.sees("(")) return parseCall(p, object, start, true);
  if (p.sees("@")) return parseMacro(p, start);
  const isQuoted = p.accept(":");
  if (!isQuoted && !isWord(p.peek())) p.unexpected("the name of a field, or `(`", "Index a tuple as `t[1]`.");
  return { kind: "field", object, name: isQuoted ? parseQuotedName(p, start) : p.next().text, span: p.from(start) };
}

export function parsePostfix(p: Cursor): Node {
  const { start } = p.peek();
  let node = parseAtom(p);
  for (;;) {
    const token = p.peek();
    if (token.spaced || token.dotted) return node;
    if (token.text === "(" && !isNumber(node)) node = parseCall(p, node, start, false);
    else if (token.text === "[") node = parseArray(p, node, start);
    else if (token.text === "{")
      node = { kind: "curly", base: node, args: parseArguments(p).args, span: p.from(start) };
    else if (p.accept(".")) node = parseAfterDot(p, node, start);
    else if (p.accept("'") || p.accept(".'")) {
      const name = token.text === "'" ? "adjoint" : "transpose";
      node = callNode(p.from(start), { kind: "library", name, span: p.spanOf(token) }, [node]);
    } else return node;
  }
}
