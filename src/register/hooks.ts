import { createRequire, type LoadHook } from "node:module";

type LoadModule = typeof import("./load.ts");
type Context = Parameters<LoadHook>[1];

/** A process that imports no kernel never loads the compiler. */
export function compiler(): LoadModule {
  return createRequire(import.meta.url)("./load.js");
}

/** An import with a `type`, such as `with { type: "text" }`, asks for the file and not for its functions. */
export function isKernel(url: string, { importAttributes }: Context): boolean {
  return url.startsWith("file:") && new URL(url).pathname.endsWith(".jl") && importAttributes?.type === undefined;
}

/** The hook for `module.register`, which runs it on a thread of its own. */
export const load: LoadHook = async (url, context, nextLoad) => {
  if (!isKernel(url, context)) return nextLoad(url, context);
  const { loadKernel }: LoadModule = await import("./load.ts");
  return { format: "module", source: loadKernel(url), shortCircuit: true };
};
