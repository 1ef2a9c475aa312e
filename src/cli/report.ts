import { CompileError, type Diagnostic, formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { printError } from "./terminal.ts";

export const EXIT_FAULT = 1;
export const EXIT_USAGE = 2;

/** Flags that parse, but make no sense together. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Errors of the tool, as against the program's, whose names mean something to its author. */
const UNNAMED = ["UsageError", "FileError", "DataError", "InternalError", "Error"];

function describe(error: unknown): string {
  if (error instanceof CompileError) return error.message;
  if (!(error instanceof Error)) return `error: ${String(error)}`;
  return UNNAMED.includes(error.name) ? `error: ${error.message}` : `ERROR: ${error.name}: ${error.message}`;
}

/** Shows an error without a stack trace, unless DOTFUSE_DEBUG is set, and gives the exit code for it. */
export function report(error: unknown): number {
  printError(`${describe(error)}\n`);
  if (process.env.DOTFUSE_DEBUG && error instanceof Error) {
    printError(`${(error.cause instanceof Error ? error.cause : error).stack}\n`);
  }
  return error instanceof UsageError ? EXIT_USAGE : EXIT_FAULT;
}

export function reportWarnings(warnings: Diagnostic[]): void {
  for (const warning of warnings) printError(`${formatDiagnostic(warning)}\n`);
}

/** Does the work for every item, so that one run reports the faults of all. */
export async function forEachReporting<T>(items: T[], work: (item: T) => void | Promise<void>): Promise<void> {
  for (const item of items) {
    try {
      await work(item);
    } catch (error) {
      process.exitCode = report(error);
    }
  }
}
