import { basename, dirname, extname } from "node:path";
import type { Format, MappedCode } from "../build/bundle.ts";
import { type BuildOptions, compileKernel, isHostFile } from "../build/kernel.ts";
import { portablePath } from "../build/paths.ts";
import { linkMap, relocate } from "../build/source-maps.ts";
import { type OutputFile, writeTogether, writeWhole } from "../files.ts";
import { type DestinationFlags, declarationsFor, isStream, type Job, planJobs } from "./destinations.ts";
import { moduleKindWarning } from "./module-kind.ts";
import { forEachReporting, reportWarnings, UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { print, printError } from "./terminal.ts";

interface CompileFlags extends CommonFlags, DestinationFlags {
  standalone?: boolean;
  format?: Format;
  globalName?: string;
  watch?: boolean;
}

type Output = MappedCode & { dts?: string };

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

function globalNameFor(source: string): string {
  const stem = source === "-" ? "kernels" : basename(source, extname(source)).replace(/\P{ID_Continue}/gu, "_");
  return IDENTIFIER.test(stem) ? stem : `_${stem}`;
}

async function translate(source: string, flags: CompileFlags, onInclude?: BuildOptions["onInclude"]): Promise<Output> {
  const { format = source.endsWith(".cjs") ? "cjs" : "esm", globalName = globalNameFor(source) } = flags;
  // A script has no imports, so an iife always holds its runtime.
  const standalone = flags.standalone === true || format === "iife";
  const options = { ...optionsFor(source, flags), onInclude };
  const text = readSource(source);
  const output = isHostFile(source)
    ? { ...(await import("../inline/rewrite.ts")).rewriteHost(text, options), dts: undefined }
    : compileKernel(text, { ...options, format: format === "cjs" && !standalone ? "cjs" : "esm" });
  reportWarnings(output.warnings);
  if (!standalone && !(isHostFile(source) && flags.format)) return output;

  const { bundle } = await import("../build/bundle.ts");
  const bundled = await bundle(output, { filename: source, format, standalone, globalName });
  return {
    ...bundled,
    dts: output.dts && format === "iife" ? `${output.dts}export as namespace ${globalName};\n` : output.dts,
  };
}

function write(destination: string, { code, map, dts }: Output): void {
  const file = basename(destination);
  const located = { ...relocate(map, (source) => portablePath(dirname(destination), source)), file };
  const files: OutputFile[] = [
    { path: `${destination}.map`, data: JSON.stringify(located) },
    { path: destination, data: linkMap(code, `${encodeURIComponent(file)}.map`) },
  ];
  writeTogether(dts === undefined ? files : [{ path: declarationsFor(destination), data: dts }, ...files]);
}

function impliedFormat({ format, output }: CompileFlags): Format | undefined {
  return format ?? (output?.endsWith(".cjs") ? "cjs" : undefined);
}

export async function compileFiles(sources: string[], given: CompileFlags): Promise<void> {
  const flags = { ...given, format: impliedFormat(given) };
  if (flags.globalName !== undefined && (flags.format !== "iife" || !IDENTIFIER.test(flags.globalName))) {
    throw new UsageError("--global-name takes a JavaScript identifier, and goes with --format iife");
  }
  const jobs = planJobs(sources, flags, flags.standalone === true || flags.format !== undefined);
  async function perform({ source, destination }: Job, onInclude?: BuildOptions["onInclude"]): Promise<void> {
    const output = await translate(source, flags, onInclude);
    if (destination === "-") print(output.code);
    else if (isStream(destination)) writeWhole(destination, output.code);
    else {
      write(destination, output);
      // A host file stays the kind of module that it was, unless a format is asked for.
      const format = flags.format ?? (isHostFile(source) ? undefined : "esm");
      const warning = format && moduleKindWarning(destination, format);
      if (warning) printError(`${warning}\n`);
    }
  }
  if (!flags.watch) return forEachReporting(jobs, (job) => perform(job));
  if (jobs.some(({ source, destination }) => source === "-" || destination === "-")) {
    throw new UsageError("--watch works on files, not on standard input or output");
  }
  await (await import("./watch.ts")).watch(jobs, perform);
}
