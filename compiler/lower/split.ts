/** Cuts a library file into its definitions, so that a compile parses only those that it reaches. */
import { positionOf, type Source, textOf } from "../diagnostics/source.ts";
import { type MethodItem, simpleAssignment } from "./classify.ts";
import { Lowering } from "./lowering.ts";
import { arityOf, hintsOf } from "./signature.ts";
import { structName } from "./structs.ts";

/**
 * `maxArity` is -1 for varargs. `head` is a method's hints and signature with an empty body, which is all that
 * dispatch needs to parse.
 */
export type LibraryEntry = [
  file: string,
  line: number,
  kind: "method" | "type" | "alias" | "constant",
  minArity: number,
  maxArity: number,
  head: string,
  text: string,
  doc: string | null,
];

function describeMethod({ signature, definition }: MethodItem): [number, number, string] {
  const { least, most } = arityOf(signature);
  const { node } = definition;
  const written = node.kind === "function" ? node.signature.span : node.span;
  const opening = textOf({ ...node.span, end: written.end });
  const hints = hintsOf(definition).map((hint) => `@${hint} `);
  const head = hints.join("") + opening + (/^function\b/.test(opening) ? " end" : " = nothing");
  return [least, Number.isFinite(most) ? most : -1, head];
}

/** Lowers the file too, so that its faults show when the library is built. Throws CompileError. */
export function splitLibrary(source: Source): { name: string; entry: LibraryEntry }[] {
  const lowering = new Lowering(source);
  const { methods } = lowering.definitions();
  lowering.constants();
  lowering.check();
  const docs = new Map(methods.map(({ span, doc }) => [span, doc]));
  return lowering.items.flatMap((item): { name: string; entry: LibraryEntry }[] => {
    const { span } = item.node;
    const place = [source.name, positionOf(source, span.start).line] as const;
    if (item.role === "method") {
      const doc = docs.get(item.definition.node.span) ?? null;
      return item.body
        ? [{ name: item.signature.name, entry: [...place, "method", ...describeMethod(item), textOf(span), doc] }]
        : [];
    }
    const name = item.role === "type" ? structName(item.struct) : (simpleAssignment(item.node)?.name ?? "");
    const kind = item.role === "statement" ? "constant" : item.role;
    return [{ name, entry: [...place, kind, 0, 0, "", textOf(span), item.doc ?? null] }];
  });
}
