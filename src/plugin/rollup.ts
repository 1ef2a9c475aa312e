import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { factory } from "./factory.ts";
import type { PluginOptions } from "./options.ts";

export type { PluginOptions };

/** Lets Rollup import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  return createRollupPlugin<PluginOptions | undefined, false>(factory)(options) as Plugin;
}
