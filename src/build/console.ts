import { writeSync } from "node:fs";
import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { type BuiltModule, errorsOf, warningsOf } from "./modules.ts";

/** An error that shows as its text alone. Tools print the stack and every enumerable property of what they catch. */
export function plainError(message: string, name = "CompileError"): Error {
  const error = Object.defineProperty(new Error(message), "name", { value: name });
  return Object.assign(error, { stack: `${name}: ${message}` });
}

/** For a tool that has no form for messages: prints a module's warnings, and throws its errors. */
export function reportToConsole(module: BuiltModule): void {
  // Node's hooks may have a thread of their own, whose console loses its text when the application ends.
  for (const text of [module.notice, ...warningsOf(module).map(formatDiagnostic)]) if (text) writeSync(2, `${text}\n`);
  const errors = errorsOf(module);
  if (errors.length > 0) throw plainError(errors.map(formatDiagnostic).join("\n\n"));
}
