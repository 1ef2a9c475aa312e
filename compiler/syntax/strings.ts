import { fail, unsupported } from "../diagnostics/fail.ts";
import { type Span, textOf } from "../diagnostics/source.ts";
import { parseParentheses } from "./brackets.ts";
import type { Cursor } from "./cursor.ts";
import { callNode, type Node } from "./tree.ts";

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|\n[ \t]*|[\s\S])/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function escapeValue(body: string): string | undefined {
  if (body[0] === "\n") return "";
  if (/^[0-7]/.test(body)) return String.fromCodePoint(Number.parseInt(body, 8));
  if (/^[xuU]./.test(body)) {
    const code = Number.parseInt(body.slice(1), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }
  return "\\\"'$`".includes(body) ? body : NAMED_ESCAPES[body];
}

function decodeEscapes(text: string, span: Span): string {
  return text.replace(ESCAPE, (written) => {
    const value = escapeValue(written.slice(1));
    if (value !== undefined) return value;
    const start = span.start + Math.max(0, textOf(span).indexOf(written));
    return fail("invalid-escape", { source: span.source, start, end: start + written.length }, [written]);
  });
}

/** In a raw string, backslashes escape only where they come before a quote. */
function decodeRaw(text: string): string {
  return text.replace(/\\+/g, (run, at: number) => {
    const after = text[at + run.length];
    return after === '"' || after === undefined ? run.slice(0, run.length >> 1) : run;
  });
}

/** Removes the indentation that a triple-quoted string's lines share, and a line break at its very start. */
function dedent(pieces: readonly string[]): string[] {
  let shared: string | undefined;
  for (const piece of pieces) {
    for (const match of piece.matchAll(/\n([ \t]*)/g)) {
      if (piece[match.index + match[0].length] === "\n") continue;
      shared ??= match[1];
      let length = 0;
      while (length < shared.length && shared[length] === match[1][length]) length++;
      shared = shared.slice(0, length);
    }
  }
  const stripped = pieces.map((piece) => piece.replaceAll(`\n${shared ?? ""}`, "\n"));
  if (stripped[0].startsWith("\n")) stripped[0] = stripped[0].slice(1);
  return stripped;
}

/** `big"1_000"` is `parse(BigInt, "1000")`. */
function bigLiteral(span: Span, written: string): Node {
  const value = written.trim().replace(/(?<=\w)_(?=\w)/g, "");
  if (!/^[+-]?(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(value))
    unsupported(span, '`big"…"` of anything but an integer', "There is no `BigFloat`: write a `Float64`.");
  return callNode(span, { kind: "library", span, name: "parse" }, [
    { kind: "library", span, name: "BigInt" },
    { kind: "literal", span, type: "String", value },
  ]);
}

/** A string, after its `prefix` if it has one. */
export function parseString(p: Cursor, prefix?: { readonly name: string; readonly span: Span }): Node {
  if (prefix?.name === "r") {
    unsupported(prefix.span, "regular expressions", "Use `split`, `startswith` or `occursin` with plain strings.");
  }
  if (prefix && !["raw", "MIME", "L", "colorant", "big"].includes(prefix.name)) {
    unsupported(prefix.span, `the string macro \`${prefix.name}"…"\``, 'Write a plain string, or `raw"…"`.');
  }
  const quote = p.next();
  const spans = [p.spanOf(p.next())];
  const values: Node[] = [];
  while (p.peek().kind !== "unquote") {
    if (p.sees("(")) values.push(parseParentheses(p));
    else if (p.peek().kind === "keyword") p.unexpected("a name after `$`");
    else values.push({ kind: "name", span: p.spanOf(p.peek()), name: p.name() });
    spans.push(p.spanOf(p.next()));
  }
  p.next();
  const span = p.from(prefix?.span.start ?? quote.start);
  const written = spans.map((piece) => textOf(piece).replace(/\r\n?/g, "\n"));
  const pieces = (quote.text === '"""' ? dedent(written) : written).map((piece, k) =>
    prefix ? decodeRaw(piece) : decodeEscapes(piece, spans[k]),
  );
  if (prefix?.name === "MIME") {
    if (pieces[0] !== "text/plain") unsupported(span, "MIME types other than `text/plain`", "Remove this method.");
    return { kind: "library", span, name: "_PlainText" };
  }
  if (prefix?.name === "big") return bigLiteral(span, pieces[0]);
  if (prefix?.name === "L") {
    const parts = pieces.flatMap((piece, k): Node[] => [
      { kind: "literal", span: spans[k], type: "String", value: values[k] ? piece.slice(0, -1) : piece },
      ...values.slice(k, k + 1),
    ]);
    return callNode(span, { kind: "library", span: prefix.span, name: "latexstring" }, parts);
  }
  if (values.length === 0) return { kind: "literal", span, type: "String", value: pieces[0] };
  const parts: Node[] = [];
  for (const [k, value] of pieces.entries()) {
    if (value !== "") parts.push({ kind: "literal", span: spans[k], type: "String", value });
    if (k < values.length) parts.push(values[k]);
  }
  return { kind: "interpolation", span, parts };
}

export function parseChar(p: Cursor): Node {
  const span = p.spanOf(p.next());
  const characters = [...decodeEscapes(textOf(span).slice(1, -1), span)];
  if (characters.length !== 1) fail("invalid-character-literal", span);
  return { kind: "char", span, code: characters[0].codePointAt(0) ?? 0 };
}
