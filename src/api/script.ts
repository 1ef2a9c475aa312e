import type { CompiledScript } from "../../compiler/index.ts";
import { currentHost, type Host, setHost } from "../../runtime/host.ts";
import * as runtime from "../../runtime/index.ts";
import { detachArrays } from "./detach.ts";
import { compiling, programError } from "./faults.ts";

export interface ScriptResult {
  value: unknown;
  type: string;
  text: string;
}

/** Runs a compiled script with its printing, files and arguments connected to `host`. */
export function runScript(script: CompiledScript, host: Partial<Host>, store: object, inputs: unknown[]): ScriptResult {
  const run = compiling(undefined, () => new Function("runtime", "store", "inputs", script.code));
  const previous = setHost({ ...currentHost(), ...host });
  try {
    const result: ScriptResult = run(runtime, store, inputs);
    detachArrays(result);
    return result;
  } catch (error) {
    throw programError(error);
  } finally {
    try {
      // Setting a host flushes the files that the program left open, which must happen while this one is in place.
      setHost(currentHost());
    } finally {
      setHost(previous);
    }
  }
}
