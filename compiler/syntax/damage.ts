/** How far a fault reaches: where the parser can go on after it, and how many blocks the skipped text leaves open. */
import { codeOf } from "../diagnostics/habits/place.ts";
import { lineAt, type Source } from "../diagnostics/source.ts";
import { CLOSERS, type Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";

const BLOCK_OPENERS = new Set("begin do for function if let macro module baremodule quote struct try while".split(" "));

export const isBracket = (token: Token): boolean => token.kind === "punctuation" && token.text in CLOSERS;

export interface Line {
  readonly start: number;
  /** Before the line break. */
  readonly end: number;
  readonly indent: number;
  /** Without its indentation, its strings' text and its comment, be that written with `#` or `//`. */
  readonly code: string;
}

/** Reads a text by lines. After a fault such as an unclosed string the tokens are wrong, but indentation still holds. */
export class Layout {
  private readonly source: Source;
  private last?: Line;

  constructor(readonly text: string) {
    this.source = { name: "", text, isLibrary: false };
  }

  lineAt(offset: number): Line {
    // A long line may hold thousands of statements, each of which asks.
    if (this.last && this.last.start <= offset && offset <= this.last.end) return this.last;
    const { text, start } = lineAt(this.source, offset);
    const code = codeOf(text).replace(/(^|\s)\/\/\s*[A-Za-z].*/, "");
    this.last = { start, end: start + text.length, indent: text.length - text.trimStart().length, code: code.trim() };
    return this.last;
  }

  /** The next line that has code. */
  below(line: Line): Line | undefined {
    const visible = /\S/g;
    for (visible.lastIndex = line.end; visible.test(this.text); ) {
      const next = this.lineAt(visible.lastIndex - 1);
      if (next.code !== "") return next;
      visible.lastIndex = next.end;
    }
    return undefined;
  }

  startsLine({ start }: Token): boolean {
    const line = this.lineAt(start);
    return start === line.start + line.indent;
  }
}

export interface Damage {
  readonly end: number;
  /** How many blocks are open at `end` that were not before the statement. */
  readonly blocks: number;
}

/** The token that closes a bracket, unless it is missing or of the wrong kind. */
function partnerOf({ tokens }: Cursor, open: Token): Token | undefined {
  return tokens[open.close]?.text === CLOSERS[open.text] ? tokens[open.close] : undefined;
}

/** The end of the lines that continue a statement: those indented further, and those that start by closing a bracket. */
function endOfContinuation(layout: Layout, from: number, indent: number): number {
  let line = layout.lineAt(from);
  for (let next = layout.below(line); next && (next.indent > indent || /^[)\]]/.test(next.code)); ) {
    line = next;
    next = layout.below(line);
  }
  return line.end;
}

/** The cursor is at the fault. `first` starts the statement, which has opened `open` so far. */
export function damageAt(p: Cursor, layout: Layout, first: Token, open: readonly Token[]): Damage {
  const { tokens } = p;
  const { indent } = layout.lineAt(first.start);
  const bracket = open.find(isBracket);
  // Blocks inside a bracket go with it.
  let blocks = bracket ? open.indexOf(bracket) : open.length;
  if (bracket && !partnerOf(p, bracket)) return { end: endOfContinuation(layout, bracket.start, indent), blocks };

  let k = bracket ? bracket.close : p.position;
  if (tokens[k].kind === "eof") return { end: tokens[k].start, blocks };
  let { end } = layout.lineAt(tokens[k].start);
  for (; tokens[k].start < end && tokens[k].text !== "//"; k++) {
    const token = tokens[k];
    if (token.text === "/" && layout.text[token.end] === "*") {
      const close = layout.text.indexOf("*/", token.end);
      return { end: close < 0 ? end : layout.lineAt(close).end, blocks };
    }
    if (token.text === "end" && blocks-- === 0) return { end: token.start, blocks: 0 };
    if (token.kind === "keyword" && BLOCK_OPENERS.has(token.text) && tokens[k - 1]?.text !== "else") blocks++;
    const line = layout.lineAt(token.start);
    const opensBody = token.text === "{" && line.code.endsWith("{") && !/[=,]\s*\{$/.test(line.code);
    if (isBracket(token) && !opensBody) {
      if (!partnerOf(p, token)) return { end: endOfContinuation(layout, token.start, indent), blocks };
      k = token.close;
      end = layout.lineAt(tokens[k].start).end;
    }
    if (token.text === '"""' || (token.kind === "unquote" && token.end - token.start === 3)) {
      while (tokens[k].kind !== "unquote" && tokens[k].kind !== "eof") k++;
      end = layout.lineAt(tokens[k].start).end;
      if (tokens[k].kind === "eof") break;
    }
  }
  const isCutShort = /[-+*/,=&|]$/.test(layout.lineAt(end).code) && blocks === 0;
  return { end: isCutShort ? endOfContinuation(layout, end, indent) : end, blocks };
}
