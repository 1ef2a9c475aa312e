// What `throw` and `catch` in the language need beyond errors.ts.
import { juliaError } from "./errors.ts";

interface Thrown extends Error {
  detail?: string;
  /** The value that the program threw, in the compiler's own representation. */
  thrown?: unknown;
}

let latestCaught: unknown;

export function thrownError(site: string, name: string, message: string, value: unknown): Error {
  return Object.defineProperty(juliaError(site, name, message), "thrown", { value });
}

/** Notes the error for `latestError`, and tells whether it holds a value from `throw`. */
export function noteCaught(error: unknown): boolean {
  latestCaught = error;
  return error instanceof Error && "thrown" in error;
}

/** `rethrow()` in modules of the first release, which do not call `enterCatch`. */
export const latestError = (site: string): unknown => latestCaught ?? handledError(site);

/** The errors of the `catch` blocks that are running, innermost last. */
const handled: unknown[] = [];

export function enterCatch(error: unknown): void {
  handled.push(error);
}

export function leaveCatch(): void {
  handled.pop();
}

/** What `rethrow()` throws. */
export function handledError(site: string): unknown {
  return handled.at(-1) ?? juliaError(site, "ErrorException", "rethrow() is not allowed outside a catch block");
}

/** Julia's name for an error, the engine's own included. */
export function errorName(error: unknown): string {
  if (!(error instanceof Error)) return "ErrorException";
  if ("detail" in error) return error.name;
  if (/call stack|recursion/i.test(error.message)) return "StackOverflowError";
  return /allocation/i.test(error.message) ? "OutOfMemoryError" : "ErrorException";
}

/** The message without the position. */
export function errorDetail(error: unknown): string {
  return error instanceof Error ? ((error as Thrown).detail ?? error.message) : String(error);
}

/** The pivot or minor that a failed factorisation's message names; -1 if it names none. */
export function errorInfo(message: string): number {
  return Number(/\d+/.exec(message)?.[0] ?? -1);
}
