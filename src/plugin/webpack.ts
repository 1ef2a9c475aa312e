import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import { factory } from "./factory.ts";
import type { PluginOptions } from "./options.ts";

export type { PluginOptions };

/** Lets webpack import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): WebpackPluginInstance {
  return createWebpackPlugin<PluginOptions | undefined, false>(factory)(options);
}

// What `require("dotfuse/webpack")` gives, since webpack's configuration is often CommonJS.
export { dotfuse as "module.exports" };
