/**
 * Parses a text that is known to have a fault, so as to report all its faults and keep the statements between them.
 *
 * A good program never comes here, so guesses cost nothing but the quality of a message. There are three:
 * - After a fault, the rest of the statement is skipped and the text is lexed anew from there (panic mode).
 * - If what was skipped opens a block, as a broken `for` line does, its body is still searched for faults, and its
 *   `end`, `}` or loss of indentation is taken in silence.
 * - If an `end` is missing, the grammar can only blame the outermost block. A second pass blames the one whose
 *   indentation stops without an `end`.
 */
import { fail } from "../diagnostics/fail.ts";
import { CompileError, type Diagnostic, diagnostic } from "../diagnostics/index.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import { BLOCK_ENDS, parseStatements, refuseBlockEnd } from "./blocks.ts";
import type { Cursor, Guard } from "./cursor.ts";
import { damageAt, isBracket, Layout, type Line } from "./damage.ts";
import { type Token, tokenize } from "./lexer.ts";
import { Parser } from "./parser.ts";
import type { Node, SyntaxTree } from "./tree.ts";

export interface Recovered extends SyntaxTree {
  readonly faults: readonly Diagnostic[];
  /** The text that is not in the tree, or may be in the wrong place there. It could define any name that it holds. */
  readonly skipped: readonly Span[];
}

/** The text is lexed again after each, so there must be a limit. */
const MAX_FAULTS = 25;

/** A line that opens a block as JavaScript or Python does. The grammar would take `{` for an array, and `:` for a range. */
const FOREIGN_HEADER =
  /^(?:function|if|for|while|try|do|struct)\b(?:.*[\s)]\{|.*(?:\)\s*|\w(?<!\b(?:in|where))\s+)\{(?!.*\bend\b).*\};?|.*:)$/;

/** What ends one arm of a block and may start another, in any of these languages. */
const DIVIDER = /^(\}|(else|elseif|elif|catch|except|finally)\b)/;

const isFault = (result: Node | Diagnostic): result is Diagnostic => "severity" in result;

/** A statement that is being parsed. */
interface Pending {
  readonly first: Token;
  readonly line: Line;
  /** Its header is broken, and only its body is being read. */
  isOrphan: boolean;
}

class Recovery implements Guard {
  readonly faults: Diagnostic[] = [];
  readonly skipped: Span[] = [];
  lacksEnd = false;
  hasStrayEnd = false;
  private readonly pending: Pending[] = [];
  /** A broken header has made the count of blocks a guess, so an `end` too many or too few proves nothing. */
  private hasGuessed = false;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
    private readonly trustsLayout: boolean,
  ) {}

  run(): Recovered {
    const p = new Parser(this.source, tokenize(this.source, this.layout.text), this);
    let statements: Node[] = [];
    for (;;) {
      statements = statements.concat(parseStatements(p).statements);
      if (p.peek().kind === "eof") break;
      this.strayEnd(p, statements);
    }
    const faults = this.faults.toSorted((a, b) => a.start - b.start);
    return { statements, quiet: false, faults, skipped: this.skipped };
  }

  /** Some block has ended too early, so no statement since the start of the last function is surely in its place. */
  private strayEnd(p: Cursor, earlier: readonly Node[]): void {
    const word = p.peek();
    const block = earlier.findLast(
      ({ kind, span }) => kind === "function" && this.layout.lineAt(span.start).indent === 0,
    );
    this.hasStrayEnd = true;
    const fault = this.faultOf(() => refuseBlockEnd(p));
    if (!this.hasGuessed) this.record(fault);
    if (word.text !== "end") this.statement(p, () => refuseBlockEnd(p), true);
    this.skip(block?.span.start ?? 0, word.text === "end" ? word.end : p.peek().start, p.checkpoint());
  }

  private faultOf<T>(rule: () => T): T | Diagnostic {
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof CompileError) || error.diagnostics[0].code === "nesting-too-deep") throw error;
      return error.diagnostics[0];
    }
  }

  /** A second fault on a line is nearly always an echo of the first. */
  private record(fault: Diagnostic): void {
    const isNew = !this.faults.some(({ line }) => line === fault.line);
    if (isNew && this.faults.length < MAX_FAULTS) this.faults.push(fault);
  }

  /** Gives up on a stretch of the text and goes on after it, or after too many such gives up on the rest. */
  private skip(start: number, end: number, resume: (tokens: readonly Token[]) => void): void {
    const { source, layout } = this;
    const isHopeless = this.skipped.length >= 3 * MAX_FAULTS;
    this.hasGuessed ||= isHopeless;
    const stop = isHopeless ? layout.text.length : end;
    this.skipped.push({ source, start, end: stop });
    resume(tokenize(source, layout.text, stop));
  }

  statement(p: Cursor, rule: () => Node, isBlockMiddle = false): Node | undefined {
    const first = p.peek();
    const line = this.layout.lineAt(first.start);
    // The `let` of `for (let i = 0; …)` is no block to recover in: the statement around the bracket takes the fault.
    if (p.openers.some((open) => isBracket(open) && open.start >= line.start)) return rule();
    const [resume, outer] = [p.checkpoint(), p.openers.length];
    const current = { first, line, isOrphan: false };
    this.pending.push(current);
    const result = this.faultOf(() => {
      this.refuseForeignLine(first, line);
      return rule();
    });
    if (isFault(result)) {
      const quote = runawayQuote(p, this.layout, first);
      if (!isBlockMiddle) this.record(quote ? diagnostic("unclosed", p.spanOf(quote), ["this string", '`"`']) : result);
      const open = p.openers.slice(outer);
      const { end, blocks } = damageAt(p, this.layout, first, open);
      const stop = quote ? this.layout.lineAt(quote.start).end : Math.max(end, first.end);
      this.skip(first.start, stop, resume);
      const last = this.layout.lineAt(stop);
      const isWholeLine = this.layout.startsLine(first) && stop === last.end;
      const opensBody = isWholeLine && (this.layout.below(last)?.indent ?? 0) > line.indent;
      // Braces that open and close on the line have stood for the `end`.
      const bodies = /\};?$/.test(last.code)
        ? 0
        : Math.max(blocks, Number(opensBody || isBlockMiddle || last.code.endsWith("{")));
      current.isOrphan = true;
      for (let k = 0; k < bodies; k++) this.orphanBody(p);
      if (bodies > 0) this.skipped.push({ source: this.source, start: first.start, end: p.peek().start });
    }
    this.pending.pop();
    return isFault(result) ? undefined : result;
  }

  private refuseForeignLine(first: Token, line: Line): void {
    if (line.code.startsWith("/*"))
      fail("unexpected-token", { source: this.source, start: first.start, end: first.start + 2 }, [
        "`/*`",
        "a statement",
      ]);
    if (!this.layout.startsLine(first) || !FOREIGN_HEADER.test(line.code)) return;
    const at = line.code.endsWith(":") ? line.code.length - 1 : line.code.search(/(?<=[\s)])\{/);
    const span = { source: this.source, start: first.start + at, end: first.start + at + 1 };
    fail("unexpected-token", span, [`\`${line.code[at]}\``, "the end of the line"]);
  }

  /** Reads on to the end of a block whose header is broken. */
  private orphanBody(p: Cursor): void {
    this.hasGuessed = true;
    const { indent } = this.pending[this.pending.length - 1].line;
    for (;;) {
      parseStatements(p);
      const token = p.peek();
      const line = this.layout.lineAt(token.start);
      if (token.kind === "eof" || (line.indent < indent && this.layout.startsLine(token))) return;
      if (p.accept("end") || !DIVIDER.test(this.layout.text.slice(token.start, line.end))) return;
      this.skip(token.start, line.end, p.checkpoint());
      if (token.text === "}" && !line.code.endsWith("{")) return;
    }
  }

  endsBlock(p: Cursor): boolean {
    const block = this.pending.at(-1);
    if (!block || !(block.isOrphan || this.trustsLayout)) return false;
    const token = p.peek();
    if (block.isOrphan && token.text === "}") return true;
    if (!this.layout.startsLine(token)) return false;
    const { indent } = this.layout.lineAt(token.start);
    if (indent !== block.line.indent) return indent < block.line.indent;
    // A body that is not indented shows no end, unless the line was meant to stand alone: `let x = 1`, `if (a) return`.
    return (
      (this.layout.below(block.line)?.indent ?? 0) > indent ||
      /^let\b|^(if|for|while)\s*\(.*\)\s+\w/.test(block.line.code)
    );
  }

  close(p: Cursor): void {
    const token = p.peek();
    const block = this.pending[this.pending.length - 1];
    const opener = p.openers[p.openers.length - 1];
    const isOuter =
      this.trustsLayout && this.layout.startsLine(token) && this.layout.lineAt(token.start).indent < block.line.indent;
    if (BLOCK_ENDS.has(token.text) && !isOuter) {
      p.expect("end");
      return;
    }
    this.lacksEnd = true;
    p.unskipNewlines();
    // JavaScript's `let x = 1` meant `x` for the lines below, where it must not be reported as undefined.
    if (opener.text === "let") this.skipped.push({ source: this.source, start: opener.start, end: block.line.end });
    if (token.kind !== "eof" || !this.hasGuessed || this.trustsLayout)
      this.record(diagnostic("unclosed", p.spanOf(opener), [`this \`${opener.text}\``, "`end`"]));
  }
}

/** A string that lost its closing quote runs on to the next one, lines below, and the fault is found there. */
function runawayQuote({ tokens, position }: Cursor, layout: Layout, first: Token): Token | undefined {
  const closing = tokens[position - 1];
  if (closing?.kind !== "unquote" || tokens[position].spaced || /^[,;)\]\n]$/.test(tokens[position].text))
    return undefined;
  const quote = tokens.slice(0, position).findLast(({ kind }) => kind === "quote");
  const isRunaway = quote?.text === '"' && quote.start >= first.start && layout.lineAt(quote.start).end < closing.start;
  return isRunaway ? quote : undefined;
}

/** `text` is the source without its prompts. */
export function recover(source: Source, text: string): Recovered {
  const layout = new Layout(text);
  const byGrammar = new Recovery(source, layout, false);
  const result = byGrammar.run();
  if (!byGrammar.lacksEnd) return result;
  const byLayout = new Recovery(source, layout, true);
  const other = byLayout.run();
  // Careless indentation ends blocks too early, and then their `end`s are left over.
  return byLayout.hasStrayEnd && !byGrammar.hasStrayEnd ? result : other;
}
