import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.ts";
import { loaderPlugin } from "./webpack-rules.ts";

export type { PluginOptions };

/** Lets webpack import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): WebpackPluginInstance {
  return loaderPlugin(options);
}

// What `require("dotfuse/webpack")` gives, since webpack's configuration is often CommonJS.
export { dotfuse as "module.exports" };
