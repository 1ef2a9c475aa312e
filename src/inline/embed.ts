import remapping from "@jridgewell/remapping";
import { type ImportDeclaration, type Program, parse } from "acorn";
import { MagicString } from "magic-string";
import type { MappedCode } from "../build/bundle.ts";
import { nameOf } from "./imports.ts";
import { declaredBy, referencesTo } from "./scopes.ts";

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
function liftImports(program: Program, editor: MagicString, embedding: Embedding): string {
  const imports = program.body.filter((statement) => statement.type === "ImportDeclaration");
  for (const { node, ancestors } of referencesTo(program, imports.flatMap(declaredBy))) {
    const [parent] = ancestors;
    const key = parent.type === "Property" && parent.shorthand ? `${node.name}: ` : "";
    editor.update(node.start, node.end, `${key}${embedding.name}_${node.name}`);
  }
  for (const { start, end } of imports) editor.remove(start, end);
  return imports.map((statement) => importText(statement, embedding)).join("");
}

/** Turns the exports into plain declarations, and gives the properties of an object that holds them. */
function lowerExports(program: Program, editor: MagicString): string[] {
  return program.body.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration") return [];
    editor.remove(statement.start, statement.declaration?.start ?? statement.end);
    if (statement.declaration) return declaredBy(statement);
    return statement.specifiers.map(({ exported, local }) => `${JSON.stringify(nameOf(exported))}: ${nameOf(local)}`);
  });
}

function hiddenGlobals(program: Program, hostNames: string[]): string[] {
  const own = new Set(program.body.flatMap(declaredBy));
  const uses = referencesTo(program, hostNames).map(({ node }) => node.name);
  return [...new Set(uses)].filter((name) => !own.has(name));
}

/**
 * Rewrites a compiled ES module as text for the end of a host file. All that it declares there is hoisted, so the
 * host can call it from any line, and the module is set up at the first call.
 */
export function embed(module: MappedCode, embedding: Embedding): MappedCode {
  const { name, hostNames, useRequire } = embedding;
  const program = parse(module.code, { ecmaVersion: "latest", sourceType: "module" });
  const editor = new MagicString(module.code);
  const imports = liftImports(program, editor, embedding);
  const exports = lowerExports(program, editor);
  const hidden = hiddenGlobals(program, hostNames);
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
