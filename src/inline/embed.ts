import type { NodePath } from "@babel/traverse";
import type { ImportDeclaration, Program } from "@babel/types";
import remapping from "@jridgewell/remapping";
import { MagicString } from "magic-string";
import type { MappedCode } from "../build/bundle.ts";
import { parseHost } from "./parse.ts";
import { nameOf } from "./tags.ts";

export interface Embedding {
  /** The function that gives the module's exports, and the stem of all other new names. */
  name: string;
  /** The host's top-level names, which would hide the globals of the same name. */
  hostNames: string[];
  useRequire: boolean;
}

function importText({ specifiers, source }: ImportDeclaration, { name, useRequire }: Embedding): string {
  const from = JSON.stringify(source.value);
  const parts = specifiers.map((specifier) => {
    const local = `${name}_${specifier.local.name}`;
    if (specifier.type !== "ImportSpecifier") return useRequire ? local : `* as ${local}`;
    return `${nameOf(specifier.imported)}${useRequire ? ":" : " as"} ${local}`;
  });
  const list = specifiers[0]?.type === "ImportSpecifier" ? `{ ${parts.join(", ")} }` : (parts[0] ?? "{}");
  return useRequire ? `const ${list} = require(${from});\n` : `import ${list} from ${from};\n`;
}

/** Takes out the imports, and gives their names a prefix, since they will share the host's top level. */
function liftImports({ node: program, scope }: NodePath<Program>, editor: MagicString, embedding: Embedding): string {
  const imports = program.body.filter((statement) => statement.type === "ImportDeclaration");
  for (const { local } of imports.flatMap(({ specifiers }) => specifiers)) {
    for (const { node, parent } of scope.bindings[local.name].referencePaths) {
      const key = parent.type === "ObjectProperty" && parent.shorthand ? `${local.name}: ` : "";
      editor.update(Number(node.start), Number(node.end), `${key}${embedding.name}_${local.name}`);
    }
  }
  for (const { start, end } of imports) editor.remove(Number(start), Number(end));
  return imports.map((statement) => importText(statement, embedding)).join("");
}

/** Turns the exports into plain declarations, and gives the properties of an object that holds them. */
function lowerExports(program: NodePath<Program>, editor: MagicString): string[] {
  return program.get("body").flatMap((statement) => {
    if (!statement.isExportNamedDeclaration()) return [];
    const { start, end, declaration, specifiers } = statement.node;
    editor.remove(Number(start), Number(declaration?.start ?? end));
    if (declaration) return Object.keys(statement.getOuterBindingIdentifiers());
    const named = specifiers.filter((specifier) => specifier.type === "ExportSpecifier");
    return named.map(({ exported, local }) => `${JSON.stringify(nameOf(exported))}: ${local.name}`);
  });
}

/**
 * Rewrites a compiled ES module as text for the end of a host file. All that it declares there is hoisted, so the
 * host can call it from any line, and the module is set up at the first call.
 */
export function embed(module: MappedCode, embedding: Embedding): MappedCode {
  const { name, hostNames, useRequire } = embedding;
  const program = parseHost({ name, text: module.code, isLibrary: false });
  const editor = new MagicString(module.code);
  const imports = liftImports(program, editor, embedding);
  const exports = lowerExports(program, editor);
  const hidden = hostNames.filter((hostName) => program.scope.hasGlobal(hostName));
  editor.prepend(
    [
      useRequire ? "" : imports,
      `var ${name}Exports;\nfunction ${name}() {\n  return (${name}Exports ??= ${name}Load());\n}\n`,
      `function ${name}Load() {\n`,
      useRequire ? `"use strict";\n${imports}` : "",
      hidden.length > 0 ? `const { ${hidden.join(", ")} } = globalThis;\n` : "",
    ].join(""),
  );
  editor.append(`\nreturn { ${exports.join(", ")} };\n}\n`);
  const edits = editor.generateMap({ source: "module", hires: "boundary" }).toString();
  return { code: editor.toString(), map: remapping([edits, module.map], () => null).toString() };
}
