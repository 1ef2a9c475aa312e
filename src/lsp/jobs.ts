// What passes between the server and the threads that compile for it. All of it is plain data.
import { dirname, resolve } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/index.ts";
import type { PlacedFinding } from "../../compiler/editor/findings.ts";
import type { CompileOptions, HostOptions } from "../../compiler/options.ts";
import { readInclude } from "../api/include.ts";

/** A program inside a document: all of a .jl file, or one `jl` template. */
export interface Kernel {
  /** Its offset in the document. */
  readonly start: number;
  readonly text: string;
}

export interface Job {
  readonly kernels: readonly Kernel[];
  readonly options: CompileOptions & { readonly filename: string };
  /** The texts of the open files by their paths, which `include` prefers to what is on the disk. */
  readonly unsaved: ReadonlyMap<string, string>;
}

/** The results of a job, in the order in which they come. Each has an entry for each kernel. */
export interface Results {
  diagnostics: Diagnostic[][];
  types: Map<number, string[]>[];
  findings: PlacedFinding[][];
}

export type Stage = keyof Results;
export type Report = { [S in Stage]: { stage: S; result: Results[S] } }[Stage];

/** `dropped[0]` turns 1 once nobody wants the results. The thread is too busy to hear of that by a message. */
export type Order = Job & { readonly dropped: Int32Array };

export function optionsOf({ options, unsaved }: Job): HostOptions {
  const include: HostOptions["include"] = (path, from) => {
    const name = resolve(dirname(from), path);
    const text = unsaved.get(name);
    return text === undefined ? readInclude(path, from) : { name, text };
  };
  return { ...options, include };
}
