// The names and symbols that an editor offers at the cursor.
import { type CompletionItem, CompletionItemKind as Kind, MarkupKind } from "vscode-languageserver";
import { backslashMatches, nameAtEnd } from "../../compiler/editor/backslash.ts";
import type { Symbols } from "../../compiler/editor/symbols.ts";
import { libraryFor } from "../../compiler/infer/dispatch/library.ts";
import { macroNames } from "../../compiler/lower/macros/index.ts";
import { KEYWORDS } from "../../compiler/syntax/operators.ts";
import type { Cursor } from "./snapshot.ts";

type Offer = Pick<CompletionItem, "label" | "kind" | "documentation" | "data">;

const UNSUPPORTED_KEYWORDS = ["macro", "quote", "baremodule"];

const offers = (names: Iterable<string>, kind: Kind): Offer[] => Array.from(names, (label) => ({ label, kind }));
const markdown = (value: string | undefined) => (value ? { kind: MarkupKind.Markdown, value } : undefined);
const kindOf = (name: string): Kind => (/^\p{Lu}/u.test(name) ? Kind.Struct : Kind.Function);

/** Sending a thousand docstrings at each key would be slow, so the client asks for the one that it shows. */
function libraryOffers({ namespace }: Symbols, isQualified: boolean): Offer[] {
  const names = namespace.library.names().filter((name) => /^\p{L}/u.test(name) && namespace.sees(name, isQualified));
  return names.map((label) => ({ label, kind: kindOf(label), data: "library" }));
}

/**
 * Locals first, then globals, definitions, keywords and the library: the first offer of a name hides the later ones.
 * `before` is the line up to the name that is being typed.
 */
function offersAt(symbols: Symbols, offset: number, before: string): Offer[] {
  const { namespace, program } = symbols;
  if (before.endsWith("@"))
    return offers(
      macroNames().filter((name) => name !== "."),
      Kind.Keyword,
    );
  if (before.endsWith(".")) {
    const object = nameAtEnd(before.slice(0, -1));
    if (program?.remembered.modules.get(object) === "library") return libraryOffers(symbols, true);
    const fields = program?.types.flatMap((type) => type.fields.map(({ name }) => name)) ?? [];
    return object || /[)\]]\.$/.test(before) ? offers(fields, Kind.Field) : [];
  }
  const own = [...namespace.ownNames(), ...(program?.defined ?? [])].filter((name) => /^[\p{L}_][^#]*$/u.test(name));
  return [
    ...offers(symbols.localsAt(offset), Kind.Variable),
    ...offers(namespace.globals.keys(), Kind.Variable),
    ...own.map((label) => ({ label, kind: kindOf(label), documentation: markdown(namespace.doc(label)) })),
    ...offers(
      [...KEYWORDS, "mutable", "where"].filter((word) => !UNSUPPORTED_KEYWORDS.includes(word)),
      Kind.Keyword,
    ),
    ...libraryOffers(symbols, false),
  ];
}

export function completions({ snapshot, k, offset, symbols }: Cursor): CompletionItem[] {
  const line = /.*$/.exec(symbols.source.text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  const replacing = (typed: string, newText: string) => ({
    range: snapshot.rangeOf(k, { start: offset - typed.length, end: offset }),
    newText,
  });
  const { typed = "", matches = [] } = backslashMatches(line) ?? {};
  const isProse = symbols.isInProse(offset);
  // In a string, `\n` and `\t` are complete as they stand.
  const symbolItems = (isProse && typed.length < 3 ? [] : matches).map(([name, symbol]) => ({
    label: `\\${name}`,
    kind: Kind.Operator,
    detail: symbol,
    textEdit: replacing(typed, symbol),
  }));
  if (isProse) return symbolItems;

  // `A\b` solves a system, so names are on offer after a backslash too.
  const word = nameAtEnd(line);
  const items = new Map<string, CompletionItem>();
  for (const offer of offersAt(symbols, offset, line.slice(0, line.length - word.length))) {
    // Only the first letter is compared, since clients match loosely: `flr` should still find `floor`.
    if (items.has(offer.label) || !offer.label.toLowerCase().startsWith(word.slice(0, 1).toLowerCase())) continue;
    const sortText = `${offer.data ? 2 : offer.kind === Kind.Variable ? 0 : 1}${offer.label}`;
    items.set(offer.label, { ...offer, sortText, textEdit: replacing(word, offer.label) });
  }
  return [...symbolItems, ...items.values()];
}

export function withDocumentation(item: CompletionItem): CompletionItem {
  return item.data === "library" ? { ...item, documentation: markdown(libraryFor().doc(item.label)) } : item;
}
