import { resolve } from "node:path";
import type { DepOptimizationOptions, Plugin } from "vite";
import esbuildPlugin from "./esbuild.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";
import { rollupParts } from "./rollup-hooks.ts";

export type { PluginOptions };

function compilingPlugin(settings: PluginOptions): Plugin {
  const { early, late, filesOf } = rollupParts(settings);
  const watching: Plugin = {
    ...(early as Plugin),
    // The development server ignores changes to the files of a module that has never compiled.
    hotUpdate({ file, modules }) {
      const ids = [...filesOf].filter(([, files]) => files.includes(resolve(file))).map(([id]) => id);
      const affected = ids.flatMap((id) => this.environment.moduleGraph.getModuleById(id) ?? []);
      for (const module of affected) module.isSelfAccepting ??= false;
      return affected.length > 0 ? [...new Set([...modules, ...affected])] : undefined;
    },
  };
  // Both parts take this plugin's place, after the frameworks' plugins. The early part's hooks ask to run first.
  return { ...watching, enforce: "post", applyToEnvironment: () => [watching, late as Plugin] };
}

/**
 * The development server bundles the packages in node_modules ahead of time, with Rolldown or, before Vite 8, with
 * esbuild, and without the project's plugins. It does so again when a plugin's name changes, so the name holds the
 * options.
 */
function dependencyOptions(settings: PluginOptions, hasRolldown: boolean): DepOptimizationOptions {
  const name = `dotfuse ${JSON.stringify(settings)}`;
  // esbuild would move `dotfuse/threads` away from its worker's file, and leave the address of that as it is.
  if (!hasRolldown)
    return { exclude: ["dotfuse/threads"], esbuildOptions: { plugins: [{ ...esbuildPlugin(settings), name }] } };
  return { rolldownOptions: { plugins: [rollupParts(settings, name).early as Plugin] } };
}

/** Lets Vite and Vitest import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  const settings = settingsFrom(options);
  return {
    ...compilingPlugin(settings),
    // Workers and worklets are bundled apart, with plugins of their own.
    config: () => ({ worker: { plugins: () => [compilingPlugin(settings)] } }),
    configEnvironment() {
      return { optimizeDeps: dependencyOptions(settings, this?.meta?.rolldownVersion !== undefined) };
    },
  };
}
