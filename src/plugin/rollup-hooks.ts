// The plugin in Rollup's terms, which Vite and Rolldown share. It has two parts, since templates are compiled at two
// times. A JavaScript or TypeScript file is rewritten before any other transform, while positions are still the
// file's own. Any other file (.vue, .svelte, .astro, a script in HTML) is rewritten after them all, once its own
// plugin has made JavaScript of it.
import { dirname, resolve } from "node:path";
import type { Plugin, PluginContext, SourceDescription } from "rollup";
import { buildHostFile } from "../build/hosts.ts";
import { isHostFile } from "../build/kernel.ts";
import { type BuiltModule, buildKernelFile, errorsOf, warningsOf } from "../build/modules.ts";
import { portablePath } from "../build/paths.ts";
import { IMPORTS_PACKAGE } from "../inline/mentions.ts";
import { rollupMessage } from "./messages.ts";
import type { PluginOptions } from "./options.ts";
import { ASSET_QUERY, hasAssetType, KERNEL_FILE, withoutQuery } from "./requests.ts";

export interface RollupParts {
  early: Plugin;
  late: Plugin;
  /** The files that each module read when it was last compiled, or tried to. */
  filesOf: ReadonlyMap<string, string[]>;
}

function isCode(context: PluginContext, id: string): boolean {
  // A leading \0 marks another plugin's virtual module. Vite's development server has no attributes, and throws.
  const info = id.startsWith("\0") || "environment" in context ? undefined : context.getModuleInfo(id);
  return !id.startsWith("\0") && !ASSET_QUERY.test(id) && !hasAssetType(info?.attributes);
}

export function rollupParts(settings: PluginOptions, name = "dotfuse"): RollupParts {
  const filesOf = new Map<string, string[]>();
  const rewrittenEarly = new Set<string>();
  const pathOf = (id: string): string => resolve(withoutQuery(id));

  function deliver(context: PluginContext, id: string, module: BuiltModule): SourceDescription | null {
    const { output, notice, files } = module;
    filesOf.set(id, files);
    // Vite takes a watched file for an import, and a module must not seem to import itself.
    const watchesItself = !("environment" in context) && KERNEL_FILE.test(files[0]);
    for (const file of files.slice(watchesItself ? 0 : 1)) context.addWatchFile(file);
    if (notice) context.warn(notice);
    for (const warning of warningsOf(module)) context.warn(rollupMessage(warning));
    const [error, ...others] = errorsOf(module);
    if (error) context.error(rollupMessage(error, others));
    if (!output) return null;
    const sources = output.map.sources.map((source) => portablePath(dirname(files[0]), source));
    return { code: output.code, map: JSON.stringify({ ...output.map, sources }) };
  }

  // The filters only spare a native bundler its calls into JavaScript. Older bundlers ignore them.
  const early: Plugin = {
    name,
    load: {
      order: "pre",
      filter: { id: /\.jl(\?|$)/ },
      handler(id) {
        if (!KERNEL_FILE.test(pathOf(id)) || !isCode(this, id)) return null;
        return deliver(this, id, buildKernelFile(pathOf(id), settings));
      },
    },
    transform: {
      order: "pre",
      filter: { code: IMPORTS_PACKAGE },
      handler(code, id) {
        if (!IMPORTS_PACKAGE.test(code) || !isHostFile(pathOf(id)) || !isCode(this, id)) return null;
        rewrittenEarly.add(id);
        return deliver(this, id, buildHostFile(pathOf(id), code, "written", settings));
      },
    },
  };
  const late: Plugin = {
    name: `${name}:components`,
    transform: {
      filter: { code: IMPORTS_PACKAGE },
      handler(code, id) {
        if (!IMPORTS_PACKAGE.test(code) || rewrittenEarly.has(id) || !isCode(this, id)) return null;
        return deliver(this, id, buildHostFile(pathOf(id), code, "generated", settings));
      },
    },
  };
  return { early, late, filesOf };
}
