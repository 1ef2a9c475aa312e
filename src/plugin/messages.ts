// A diagnostic in the form that each family of bundlers shows best.
import { resolve } from "node:path";
import type { PartialMessage } from "esbuild";
import type { RollupError } from "rollup";
import { type Diagnostic, formatDiagnostic } from "../../compiler/diagnostics/index.ts";

export function esbuildMessage(diagnostic: Diagnostic): PartialMessage {
  const { file, line, column, length, sourceLine, code, message, hint, notes } = diagnostic;
  const place = (note: Diagnostic["notes"][number]): string => (note.file ? ` (${note.file}:${note.line})` : "");
  const lines = [message, `hint: ${hint}`, ...notes.map((note) => `note: ${note.message}${place(note)}`)];
  // esbuild counts columns in bytes of UTF-8.
  const bytes = (start: number, end: number): number => Buffer.byteLength(sourceLine.slice(start, end));
  const range = { column: bytes(0, column - 1), length: bytes(column - 1, column - 1 + length) };
  const location = { file, line, ...range, lineText: sourceLine };
  return { id: code, text: lines.join("\n  "), location, detail: diagnostic };
}

/** The first error ends a build of Rollup's or Vite's, so it carries the `others` in its frame. */
export function rollupMessage(diagnostic: Diagnostic, others: Diagnostic[] = []): RollupError {
  const { file, line, column, code, message } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  const frame = [text.slice(text.indexOf("\n") + 1), ...others.map(formatDiagnostic)].join("\n\n");
  return {
    message,
    pluginCode: code,
    id: resolve(file),
    loc: { file: resolve(file), line, column: column - 1 },
    // Vite's overlay shows a frame only if it finds an ASCII bar after a line's number.
    frame: frame.replace(/^([ \d]+)│/gm, "$1|"),
    stack: "",
  };
}
