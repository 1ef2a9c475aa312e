/** The forms that start with a keyword. */
import { unsupported } from "../diagnostics/fail.ts";
import { parseArguments, parseIterations, parseParameterTuple } from "./brackets.ts";
import { BLOCK_MODE, type Cursor } from "./cursor.ts";
import { parseExport, parseImport } from "./imports.ts";
import type { Node, NodeOf } from "./tree.ts";

export const BLOCK_ENDS: ReadonlySet<string> = new Set(["end", "else", "elseif", "catch", "finally"]);

function separatorHint(p: Cursor): string | undefined {
  const { text } = p.peek();
  if (text === "(" || text === "[") return `Remove the space before \`${text}\`.`;
  const isCloser = text === ")" || text === "]" || text === "}";
  return isCloser ? `This \`${text}\` closes nothing: remove it, or add the bracket that opens it.` : undefined;
}

function parseStatement(p: Cursor): Node {
  const mayBeDocstring = p.peek().kind === "quote";
  const statement = p.statement();
  const { kind, text } = p.peek();
  const ends = kind === "newline" || kind === "eof" || text === ";" || BLOCK_ENDS.has(text);
  const documents = mayBeDocstring && statement.kind === "literal" && (kind === "keyword" || kind === "name");
  if (!ends && !documents) p.unexpected("an operator or the end of the statement", separatorHint(p));
  return statement;
}

/** Statements, up to the end of the input or a word that ends a block. */
export function parseStatements(p: Cursor): { statements: Node[]; quiet: boolean } {
  const statements: Node[] = [];
  let quiet = false;
  for (;;) {
    p.skipNewlines();
    if (p.accept(";")) quiet = true;
    else if (p.peek().kind === "eof" || BLOCK_ENDS.has(p.peek().text) || p.guard?.endsBlock(p))
      return { statements, quiet };
    else {
      const statement = p.guard ? p.guard.statement(p, () => parseStatement(p)) : parseStatement(p);
      if (statement) statements.push(statement);
      quiet = false;
    }
  }
}

/** For a word that ends a block, where none is open. */
export function refuseBlockEnd(p: Cursor): never {
  return p.unexpected("a statement", "No block is open here: remove this word, or look for an `end` too many above.");
}

function parseEnd(p: Cursor): void {
  if (p.guard) p.guard.close(p);
  else p.expect("end");
}

function parseBlock(p: Cursor): NodeOf<"block"> {
  const { start } = p.peek();
  const body = parseStatements(p).statements;
  return { kind: "block", body, span: p.from(body[0]?.span.start ?? start) };
}

function parseBody(p: Cursor): NodeOf<"block"> {
  const body = parseBlock(p);
  parseEnd(p);
  return body;
}

function parseIf(p: Cursor, start: number): Node {
  const branches: { test: Node; body: Node }[] = [];
  do branches.push({ test: p.expression(), body: parseBlock(p) });
  while (p.accept("elseif"));
  const hasElse = p.accept("else");
  if (hasElse && p.sees("if")) p.unexpected("a new line after `else`");
  const otherwise = hasElse ? parseBlock(p) : undefined;
  parseEnd(p);
  return { kind: "if", branches, otherwise, span: p.from(start) };
}

function parseTry(p: Cursor, start: number): Node {
  const body = parseBlock(p);
  let variable: string | undefined;
  let handler: Node | undefined;
  if (p.accept("catch")) {
    const after = p.ahead(1);
    const isVariable =
      p.peek().kind === "name" && (p.isTerminator(after) || (after.spaced && after.kind !== "operator"));
    if (isVariable) variable = p.name();
    handler = parseBlock(p);
  }
  const otherwise = handler && p.accept("else") ? parseBlock(p) : undefined;
  const finalizer = p.accept("finally") ? parseBlock(p) : undefined;
  parseEnd(p);
  return { kind: "try", body, variable, handler, otherwise, finalizer, span: p.from(start) };
}

function parseCommaList(p: Cursor, item: () => Node): Node[] {
  const items: Node[] = [];
  if (p.isTerminator()) return items;
  do {
    p.skipNewlines();
    items.push(item());
  } while (p.accept(","));
  return items;
}

function parseFunction(p: Cursor, start: number): Node {
  const open = p.peek();
  const after = p.afterBracket(open);
  const isAnonymous = open.text === "(" && !(after?.text === "(" && !after.spaced);
  let signature = isAnonymous ? parseParameterTuple(p) : p.postfix();
  if (signature.kind === "name" || signature.kind === "field") {
    if (!p.sees("(")) {
      p.skipNewlines();
      p.accept(";");
      p.expect("end", "`(`");
      return { kind: "function", signature, span: p.from(start) };
    }
    const { args, keywords = [] } = parseArguments(p);
    signature = { kind: "call", callee: signature, args, keywords, dotted: false, span: p.from(open.start) };
  }
  if (p.accept("::")) signature = { kind: "typed", value: signature, type: p.postfix(), span: p.from(open.start) };
  signature = p.whereClauses(signature, open.start);
  return { kind: "function", signature, body: parseBody(p), span: p.from(start) };
}

/** The function that `do` passes. */
export function parseDo(p: Cursor): Node {
  return p.enclosed(BLOCK_MODE, (start): Node => {
    const signature: Node = { kind: "tuple", items: parseCommaList(p, () => p.operand()), span: p.from(start) };
    return { kind: "function", signature, body: parseBody(p), span: p.from(start) };
  });
}

function parseStruct(p: Cursor, start: number, form: NodeOf<"struct">["form"], modern: boolean, hasBody = true): Node {
  const head = p.postfix();
  const supertype = p.accept("<:") ? p.postfix() : undefined;
  const members = hasBody ? parseBody(p).body : [];
  return { kind: "struct", form, modern, head, supertype, members, span: p.from(start) };
}

function parseTypeAlias(p: Cursor, start: number): Node {
  const [target, value] = [p.postfix(), p.operand()];
  const span = p.from(start);
  return { kind: "declaration", keyword: "const", body: { kind: "assign", target, value, dotted: false, span }, span };
}

/** A definition that starts with a word which is elsewhere a name, such as `type` or `mutable`. */
export function parseTypeDefinition(p: Cursor): Node | undefined {
  const word = p.peek();
  const second = p.ahead(1);
  const block = (rule: (start: number) => Node): Node => p.enclosed(BLOCK_MODE, rule);
  if (word.text === "mutable" && second.text === "struct") {
    p.next();
    return block(() => parseStruct(p, word.start, "mutable", true));
  }
  if (second.kind !== "name" || p.mode.bracketed || ["in", "isa", "where"].includes(second.text)) return undefined;
  if (word.text === "abstract" && second.text === "type") {
    p.next();
    return block(() => parseStruct(p, word.start, "abstract", false));
  }
  if (p.mode.spaces) return undefined;
  switch (word.text) {
    case "type":
    case "immutable":
      return block((start) => parseStruct(p, start, word.text === "type" ? "mutable" : "struct", false));
    case "abstract":
      return parseStruct(p, p.next().start, "abstract", false, false);
    case "typealias":
      return parseTypeAlias(p, p.next().start);
    case "primitive":
      return unsupported(p.spanOf(word), "primitive types", "Wrap an integer in a `struct`.");
    case "importall":
      return parseImport(p);
    case "public":
      return { kind: "block", body: [], span: parseExport(p).span };
    default:
      return undefined;
  }
}

const BLOCK_FORMS: Readonly<Record<string, (p: Cursor, start: number) => Node>> = {
  begin: (p, start) => ({ kind: "block", body: parseBody(p).body, span: p.from(start) }),
  if: parseIf,
  for: (p, start) => ({ kind: "for", iterations: parseIterations(p), body: parseBody(p), span: p.from(start) }),
  while: (p, start) => ({ kind: "while", test: p.expression(), body: parseBody(p), span: p.from(start) }),
  let: (p, start) => {
    const bindings = parseCommaList(p, () => p.expression());
    return { kind: "let", bindings, body: parseBody(p), span: p.from(start) };
  },
  try: parseTry,
  function: parseFunction,
  struct: (p, start) => parseStruct(p, start, "struct", true),
  module: (p, start) => ({ kind: "module", name: p.name(), body: parseBody(p).body, span: p.from(start) }),
};

export function parseKeywordForm(p: Cursor): Node {
  const token = p.peek();
  const { text, start } = token;
  const span = p.spanOf(token);
  const form = BLOCK_FORMS[text === "baremodule" ? "module" : text];
  if (form) return p.enclosed(BLOCK_MODE, () => form(p, start));
  const rest = (): Node => (p.mode.bracketed ? p.expression() : p.statement());
  switch (text) {
    case "true":
    case "false":
      p.next();
      return { kind: "literal", type: "Bool", value: text === "true", span };
    case "break":
    case "continue":
      p.next();
      return { kind: text, span };
    case "return":
      p.next();
      return { kind: "return", value: p.isTerminator() || p.endsBranch() ? undefined : rest(), span: p.from(start) };
    case "local":
    case "global":
    case "const":
      p.next();
      return { kind: "declaration", keyword: text, body: rest(), span: p.from(start) };
    case "using":
    case "import":
      return parseImport(p);
    case "export":
      return parseExport(p);
    case "macro":
      return unsupported(span, "macro definitions", "Write a function: small ones are inlined.");
    case "quote":
      return unsupported(span, "quoted code (`quote`, `:(…)`) or `eval`");
    default:
      return p.unexpected("an expression");
  }
}
