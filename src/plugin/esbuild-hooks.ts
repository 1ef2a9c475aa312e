// What the plugins for esbuild and Bun share. Bun copied esbuild's hooks, but not its way to report messages.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { buildHostFile } from "../build/hosts.ts";
import { type BuiltModule, buildKernelFile } from "../build/modules.ts";
import { embedMap } from "../build/source-maps.ts";
import type { PluginOptions } from "./options.ts";
import { ASSET_QUERY, hasAssetType, KERNEL_FILE } from "./requests.ts";

const CODE_LOADERS = ["js", "jsx", "ts", "tsx"] as const;

export type CodeLoader = (typeof CODE_LOADERS)[number];

export const LOADED_FILE = /\.(jl|[cm]?[jt]sx?)$/;

export interface LoadRequest {
  path: string;
  /** The query. */
  suffix?: string;
  with?: Record<string, string>;
}

export interface Loaded extends BuiltModule {
  contents?: string;
  loader: CodeLoader;
}

/** The loader that the configuration names for a file. As in esbuild, `.test.js` goes before `.js`. */
function configuredLoader(path: string, loaders: Record<string, string>): string | undefined {
  const [longest] = Object.keys(loaders)
    .filter((extension) => path.endsWith(extension))
    .sort((a, b) => b.length - a.length);
  return loaders[longest];
}

/** Compiles a .jl file or a file's templates. Gives nothing where the file is asked for as something other than code. */
export function loadFile(
  { path, suffix = "", with: attributes }: LoadRequest,
  loaders: Record<string, string>,
  settings: PluginOptions,
): Loaded | undefined {
  const isKernel = KERNEL_FILE.test(path);
  const named = configuredLoader(path, loaders) ?? (isKernel ? "js" : extname(path).replace(/^\.[cm]?/, ""));
  const loader = CODE_LOADERS.find((name) => name === named);
  if (!loader || ASSET_QUERY.test(suffix) || hasAssetType(attributes)) return undefined;
  const module = isKernel
    ? buildKernelFile(path, settings)
    : buildHostFile(path, readFileSync(path, "utf8"), "written", settings);
  return { ...module, loader, contents: module.output && embedMap(module.output.code, module.output.map) };
}
