import { CompileError, type DiagnosticCode, type DiagnosticExtras, diagnostic } from "./index.ts";
import type { Span } from "./source.ts";

/** Stops with one diagnostic. */
export function fail(code: DiagnosticCode, span: Span, args: readonly string[] = [], extra?: DiagnosticExtras): never {
  throw new CompileError([diagnostic(code, span, args, extra)]);
}

export function unsupported(span: Span, feature: string, hint?: string): never {
  fail("unsupported-feature", span, [feature], { hint });
}
