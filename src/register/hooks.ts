import type { LoadHook } from "node:module";

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".jl")) return nextLoad(url, context);
  // A process that imports no kernel never loads the compiler.
  const { loadKernel } = await import("./load.ts");
  return { format: "module", source: loadKernel(url), shortCircuit: true };
};
