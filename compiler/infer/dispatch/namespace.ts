import { CompileError, diagnostic, didYouMean } from "../../diagnostics/index.ts";
import { textOf } from "../../diagnostics/source.ts";
import type { Alias, GlobalVariable, Imports, Method, Program, TypeDefinition } from "../../lower/core/tree.ts";
import { defineType, TypeResolver, type TypeScope } from "../types/resolve.ts";
import { type Type, type TypeDef, unapplied } from "../types/types.ts";
import { isPrivate, type Library } from "./library.ts";
import { isInSight, packageHint, packagesOf, possiblePackageHint } from "./packages.ts";
import { type Candidate, candidateOf } from "./signature.ts";

/** Numbers for things that types refer to, stable for as long as values of those types may live. */
export class Identities {
  private readonly numbers = new Map<unknown, number>();
  /** A type keeps its identity in the later inputs of a session. */
  readonly defs = new Map<TypeDefinition, TypeDef>();

  of(thing: unknown): number {
    let id = this.numbers.get(thing);
    if (id === undefined) {
      id = this.numbers.size;
      this.numbers.set(thing, id);
    }
    return id;
  }
}

/** What a program defines, over the library. In a session, the later inputs' definitions replace the earlier ones'. */
export class Namespace implements TypeScope {
  readonly methods = new Map<string, Method[]>();
  readonly globals = new Map<string, GlobalVariable>();
  private readonly imports: Imports;
  private readonly definitions = new Map<string, TypeDefinition>();
  private readonly aliases = new Map<string, Alias>();
  private readonly resolving = new Set<string>();
  private readonly candidates = new Map<Method, Candidate>();

  constructor(
    readonly library: Library,
    readonly identities: Identities,
    programs: readonly Program[],
  ) {
    this.imports = programs.at(-1)?.imports ?? { loaded: new Set(), names: new Set(), missing: [] };
    for (const program of programs) {
      for (const type of program.types) {
        const earlier = this.definitions.get(type.name);
        if (!earlier || textOf(earlier.span) !== textOf(type.span)) this.definitions.set(type.name, type);
      }
      for (const alias of program.aliases) this.aliases.set(alias.name, alias);
      // Only the latest input's assignments are in sight.
      for (const global of program.globals) {
        const declared = global.declared ?? this.globals.get(global.name)?.declared;
        this.globals.set(global.name, {
          ...global,
          declared,
          assignedOnce: global.assignedOnce && program === programs.at(-1),
        });
      }
      for (const method of program.methods) {
        this.methods.set(method.name, [...(this.methods.get(method.name) ?? []), method]);
        if (!program.globals.some(({ name }) => name === method.name)) this.globals.delete(method.name);
      }
    }
  }

  names(): string[] {
    return [
      ...this.globals.keys(),
      ...this.methods.keys(),
      ...this.typeNames(),
      ...this.library.names().filter((name) => this.sees(name)),
    ];
  }

  typeNames(): string[] {
    return [
      ...this.definitions.keys(),
      ...this.aliases.keys(),
      ...this.library.typeNames().filter((name) => this.sees(name)),
    ];
  }

  /** Whether the program may use a name of the library. `qualified`: it is written `Base.name` or `Package.name`. */
  sees(name: string, qualified = false): boolean {
    return (qualified || !isPrivate(name)) && isInSight(name, this.imports, qualified);
  }

  /** Less those of packages that are not loaded, which would only slow dispatch down. */
  libraryMethods(name: string): Candidate[] {
    return this.library.methods(name).filter((method) => !method.package || this.imports.loaded.has(method.package));
  }

  /** The way out for a name that nothing in sight defines. */
  hintFor(name: string, candidates: Iterable<string>): string | undefined {
    const close = didYouMean(name, candidates);
    const possible = possiblePackageHint(this.imports);
    const guess = close && `Did you mean ${close}?${this.imports.missing.length > 0 && possible ? ` ${possible}` : ""}`;
    return packageHint(name, this.imports) ?? guess ?? possible;
  }

  ownNames(): string[] {
    return [
      ...new Set([this.globals, this.methods, this.definitions, this.aliases].flatMap((table) => [...table.keys()])),
    ];
  }

  doc(name: string): string | undefined {
    const documented = [this.definitions.get(name), this.aliases.get(name), ...(this.methods.get(name) ?? [])];
    return documented.flatMap((definition) => definition?.doc ?? []).join("\n\n") || undefined;
  }

  type(name: string, library = false): Type | undefined {
    const definition = library ? undefined : this.definitions.get(name);
    const alias = library ? undefined : this.aliases.get(name);
    if (!definition && !alias)
      return !library && (!this.sees(name) || this.globals.has(name)) ? undefined : this.library.type(name);
    const { defs } = this.identities;
    const known = definition && defs.get(definition);
    if (known) return unapplied(known);

    const { span } = (definition ?? alias) as TypeDefinition | Alias;
    if (this.resolving.has(name)) throw new CompileError([diagnostic("circular-type", span, [name])]);
    this.resolving.add(name);
    try {
      if (!definition) {
        const { target } = alias as Alias;
        return target.kind === "name" ? this.type(target.name, target.library) : new TypeResolver(this).resolve(target);
      }
      defineType(definition, `${name}#${this.identities.of(definition)}`, this, (def) => defs.set(definition, def));
      return unapplied(defs.get(definition) as TypeDef);
    } finally {
      this.resolving.delete(name);
    }
  }

  /** The other name in the program's `const a = b`. */
  synonym(name: string): { name: string; own: boolean } | undefined {
    const target = this.aliases.get(name)?.target;
    if (target?.kind !== "name") return undefined;
    return { name: target.name, own: !target.library || packagesOf(target.name).length === 0 };
  }

  candidate(method: Method): Candidate {
    let candidate = this.candidates.get(method);
    if (!candidate) {
      candidate = candidateOf(method, method.span.source.isLibrary ? this.library : this);
      this.candidates.set(method, candidate);
    }
    return candidate;
  }

  /** Reports a fault in any type or signature, whether or not the program comes to use it. */
  validate(): void {
    for (const name of this.definitions.keys()) this.type(name);
    for (const definition of this.definitions.values()) this.identities.defs.get(definition)?.fields();
    for (const methods of this.methods.values()) for (const method of methods) this.candidate(method).signature();
  }
}
