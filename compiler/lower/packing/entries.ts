/**
 * How the library's definitions are stored. The build files them by name in compiler/library/embedded.ts, each name's as
 * one string, so that a compile decodes only the names that it meets. Only this file knows what is in such a string.
 */

/** One definition. */
export interface LibraryEntry {
  /** Under compiler/library/. */
  readonly file: string;
  readonly line: number;
  readonly kind: "method" | "classic method" | "type" | "alias" | "constant";
  readonly minArity: number;
  /** `Infinity` for a method with varargs. */
  readonly maxArity: number;
  /** Its core tree, as `pack.ts` writes it. A method or a constant has two parts: what dispatch needs, then the body. */
  readonly packed: string;
  readonly doc?: string;
}

/** Without the keys, which every start would have to load. JSON has no `Infinity`, and writes `null` for it. */
type Row = [string, number, LibraryEntry["kind"], number, number | null, string, string | null];

export function encodeEntries(entries: readonly LibraryEntry[]): string {
  return JSON.stringify(
    entries.map((e): Row => [e.file, e.line, e.kind, e.minArity, e.maxArity, e.packed, e.doc ?? null]),
  );
}

export function decodeEntries(text: string): LibraryEntry[] {
  return (JSON.parse(text) as Row[]).map(([file, line, kind, minArity, maxArity, packed, doc]) => ({
    file,
    line,
    kind,
    minArity,
    maxArity: maxArity ?? Infinity,
    packed,
    doc: doc ?? undefined,
  }));
}

export const isMethod = ({ kind }: LibraryEntry): boolean => kind === "method" || kind === "classic method";

/** The package that a file of the library belongs to, if any. */
export const packageOf = (file: string): string | undefined => /^packages\/(\w+)\//.exec(file)?.[1];
