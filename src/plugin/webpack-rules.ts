// The plugin in webpack's terms, which Rspack shares.
import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import { unreachedTemplates } from "../build/hosts.ts";
import { type PluginOptions, settingsFrom } from "./options.ts";
import { ASSET_QUERY, withoutQuery } from "./requests.ts";

const NAME = "dotfuse";
/** Compiled before any other loader has them. */
const SOURCE_FILE = /\.(jl|[cm]?[jt]sx?)$/;
/** Compiled after their own loaders have made JavaScript of them. */
const COMPONENT_FILE = /\.(vue|svelte|mdx|marko|coffee|civet)$/;

function addRules(compiler: Compiler, settings: PluginOptions): void {
  const loader = fileURLToPath(new URL("webpack-loader.js", import.meta.url));
  // In a query, the options are part of each module's identifier, so a cache never gives a module made under others.
  const use = [`${loader}?${JSON.stringify(settings)}`];
  // `new URL("./k.jl", import.meta.url)` is a dependency of the kind "url".
  const asCode = { resourceQuery: { not: [ASSET_QUERY] }, dependency: { not: ["url"] }, use };
  compiler.options.module.rules.push(
    { test: SOURCE_FILE, enforce: "pre", ...asCode },
    { test: COMPONENT_FILE, enforce: "post", ...asCode },
  );
}

function warnOfOtherFiles(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    normalModuleFactory.hooks.beforeResolve.tap(NAME, ({ request, contextInfo }) => {
      const issuer = request === NAME && withoutQuery(contextInfo.issuer);
      if (!issuer || SOURCE_FILE.test(issuer) || COMPONENT_FILE.test(issuer)) return;
      for (const warning of unreachedTemplates(issuer)) {
        compilation.warnings.push(new compiler.webpack.WebpackError(formatDiagnostic(warning)));
      }
    });
  });
}

/** Lets webpack or Rspack import `.jl` files, and compiles `jl` templates at build time. */
export function loaderPlugin(options?: PluginOptions): { apply(compiler: object): void } {
  const settings = settingsFrom(options);
  return {
    apply(compiler) {
      addRules(compiler as Compiler, settings);
      warnOfOtherFiles(compiler as Compiler);
    },
  };
}
