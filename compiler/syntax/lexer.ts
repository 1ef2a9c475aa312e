import { type Diagnostic, type DiagnosticCode, diagnostic } from "../diagnostics/index.ts";
import type { Source } from "../diagnostics/source.ts";
import { NUMBER } from "./numbers.ts";
import { KEYWORDS, OPERATORS, UNDOTTABLE } from "./operators.ts";

/** A string is a `quote`, then `text`, names and parenthesised tokens, then an `unquote`. */
export type TokenKind =
  | "name"
  | "keyword"
  | "number"
  | "char"
  | "operator"
  | "punctuation"
  | "quote"
  | "text"
  | "unquote"
  | "newline"
  | "invalid"
  | "eof";

export interface Token {
  readonly kind: TokenKind;
  /** Without the dot of a dotted operator. Empty for `text` and `char`, so that they are never taken for syntax. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Space, a comment or a line break comes before it. */
  readonly spaced: boolean;
  readonly dotted: boolean;
  /** On an opening bracket: the index of the token that closes it, or -1. */
  close: number;
  /** On an opening bracket: a comma or `...` stands directly inside. */
  listed: boolean;
  /** On an `invalid` token: what to report if the parser gets that far. */
  fault?: () => Diagnostic;
}

interface OpenString {
  readonly quote: Token;
  /** After a prefix, as in `raw"…"`, a dollar sign is plain text, except for `%$` in `L"…"`. */
  readonly raw: string | undefined;
}

const LETTER = String.raw`\p{L}\p{Nl}\p{So}_∂∇∞∑∏∫∆∅℘`;
const NAME = new RegExp(String.raw`[${LETTER}](?:[${LETTER}\p{N}\p{M}\p{Sk}′″‴⁺⁻₊₋⁽⁾₍₎](?<![\^\x60])|!(?!=))*`, "uy");
const CHAR = /'(?:\\[^\r\n][^'\r\n]{0,8}|[^\\\r\n])'/uy;
const FOREIGN_STRING = /'[^'\r\n]*'|`[^`\r\n]*`/y;
const WIDE_SPACE = /[\p{Zs}\u200b\u2060\ufeff\u2028\u2029]/u;
const COMMENT_MARK = /#=|=#/g;
const LINE_BREAK = /[\r\n]/g;

/** Characters that word processors and web pages put in the place of others. */
const LOOKALIKES: Readonly<Record<string, string>> = { "−": "-", "–": "-", "·": "⋅", "\u0387": "⋅", µ: "μ", ɛ: "ε" };
const LOOKALIKE = /[−–·\u0387µɛ]/g;
const plain = (text: string): string => text.replace(LOOKALIKE, (character) => LOOKALIKES[character]);

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

function hintFor(character: string): string | undefined {
  if (/[“”„‘’]/.test(character)) return "Replace typographic quotes with straight ones: `\"` or `'`.";
  if (character === "\0" || character === "\ufffd") return "This may not be a text file. Save the source as UTF-8.";
  return undefined;
}

class Lexer {
  private readonly tokens: Token[] = [];
  /** The open brackets. One that starts an interpolation holds the string to go back to. */
  private readonly brackets: { readonly token: Token; readonly string?: OpenString }[] = [];
  private spaced = true;

  constructor(
    private readonly source: Source,
    private readonly text: string,
    private at: number,
  ) {}

  run(): Token[] {
    while (this.at < this.text.length) this.step();
    this.push("eof", "", this.at);
    return this.tokens;
  }

  /** Takes the text up to `end` as one `invalid` token, so that an earlier fault of grammar is reported first. */
  private refuse(
    end: number,
    code: DiagnosticCode,
    marked: Pick<Token, "start" | "end">,
    args: string[] = [],
    hint?: string,
  ): void {
    const span = { source: this.source, start: marked.start, end: marked.end };
    this.push("invalid", code, end).fault = () => diagnostic(code, span, args, { hint });
  }

  private ahead(length: number): Pick<Token, "start" | "end"> {
    return { start: this.at, end: this.at + length };
  }

  private push(kind: TokenKind, text: string, end: number, dotted = false): Token {
    const token = { kind, text, start: this.at, end, spaced: this.spaced, dotted, close: -1, listed: false };
    this.tokens.push(token);
    this.at = end;
    this.spaced = kind === "newline";
    return token;
  }

  private skipTo(end: number): void {
    this.at = end;
    this.spaced = true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private step(): void {
    const { text, at } = this;
    const character = text[at];
    const code = text.charCodeAt(at);
    if (code === 32 || code === 9 || code === 12) this.skipTo(at + 1);
    else if (isAsciiLetter(code)) this.name();
    else if (code === 10 || code === 13) this.push("newline", "\n", at + (text.startsWith("\r\n", at) ? 2 : 1));
    else if ("()[]{},;@".includes(character)) this.punctuation(character);
    else if (isDigit(code) || (character === "." && isDigit(text.charCodeAt(at + 1)))) this.number();
    else if (character === "#") this.comment();
    else if (character === '"') this.openString();
    else if (character === "'" && !this.followsValue()) this.char();
    else if (code > 127 && WIDE_SPACE.test(character)) this.skipTo(at + 1);
    else if (!this.operator() && !this.name()) this.unexpected();
  }

  private unexpected(): void {
    const code = this.text.codePointAt(this.at) ?? 0;
    const character = String.fromCodePoint(code);
    const marked = this.ahead(character.length);
    const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = /\p{C}/u.test(character) ? number : `\`${character}\` (${number})`;
    if (character === "`") this.refuse(this.endOfQuoted(), "unsupported-feature", marked, ["commands in backticks"]);
    else this.refuse(marked.end, "unexpected-character", marked, [shown], hintFor(character));
  }

  /** The end of a string in another language's quotes, whose words are no code. */
  private endOfQuoted(): number {
    return this.at + (this.match(FOREIGN_STRING)?.length ?? 1);
  }

  private followsValue(): boolean {
    const last = this.tokens.at(-1);
    if (this.spaced || !last) return false;
    if (last.kind === "name" || last.kind === "number" || last.kind === "char") return true;
    return [")", "]", "}", "'", ".'", "end", "true", "false"].includes(last.text);
  }

  private name(): boolean {
    const { text, at } = this;
    let end = at;
    while (isAsciiLetter(text.charCodeAt(end)) || (end > at && isDigit(text.charCodeAt(end)))) end++;
    let name = text.slice(at, end);
    if (text.charCodeAt(end) > 127 || text[end] === "!") {
      const written = this.match(NAME) ?? "";
      end = at + written.length;
      name = plain(written.normalize("NFC"));
    }
    if (end === at) return false;
    this.push(KEYWORDS.has(name) ? "keyword" : "name", name, end);
    return true;
  }

  private number(): void {
    const text = this.match(NUMBER);
    if (text) this.push("number", text, this.at + text.length);
    else this.unexpected();
  }

  private char(): void {
    const text = this.match(CHAR);
    if (text) this.push("char", "", this.at + text.length);
    else this.refuse(this.endOfQuoted(), "invalid-character-literal", this.ahead(1));
  }

  private longestOperator(at: number): string | undefined {
    const ahead = plain(this.text.slice(at, at + 4));
    for (let length = ahead.length; length > 0; length--) {
      const text = ahead.slice(0, length);
      if (OPERATORS.has(text) && !isAsciiLetter(text.charCodeAt(0))) return text;
    }
    return undefined;
  }

  private operator(): boolean {
    const text = this.longestOperator(this.at);
    if (text === undefined) return false;
    const afterDot = text === "." && this.tokens.at(-1)?.text !== "@" ? this.longestOperator(this.at + 1) : undefined;
    if (afterDot && !UNDOTTABLE.has(afterDot)) this.push("operator", afterDot, this.at + 1 + afterDot.length, true);
    else this.push("operator", text, this.at + text.length);
    if (text === "...") this.markListed();
    return true;
  }

  private markListed(): void {
    const open = this.brackets.at(-1);
    if (open) open.token.listed = true;
  }

  private punctuation(character: string): void {
    const token = this.push("punctuation", character, this.at + 1);
    if (character === ",") this.markListed();
    else if ("([{".includes(character)) this.brackets.push({ token });
    else if (")]}".includes(character)) {
      const open = this.brackets.pop();
      if (open) open.token.close = this.tokens.length - 1;
      if (open?.string) this.continueString(open.string);
    }
  }

  private comment(): void {
    const { text, at } = this;
    if (text[at + 1] !== "=") {
      LINE_BREAK.lastIndex = at;
      this.skipTo(LINE_BREAK.exec(text)?.index ?? text.length);
      return;
    }
    COMMENT_MARK.lastIndex = at + 2;
    for (let depth = 1; depth > 0; ) {
      const mark = COMMENT_MARK.exec(text);
      if (!mark) {
        this.refuse(text.length, "unclosed", this.ahead(2), ["this comment", "`=#`"]);
        return;
      }
      depth += mark[0] === "#=" ? 1 : -1;
    }
    this.skipTo(COMMENT_MARK.lastIndex);
  }

  private openString(): void {
    const before = this.tokens.at(-1);
    const raw = !this.spaced && before?.kind === "name" ? before.text : undefined;
    const mark = this.text.startsWith('"""', this.at) ? '"""' : '"';
    this.continueString({ quote: this.push("quote", mark, this.at + mark.length), raw });
  }

  /** Reads up to the closing quote, or to a `$(`. */
  private continueString(string: OpenString): void {
    const { text } = this;
    const { quote, raw } = string;
    for (let end = this.at; end < text.length; end++) {
      const character = text[end];
      if (character === "\\") end++;
      else if (character === '"' && text.startsWith(quote.text, end)) {
        this.push("text", "", end);
        this.push("unquote", "", end + quote.text.length);
        return;
      } else if (character === "$" && (!raw || (raw === "L" && text[end - 1] === "%"))) {
        this.push("text", "", end);
        this.at++;
        if (text[this.at] === "(") {
          this.brackets.push({ token: this.push("punctuation", "(", this.at + 1), string });
          return;
        }
        if (!this.name()) this.refuse(this.at, "invalid-interpolation", { start: end, end: end + 1 });
        end = this.at - 1;
      }
    }
    this.refuse(text.length, "unclosed", quote, ["this string", `\`${quote.text}\``]);
  }
}

/** `text` has the offsets of the source, but may be partly blank. */
export function tokenize(source: Source, text: string, from = 0): Token[] {
  return new Lexer(source, text, from).run();
}
