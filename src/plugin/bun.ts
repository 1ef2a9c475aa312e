import { reportToConsole } from "../build/console.ts";
import { unreachedTemplates } from "../build/hosts.ts";
import { type CodeLoader, LOADED_FILE, type LoadRequest, loadFile } from "./esbuild-hooks.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";
import { KERNEL_FILE } from "./requests.ts";

export type { PluginOptions };

type Filter = { filter: RegExp; namespace?: string };
type LoadResult = { contents: string; loader: CodeLoader } | undefined;

/** The part of Bun's `PluginBuilder` that we use, so that our types do not need Bun's. */
interface Builder {
  /** Absent where the plugin serves Bun's runtime, and not its bundler. */
  config?: { loader?: Record<string, string> };
  onLoad(filter: Filter, load: (request: LoadRequest & { loader?: string }) => LoadResult): unknown;
  onResolve(filter: Filter, resolve: (request: { importer: string }) => undefined): unknown;
}

/** Lets Bun import `.jl` files, in `Bun.build` or `Bun.plugin`. In a build it also compiles `jl` templates. */
export default function dotfuse(options?: PluginOptions): { name: string; setup(build: Builder): void } {
  const settings = settingsFrom(options);
  return {
    name: "dotfuse",
    setup(build) {
      const seen = new Set<string>();
      // The runtime lets no plugin decline a file, so there we ask for .jl files alone. Its templates compile at use.
      build.onLoad({ filter: build.config ? LOADED_FILE : KERNEL_FILE, namespace: "file" }, (request) => {
        // Bun has chosen a loader already, by the import's `type` or the extension. `file` is its choice for ours.
        const chosen: Record<string, string> =
          request.loader && request.loader !== "file" ? { "": request.loader } : {};
        const module = loadFile(request, { ...build.config?.loader, ...chosen }, settings);
        if (!module) return undefined;
        seen.add(request.path);
        reportToConsole(module);
        return module.contents === undefined ? undefined : { contents: module.contents, loader: module.loader };
      });
      if (!build.config) return;
      build.onResolve({ filter: /^dotfuse$/ }, ({ importer }) => {
        if (!seen.has(importer)) reportToConsole({ diagnostics: unreachedTemplates(importer), files: [] });
      });
    },
  };
}
