import { fail } from "../diagnostics/fail.ts";
import { CompileError } from "../diagnostics/index.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import type { Token } from "./lexer.ts";
import { MAX_NESTING } from "./limits.ts";
import type { Node } from "./tree.ts";

/** What the surrounding brackets and blocks change about the grammar. */
export interface Mode {
  /** A space may separate two expressions: in `[a -b]`, and among a macro's arguments. */
  readonly spaces: boolean;
  readonly skipsNewlines: boolean;
  /** A comma or a `for` belongs to the enclosing bracket. */
  readonly bracketed: boolean;
  /** `end` and `begin` are values. */
  readonly index: boolean;
  /** False between `?` and its `:`. */
  readonly ranges: boolean;
}

export const BLOCK_MODE: Mode = { spaces: false, skipsNewlines: false, bracketed: false, index: false, ranges: true };

export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const TERMINATORS = new Set([",", ";", ")", "]", "}", "\n", "else", "elseif", "catch", "finally"]);
/** A bracket or a block passes through this many guarded rules, and an operator through one more. */
const RULES_PER_LEVEL = 3;

/** What lets a parse go on after a fault. A text is first parsed without it: see recovery.ts. */
export interface Guard {
  /** Runs the rule for one statement. After a fault it moves the cursor on to the next, and gives nothing. */
  statement(p: Cursor, rule: () => Node): Node | undefined;
  /** Whether the innermost block is over, though no word that ends it comes next. */
  endsBlock(p: Cursor): boolean;
  /** Takes the innermost block's `end`, or records that it has none. */
  close(p: Cursor): void;
}

/** A position among the tokens. The abstract rules are those by which the grammar's parts call each other. */
export abstract class Cursor {
  mode = BLOCK_MODE;
  private at = 0;
  private lastEnd = 0;
  private depth = 0;
  /** The brackets and block keywords that are open, outermost first. A fault leaves them as they were at its place. */
  readonly openers: Token[] = [];

  constructor(
    readonly source: Source,
    public tokens: readonly Token[],
    readonly guard?: Guard,
  ) {}

  /** The index of the next token. */
  get position(): number {
    return this.at;
  }

  /** Returns a function that undoes what the rules which a fault cut short have left behind, and goes on with new tokens. */
  checkpoint(): (tokens: readonly Token[]) => void {
    const { mode, depth } = this;
    const { length } = this.openers;
    return (tokens) => {
      [this.tokens, this.at, this.mode, this.depth, this.openers.length] = [tokens, 0, mode, depth, length];
      this.lastEnd = tokens[0].start;
    };
  }

  /** An expression or assignment in which commas make a tuple. */
  abstract statement(): Node;
  /** An expression or assignment that stops at a comma. */
  abstract expression(): Node;
  /** An expression that stops at a comma or `=`. */
  abstract operand(): Node;
  /** An atom with its calls, indices and fields. */
  abstract postfix(): Node;
  /** Adds any `where` clauses that follow. */
  abstract whereClauses(body: Node, start: number): Node;

  peek(): Token {
    if (this.mode.skipsNewlines) this.skipNewlines();
    return this.tokens[this.at];
  }

  /** The token `count` after the next, line breaks included. */
  ahead(count: number): Token {
    this.peek();
    return this.tokens[Math.min(this.at + count, this.tokens.length - 1)];
  }

  /** The token that follows an opening bracket's partner. */
  afterBracket(open: Token): Token | undefined {
    return open.close < 0 ? undefined : this.tokens[open.close + 1];
  }

  next(): Token {
    const token = this.peek();
    if (token.fault) throw new CompileError([token.fault()]);
    if (token.kind !== "eof") this.at++;
    this.lastEnd = token.end;
    return token;
  }

  skipNewlines(): boolean {
    const from = this.at;
    while (this.tokens[this.at].kind === "newline") this.at++;
    return this.at > from;
  }

  /** Gives back the line breaks that were just skipped. */
  unskipNewlines(): void {
    while (this.tokens[this.at - 1]?.kind === "newline") this.at--;
  }

  sees(text: string): boolean {
    const token = this.peek();
    return token.text === text && !token.dotted;
  }

  /** Sees `text` with no space before it. */
  touches(text: string): boolean {
    return this.sees(text) && !this.peek().spaced;
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.next();
    return true;
  }

  expect(text: string, expected = `\`${text}\``): void {
    if (!this.accept(text)) this.unexpected(expected);
  }

  name(): string {
    return this.peek().kind === "name" ? this.next().text : this.unexpected("a name");
  }

  /** Whether no expression can start at a token. */
  isTerminator(token: Token = this.peek()): boolean {
    return token.kind === "eof" || TERMINATORS.has(token.text) || (token.text === "end" && !this.mode.index);
  }

  /** Sees the `:` of a `?:`, rather than the start of a symbol. */
  endsBranch(): boolean {
    return !this.mode.ranges && this.sees(":") && this.ahead(1).spaced;
  }

  /** From `start` to the end of the last token taken. */
  from(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.lastEnd) };
  }

  spanOf({ start, end }: Token): Span {
    return { source: this.source, start, end };
  }

  within<T>(mode: Mode, rule: () => T): T {
    const outer = this.mode;
    this.mode = mode;
    const result = rule();
    this.mode = outer;
    return result;
  }

  /** Takes an opening bracket or keyword, and runs the rule that reads up to and including its closer. */
  enclosed<T>(mode: Mode, rule: (start: number) => T): T {
    const outer = this.mode;
    const opener = this.next();
    this.openers.push(opener);
    this.mode = mode;
    const result = rule(opener.start);
    this.openers.pop();
    this.mode = outer;
    return result;
  }

  /** The mode inside parentheses and comma-separated lists. */
  listMode(): Mode {
    return { spaces: false, skipsNewlines: true, bracketed: true, index: this.mode.index, ranges: true };
  }

  /** Every cycle in the grammar passes through here, so that no input can exhaust the stack. */
  descend(): void {
    if (++this.depth > RULES_PER_LEVEL * MAX_NESTING) {
      fail("nesting-too-deep", this.spanOf(this.peek()), [String(MAX_NESTING)]);
    }
  }

  ascend(node: Node): Node {
    this.depth--;
    return node;
  }

  unexpected(expected: string, hint?: string): never {
    const token = this.peek();
    if (token.fault) throw new CompileError([token.fault()]);
    const opener = this.openers.at(-1);
    const closer = opener && `\`${CLOSERS[opener.text] ?? "end"}\``;
    if (token.kind === "eof") {
      if (opener && closer) fail("unclosed", this.spanOf(opener), [`this \`${opener.text}\``, closer]);
      fail("unexpected-end", { source: this.source, start: this.lastEnd, end: this.lastEnd }, [expected]);
    }
    const isFar = opener && opener.text in CLOSERS && this.source.text.slice(opener.end, token.start).includes("\n");
    const notes = isFar ? [{ message: `this \`${opener.text}\` is still open`, span: this.spanOf(opener) }] : [];
    const isLeftOpen = isFar && opener.close < 0;
    fail("unexpected-token", this.spanOf(token), [describe(token), expected], {
      hint: isLeftOpen ? `Close the \`${opener.text}\` above with ${closer}.` : hint,
      notes,
    });
  }
}

function describe(token: Token): string {
  if (token.kind === "newline") return "the end of the line";
  if (token.kind === "char") return "a character";
  if (token.kind === "quote" || token.kind === "text" || token.kind === "unquote") return "a string";
  return `\`${token.dotted ? "." : ""}${token.text.slice(0, 40)}\``;
}
