import { dirname, extname } from "node:path";
import remapping from "@jridgewell/remapping";
import { build, type Loader, type Plugin } from "esbuild";
import { RUNTIME } from "./kernel.ts";
import { ownRuntime } from "./paths.ts";

export type Format = "esm" | "cjs" | "iife";

export interface MappedCode {
  code: string;
  map: string;
}

export interface BundleOptions {
  /** The source's name, whose extension says whether the code is TypeScript. */
  filename: string;
  format: Format;
  standalone: boolean;
  globalName?: string;
}

const ENTRY = "module";
const LOADERS: Record<string, Loader> = { ".ts": "ts", ".mts": "ts", ".cts": "ts", ".tsx": "tsx" };

/** Gives a module another format, and with `standalone` the parts of the runtime that it uses. Other imports stay. */
export async function bundle(input: MappedCode, options: BundleOptions): Promise<MappedCode> {
  const runtime = ownRuntime();
  // esbuild names each file in a comment. Seen from here, the names do not depend on where dotfuse is installed.
  const folder = dirname(dirname(runtime));
  const imports: Plugin = {
    name: "imports",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer }) => {
        if (importer.startsWith(dirname(runtime))) return undefined;
        return options.standalone && path === RUNTIME ? { path: runtime, sideEffects: false } : { external: true };
      });
    },
  };
  const { outputFiles } = await build({
    stdin: { contents: input.code, sourcefile: ENTRY, loader: LOADERS[extname(options.filename)] ?? "jsx" },
    absWorkingDir: folder,
    outfile: "bundle.js",
    write: false,
    bundle: true,
    format: options.format,
    globalName: options.format === "iife" ? options.globalName : undefined,
    // Under "node", esbuild lists a CommonJS module's exports where `import` can find them.
    platform: options.format === "cjs" ? "node" : "neutral",
    banner: options.format === "esm" ? undefined : { js: '"use strict";' },
    jsx: "preserve",
    tsconfigRaw: {},
    sourcemap: "external",
    logLevel: "silent",
    plugins: [imports],
  });
  const textOf = (extension: string): string => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  const map = remapping(textOf(".map"), (source, context) => {
    if (context.depth > 1) return null;
    if (source === ENTRY) return input.map;
    context.source = `dotfuse:///${source}`;
    return null;
  });
  return { code: textOf(".js"), map: map.toString() };
}
