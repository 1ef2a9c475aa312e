import { dirname, resolve } from "node:path";
import type { UnpluginBuildContext, UnpluginContext, UnpluginContextMeta, UnpluginOptions } from "unplugin";
import { CompileError, type Diagnostic } from "../../compiler/diagnostics/index.ts";
import { readText } from "../api/include.ts";
import { hostOptions } from "../api/options.ts";
import type { MappedCode } from "../build/bundle.ts";
import { writeDeclarations } from "../build/declarations.ts";
import { type BuildOptions, compileKernel, RUNTIME } from "../build/kernel.ts";
import { ownRuntime, portablePath, seesRuntime } from "../build/paths.ts";
import { relocate, type SourceMap } from "../build/source-maps.ts";
import { FileError } from "../file-error.ts";
import { rewriteHost } from "../inline/rewrite.ts";
import { reportTo } from "./messages.ts";
import type { PluginOptions } from "./options.ts";

type Context = UnpluginBuildContext & UnpluginContext;
type Step = (path: string, options: BuildOptions) => MappedCode & { warnings: Diagnostic[] };

const KERNEL_FILE = /\.jl(\?|$)/;
const HOST_FILE = /\.[cm]?[jt]sx?(\?|$)/;
/** Files that the bundler is asked for as they are, and other plugins' virtual modules. */
const NOT_OURS = [/[?&](raw|url)(&|$)/, /^\0/];
const IMPORTS_PACKAGE = /\b(from|require\s*\()\s*["']dotfuse["']/;
/** webpack goes on after an error. As CommonJS, this draws no further complaints about missing exports. */
const FAILED_MODULE = 'module.exports = {};\nthrow new Error("dotfuse could not compile this module");\n';

function loadKernel(context: Context, path: string, options: BuildOptions, dts: boolean): ReturnType<Step> {
  const module = compileKernel(readText(path), options);
  try {
    if (dts && !/[\\/]node_modules[\\/]/.test(path)) writeDeclarations(path, module.dts);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    context.warn(`${error.message}; the option dts: false turns these files off`);
  }
  return module;
}

/** The plugin, in unplugin's terms. */
export function factory(userOptions: PluginOptions | undefined, { framework }: UnpluginContextMeta): UnpluginOptions {
  const { dts = true, ...compileOptions } = userOptions ?? {};
  const settings = hostOptions(compileOptions);
  /** The files that each module read when it was last compiled, or tried to. */
  const filesOf = new Map<string, Set<string>>();

  function build(context: Context, id: string, step: Step): { code: string; map: SourceMap } | undefined {
    const path = resolve(id.replace(/\?.*$/, ""));
    const files = new Set([path]);
    filesOf.set(id, files);
    try {
      const { code, map, warnings } = step(path, {
        ...settings,
        // The name ends up in error messages, where a path of the build machine has no place.
        filename: portablePath(".", path),
        runtime: seesRuntime(path) ? RUNTIME : ownRuntime(),
        onInclude: (included) => {
          files.add(resolve(included));
          context.addWatchFile(resolve(included));
        },
      });
      reportTo(context, framework, warnings);
      const rename = (source: string): string =>
        framework === "webpack" ? source : portablePath(dirname(path), source);
      return { code, map: relocate(map, rename) };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      reportTo(context, framework, error.diagnostics);
      return undefined;
    }
  }

  return {
    name: "dotfuse",
    // Ahead of TypeScript and JSX transforms, so that positions are those of the file.
    enforce: "pre",
    load: {
      filter: { id: { include: KERNEL_FILE, exclude: NOT_OURS } },
      handler(id) {
        const module = build(this, id, (path, options) => {
          if (framework === "rollup" || framework === "esbuild") this.addWatchFile(path);
          return loadKernel(this, path, options, dts);
        });
        return module ?? FAILED_MODULE;
      },
    },
    transform: {
      filter: { id: { include: HOST_FILE, exclude: NOT_OURS }, code: IMPORTS_PACKAGE },
      handler(code, id) {
        return /\bjl\b/.test(code) ? build(this, id, (_, options) => rewriteHost(code, options)) : undefined;
      },
    },
    esbuild: { onLoadFilter: /\.(jl|[cm]?[jt]sx?)$/ },
    vite: {
      // The development server ignores changes to the files of a module that has never compiled.
      hotUpdate({ file, modules }) {
        const ids = [...filesOf].filter(([, files]) => files.has(resolve(file))).map(([id]) => id);
        const affected = ids.flatMap((id) => this.environment.moduleGraph.getModuleById(id) ?? []);
        for (const module of affected) module.isSelfAccepting ??= false;
        return affected.length > 0 ? [...new Set([...modules, ...affected])] : undefined;
      },
    },
    rollup: {
      // Rollup finds no packages by itself.
      async resolveId(id, importer) {
        if (id !== RUNTIME) return null;
        return (await this.resolve(id, importer)) ?? ownRuntime();
      },
    },
  };
}
