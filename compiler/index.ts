/** The compiler: text in, text out. */
import { type Diagnostic, diagnostic } from "./diagnostics/index.ts";
import { emitDeclarations } from "./emit/declarations.ts";
import { emitProgram } from "./emit/js/module.ts";
import { print } from "./emit/js/print.ts";
import { SourceMapWriter } from "./emit/js/source-map.ts";
import { report } from "./explain/index.ts";
import { irListing, PassListing, watListing } from "./explain/listings.ts";
import { libraryFor } from "./infer/dispatch/library.ts";
import { reachableFunctions } from "./ir/walk.ts";
import type { HostOptions } from "./options.ts";
import { type Built, build, type Input, sourceOf } from "./pipeline.ts";
import { Session } from "./session.ts";

export type { Input };

export interface CompiledModule {
  code: string;
  /** A version 3 source map, as JSON text. */
  map: string;
  dts: string;
  warnings: Diagnostic[];
  /** The JavaScript names that the module exports. */
  exports: string[];
}

export interface CompiledScript {
  /**
   * The body of a function of `(runtime, store, inputs)` that returns `{ value, type, text }`. `store` is an object
   * that a session passes to each of its scripts, and `inputs` the JavaScript values of the declared inputs.
   */
  code: string;
  /** The last statement ends in `;`. */
  quiet: boolean;
  /** A function of the program may call itself, and so need a deep stack. */
  isRecursive: boolean;
  warnings: Diagnostic[];
}

export interface ScriptSession {
  /** `store` is the one that the earlier scripts ran with. Throws CompileError, and then leaves the session as it was. */
  compile(source: string, store?: object): CompiledScript;
  /** The variables, functions and types defined so far. */
  names(): string[];
  /** The docstrings of a name, the session's or else the library's. */
  help(name: string): string | undefined;
}

export function compileModule(text: string, options: HostOptions = {}): CompiledModule {
  const source = sourceOf(text, options);
  const { ir, warnings } = build(source, "module", options);
  const { tree, exports } = emitProgram(ir, options);
  const map = new SourceMapWriter(source);
  const code = print(tree, map);
  if (exports.length === 0)
    warnings.push(diagnostic("no-exports", { source, start: 0, end: 0 }, [], { severity: "warning" }));
  return { code, map: map.toString(), dts: emitDeclarations(ir.exports, ir.values), warnings, exports };
}

function script({ ir, program, warnings }: Built, options: HostOptions): CompiledScript {
  const isRecursive = reachableFunctions([ir.main]).some(
    (fn) => fn.recursive && reachableFunctions([fn]).some(({ span }) => span),
  );
  return { code: print(emitProgram(ir, options).tree), quiet: program.quiet, isRecursive, warnings };
}

export function compileScript(text: string, options: HostOptions = {}, inputs: Input[] = []): CompiledScript {
  return script(build(sourceOf(text, options), "script", options, { inputs }), options);
}

export function createScriptSession(options: HostOptions = {}): ScriptSession {
  const session = new Session(options);
  return {
    compile(text, store) {
      // The generator is seeded once, so that later inputs go on with its sequence.
      const seed = session.isNew ? options.seed : undefined;
      return script(session.build(text, store), { ...options, seed });
    },
    names: () => session.names(),
    help: (name) => session.help(name),
  };
}

/** The report of `dotfuse explain`. */
export function explain(text: string, options: HostOptions = {}): string {
  return report(build(sourceOf(text, options), "module", options, { keepsResult: true }), options.backend ?? "auto");
}

/** `dotfuse explain --ir`: the finished program, or each function as it is after one pass. Undefined if no such pass ran. */
export function explainIr(text: string, options: HostOptions, pass?: string): { listing?: string; passes: string[] } {
  const listing = new PassListing(pass ?? "");
  const { ir } = build(sourceOf(text, options), "module", { ...options, trace: listing.trace }, { keepsResult: true });
  return {
    listing: pass === undefined ? irListing(ir) : listing.passes.has(pass) ? String(listing) : undefined,
    passes: [...listing.passes],
  };
}

/** `dotfuse explain --wat` */
export function explainWat(text: string, options: HostOptions = {}): string {
  return watListing(build(sourceOf(text, options), "module", options, { keepsResult: true }).ir);
}

/** The diagnostics of `dotfuse check`: throws CompileError, or returns the warnings. */
export function check(text: string, options: HostOptions = {}): Diagnostic[] {
  return build(sourceOf(text, options), "module", { ...options, optimize: false }).warnings;
}

/** The library's public names. */
export function libraryNames(): string[] {
  return libraryFor().names();
}
