// The command that looks at a program without running it or writing its code.
import * as compiler from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import { compiling } from "../api/faults.ts";
import { isHostFile } from "../build/kernel.ts";
import { UsageError } from "./report.ts";
import { type CommonFlags, optionsFor, readSource } from "./sources.ts";
import { print } from "./terminal.ts";

interface ExplainFlags extends CommonFlags {
  ir?: string | true;
  wat?: boolean;
}

function explanation(source: string, options: HostOptions, { ir, wat }: ExplainFlags): string {
  if (wat) return compiling(options.filename, () => compiler.explainWat(source, options));
  if (!ir) return compiling(options.filename, () => compiler.explain(source, options));
  const { listing, passes } = compiling(options.filename, () =>
    compiler.explainIr(source, options, ir === true ? undefined : ir),
  );
  if (listing === undefined)
    throw new UsageError(`no pass named ${ir} ran on this program. These did: ${passes.join(", ")}`);
  return listing;
}

export function explainFile(path: string, flags: ExplainFlags): void {
  if (isHostFile(path)) throw new UsageError(`explain reads a .jl file, and ${path} is not one`);
  const [source, options] = [readSource(path), optionsFor(path, flags)];
  print(`${explanation(source, options, flags).trimEnd()}\n`);
}
