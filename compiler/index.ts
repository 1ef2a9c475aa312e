import type { Diagnostic } from "./diagnostics/index.ts";
import type { HostOptions } from "./options.ts";

export interface CompiledModule {
  code: string;
  /** A version 3 source map, as JSON text. */
  map: string;
  dts: string;
  warnings: Diagnostic[];
  /** The JavaScript names that the module exports. */
  exports: string[];
}

/** A variable that the host sets before a script runs. `type` is source text, as in "Matrix{Float64}". */
export interface Input {
  name: string;
  type: string;
}

export interface CompiledScript {
  /**
   * The body of a function of `(runtime, store, inputs)` that returns `{ value, type, text }`. `store` is an object
   * that a session passes to each of its scripts, and `inputs` the JavaScript values of the declared inputs.
   */
  code: string;
  /** The last statement ends in `;`. */
  quiet: boolean;
  warnings: Diagnostic[];
}

export interface ScriptSession {
  /** Throws CompileError, and then leaves the session as it was. */
  compile(source: string): CompiledScript;
  /** The variables, functions and types defined so far. */
  names(): string[];
  /** The docstrings of a name, the session's or else the library's. */
  help(name: string): string | undefined;
}

export declare function compileModule(source: string, options?: HostOptions): CompiledModule;
export declare function compileScript(source: string, options?: HostOptions, inputs?: Input[]): CompiledScript;
export declare function createScriptSession(options?: HostOptions): ScriptSession;
/** The report of `dotfuse explain`. */
export declare function explain(source: string, options?: HostOptions): string;
/** The diagnostics of `dotfuse check`: throws CompileError, or returns the warnings. */
export declare function check(source: string, options?: HostOptions): Diagnostic[];
/** The library's public names. */
export declare function libraryNames(): string[];
