import type { Program, TaggedTemplateExpression } from "acorn";
import { MagicString } from "magic-string";
import { CompileError, type Diagnostic, diagnostic } from "../../compiler/diagnostics/index.ts";
import { positionOf, type Source } from "../../compiler/diagnostics/source.ts";
import type { CompiledModule } from "../../compiler/index.ts";
import { refuseInterpolation } from "../api/interpolation.ts";
import type { MappedCode } from "../build/bundle.ts";
import { type BuildOptions, compileKernel } from "../build/kernel.ts";
import { concatenate } from "./concatenate.ts";
import { embed } from "./embed.ts";
import { type TagImport, tagAt, tagImports } from "./imports.ts";
import { parseHost } from "./parse.ts";
import { declaredBy, referencesTo } from "./scopes.ts";

export interface RewrittenHost extends MappedCode {
  warnings: Diagnostic[];
}

interface Uses {
  templates: TaggedTemplateExpression[];
  /** Something other than a template needs the import. */
  keepsImport: boolean;
  warnings: Diagnostic[];
}

function usesOf(found: TagImport, program: Program, source: Source): Uses {
  const uses: Uses = { templates: [], keepsImport: false, warnings: [] };
  for (const { node, ancestors } of referencesTo(program, [found.local.name])) {
    if (node.start === found.local.start) continue;
    const tag = tagAt(found, node, ancestors[0]);
    const around = ancestors[tag === node ? 0 : 1];
    if (around?.type === "TaggedTemplateExpression" && around.tag === tag) uses.templates.push(around);
    else {
      uses.keepsImport = true;
      if (tag) uses.warnings.push(diagnostic("inline-tag-misused", { ...tag, source }, [], { severity: "warning" }));
    }
  }
  return uses;
}

function compileTemplate({ quasi }: TaggedTemplateExpression, source: Source, options: BuildOptions): CompiledModule {
  const { quasis, expressions } = quasi;
  if (expressions.length > 0) {
    refuseInterpolation(expressions.map((_, k) => ({ source, start: quasis[k].end, end: quasis[k + 1].start })));
  }
  const { start, end } = quasis[0];
  return compileKernel(source.text.slice(start, end), { ...options, format: "esm", origin: positionOf(source, start) });
}

/** Compiles them all before it throws, so that one build reports the faults of every kernel. */
function compileAll(templates: TaggedTemplateExpression[], source: Source, options: BuildOptions): CompiledModule[] {
  const faults: Diagnostic[] = [];
  const modules = templates.flatMap((template) => {
    try {
      return compileTemplate(template, source, options);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      faults.push(...error.diagnostics);
      return [];
    }
  });
  if (faults.length > 0) throw new CompileError(faults);
  return modules;
}

/** Replaces each `jl` template of a JavaScript or TypeScript file by its compiled code. */
export function rewriteHost(text: string, options: BuildOptions): RewrittenHost {
  const source: Source = { name: options.filename, text, isLibrary: false };
  const program = parseHost(source);
  const imports = tagImports(program);
  const uses = imports.map((found) => usesOf(found, program, source));
  const templates = uses.flatMap(({ templates }) => templates);
  const modules = compileAll(templates, source, options);

  const editor = new MagicString(text);
  imports.forEach((found, k) => {
    if (!uses[k].keepsImport) found.remove(editor);
  });
  let stem = "jlKernel";
  while (text.includes(stem)) stem = `_${stem}`;
  const hostNames = program.body.flatMap(declaredBy);
  const useRequire = imports.length > 0 && imports.every(({ isRequired }) => isRequired);
  const kernels = modules.map((module, k) => {
    const name = `${stem}${k + 1}`;
    editor.overwrite(templates[k].start, templates[k].end, `${name}()`);
    return embed(module, { name, hostNames, useRequire });
  });
  if (kernels.length > 0) editor.append("\n");

  const map = editor.generateMap({ source: source.name, includeContent: true, hires: "boundary" }).toString();
  const warnings = [...uses, ...modules].flatMap(({ warnings }) => warnings);
  return { ...concatenate([{ code: editor.toString(), map }, ...kernels]), warnings };
}
