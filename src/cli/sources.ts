import type { CompileOptions } from "../../compiler/options.ts";
import { readText } from "../api/include.ts";
import { hostOptions } from "../api/options.ts";
import type { BuildOptions } from "../build/kernel.ts";
import { decodeText } from "../formats/text.ts";
import { readStandardInput } from "./terminal.ts";

/** The flags that every command takes. */
export type CommonFlags = Omit<CompileOptions, "filename">;

export function readSource(path: string): string {
  return path === "-" ? decodeText(readStandardInput()) : readText(path);
}

export function optionsFor(path: string, { dialect, backend, int64, seed }: CommonFlags): BuildOptions {
  return { ...hostOptions({ dialect, backend, int64, seed }), filename: path === "-" ? "<stdin>" : path };
}
