import type { Source } from "../diagnostics/source.ts";
import { library as embedded } from "../library/embedded.ts";
import type { Method } from "../lower/core.ts";
import { lowerDefinitions } from "../lower/index.ts";
import type { LibraryEntry as Entry } from "../lower/split.ts";
import { type Candidate, candidateOf, type Signature, signatureOf } from "./signature.ts";
import { builtinTypes, INT64, WIDE } from "./types/builtin.ts";
import { defineType, TypeResolver, type TypeScope } from "./types/resolve.ts";
import { type NamedType, type Type, unapplied } from "./types/types.ts";

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

function lower([file, line]: Entry, text: string): ReturnType<typeof lowerDefinitions> {
  const source: Source = { name: `library/${file}`, text, isLibrary: true, origin: { line, column: 1 } };
  return lowerDefinitions(source);
}

export const isPrivate = (name: string): boolean => name.startsWith("_") && name !== WIDE.key;

/** The library's definitions, each parsed when first needed. It holds nothing of any program, so programs share it. */
export class Library implements TypeScope {
  private readonly entries = new Map<string, Entry[]>();
  private readonly types = new Map<string, Type | undefined>();
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly constants = new Map<string, Candidate | undefined>();

  /** `int` is the form of `Int64` in use. */
  constructor(readonly int: NamedType) {}

  private entriesOf(name: string): Entry[] {
    if (!this.has(name)) return [];
    let entries = this.entries.get(name);
    if (!entries) {
      entries = JSON.parse(embedded[name]) as Entry[];
      this.entries.set(name, entries);
    }
    return entries;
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
    const docsOf = (owner: string): string[] => this.entriesOf(owner).flatMap((entry) => entry[7] ?? []);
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
      const entry = this.entriesOf(name).find(([, , kind]) => kind === "type" || kind === "alias");
      const { types = [], aliases = [] } = entry ? lower(entry, entry[6]) : {};
      for (const definition of types) defineType(definition, name, this, (def) => this.types.set(name, unapplied(def)));
      for (const { target } of aliases) {
        this.types.set(name, target.kind === "name" ? this.type(target.name) : new TypeResolver(this).resolve(target));
      }
    }
    return this.types.get(name);
  }

  /** The other name in `const a = b`. */
  synonym(name: string): string | undefined {
    const entry = this.entriesOf(name).find(([, , kind]) => kind === "alias");
    const target = entry && lower(entry, entry[6]).aliases[0].target;
    return target?.kind === "name" ? target.name : undefined;
  }

  constant(name: string): Candidate | undefined {
    if (!this.constants.has(name) && this.has(name)) {
      const entry = this.entriesOf(name).find(([, , kind]) => kind === "constant");
      this.constants.set(name, entry && candidateOf(lower(entry, entry[6]).constants[0], this));
    }
    return this.constants.get(name);
  }

  methods(name: string): readonly Candidate[] {
    let candidates = this.candidates.get(name);
    if (!candidates) {
      if (!this.has(name)) return [];
      candidates = this.entriesOf(name).flatMap((entry) => (entry[2] === "method" ? [this.candidate(entry)] : []));
      this.candidates.set(name, candidates);
    }
    return candidates;
  }

  private candidate(entry: Entry): Candidate {
    const [, , , fewest, most, headText, text] = entry;
    const head = once<Method>(() => lower(entry, headText).methods[0]);
    return {
      isUser: false,
      isClassic: () => head().hints.includes("classic"),
      takes: (count) => count >= fewest && (most < 0 || count <= most),
      signature: once<Signature>(() => signatureOf(head(), this)),
      method: once<Method>(() => lower(entry, text).methods[0]),
    };
  }
}

const libraries = { safe: once(() => new Library(INT64)), wide: once(() => new Library(WIDE)) };

export const libraryFor = (int64: "safe" | "wide" = "safe"): Library => libraries[int64]();
