// Finds the programs in a document.
import type { TextDocument } from "vscode-languageserver-textdocument";
import { CompileError } from "../../compiler/diagnostics/index.ts";
import { mayUseTag } from "../inline/mentions.ts";
import type { Kernel } from "./jobs.ts";

const TEMPLATE = /\bjl\s*(?:<[^`]*?>)?\s*`((?:\\.|[^`\\])*)`/dgs;

export const isProgram = ({ uri, languageId }: TextDocument): boolean => languageId === "julia" || uri.endsWith(".jl");

/** For a text that is no JavaScript as a whole: a component of Vue or Svelte, or a file in the middle of an edit. */
function templatesByPattern(text: string): Kernel[] {
  return Array.from(text.matchAll(TEMPLATE), (match) => ({ start: match.indices?.[1]?.[0] ?? 0, text: match[1] }));
}

export async function kernelsIn(document: TextDocument, name: string): Promise<Kernel[]> {
  const text = document.getText();
  if (isProgram(document)) return [{ start: 0, text }];
  if (!mayUseTag(text)) return [];
  // Most sessions never need the JavaScript parser.
  const [{ parseHost, spanOf }, { findTagUses }] = await Promise.all([
    import("../inline/parse.ts"),
    import("../inline/tags.ts"),
  ]);
  const source = { name, text, isLibrary: false };
  try {
    const { templates } = findTagUses(parseHost(source));
    // Markup that happens to read as JSX hides its script from the parser.
    if (templates.length === 0 && /^\s*</.test(text)) return templatesByPattern(text);
    return templates.map(({ quasi }) => {
      const { start, end } = spanOf(quasi, source);
      return { start: start + 1, text: text.slice(start + 1, end - 1) };
    });
  } catch (error) {
    if (error instanceof CompileError) return templatesByPattern(text);
    throw error;
  }
}

/** Where a template has JavaScript's `${…}`, which the build refuses. */
export function interpolationsIn({ text }: Kernel): { start: number; end: number }[] {
  const found = [...text.matchAll(/\\.|\$\{[^}]*\}?/gs)].filter(([written]) => written[0] === "$");
  return found.map(({ 0: written, index }) => ({ start: index, end: index + written.length }));
}
