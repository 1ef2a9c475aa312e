import { resolve } from "node:path";
import type { UnpluginContext, UnpluginContextMeta, UnpluginMessage } from "unplugin";
import { type Diagnostic, formatDiagnostic } from "../../compiler/diagnostics/index.ts";

type Framework = UnpluginContextMeta["framework"];

/** `frame` is for Rollup and Vite. */
type Message = UnpluginMessage & { frame?: string };

function toMessage(diagnostic: Diagnostic, framework: Framework, others: Diagnostic[] = []): Message {
  const { file, line, column, code, message, hint, notes } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  // webpack shows a loader's message and stack, and has no form for a place.
  if (framework === "webpack") return { message: text, stack: "" };
  if (framework === "esbuild") {
    const place = (note: Diagnostic["notes"][number]): string => (note.file ? ` (${note.file}:${note.line})` : "");
    const lines = [message, `hint: ${hint}`, ...notes.map((note) => `note: ${note.message}${place(note)}`)];
    return { id: code, message: lines.join("\n  "), loc: { file, line, column: column - 1 }, meta: diagnostic };
  }
  return {
    message,
    pluginCode: code,
    id: resolve(file),
    loc: { file: resolve(file), line, column: column - 1 },
    frame: [text.slice(text.indexOf("\n") + 1), ...others.map(formatDiagnostic)].join("\n\n"),
    stack: "",
  };
}

/** Hands diagnostics to the bundler in its own form. With Rollup and Vite, an error throws. */
export function reportTo(context: UnpluginContext, framework: Framework, diagnostics: Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity === "warning") context.warn(toMessage(diagnostic, framework));
  }
  // Where the first error ends the build, it carries the others.
  for (const [k, error] of errors.entries()) context.error(toMessage(error, framework, errors.slice(k + 1)));
}
