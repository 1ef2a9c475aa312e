/** What can still be learnt of a program that has faults: more of its faults, and for an editor its names. */
import { CompileError, type Diagnostic } from "./diagnostics/index.ts";
import { type Source, textOf } from "./diagnostics/source.ts";
import { libraryFor } from "./infer/dispatch/library.ts";
import { Identities, Namespace } from "./infer/dispatch/namespace.ts";
import { undefinedNames } from "./lint/undefined-names.ts";
import type { Program } from "./lower/core/tree.ts";
import { type LowerOptions, lowerProgram } from "./lower/index.ts";
import type { Faults } from "./lower/lowering.ts";

export interface Salvaged extends Faults {
  /** Without the statements that do not parse, and the definitions that cannot be lowered. */
  readonly program: Program;
  readonly namespace: Namespace;
}

/** Undefined if a fault leaves nothing to go on, as a missing included file does. `earlier` are a session's inputs. */
export function salvage(source: Source, options: LowerOptions, earlier: readonly Program[] = []): Salvaged | undefined {
  const faults: Faults = { diagnostics: [], skipped: [] };
  try {
    const program = lowerProgram(source, { ...options, faults });
    return { ...faults, program, namespace: new Namespace(libraryFor(), new Identities(), [...earlier, program]) };
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** One diagnostic for each place. The fault that stopped the compiler stays first, and the rest follow the text. */
export function merged(known: readonly Diagnostic[], more: readonly Diagnostic[]): Diagnostic[] {
  const all = [...known];
  for (const next of more)
    if (!all.some(({ file, start }) => file === next.file && start === next.start)) all.push(next);
  const first = all.splice(0, Math.min(1, known.length));
  return [...first, ...all.sort((a, b) => a.file.localeCompare(b.file) || a.start - b.start)];
}

/** The error of a text that could not be lowered, with the faults that the later stages can find in the rest of it. */
export function withLaterFaults(error: CompileError, rest: Salvaged | undefined, isModule: boolean): CompileError {
  if (!rest) return error;
  const { program, namespace, skipped } = rest;
  const isSkipped = ({ file, start }: Diagnostic): boolean =>
    skipped.some((span) => span.source.name === file && span.start <= start && start < span.end);
  const words = new Set(skipped.flatMap((span) => textOf(span).match(/[\p{L}_][\p{L}\p{N}\p{M}_!]*/gu) ?? []));
  const mayDefineAnything = words.has("include") || words.has("using");
  const names = undefinedNames(program, namespace, {
    hasFailed: true,
    isModule,
    ignores: ({ name }) => mayDefineAnything || words.has(name),
  });
  // A block that was closed by guesswork may well make no sense.
  const isEcho = (found: Diagnostic): boolean =>
    error.diagnostics.some(({ code, file, line }) => code === "unclosed" && file === found.file && line === found.line);
  const later = [...rest.diagnostics, ...names].filter((found) => !isSkipped(found) && !isEcho(found));
  return new CompileError(merged(error.diagnostics, later));
}
