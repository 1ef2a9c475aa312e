// `dotfuse types`: declarations for .jl files, named one by one or found in folders.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeDeclarations } from "../build/declarations.ts";
import { compileKernel } from "../build/kernel.ts";
import { FileError } from "../file-error.ts";
import { forEachReporting, reportWarnings, UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";

/** Leaves out installed packages, hidden folders and links to folders, which may lead in a circle. */
function kernelFilesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      if (entry.isDirectory()) return kernelFilesIn(join(folder, entry.name));
      return entry.name.endsWith(".jl") ? join(folder, entry.name) : [];
    });
  } catch (error) {
    throw error instanceof FileError ? error : new FileError("read", folder, error);
  }
}

function kernelFilesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (path.endsWith(".jl")) return [path];
    throw new UsageError(`types reads .jl files and folders, and ${path} is neither`);
  }
  const found = kernelFilesIn(path);
  if (found.length === 0) throw new UsageError(`there is no .jl file in ${path}`);
  return found;
}

export function writeTypes(paths: string[], flags: CommonFlags): Promise<void> {
  const included = new Set<string>();
  const outcomes = [...new Set(paths.flatMap(kernelFilesAt))].map((path) => {
    const onInclude = (part: string): void => void included.add(resolve(part));
    try {
      return { path, module: compileKernel(readSource(path), { ...optionsFor(path, flags), onInclude }) };
    } catch (error) {
      return { path, error };
    }
  });
  return forEachReporting(outcomes, ({ path, module, error }) => {
    // A file that another includes may use names that the other defines. It need not compile alone, unless it was named.
    const isPart = included.has(resolve(path)) && !paths.includes(path);
    if (!module) {
      if (isPart) return;
      throw error;
    }
    if (!isPart) reportWarnings(module.warnings);
    writeDeclarations(path, module.dts);
  });
}
