import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import * as compiler from "../../compiler/index.ts";
import * as runtime from "../../runtime/index.ts";
import { compiling } from "./faults.ts";
import { refuseInterpolation } from "./interpolation.ts";
import { hostOptions } from "./options.ts";

const FILENAME = "<jl>";
const PLACEHOLDER = `\${…}`;

const kernelsOf = new WeakMap<TemplateStringsArray, unknown>();
let hasWarned = false;

/**
 * Whether the compiler has been shipped with the application. Outside Node and its like it must have been. Inside,
 * it has if the tag and its caller, the first two frames of `stack`, now stand in the same file.
 */
function isShipped(stack = ""): boolean {
  if (!globalThis.process?.versions?.node) return true;
  const [own, caller] = [...stack.matchAll(/^ +at (?:.* \()?(.+?):\d+:\d+\)?$/gm)].map(([, file]) => file);
  return own !== undefined && own === caller;
}

function warnOnce(): void {
  if (hasWarned) return;
  hasWarned = true;
  console.warn(
    "dotfuse: a jl template is being compiled at run time, so this application holds the whole compiler.\n" +
      '  hint: Add the plugin, such as "dotfuse/vite", to the bundler. It compiles templates at build time.',
  );
}

function load(source: string): unknown {
  const options = { ...hostOptions({ filename: FILENAME }), format: "cjs" } as const;
  const { code, warnings } = compiling(FILENAME, () => compiler.compileModule(source, options));
  for (const warning of warnings) console.warn(formatDiagnostic(warning));
  const module = { exports: {} };
  new Function("module", "exports", "require", code)(module, module.exports, () => runtime);
  return module.exports;
}

/**
 * Kernels written inside JavaScript: gives the functions that the text exports. The bundler plugin compiles the text
 * at build time; without it, that happens once, at first use. Give `Kernels` to type the functions.
 */
export function jl<Kernels = Record<string, (...args: unknown[]) => unknown>>(
  text: TemplateStringsArray,
  ...interpolated: never[]
): Kernels {
  if (!Array.isArray(text?.raw)) {
    throw new TypeError("dotfuse: jl is a template tag, as in jl`f(x::Float64) = 2x`; for a string, use compile");
  }
  if (interpolated.length > 0) {
    const source = { name: FILENAME, text: text.raw.join(PLACEHOLDER), isLibrary: false };
    refuseInterpolation([{ source, start: text.raw[0].length, end: text.raw[0].length + PLACEHOLDER.length }]);
  }
  if (!kernelsOf.has(text)) {
    // Without the plugin no build step can tell the user, so the tag does.
    if (isShipped(new Error().stack)) warnOnce();
    kernelsOf.set(text, load(text.raw[0]));
  }
  return kernelsOf.get(text) as Kernels;
}
