// The loader that the plugins for webpack and Rspack set up. It is a file of its own, since they load it by path.
import remapping from "@jridgewell/remapping";
import type { LoaderContext } from "webpack";
import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { plainError } from "../build/console.ts";
import { buildHostFile } from "../build/hosts.ts";
import { isHostFile } from "../build/kernel.ts";
import { buildKernelFile, errorsOf, warningsOf } from "../build/modules.ts";
import type { SourceMap } from "../build/source-maps.ts";
import type { PluginOptions } from "./options.ts";
import { KERNEL_FILE } from "./requests.ts";

type Context = LoaderContext<PluginOptions>;
type Callback = Parameters<Context["callback"]>;

/** webpack goes on after an error. As CommonJS, this draws no further complaints about missing exports. */
const FAILED_MODULE = 'module.exports = {};\nthrow new Error("dotfuse could not compile this module");\n';

/** An asset must pass through byte for byte. */
export const raw = true;

/** A rule, an import attribute or one of the loaders that came before asset modules may ask for the file as it is. */
function isAsset({ _module, loaders }: Context): boolean {
  const isCode = _module?.type.startsWith("javascript/") ?? true;
  return !isCode || loaders.some(({ path }) => /[\\/](raw|file|url)-loader[\\/]/.test(path));
}

/** Each loader must itself join its map to that of the loader before it. */
function chainMaps(own: SourceMap, path: string, earlier: Callback[2]): Callback[2] {
  const json = (map: unknown): string => (typeof map === "string" ? map : JSON.stringify(map));
  if (!earlier) return JSON.parse(json(own));
  const chained = remapping(json(own), (source, { depth }) => (depth === 1 && source === path ? json(earlier) : null));
  return JSON.parse(chained.toString());
}

export default function loader(this: Context, source: Buffer, map: Callback[2], meta: Callback[3]): void {
  if (isAsset(this)) {
    this.callback(null, source, map, meta);
    return;
  }
  const path = this.resourcePath;
  const module = KERNEL_FILE.test(path)
    ? buildKernelFile(path, this.getOptions())
    : buildHostFile(path, source.toString(), isHostFile(path) ? "written" : "generated", this.getOptions());
  for (const file of module.files.slice(1)) this.addDependency(file);
  // webpack shows a loader's message and stack, and has no form for a place.
  const bare = (text: string): Error => Object.assign(plainError(text), { stack: "" });
  if (module.notice) this.emitWarning(bare(module.notice));
  for (const warning of warningsOf(module)) this.emitWarning(bare(formatDiagnostic(warning)));
  const errors = errorsOf(module);
  for (const error of errors) this.emitError(bare(formatDiagnostic(error)));
  if (errors.length > 0) this.callback(null, FAILED_MODULE);
  else if (module.output) this.callback(null, module.output.code, chainMaps(module.output.map, path, map));
  else this.callback(null, source, map, meta);
}
