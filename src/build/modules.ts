// What every bundler, test runner and loader asks of the compiler: turn this file into a module. A fault of the user's
// comes back as data, since each of those tools has its own way to show one.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { CompileError, type Diagnostic } from "../../compiler/diagnostics/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { readText } from "../api/include.ts";
import { FileError } from "../file-error.ts";
import type { MappedCode } from "./bundle.ts";
import { writeDeclarations } from "./declarations.ts";
import { type BuildOptions, compileKernel, RUNTIME } from "./kernel.ts";
import { ownRuntime, portablePath, seesRuntime } from "./paths.ts";
import { relocate, type SourceMap } from "./source-maps.ts";

export interface ModuleOptions extends HostOptions {
  /** Writes `name.d.jl.ts` beside `name.jl`. */
  dts?: boolean;
}

export interface BuiltModule {
  /** Absent after an error, and where the file needs no change. The map's sources are absolute paths. */
  output?: { code: string; map: SourceMap };
  diagnostics: Diagnostic[];
  /** A warning that has no place in a source. */
  notice?: string;
  /** Every file that was read or looked for, the module's own first. A change to any of them calls for a rebuild. */
  files: string[];
}

type Step = (options: BuildOptions) => Partial<MappedCode> & { warnings: Diagnostic[]; notice?: string };

export function buildModule(path: string, settings: ModuleOptions, step: Step): BuiltModule {
  const files = [path];
  try {
    const { code, map, warnings, notice } = step({
      runtime: seesRuntime(path) ? RUNTIME : ownRuntime(),
      ...settings,
      // The name ends up in error messages, where a path of the build machine has no place.
      filename: portablePath(".", path),
      onInclude: (included) => files.push(resolve(included)),
    });
    const output = code !== undefined && map ? { code, map: relocate(map, (source) => source) } : undefined;
    return { output, diagnostics: warnings, notice, files };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { diagnostics: error.diagnostics, files };
  }
}

/** Compiles a .jl file. */
export function buildKernelFile(path: string, settings: ModuleOptions): BuiltModule {
  return buildModule(path, settings, (options) => {
    const module = compileKernel(readText(path), options);
    try {
      if (settings.dts && !/[\\/]node_modules[\\/]/.test(path)) writeDeclarations(path, module.dts);
      return module;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { ...module, notice: `${error.message}; the option dts: false turns these files off` };
    }
  });
}

/** The text of a module's file, if it has one: a bundler's modules may be made up by a plugin. */
export function textOnDisk(path: string): string | undefined {
  return existsSync(path) ? readText(path) : undefined;
}

export function errorsOf({ diagnostics }: BuiltModule): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

export function warningsOf({ diagnostics }: BuiltModule): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "warning");
}
