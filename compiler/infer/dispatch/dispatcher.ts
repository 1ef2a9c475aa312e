/** Multiple dispatch, at compile time. */

import { KNOWN } from "../../library/known-names.ts";
import { ANY, INT64 } from "../types/builtin.ts";
import type { TypeScope } from "../types/resolve.ts";
import { showType } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import {
  bodyOf,
  type ClosureType,
  hasFreeVariable,
  mentionsUserType,
  named,
  type Type,
  type TypeDef,
  tuple,
  where,
} from "../types/types.ts";
import { isPrivate } from "./library.ts";
import type { Namespace } from "./namespace.ts";
import { type Candidate, candidateOf, fit, parameterAt, type Signature } from "./signature.ts";

export interface Choice {
  readonly candidate: Candidate;
  readonly typeArguments: readonly (Type | undefined)[];
  /** Another of the program's methods that fits as well. */
  readonly rival?: Candidate;
}

export class Dispatcher {
  private readonly tiers = new Map<string, Candidate[][]>();
  private readonly choices = new Map<string, Choice | undefined>();

  constructor(
    private readonly namespace: Namespace,
    private readonly isClassic: boolean,
  ) {}

  /** `fromUser`: the call is in the program's own code. */
  choose(callee: Type, args: readonly Type[], fromUser: boolean): Choice | undefined {
    const key = `${fromUser}${callee.key}${tuple(args).key}`;
    if (!this.choices.has(key)) {
      let choice: Choice | undefined;
      for (const tier of this.candidates(callee, args.length, fromUser)) choice ??= best(tier, callee, args);
      this.choices.set(key, choice);
    }
    return this.choices.get(key);
  }

  /** The methods that take this many arguments, in tiers: a later one is tried only if none of an earlier one fits. */
  candidates(callee: Type, count: number, fromUser: boolean): Candidate[][] {
    const key = `${fromUser}${count}${callee.key}`;
    let tiers = this.tiers.get(key);
    if (!tiers) {
      tiers = callee.kind === "closure" ? [this.closureMethods(callee)] : this.namedMethods(callee, count, fromUser);
      tiers = tiers.map((tier) => tier.filter((candidate) => candidate.takes(count)));
      this.tiers.set(key, tiers);
    }
    return tiers;
  }

  private namedMethods(callee: Type, count: number, fromUser: boolean): Candidate[][] {
    const { namespace } = this;
    const seesAll = callee.kind === "function" ? callee.isUser : fromUser;
    const names = tableNames(callee);
    const def = callee.kind === "meta" ? defOf(callee.of) : undefined;
    const constructors = (def?.constructors ?? []).map((method) => namespace.candidate(method));
    const own = names
      .flatMap((name) => (seesAll || !isPrivate(name) ? (namespace.methods.get(name) ?? []) : []))
      .map((method) => namespace.candidate(method))
      .filter((candidate) => seesAll || involvesUserType(candidate.signature()));
    const isOwn = callee.kind === "function" ? callee.isUser : def?.isUser;
    const library = names
      // A program's own `fft` has nothing to do with that of a package which it does not use.
      .filter((name) => !isOwn || isPrivate(name) || namespace.sees(name))
      .flatMap((name) => namespace.libraryMethods(name))
      .filter((candidate) => candidate.takes(count));
    const classic = seesAll && this.isClassic ? library.filter((candidate) => candidate.isClassic) : [];
    const general = library.filter((candidate) => !candidate.isClassic);
    return def?.isUser ? [[...constructors, ...own], general] : [own, classic, [...constructors, ...general]];
  }

  /** A `@classic` method that would take a call which `modern` refuses. */
  classicOnly(callee: Type, args: readonly Type[]): boolean {
    const methods = callee.kind === "function" ? this.namespace.library.methods(callee.name) : [];
    return methods.some(
      (method) => method.takes(args.length) && method.isClassic && fit(method.signature(), callee, args),
    );
  }

  private closureMethods({ closure, captured }: ClosureType): Candidate[] {
    return closure.methods.map((method) => {
      const outer = method.span.source.isLibrary ? this.namespace.library : this.namespace;
      const scope: TypeScope = {
        type: (name, library) => outer.type(name, library),
        typeNames: () => outer.typeNames(),
        hintFor: (name, candidates) => this.namespace.hintFor(name, candidates),
        local(variable) {
          const type = captured[closure.captures.indexOf(variable)];
          return type?.kind === "meta" ? type.of : undefined;
        },
      };
      return candidateOf(method, scope, true);
    });
  }
}

function defOf(type: Type): TypeDef | undefined {
  const body = bodyOf(type);
  return body.kind === "named" ? body.def : undefined;
}

/** The names under which the methods of a callee are filed. */
function tableNames(callee: Type): string[] {
  if (callee.kind === "function") return [callee.name];
  if (callee.kind === "meta") {
    // `Vector` and `Matrix` are written so often that methods may be filed under them too.
    const written = /\w+/.exec(showType(callee.of))?.[0] ?? "";
    return [
      ...new Set([defOf(callee.of)?.name ?? (bodyOf(callee.of).kind === "tuple" ? "Tuple" : written), written, "Type"]),
    ];
  }
  const names: string[] = [];
  for (let def = defOf(callee); def; def = def.supertype?.def) names.push(def.name);
  return names;
}

function involvesUserType({ callee, parameters, rest }: Signature): boolean {
  return [callee, rest?.type, ...parameters].some((type) => type !== undefined && mentionsUserType(type));
}

/** What a program's signature may call the type: Julia's sparse matrices have `Int` indices by default. */
function asWritten(type: Type): Type {
  const hasDefaultIndices =
    type.kind === "named" && type.def.key === KNOWN.sparseMatrix && type.args[1].key === "Int32";
  return hasDefaultIndices ? named(type.def, [type.args[0], INT64]) : type;
}

function fits(candidates: readonly Candidate[], callee: Type, args: readonly Type[]): Choice[] {
  const choices: Choice[] = [];
  for (const candidate of candidates) {
    const typeArguments = fit(candidate.signature(), callee, args);
    if (typeArguments) choices.push({ candidate, typeArguments });
  }
  return choices;
}

/**
 * A bare `Vector` fits `Type{<:AbstractVector{T}}` only with a placeholder for `T`. The library relies on that, but in
 * Julia it is no match, so such a method of the program's is the last resort.
 */
const leavesParameterOpen = ({ candidate, typeArguments }: Choice): boolean =>
  candidate.isUser && typeArguments.some((type) => type !== undefined && hasFreeVariable(type));

function best(candidates: readonly Candidate[], callee: Type, args: readonly Type[]): Choice | undefined {
  const exact = fits(candidates, callee, args);
  const others = args.some((type) => asWritten(type) !== type)
    ? candidates.filter((candidate) => candidate.isUser && !exact.some((choice) => choice.candidate === candidate))
    : [];
  const all = others.length > 0 ? [...fits(others, callee, args.map(asWritten)), ...exact] : exact;
  if (all.length <= 1) return all[0];
  const fitting = all.every(leavesParameterOpen) ? all : all.filter((choice) => !leavesParameterOpen(choice));

  const ranked = fitting.map((choice) => {
    const signature = choice.candidate.signature();
    const parts = [signature.callee ?? ANY, ...args.map((_, k) => parameterAt(signature, k))];
    const close = (type: Type): Type => (type.generic ? where(signature.variables, type) : type);
    return { choice, signature, whole: close(tuple(parts)), parts: parts.map(close) };
  });
  type Ranked = (typeof ranked)[number];
  const narrower = (a: Type, b: Type): boolean => isSubtype(a, b) && !isSubtype(b, a);
  const firstNarrower = (a: Ranked, b: Ranked): number => a.parts.findIndex((part, k) => narrower(part, b.parts[k]));
  const fixedCount = ({ signature }: Ranked): number => (signature.rest ? signature.parameters.length : Infinity);

  let rival: Candidate | undefined;
  const { choice } = ranked
    .filter((a) => !ranked.some((b) => b !== a && narrower(b.whole, a.whole)))
    .reduce((a, b) => {
      const [forA, forB] = [firstNarrower(a, b), firstNarrower(b, a)];
      // With nothing between them, the later definition replaces the earlier.
      if (forA < 0 && forB < 0) return fixedCount(a) > fixedCount(b) ? a : b;
      const [winner, loser] = forB < 0 || (forA >= 0 && forA < forB) ? [a, b] : [b, a];
      if (forA > 0 && forB > 0 && loser.choice.candidate.isUser) rival = loser.choice.candidate;
      return winner;
    });
  return { ...choice, rival };
}
