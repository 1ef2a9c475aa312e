import { CompileError } from "../../compiler/diagnostics/index.ts";

const STACK_OVERFLOW = /call stack size|too much recursion|stack overflow/i;
const FAILED_ALLOCATION =
  /allocation failed|invalid (typed )?array( buffer)? length|invalid string length|maximum bigint size|out of memory/i;

/** A fault in dotfuse itself. What went wrong inside is its `cause`. */
export class InternalError extends Error {
  override readonly name = "InternalError";

  constructor(filename: string | undefined, cause: unknown) {
    const detail = (cause instanceof Error ? cause.message : String(cause)).split("\n")[0];
    const advice = STACK_OVERFLOW.test(detail) ? " Splitting up very deep expressions may get round it." : "";
    super(
      `dotfuse failed on ${filename ?? "this program"} (${detail}). ` +
        `The fault is in dotfuse, not in the program: please report it, with the source.${advice}`,
      { cause },
    );
    this.stack = `${this.name}: ${this.message}`;
  }
}

/** Runs a step of the compiler, which has no business throwing anything but a CompileError. */
export function compiling<T>(filename: string | undefined, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof CompileError ? error : new InternalError(filename, error);
  }
}

function renamed(name: string, message: string, cause: unknown): Error {
  return Object.assign(new Error(message, { cause }), { name });
}

/** Gives the engine's own limits the names that they have in Julia. */
export function programError(thrown: unknown): Error {
  if (!(thrown instanceof Error)) return renamed("Error", String(thrown), thrown);
  if (thrown.name !== "RangeError" && thrown.name !== "InternalError") return thrown;
  if (STACK_OVERFLOW.test(thrown.message)) {
    return renamed("StackOverflowError", "calls are nested too deeply: does a recursion lack its base case?", thrown);
  }
  if (FAILED_ALLOCATION.test(thrown.message)) {
    return renamed("OutOfMemoryError", "the program asked for more memory than the engine will give", thrown);
  }
  return thrown;
}
