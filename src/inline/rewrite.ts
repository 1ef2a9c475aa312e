import type { NodePath } from "@babel/traverse";
import type { Program, TaggedTemplateExpression } from "@babel/types";
import { MagicString } from "magic-string";
import { CompileError, type Diagnostic, diagnostic } from "../../compiler/diagnostics/index.ts";
import { type Position, positionOf, type Source } from "../../compiler/diagnostics/source.ts";
import type { CompiledModule } from "../../compiler/index.ts";
import { refuseInterpolation } from "../api/interpolation.ts";
import type { MappedCode } from "../build/bundle.ts";
import { type BuildOptions, compileKernel } from "../build/kernel.ts";
import { concatenate } from "./concatenate.ts";
import { embed } from "./embed.ts";
import { uncompiledTag } from "./mentions.ts";
import { parseHost, spanOf } from "./parse.ts";
import { removeItems } from "./remove.ts";
import { findTagUses, type TagUses } from "./tags.ts";

export interface RewrittenHost extends MappedCode {
  warnings: Diagnostic[];
}

interface Host {
  /** The JavaScript or TypeScript that we edit. */
  source: Source;
  /** The file as the user wrote it. It differs from `source` for a component that its framework has compiled. */
  written: Source;
}

interface Kernel extends CompiledModule {
  /** Where its text starts in each of the host's two forms. */
  starts: Record<keyof Host, Position>;
}

function compileTemplate({ quasi }: TaggedTemplateExpression, host: Host, options: BuildOptions): Kernel {
  const { start, end } = spanOf(quasi, host.source);
  // A framework moves a template but keeps its text, by which we find it again, so that messages name the right line.
  const found = host.written === host.source ? -1 : host.written.text.indexOf(host.source.text.slice(start, end));
  const [source, shift] = found < 0 ? [host.source, 0] : [host.written, found - start];
  const parts = quasi.quasis.map((part) => ({ start: Number(part.start) + shift, end: Number(part.end) + shift }));
  if (parts.length > 1) {
    refuseInterpolation(parts.slice(1).map((part, k) => ({ source, start: parts[k].end, end: part.start })));
  }
  const origin = positionOf(source, parts[0].start);
  const module = compileKernel(source.text.slice(parts[0].start, parts[0].end), { ...options, format: "esm", origin });
  return { ...module, starts: { written: origin, source: positionOf(host.source, start + 1) } };
}

/** Compiles them all before it throws, so that one build reports the faults of every kernel. */
function compileAll(templates: TaggedTemplateExpression[], host: Host, options: BuildOptions): Kernel[] {
  const faults: Diagnostic[] = [];
  const kernels = templates.flatMap((template) => {
    try {
      return compileTemplate(template, host, options);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      faults.push(...error.diagnostics);
      return [];
    }
  });
  if (faults.length > 0) throw new CompileError(faults);
  return kernels;
}

/** Babel leaves TypeScript's enums and namespaces out of its scopes, though they are values. */
function topLevelNames({ scope, node }: NodePath<Program>): string[] {
  const unscoped = node.body.flatMap((statement) => {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    const isValue = declaration?.type === "TSEnumDeclaration" || declaration?.type === "TSModuleDeclaration";
    return isValue && declaration.id.type === "Identifier" ? declaration.id.name : [];
  });
  return [...Object.keys(scope.bindings), ...unscoped];
}

function isCommonJs({ node, scope }: NodePath<Program>, name: string): boolean {
  if (node.sourceType === "module") return false;
  return /\.c[jt]s$/.test(name) || ["require", "module", "exports"].some((global) => scope.hasGlobal(global));
}

function escapeWarnings({ escapes }: TagUses, { source, written }: Host): Diagnostic[] {
  if (written !== source) return escapes.length > 0 ? [uncompiledTag(written)] : [];
  return escapes.map((node) => diagnostic("inline-tag-misused", spanOf(node, source), [], { severity: "warning" }));
}

/**
 * Replaces each `jl` template of a JavaScript or TypeScript file by its compiled code. Where another tool made `text`
 * from the user's file, `writtenText` is that file.
 */
export function rewriteHost(text: string, options: BuildOptions, writtenText = text): RewrittenHost {
  const source: Source = { name: options.filename, text, isLibrary: false };
  const host: Host = { source, written: writtenText === text ? source : { ...source, text: writtenText } };
  const program = parseHost(source);
  const uses = findTagUses(program);
  const kernels = compileAll(uses.templates, host, options);

  const editor = new MagicString(text);
  removeItems(editor, uses.unneeded);
  for (const { start, end } of uses.idle) editor.overwrite(Number(start), Number(end), "undefined");
  let stem = "jlKernel";
  while (text.includes(stem)) stem = `_${stem}`;
  const hostNames = topLevelNames(program);
  const useRequire = uses.isRequired || isCommonJs(program, source.name);
  const pieces = kernels.map((kernel, k) => {
    const name = `${stem}${k + 1}`;
    const { start, end } = spanOf(uses.templates[k], source);
    editor.overwrite(start, end, `${name}()`);
    const moved = { file: source.name, from: kernel.starts.written, to: kernel.starts.source };
    return { ...embed(kernel, { name, hostNames, useRequire }), moved };
  });
  if (pieces.length > 0) editor.append("\n");

  const map = editor.generateMap({ source: source.name, includeContent: true, hires: "boundary" }).toString();
  const warnings = [...escapeWarnings(uses, host), ...kernels.flatMap(({ warnings }) => warnings)];
  return { ...concatenate([{ code: editor.toString(), map }, ...pieces]), warnings };
}
