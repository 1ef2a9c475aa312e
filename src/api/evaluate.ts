import * as compiler from "../../compiler/index.ts";
import type { CompileOptions } from "../../compiler/options.ts";
import { compiling } from "./faults.ts";
import { checkSource, hostOptions } from "./options.ts";
import { runScript } from "./script.ts";

export interface EvaluateResult {
  /** The value of the last expression, as JavaScript sees it. */
  value: unknown;
  /** Its type, as in "Matrix{Float64}". */
  type: string;
  /** The value as the REPL displays it. */
  text: string;
  /** All that the program printed. */
  stdout: string;
}

export interface Session {
  /** Runs more code, which sees the variables and definitions of the earlier calls. */
  evaluate(source: string): Promise<EvaluateResult>;
}

function capture(script: compiler.CompiledScript, store: object): EvaluateResult {
  let stdout = "";
  const write = (text: string): void => {
    stdout += text;
  };
  try {
    const { value, type, text } = runScript(script, { write }, store, []);
    return { value, type, text, stdout };
  } catch (error) {
    throw error instanceof Error ? Object.assign(error, { stdout }) : error;
  }
}

/** Compiles and runs a program. An error that it raises has what was printed until then in `stdout`. */
export async function evaluate(source: string, options?: CompileOptions): Promise<EvaluateResult> {
  checkSource(source);
  const settings = hostOptions(options);
  const script = compiling(settings.filename, () => compiler.compileScript(source, settings));
  return capture(script, {});
}

/** Starts a session, which keeps variables and definitions from one `evaluate` to the next. */
export function createSession(options?: CompileOptions): Session {
  const settings = hostOptions(options);
  const session = compiler.createScriptSession(settings);
  const store = {};
  return {
    async evaluate(source) {
      checkSource(source);
      const script = compiling(settings.filename, () => session.compile(source, store));
      return capture(script, store);
    },
  };
}
