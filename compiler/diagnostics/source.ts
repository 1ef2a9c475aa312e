/** A text that the compiler reads: the program, a file it includes, or one library definition. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly isLibrary: boolean;
  /** Where the text starts inside a host file (an inline `jl` kernel): 1-based. */
  readonly origin?: { readonly line: number; readonly column: number };
}

/** A half-open range of UTF-16 offsets in a source. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (const match of source.text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
    lineStartsOf.set(source, starts);
  }
  return starts;
}

function lineIndex(starts: number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The 1-based line and column of an offset, in the host file where there is one. */
export function positionOf(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  const index = lineIndex(starts, offset);
  const origin = source.origin ?? { line: 1, column: 1 };
  return { line: origin.line + index, column: offset - starts[index] + (index === 0 ? origin.column : 1) };
}

/** The line that holds an offset, without its line break, and the offset at which it starts. */
export function lineAt(source: Source, offset: number): { text: string; start: number } {
  const starts = lineStarts(source);
  const index = lineIndex(starts, offset);
  return { text: source.text.slice(starts[index], starts[index + 1]).replace(/[\r\n]+$/, ""), start: starts[index] };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function holds(outer: Span, inner: Span | undefined): boolean {
  return inner?.source === outer.source && outer.start <= inner.start && inner.end <= outer.end;
}
