import type { CompileOptions, HostOptions } from "../../compiler/options.ts";
import { readText } from "../api/include.ts";
import { hostOptions } from "../api/options.ts";
import { decodeText } from "../formats/text.ts";
import { readStandardInput } from "./terminal.ts";

/** The flags that every command takes. */
export type CommonFlags = Omit<CompileOptions, "filename">;

export function readSource(path: string): string {
  return path === "-" ? decodeText(readStandardInput()) : readText(path);
}

export function optionsFor(path: string, { dialect, backend, int64, seed }: CommonFlags): HostOptions {
  return hostOptions({ filename: path === "-" ? "<stdin>" : path, dialect, backend, int64, seed });
}
