// Turns files with `jl` templates into modules. Apart from modules.ts, because it loads a JavaScript parser.
import { CompileError, type Diagnostic } from "../../compiler/diagnostics/index.ts";
import { IMPORTS_PACKAGE, mayUseTag, uncompiledTag } from "../inline/mentions.ts";
import { rewriteHost } from "../inline/rewrite.ts";
import { type BuiltModule, buildModule, type ModuleOptions, textOnDisk } from "./modules.ts";
import { portablePath } from "./paths.ts";

/**
 * Compiles the templates in `code`, which is the file at `path` as it was written or, for a component of Vue or its
 * kind, the JavaScript that was generated from it.
 */
export function buildHostFile(
  path: string,
  code: string,
  form: "written" | "generated",
  settings: ModuleOptions,
): BuiltModule {
  if (!IMPORTS_PACKAGE.test(code)) return { diagnostics: [], files: [path] };
  const written = (form === "generated" && textOnDisk(path)) || code;
  return buildModule(path, settings, (options) => {
    try {
      const host = rewriteHost(code, options, written);
      return host.code === code ? { warnings: host.warnings } : host;
    } catch (error) {
      const isUnreadable = error instanceof CompileError && error.diagnostics[0].code === "inline-host-syntax";
      if (!isUnreadable || (form === "written" && mayUseTag(code))) throw error;
      // Another plugin may yet make sense of the text, so it is not for us to end the build.
      return { warnings: unreachedTemplates(path, written) };
    }
  });
}

/** The warning for a file that still imports the package, and that the plugin had no chance to rewrite. */
export function unreachedTemplates(path: string, text = textOnDisk(path) ?? ""): Diagnostic[] {
  return mayUseTag(text) ? [uncompiledTag({ name: portablePath(".", path), text, isLibrary: false })] : [];
}
