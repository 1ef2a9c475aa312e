// The answers about what is already written: hover, definition and inlay hints.
import { setTimeout } from "node:timers/promises";
import { type Hover, type InlayHint, type Location, MarkupKind, type Range } from "vscode-languageserver";
import { lineAt, positionOf, type Span, textOf } from "../../compiler/diagnostics/source.ts";
import { locationIn } from "./diagnostics.ts";
import type { Cursor, Snapshot } from "./snapshot.ts";

/** After this a hover does without the types. */
const TYPES_PATIENCE_MS = 3000;
/** A generic function is compiled for every number type. */
const MAX_TYPE_LINES = 8;
const MAX_LABEL_LENGTH = 48;

const codeBlock = (lines: readonly string[]): string => `\`\`\`julia\n${lines.join("\n")}\n\`\`\``;

export async function hover({ snapshot, k, offset, symbols }: Cursor): Promise<Hover | null> {
  const word = symbols.wordAt(offset);
  if (!word) return null;
  const types = await Promise.race([
    snapshot.result("types"),
    setTimeout(TYPES_PATIENCE_MS, undefined, { ref: false }),
  ]);
  // Code that is not compiled has no types, and then the line that defines the word is the next best thing.
  const definitions = (): string[] =>
    symbols.definitionsOf(word).map(({ source, start }) => lineAt(source, start).text.trim().slice(0, 120));
  const lines = types?.[k].get(word.token.start) ?? definitions();
  const shown = lines.length > MAX_TYPE_LINES ? [...lines.slice(0, MAX_TYPE_LINES), "…"] : lines;
  const value = [shown.length > 0 && codeBlock(shown), symbols.docOf(word)].filter(Boolean).join("\n\n---\n\n");
  return value ? { contents: { kind: MarkupKind.Markdown, value }, range: snapshot.rangeOf(k, word.token) } : null;
}

export function definitions({ snapshot, k, offset, symbols }: Cursor): Location[] {
  const locate = (span: Span): Location => {
    if (span.source === symbols.source) return { uri: snapshot.document.uri, range: snapshot.rangeOf(k, span) };
    const { line, column } = positionOf(span.source, span.start);
    return locationIn(span.source.name, line, column, textOf(span).split("\n")[0].length);
  };
  const word = symbols.wordAt(offset);
  return word ? symbols.definitionsOf(word).map(locate) : [];
}

/** What `explain` finds, at the ends of the lines that it is about. A long finding is whole in its tooltip. */
export async function inlayHints(snapshot: Snapshot, range: Range): Promise<InlayHint[]> {
  const hints = new Map<string, InlayHint>();
  for (const [k, findings] of ((await snapshot.result("findings")) ?? []).entries()) {
    const kernel = snapshot.job.kernels[k].text;
    for (const { start, topic, text } of findings.toSorted((a, b) => a.start - b.start)) {
      const end = start + kernel.slice(start).search(/[\r\n]|$/);
      const position = snapshot.rangeOf(k, { start: end, end }).end;
      if (position.line < range.start.line || position.line > range.end.line) continue;
      const tooltip = text.includes(topic.replace(/s$/, "")) ? text : `${topic}: ${text}`;
      const label = tooltip.length > MAX_LABEL_LENGTH ? `${tooltip.slice(0, MAX_LABEL_LENGTH - 1)}…` : tooltip;
      hints.set(`${k} ${end} ${tooltip}`, { position, label, tooltip, paddingLeft: true });
    }
  }
  return [...hints.values()];
}
