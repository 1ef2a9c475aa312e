import { statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { isHostFile } from "../build/kernel.ts";
import { UsageError } from "./report.ts";

export interface DestinationFlags {
  output?: string;
  outDir?: string;
}

/** A source and the file for its code. `-` stands for a standard stream. */
export interface Job {
  source: string;
  destination: string;
}

function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  try {
    const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

function destinationOf(source: string, { output, outDir }: DestinationFlags, stripsTypes: boolean): string {
  if (output !== undefined) return output;
  if (source === "-") return outDir === undefined ? "-" : join(outDir, "stdin.js");
  const stem = join(outDir ?? dirname(source), basename(source, extname(source)));
  if (!isHostFile(source)) return `${stem}.js`;
  const extension = stripsTypes ? extname(source).replace("t", "j") : extname(source);
  return `${stem}${outDir === undefined ? ".compiled" : ""}${extension}`;
}

/** Decides where each source's code goes, and refuses a plan that would lose a source or an output. */
export function planJobs(sources: string[], flags: DestinationFlags, stripsTypes: boolean): Job[] {
  const distinct = [...new Map(sources.map((source) => [resolve(source), source])).values()];
  if (flags.output !== undefined && distinct.length > 1) {
    throw new UsageError("-o names the output of one file; for several, use --out-dir");
  }
  const jobs = distinct.map((source) => ({ source, destination: destinationOf(source, flags, stripsTypes) }));
  for (const job of jobs) {
    const { source, destination } = job;
    if (destination === "-") continue;
    if (destination.endsWith(".jl") || distinct.some((other) => isSameFile(other, destination))) {
      throw new UsageError(`the output ${destination} would take the place of a source; choose another name`);
    }
    const rival = jobs.find((other) => other !== job && resolve(other.destination) === resolve(destination));
    if (rival) throw new UsageError(`${source} and ${rival.source} would both be written to ${destination}`);
  }
  return jobs;
}

/** A device or a pipe, beside which no other file belongs. */
export function isStream(destination: string): boolean {
  try {
    const stats = statSync(destination);
    return stats.isCharacterDevice() || stats.isFIFO();
  } catch {
    return false;
  }
}

/** Where TypeScript looks for the declarations of a module. */
export function declarationsFor(destination: string): string {
  const [, stem, kind = ""] = /^(.*?)(?:\.([cm]?)js)?$/s.exec(destination) ?? [];
  return `${stem}.d.${kind}ts`;
}
