import { formatDiagnostic } from "../../compiler/diagnostics/index.ts";
import * as compiler from "../../compiler/index.ts";
import * as runtime from "../../runtime/index.ts";
import { compiling } from "./faults.ts";
import { refuseInterpolation } from "./interpolation.ts";
import { hostOptions } from "./options.ts";

const FILENAME = "<jl>";
const PLACEHOLDER = `\${…}`;

const kernelsOf = new WeakMap<TemplateStringsArray, unknown>();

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
  if (!kernelsOf.has(text)) kernelsOf.set(text, load(text.raw[0]));
  return kernelsOf.get(text) as Kernels;
}
