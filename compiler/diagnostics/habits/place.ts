import { lineAt, type Span } from "../source.ts";

/** The line of a fault, in three parts. The insides of strings and comments are blank, so that no pattern sees them. */
export interface Place {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
  /** The marked part as it was written. */
  readonly written: string;
  /** The next line is a lone `{`. */
  readonly isAboveBrace: boolean;
}

/** How far the patterns look each way, so that a line of generated data costs them no time. */
const REACH = 200;

/** Blanks a line's comment and its strings' text, and keeps the offsets. `${` stays, being a habit itself. */
export function codeOf(line: string): string {
  return line.replace(/"(?:\\.|[^"\\])*"|#.*/g, (found) =>
    found[0] === "#"
      ? " ".repeat(found.length)
      : `"${found.slice(1, -1).replace(/\$\{|./gs, (c) => (c[1] ? c : " "))}"`,
  );
}

export function placeOf({ source, start, end }: Span): Place {
  const line = lineAt(source, start);
  const from = Math.max(line.start, start - REACH);
  const text = line.text.slice(from - line.start, start - line.start + REACH);
  const code = codeOf(text);
  const [left, right] = [start - from, end - from];
  return {
    before: code.slice(0, left),
    marked: code.slice(left, right),
    after: code.slice(right),
    written: text.slice(left, right),
    isAboveBrace: /^.*\r?\n\s*\{[ \t]*\r?\n/.test(source.text.slice(start, start + REACH)),
  };
}

/** An entry of a table. The key comes from the program, and may well be `constructor`. */
export function entryOf(table: Readonly<Record<string, string>>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
