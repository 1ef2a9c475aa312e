import { createVitePlugin } from "unplugin";
import type { Plugin } from "vite";
import { factory } from "./factory.ts";
import type { PluginOptions } from "./options.ts";

export type { PluginOptions };

/** Lets Vite import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  const create = (): Plugin => createVitePlugin<PluginOptions | undefined, false>(factory)(options) as Plugin;
  // Workers and worklets are bundled apart, with plugins of their own.
  return { ...create(), config: () => ({ worker: { plugins: () => [create()] } }) };
}
