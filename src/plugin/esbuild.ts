import type { Plugin } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { factory } from "./factory.ts";
import type { PluginOptions } from "./options.ts";

export type { PluginOptions };

/** Lets esbuild import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  return createEsbuildPlugin<PluginOptions | undefined, false>(factory)(options);
}
