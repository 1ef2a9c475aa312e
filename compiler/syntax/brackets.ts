/** What stands between brackets: argument lists, tuples, array literals, comprehensions. */
import { fail } from "../diagnostics/fail.ts";
import type { Cursor } from "./cursor.ts";
import type { Clause, Iteration, Node } from "./tree.ts";

export interface ArgumentList {
  readonly args: Node[];
  /** What follows a semicolon, if there is one. */
  readonly keywords?: Node[];
}

export function parseIterations(p: Cursor): Iteration[] {
  const iterations: Iteration[] = [];
  do {
    p.skipNewlines();
    const outer = p.sees("outer") && p.ahead(1).kind === "name" && p.ahead(1).text !== "in" && p.accept("outer");
    let target = p.postfix();
    if (p.accept("::")) target = { kind: "typed", value: target, type: p.postfix(), span: p.from(target.span.start) };
    if (!p.accept("in") && !p.accept("=") && !p.accept("∈")) p.unexpected("`in` or `=`", "Write `for i in 1:n`.");
    p.skipNewlines();
    iterations.push({ target, iterable: p.operand(), outer });
  } while (p.accept(","));
  return iterations;
}

function parseClauses(p: Cursor): Clause[] {
  const clauses: Clause[] = [];
  while (p.accept("for")) {
    const iterations = parseIterations(p);
    clauses.push({ iterations, filter: p.accept("if") ? p.operand() : undefined });
  }
  return clauses;
}

function parseItem(p: Cursor): Node {
  const { start } = p.peek();
  const body = p.expression();
  return p.sees("for") ? { kind: "generator", body, clauses: parseClauses(p), span: p.from(start) } : body;
}

function parseItems(p: Cursor, closer: string, items: Node[] = []): Node[] {
  while (!p.sees(closer) && !p.sees(";")) {
    items.push(parseItem(p));
    if (!p.accept(",")) break;
  }
  return items;
}

function finishList(p: Cursor, closer: string, args: Node[]): ArgumentList {
  let keywords: Node[] | undefined;
  while (closer === ")" && p.accept(";")) keywords = parseItems(p, closer, keywords);
  p.expect(closer, `\`,\` or \`${closer}\``);
  return { args, keywords };
}

/** `(a, b; c)` or `{a, b}`. */
export function parseArguments(p: Cursor): ArgumentList {
  const closer = p.sees("(") ? ")" : "}";
  return p.enclosed(p.listMode(), () => finishList(p, closer, parseItems(p, closer)));
}

export function parseParameterTuple(p: Cursor): Node {
  const { start } = p.peek();
  const { args, keywords } = parseArguments(p);
  return { kind: "tuple", items: args, keywords, span: p.from(start) };
}

/** A group, a tuple, a generator or `(a; b)`. */
export function parseParentheses(p: Cursor): Node {
  if (p.afterBracket(p.peek())?.text === "->") return parseParameterTuple(p);
  return p.enclosed(p.listMode(), (start): Node => {
    const first = p.sees(")") || p.sees(";") ? undefined : parseItem(p);
    if (!first || p.accept(",") || first.kind === "splat") {
      const { args, keywords } = finishList(p, ")", first ? parseItems(p, ")", [first]) : []);
      return { kind: "tuple", items: args, keywords, span: p.from(start), parenthesized: true };
    }
    const body: Node[] = [first];
    while (p.accept(";")) if (!p.sees(")") && !p.sees(";")) body.push(p.statement());
    p.expect(")", "`,` or `)`");
    if (body.length > 1) return { kind: "block", body, span: p.from(start) };
    first.parenthesized = true;
    return first;
  });
}

/** Takes what follows an item of a concatenation: 0 for a space, else the number of semicolons. */
function parseSeparator(p: Cursor): number {
  const brokeLine = p.skipNewlines();
  let semicolons = 0;
  while (semicolons === 0 ? p.accept(";") : p.touches(";") && p.accept(";")) semicolons++;
  p.skipNewlines();
  return semicolons || (brokeLine ? 1 : 0);
}

function parseConcatenation(p: Cursor, closer: string, first: Node, firstSeparator: number) {
  const items = [first];
  const separators = [firstSeparator];
  while (!p.accept(closer)) {
    if (p.sees(",")) fail("mixed-separators", p.spanOf(p.peek()), ["commas with spaces or semicolons"]);
    if (p.isTerminator() || (separators.at(-1) === 0 && !p.peek().spaced)) p.unexpected(`\`,\` or \`${closer}\``);
    items.push(p.expression());
    separators.push(parseSeparator(p));
  }
  return { items, separators };
}

/** `[…]` or `{…}`, after the array or element type `head` if there is one. */
export function parseArray(p: Cursor, head?: Node, headStart?: number): Node {
  const open = p.peek();
  const closer = open.text === "[" ? "]" : "}";
  const type: Node | undefined = closer === "}" ? { kind: "library", name: "Any", span: p.spanOf(open) } : head;
  const start = headStart ?? open.start;
  const listMode = { ...p.listMode(), index: p.mode.index || head !== undefined };
  const list = (items: Node[]): Node => {
    p.mode = listMode;
    if (items.length > 0 && p.accept(",")) parseItems(p, closer, items);
    if (p.sees(";")) fail("mixed-separators", p.spanOf(p.peek()), ["commas with semicolons"]);
    p.expect(closer, `\`,\` or \`${closer}\``);
    const span = p.from(start);
    return type ? { kind: "index", object: type, args: items, span } : { kind: "vector", items, span };
  };
  return p.enclosed({ ...listMode, spaces: true, skipsNewlines: false }, (): Node => {
    p.skipNewlines();
    if (p.sees(closer)) return list([]);
    const first = p.expression();
    const brokeLine = p.skipNewlines();
    if (p.sees(",") || p.sees(closer)) return list([first]);
    if (p.sees("for")) {
      p.mode = listMode;
      const clauses = parseClauses(p);
      p.expect(closer);
      return { kind: "comprehension", type, body: first, clauses, span: p.from(start) };
    }
    const parts = parseConcatenation(p, closer, first, parseSeparator(p) || (brokeLine ? 1 : 0));
    return { kind: "concatenation", type, ...parts, span: p.from(start) };
  });
}
