import { distance } from "fastest-levenshtein";
import { adviceDiagnostics } from "./catalogue/advice.ts";
import type { CatalogueEntry } from "./catalogue/entry.ts";
import { habitDiagnostics } from "./catalogue/habits.ts";
import { syntaxDiagnostics } from "./catalogue/syntax.ts";
import { typeDiagnostics } from "./catalogue/types.ts";
import { habitHint } from "./habits/index.ts";
import { lineAt, positionOf, type Span } from "./source.ts";

export const catalogue = { ...syntaxDiagnostics, ...typeDiagnostics, ...adviceDiagnostics, ...habitDiagnostics };

export type DiagnosticCode = keyof typeof catalogue;

export interface Location {
  readonly file: string;
  /** 1-based, as is `column`. */
  readonly line: number;
  readonly column: number;
  /** How much of the range lies on its first line. */
  readonly length: number;
  /** UTF-16 offsets in the source. */
  readonly start: number;
  readonly end: number;
  /** The first line of the range, indented so that `column` counts into it. */
  readonly sourceLine: string;
}

/** A remark, with a place of its own or none. */
export interface Note extends Partial<Location> {
  readonly message: string;
}

export interface Diagnostic extends Location {
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string;
  readonly notes: readonly Note[];
}

export interface DiagnosticExtras {
  readonly notes?: readonly { readonly message: string; readonly span?: Span }[];
  /** Replaces the catalogue's hint. One for a habit from another language replaces both. */
  readonly hint?: string;
  readonly severity?: "warning";
}

const EXCERPT_WIDTH = 100;

function locate({ source, start, end }: Span): Location {
  const { line, column } = positionOf(source, start);
  const { text, start: lineStart } = lineAt(source, start);
  const length = Math.max(0, Math.min(end, lineStart + text.length) - start);
  const sourceLine = " ".repeat(column - 1 - (start - lineStart)) + text;
  return { file: source.name, line, column, length, start, end, sourceLine };
}

export function diagnostic(
  code: DiagnosticCode,
  span: Span,
  args: readonly string[] = [],
  extra: DiagnosticExtras = {},
): Diagnostic {
  const entry: CatalogueEntry = catalogue[code];
  return {
    code,
    severity: extra.severity ?? "error",
    message: entry.message(...args),
    hint: habitHint(code, span, args) ?? extra.hint ?? entry.hint(...args),
    ...locate(span),
    notes: (extra.notes ?? []).map((note) => ({ message: note.message, ...(note.span && locate(note.span)) })),
  };
}

/** Control characters would move the caret, or drive the terminal. */
function printable(text: string): string {
  return text
    .replaceAll("\t", "  ")
    .replaceAll("\ufeff", "")
    .replace(/[\p{Cc}\u2028\u2029]/gu, "\ufffd");
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length;
}

function excerpt({ line = 1, column = 1, length = 0, sourceLine = "" }: Partial<Location>): string[] {
  const at = column - 1;
  const from = sourceLine.length > EXCERPT_WIDTH ? Math.max(0, at - EXCERPT_WIDTH / 2) : 0;
  const to = from + EXCERPT_WIDTH;
  const before = (from > 0 ? "…" : "") + printable(sourceLine.slice(from, at));
  const marked = printable(sourceLine.slice(at, Math.min(to, at + length)));
  const after = printable(sourceLine.slice(at + length, to)) + (to < sourceLine.length ? "…" : "");
  const caret = " ".repeat(widthOf(before)) + "^".padEnd(widthOf(marked), "~");
  return [`  ${line} │ ${before}${marked}${after}`, `  ${" ".repeat(String(line).length)} │ ${caret}`];
}

function formatNote(note: Note): string[] {
  if (note.file === undefined) return [`  note: ${note.message}`];
  return [`  note: ${note.file}:${note.line}:${note.column}: ${note.message}`, ...excerpt(note)];
}

export function formatDiagnostic(d: Diagnostic): string {
  return [
    `${d.file}:${d.line}:${d.column}: ${d.severity}: ${d.message} [${d.code}]`,
    ...excerpt(d),
    ...(d.hint ? [`  hint: ${d.hint}`] : []),
    ...d.notes.flatMap(formatNote),
  ].join("\n");
}

/** A program that cannot be compiled. The message is all its diagnostics, formatted. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
    this.diagnostics = [...diagnostics];
  }
}

function swapsNeighbours(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** The candidate that a name is most likely a misspelling of, if any is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestCost = name.length < 3 ? 0.5 : name.length < 8 ? 1.5 : 2.5;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > 2) continue;
    const edits = swapsNeighbours(name, candidate) ? 0.9 : distance(name.toLowerCase(), candidate.toLowerCase());
    // Most short words are one letter away from some name: `null` is no misspelling of `full`.
    if (name.length < 6 && edits >= 1 && candidate[0].toLowerCase() !== name[0].toLowerCase()) continue;
    // Between equally near names, prefer one that starts the same: `sqr` is `sqrt` rather than `QR`.
    const cost = edits + (candidate[0] === name[0] ? 0 : 0.05);
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}
