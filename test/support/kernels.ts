import { compileModule } from "../../compiler/index.ts";
import type { HostOptions } from "../../compiler/options.ts";
import * as runtime from "../../runtime/index.ts";

export type Kernels = Record<string, (...args: unknown[]) => unknown>;

/** Compiles a module at its first use, so that a fault fails the tests that need it and no others. */
export function kernelsOf(source: string, options: HostOptions = {}): Kernels {
  let loaded: Kernels | undefined;
  function load(): Kernels {
    if (loaded) return loaded;
    const { code } = compileModule(source, { filename: "kernels.jl", verify: true, ...options, format: "cjs" });
    const module = { exports: {} };
    new Function("module", "exports", "require", code)(module, module.exports, () => runtime);
    loaded = module.exports;
    return loaded;
  }
  return new Proxy<Kernels>({}, { get: (_, name: string) => load()[name] });
}

/** What a call throws, as "Name: message". */
export function failureOf(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    return String(error);
  }
  return "no error";
}
