/**
 * Finds every name that nothing defines, from the text alone.
 *
 * Inference finds one only where it goes: it gives a path up at the first, and never enters a function that nothing
 * calls. Such a function does not stop the program from compiling, so a name in it is a warning.
 */
import { type Diagnostic, diagnostic } from "../diagnostics/index.ts";
import { holds, textOf } from "../diagnostics/source.ts";
import type { Namespace } from "../infer/dispatch/namespace.ts";
import { intrinsics } from "../infer/intrinsics/index.ts";
import { type Owner, type Reference, referencesIn } from "../lower/core/references.ts";
import type { Program } from "../lower/core/tree.ts";

const MAX_NAMES = 100;
/** What the resolver of types reads as grammar. */
const TYPE_FORMS = ["Union", "Tuple", "Vararg"];

/** The top level, a module's exports, and whatever they mention, however indirectly. */
function ownersInUse(owners: readonly Owner[], program: Program, isModule: boolean): Set<Owner> {
  const isExported = ({ name, method }: Owner): boolean =>
    program.exports?.some((entry) => entry.name === name) ?? method?.parameters.every(({ type }) => type) ?? false;
  const inUse = new Set(owners.filter((owner) => owner.name === undefined || (isModule && isExported(owner))));
  const mentioned = new Set<string>();
  for (const { references } of inUse) {
    for (const reference of references) {
      if (reference.kind !== "name" || mentioned.has(reference.name)) continue;
      mentioned.add(reference.name);
      for (const owner of owners) if (owner.name === reference.name) inUse.add(owner);
    }
  }
  return inUse;
}

export interface NameSearch {
  /** Whether the compilation has failed. Only then is a name in code that is used an error. */
  readonly hasFailed: boolean;
  readonly isModule: boolean;
  /** Passes over a name that unreadable text may define. */
  readonly ignores?: (reference: Reference & { kind: "name" }) => boolean;
}

/** A diagnostic for the first use of each such name in each definition. */
export function undefinedNames(program: Program, namespace: Namespace, search: NameSearch): Diagnostic[] {
  const { library } = namespace;
  const own = new Set([...namespace.ownNames(), ...program.defined, ...TYPE_FORMS, "nothing"]);
  const isInLibrary = (name: string): boolean =>
    library.has(name) || Object.hasOwn(intrinsics, name) || library.type(name) !== undefined;
  const isDefined = (name: string, isOwn: boolean): boolean =>
    own.has(name) || (namespace.sees(name, !isOwn) && isInLibrary(name));

  const owners = referencesIn(program);
  const found: Diagnostic[] = [];
  let inUse: Set<Owner> | undefined;
  for (const owner of owners) {
    const seen = new Set<string>();
    for (const reference of owner.references) {
      if (reference.kind !== "name" || isDefined(reference.name, reference.own)) continue;
      const { name, span, isStatic } = reference;
      // `np.zeros` and `np.sum` each have a hint of their own.
      const key = textOf(span) + (/^[.\w]*/.exec(span.source.text.slice(span.end, span.end + 40))?.[0] ?? "");
      if (seen.has(key) || search.ignores?.(reference) || found.length === MAX_NAMES) continue;
      seen.add(key);
      inUse ??= search.hasFailed ? ownersInUse(owners, program, search.isModule) : new Set();
      const locals = owner.references.flatMap((other) =>
        other.kind === "declaration" && holds(other.scope, span) ? other.variable.name : [],
      );
      const isError = search.hasFailed && (isStatic || inUse.has(owner));
      // A package that we lack may well have it, and has had its own warning.
      if (!isError && program.imports.missing.length > 0) continue;
      const hint = namespace.hintFor(name, isStatic ? namespace.typeNames() : [...locals, ...namespace.names()]);
      const severity = isError ? undefined : "warning";
      found.push(diagnostic(isStatic ? "unknown-type" : "undefined-name", span, [name], { hint, severity }));
    }
  }
  return found;
}
