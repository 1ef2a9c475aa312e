// What can be told about a file's use of the tag from its text alone, without the cost of a parser.
import { type Diagnostic, diagnostic } from "../../compiler/diagnostics/index.ts";
import type { Source } from "../../compiler/diagnostics/source.ts";

/** Only a file that matches can get at the tag. */
export const IMPORTS_PACKAGE = /\b(from|(require|import)\s*\()\s*["']dotfuse["']/;

export function mayUseTag(text: string): boolean {
  return IMPORTS_PACKAGE.test(text) && /\bjl\b(?!["'?])/.test(text);
}

/** The warning for a file whose templates the build cannot compile, at the place where it names the package. */
export function uncompiledTag(source: Source): Diagnostic {
  const start = Math.max(0, source.text.search(/["']dotfuse["']/));
  return diagnostic("inline-tag-uncompiled", { source, start, end: start + '"dotfuse"'.length }, [], {
    severity: "warning",
  });
}
