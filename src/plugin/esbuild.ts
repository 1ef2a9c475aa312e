import { dirname } from "node:path";
import type { PartialMessage, Plugin } from "esbuild";
import { unreachedTemplates } from "../build/hosts.ts";
import { errorsOf, warningsOf } from "../build/modules.ts";
import { LOADED_FILE, loadFile } from "./esbuild-hooks.ts";
import { esbuildMessage } from "./messages.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";

export type { PluginOptions };

/** Lets esbuild import `.jl` files, and compiles `jl` templates at build time. */
export default function dotfuse(options?: PluginOptions): Plugin {
  const settings = settingsFrom(options);
  return {
    name: "dotfuse",
    setup(build) {
      const { loader: loaders = {}, stdin } = build.initialOptions;
      const seen = new Set<string>();
      build.onLoad({ filter: LOADED_FILE, namespace: "file" }, (request) => {
        const module = loadFile(request, loaders, settings);
        if (!module) return undefined;
        seen.add(request.path);
        const { contents, loader, notice, files } = module;
        const warnings: PartialMessage[] = warningsOf(module).map(esbuildMessage);
        if (notice) warnings.push({ text: notice });
        const report = { errors: errorsOf(module).map(esbuildMessage), warnings, watchFiles: files };
        return contents === undefined ? report : { ...report, contents, loader, resolveDir: dirname(request.path) };
      });
      // Only one plugin loads a file, so we never see a component that a framework's plugin takes, nor `stdin`.
      build.onResolve({ filter: /^dotfuse$/ }, ({ importer }) => {
        if (seen.has(importer)) return undefined;
        const isStdin = stdin && importer.endsWith(stdin.sourcefile ?? "<stdin>");
        const text = isStdin ? Buffer.from(stdin.contents).toString() : undefined;
        return { warnings: unreachedTemplates(importer, text).map(esbuildMessage) };
      });
    },
  };
}
