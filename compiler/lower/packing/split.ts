/** Cuts a library file into its definitions and lowers each, so that a compile unpacks only those that it reaches. */
import { positionOf, type Source, type Span, textOf } from "../../diagnostics/source.ts";
import type { Definitions, Method } from "../core/tree.ts";
import { arityOf, hintsOf } from "../definitions/signature.ts";
import { structName } from "../definitions/structs.ts";
import { Lowering } from "../lowering.ts";
import { type MethodItem, simpleAssignment } from "../program/classify.ts";
import type { Package } from "../program/packages.ts";
import type { LibraryEntry } from "./entries.ts";
import { Packer } from "./pack.ts";

export interface LibraryItem {
  readonly name: string;
  readonly entry: LibraryEntry;
  /** A method's, as it is written. */
  readonly signature?: string;
}

function lowered(source: Source): { lowering: Lowering } & Definitions & { constants: Method[] } {
  const lowering = new Lowering(source);
  const definitions = { ...lowering.definitions(), constants: lowering.constants() };
  lowering.check();
  return { lowering, ...definitions };
}

/** By itself, so that it means the same in any file. */
function packDefinition(span: Span, packer: Packer): string {
  const { methods, constants, types, aliases } = lowered({ ...span.source, text: textOf(span) });
  const [method] = [...methods, ...constants];
  if (!method) return packer.pack(types[0] ?? aliases[0]);
  const { body, ...head } = method;
  return packer.pack(head, body);
}

function signatureText({ definition: { node } }: MethodItem): string {
  return textOf({ ...node.span, end: (node.kind === "function" ? node.signature : node).span.end });
}

export { Packer };

/** What a package's file says in its `using`, `export` and `module` lines. */
export function packageLines(source: Source): Omit<Package, "names"> {
  const { unit, topLevel } = new Lowering(source);
  return {
    uses: [...unit.imports.loaded],
    exports: topLevel.exports?.map(({ name }) => name) ?? [],
    submodules: [...unit.modules].flatMap(([name, kind]) => (kind === "program" && name !== "Main" ? [name] : [])),
  };
}

/** Throws CompileError. */
export function splitLibrary(source: Source, packer: Packer): LibraryItem[] {
  const { lowering, methods } = lowered(source);
  const docs = new Map(methods.map(({ span, doc }) => [span, doc]));
  return lowering.items.flatMap((item): LibraryItem[] => {
    if (item.role === "method" && !item.body) return [];
    const { span } = item.node;
    const common = {
      file: source.name,
      line: positionOf(source, span.start).line,
      packed: packDefinition(span, packer),
    };
    if (item.role === "method") {
      const { least, most } = arityOf(item.signature);
      const kind = hintsOf(item.definition).includes("classic") ? "classic method" : "method";
      const doc = docs.get(item.definition.node.span);
      const entry: LibraryEntry = { ...common, kind, minArity: least, maxArity: most, doc };
      return [{ name: item.signature.name, entry, signature: signatureText(item) }];
    }
    const name = item.role === "type" ? structName(item.struct) : (simpleAssignment(item.node)?.name ?? "");
    const kind = item.role === "statement" ? "constant" : item.role;
    return [{ name, entry: { ...common, kind, minArity: 0, maxArity: 0, doc: item.doc } }];
  });
}
