/**
 * What each word of a text stands for, for an editor: where it is defined, its docstring, and what is in scope there.
 * It takes parsing and lowering alone, so it is quick, and it makes do with the parts of a faulty text that parse.
 */
import type { Source, Span } from "../diagnostics/source.ts";
import { libraryFor } from "../infer/dispatch/library.ts";
import { Identities, Namespace } from "../infer/dispatch/namespace.ts";
import { type Reference, referencesIn } from "../lower/core/references.ts";
import type { Program, Variable } from "../lower/core/tree.ts";
import { canonicalName } from "../lower/scopes/names.ts";
import type { HostOptions } from "../options.ts";
import { salvage } from "../salvage.ts";
import { type Token, tokenize } from "../syntax/lexer.ts";

export interface Word {
  readonly token: Token;
  /** As the program's tables have it: `div` for `÷`. */
  readonly name: string;
  /** It follows a dot, and is no member of a module. */
  readonly isField: boolean;
  /** Absent where the word defines a function or a type, or stands in text that does not parse. */
  readonly reference?: Reference;
}

export const variableOf = (reference: Reference | undefined): Variable | undefined =>
  reference && reference.kind !== "name" ? reference.variable : undefined;

const nameOf = (reference: Reference): string => (reference.kind === "name" ? reference.name : reference.variable.name);

export class Symbols {
  readonly program?: Program;
  readonly namespace: Namespace;
  readonly references: readonly Reference[];
  private readonly tokenLists = new Map<Source, readonly Token[]>();
  /** By the offset of their word in this text. */
  private readonly byOffset = new Map<number, Reference>();

  constructor(
    readonly source: Source,
    options: HostOptions,
  ) {
    this.program = salvage(source, { include: options.include })?.program;
    this.namespace = new Namespace(libraryFor(options.int64), new Identities(), this.program ? [this.program] : []);
    this.references = this.program ? referencesIn(this.program).flatMap(({ references }) => references) : [];
    for (const reference of this.references) {
      if (reference.span.source !== source || (reference.kind === "declaration" && !reference.isBound)) continue;
      const start = this.find(nameOf(reference), reference.span)?.start;
      if (start === undefined) continue;
      if (reference.depth < (this.byOffset.get(start)?.depth ?? Infinity)) this.byOffset.set(start, reference);
    }
  }

  private tokensOf(source: Source): readonly Token[] {
    if (!this.tokenLists.has(source)) this.tokenLists.set(source, tokenize(source, source.text));
    return this.tokenLists.get(source) ?? [];
  }

  /** The index of the first token that ends after the offset. */
  private indexAfter(source: Source, offset: number): number {
    const tokens = this.tokensOf(source);
    let [low, high] = [0, tokens.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tokens[middle].end > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /**
   * The first token in a span that spells a name. Lowering adds names that the text lacks, such as `getindex` for
   * `x[i]`, so the search gives up after a few tokens and does not run through a whole function.
   */
  find(name: string, { source, start, end }: Span): Span | undefined {
    const first = this.indexAfter(source, start);
    const token = this.tokensOf(source)
      .slice(first, first + 64)
      .find((each) => each.end <= end && isWord(each) && canonicalName(each.text) === canonicalName(name));
    return token && { source, start: token.start, end: token.end };
  }

  /** The name or operator that holds the offset, or else the one that ends there. */
  wordAt(offset: number): Word | undefined {
    const tokens = this.tokensOf(this.source);
    const after = this.indexAfter(this.source, offset);
    const k = [after, after - 1].find(
      (at) => at >= 0 && isWord(tokens[at]) && tokens[at].start <= offset && offset <= tokens[at].end,
    );
    if (k === undefined || tokens[k - 1]?.text === "@") return undefined;
    const token = tokens[k];
    const reference = this.byOffset.get(token.start);
    // The `in` of `for x in xs` is no call of the function `in`.
    if (token.text === "in" && !reference) return undefined;
    return { token, name: canonicalName(token.text), isField: !reference && tokens[k - 1]?.text === ".", reference };
  }

  /** Each word that is known to be a use of something, by its offset. */
  uses(): ReadonlyMap<number, Reference> {
    return this.byOffset;
  }

  /** Whether the offset is in a string's text or in a comment. */
  isInProse(offset: number): boolean {
    const tokens = this.tokensOf(this.source);
    const k = this.indexAfter(this.source, offset - 1);
    if (tokens[k].start < offset && tokens[k].kind !== "eof") return tokens[k].kind === "text";
    return this.source.text.slice(tokens[k - 1]?.end ?? 0, offset).includes("#");
  }

  /** A local's first binding or assignment, or every method of a function. The library's names have no place. */
  definitionsOf({ name, isField, reference }: Word): Span[] {
    const variable = variableOf(reference);
    if (variable) return this.firstBinding(variable).slice(0, 1);
    const { types = [], aliases = [], globals = [], methods = [] } = this.program ?? {};
    const definitions = isField
      ? types.flatMap(({ fields }) => fields)
      : [...types, ...aliases, ...globals, ...methods];
    const named = definitions.filter((definition) => definition.name === name);
    return named.map(({ span }) => this.find(name, span) ?? span);
  }

  private firstBinding(variable: Variable): Span[] {
    const binds = (reference: Reference): boolean =>
      variableOf(reference) === variable &&
      (reference.kind === "declaration" ? reference.isBound : reference.expr?.kind === "setLocal");
    return this.references.filter(binds).flatMap(({ span }) => this.find(variable.name, span) ?? []);
  }

  /** The program's docstring, and then the library's: a program may add methods to a function of the library. */
  docOf({ name, isField, reference }: Word): string | undefined {
    if (isField || variableOf(reference) || this.namespace.globals.has(name)) return undefined;
    const { namespace } = this;
    const isOwn = /^\p{L}/u.test(name) && namespace.ownNames().includes(name);
    return namespace.doc(name) ?? (isOwn ? undefined : namespace.library.doc(name));
  }

  /** The names of the locals that can be used at an offset. */
  localsAt(offset: number): string[] {
    const { text } = this.source;
    // A block that still lacks its `end` stops at its last statement, and the cursor may be on a new line below that.
    const isInside = ({ source, start, end }: Span): boolean =>
      source === this.source &&
      start <= offset &&
      (offset <= end || (!text.startsWith("end", end - 3) && /^[ \t]*(\r?\n\s*[ \t])?$/.test(text.slice(end, offset))));
    const written = new Set([...this.byOffset.values()].map(variableOf));
    return this.references.flatMap((reference) =>
      reference.kind === "declaration" && written.has(reference.variable) && isInside(reference.scope)
        ? reference.variable.name
        : [],
    );
  }
}

function isWord({ kind }: Token): boolean {
  return kind === "name" || kind === "operator";
}
