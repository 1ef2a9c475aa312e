import type { Plugin } from "rollup";
import { RUNTIME } from "../build/kernel.ts";
import { ownRuntime } from "../build/paths.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";
import { rollupParts } from "./rollup-hooks.ts";

export type { PluginOptions };

/** Lets Rollup import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  const { early, late } = rollupParts(settingsFrom(options));
  return {
    ...early,
    options: (given) => ({ ...given, plugins: [given.plugins, late] }),
    // Rollup finds no packages by itself.
    async resolveId(id, importer) {
      if (id !== RUNTIME) return null;
      return (await this.resolve(id, importer)) ?? ownRuntime();
    },
  };
}
