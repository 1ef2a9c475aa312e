// `node --import dotfuse/register app.js` lets the application import and require .jl files. So does Bun's `--preload`.
import Module, { createRequire, type LoadHook } from "node:module";
import { pathToFileURL } from "node:url";
import { compiler, isKernel } from "./hooks.ts";

// Neither is in the types of Node 20.
const { registerHooks } = Module as { registerHooks?: (hooks: { load: LoadHook }) => void };
const { Bun } = globalThis as { Bun?: { plugin(plugin: object): void } };

const require = createRequire(import.meta.url);

if (Bun) Bun.plugin(require("./bun.js").default({ dts: false }));
else {
  process.setSourceMapsEnabled(true);
  if (registerHooks) {
    // From Node 22.15: one synchronous hook serves both `import` and `require`.
    registerHooks({
      load: (url, context, nextLoad) =>
        isKernel(url, context)
          ? { format: "module", source: compiler().loadKernel(url), shortCircuit: true }
          : nextLoad(url, context),
    });
  } else {
    Module.register("./hooks.js", import.meta.url);
    require.extensions[".jl"] = (module, path) => {
      const code = compiler().loadKernel(pathToFileURL(path).href, "cjs");
      (module as NodeJS.Module & { _compile(code: string, path: string): void })._compile(code, path);
    };
  }
}
