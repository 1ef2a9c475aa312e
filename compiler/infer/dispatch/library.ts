import type { Source } from "../../diagnostics/source.ts";
import { library as embedded, vocabulary } from "../../library/embedded.ts";
import type { Alias, Expr, Method, TypeDefinition } from "../../lower/core/tree.ts";
import { decodeEntries, isMethod, type LibraryEntry, packageOf } from "../../lower/packing/entries.ts";
import { Unpacker, type Word } from "../../lower/packing/pack.ts";
import { builtinTypes, INT64, WIDE } from "../types/builtin.ts";
import { defineType, TypeResolver, type TypeScope } from "../types/resolve.ts";
import { type NamedType, type Type, unapplied } from "../types/types.ts";
import { type Candidate, type Signature, signatureOf } from "./signature.ts";

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

const words = once(() => JSON.parse(vocabulary) as Word[]);

function unpacker(entry: LibraryEntry): Unpacker {
  const origin = { line: entry.line, column: 1 };
  const source: Source = { name: `library/${entry.file}`, text: "", isLibrary: true, origin };
  return new Unpacker(entry.packed, words(), { source, start: 0, end: 0 });
}

export const isPrivate = (name: string): boolean => name.startsWith("_") && name !== WIDE.key;

/** The library's definitions, each unpacked when first needed. It holds nothing of any program, so programs share it. */
export class Library implements TypeScope {
  private readonly entries = new Map<string, LibraryEntry[]>();
  private readonly types = new Map<string, Type | undefined>();
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly constants = new Map<string, Candidate | undefined>();

  /** `int` is the form of `Int64` in use. */
  constructor(readonly int: NamedType) {}

  private entriesOf(name: string): LibraryEntry[] {
    if (!this.has(name)) return [];
    let entries = this.entries.get(name);
    if (!entries) {
      entries = decodeEntries(embedded[name]);
      this.entries.set(name, entries);
    }
    return entries;
  }

  private definition<T>(name: string, kind: "type" | "alias"): T | undefined {
    const entry = this.entriesOf(name).find((found) => found.kind === kind);
    return entry && (unpacker(entry).next() as T);
  }

  has(name: string): boolean {
    return Object.hasOwn(embedded, name);
  }

  names(): string[] {
    return [...new Set([...Object.keys(embedded), ...builtinTypes.keys(), "nothing"])].filter(
      (name) => !name.startsWith("_"),
    );
  }

  typeNames(): string[] {
    return this.names().filter((name) => /^[A-Z]/.test(name));
  }

  /** The name's own docstrings, or else the one that covers it along with another name. */
  doc(name: string): string | undefined {
    const docsOf = (owner: string): string[] => this.entriesOf(owner).flatMap((entry) => entry.doc ?? []);
    if (docsOf(name).length > 0) return docsOf(name).join("\n\n");
    if (!this.has(name)) return undefined;
    const all = this.names().flatMap(docsOf);
    const declares = (doc: string): boolean =>
      doc
        .split("\n\n")[0]
        .split("\n")
        .some((line) =>
          line
            .trim()
            .replace(/^\w+\.(?=\w)|[({].*/g, "")
            .split(" ")
            .includes(name),
        );
    return all.find(declares) ?? all.find((doc) => doc.includes(`\`${name}\``) || doc.includes(`\`${name}(`));
  }

  type(name: string): Type | undefined {
    if (name === INT64.key) return this.int;
    if (builtinTypes.has(name)) return builtinTypes.get(name);
    if (!this.types.has(name) && this.has(name)) {
      this.types.set(name, undefined);
      const definition = this.definition<TypeDefinition>(name, "type");
      if (definition) defineType(definition, name, this, (def) => this.types.set(name, unapplied(def)));
      const target = this.definition<Alias>(name, "alias")?.target;
      if (target)
        this.types.set(name, target.kind === "name" ? this.type(target.name) : new TypeResolver(this).resolve(target));
    }
    return this.types.get(name);
  }

  /** The other name in `const a = b`. */
  synonym(name: string): string | undefined {
    const target = this.definition<Alias>(name, "alias")?.target;
    return target?.kind === "name" ? target.name : undefined;
  }

  constant(name: string): Candidate | undefined {
    if (!this.constants.has(name) && this.has(name)) {
      const entry = this.entriesOf(name).find((found) => found.kind === "constant");
      this.constants.set(name, entry && new LibraryMethod(entry, this));
    }
    return this.constants.get(name);
  }

  methods(name: string): readonly Candidate[] {
    let candidates = this.candidates.get(name);
    if (!candidates) {
      if (!this.has(name)) return [];
      candidates = this.entriesOf(name)
        .filter(isMethod)
        .map((entry) => new LibraryMethod(entry, this));
      this.candidates.set(name, candidates);
    }
    return candidates;
  }
}

/** Most methods are never looked at, and most of the rest only by their signature. */
class LibraryMethod implements Candidate {
  readonly isUser = false;
  readonly isClassic: boolean;
  readonly package?: string;
  private reading?: { readonly head: Omit<Method, "body">; readonly rest: Unpacker };
  private resolved?: Signature;
  private whole?: Method;

  constructor(
    private readonly entry: LibraryEntry,
    private readonly library: Library,
  ) {
    this.isClassic = entry.kind === "classic method";
    this.package = packageOf(entry.file);
  }

  takes(count: number): boolean {
    return count >= this.entry.minArity && count <= this.entry.maxArity;
  }

  signature(): Signature {
    this.resolved ??= signatureOf(this.begun().head, this.library);
    return this.resolved;
  }

  method(): Method {
    this.whole ??= Object.assign(this.begun().head, { body: this.begun().rest.next() as Expr });
    return this.whole;
  }

  private begun(): NonNullable<LibraryMethod["reading"]> {
    if (!this.reading) {
      const rest = unpacker(this.entry);
      this.reading = { head: rest.next() as Omit<Method, "body">, rest };
    }
    return this.reading;
  }
}

const libraries = { safe: once(() => new Library(INT64)), wide: once(() => new Library(WIDE)) };

export const libraryFor = (int64: "safe" | "wide" = "safe"): Library => libraries[int64]();
