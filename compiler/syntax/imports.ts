import type { Span } from "../diagnostics/source.ts";
import type { Cursor } from "./cursor.ts";
import type { ImportPath, Node } from "./tree.ts";

/** A name, an operator, or a macro's name with its `@`. */
function parseMemberName(p: Cursor): string {
  if (p.accept("@")) return `@${p.next().text}`;
  const parenthesized = p.accept("(");
  const name = p.peek().kind === "operator" ? p.next().text : p.name();
  if (parenthesized) p.expect(")");
  return name;
}

function parsePath(p: Cursor): ImportPath {
  p.skipNewlines();
  const { start } = p.peek();
  let relative = false;
  while (p.accept(".") || p.accept("..") || p.accept("...")) relative = true;
  const names = [parseMemberName(p)];
  // The lexer reads the end of `Base.+` as a dotted operator.
  while (p.peek().dotted || p.accept(".")) {
    p.accept(":");
    names.push(parseMemberName(p));
  }
  const span = p.from(start);
  return { relative, names, alias: p.accept("as") ? parseMemberName(p) : undefined, span };
}

export function parseImport(p: Cursor): Node {
  const { text: keyword, start } = p.next();
  const first = parsePath(p);
  const from = p.accept(":") ? first : undefined;
  const paths = [from ? parsePath(p) : first];
  while (p.accept(",")) paths.push(parsePath(p));
  return { kind: "import", keyword, from, paths, span: p.from(start) };
}

export function parseExport(p: Cursor): Node {
  const { start } = p.next();
  const names: { name: string; span: Span }[] = [];
  do {
    p.skipNewlines();
    const nameStart = p.peek().start;
    names.push({ name: parseMemberName(p), span: p.from(nameStart) });
  } while (p.accept(","));
  return { kind: "export", names, span: p.from(start) };
}
