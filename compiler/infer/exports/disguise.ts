/**
 * A row-major argument used to be copied into an `Array`, and a program may rely on that: by a method for `Matrix`, by
 * `isa`, by storing it in a `Matrix` field. To pass it in place, as a `_RowMajor`, is an optimisation, and must not
 * show. So such a kernel is compiled on trial, under a dispatcher and facts that note whatever sees through the disguise.
 */
import { type Choice, Dispatcher } from "../dispatch.ts";
import { Facts } from "../facts.ts";
import { Round } from "../round.ts";
import { parameterAt } from "../signature.ts";
import { ABSTRACT_ARRAY, ARRAY, isArray } from "../types/builtin.ts";
import { calleeName } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import { membersOf, meta, named, partsOf, type Type, tuple, unapplied, union, where } from "../types/types.ts";

const isRowMajor = (type: Type): boolean => type.kind === "named" && type.def.key === "_RowMajor";
const mentionsRowMajor = (type: Type): boolean => isRowMajor(type) || partsOf(type).some(mentionsRowMajor);

/** The type as it would be had the argument been copied. */
function asColumnMajor(type: Type): Type {
  if (!mentionsRowMajor(type)) return type;
  const parts = partsOf(type).map(asColumnMajor);
  if (type.kind === "named") return named(isRowMajor(type) ? ARRAY : type.def, parts);
  if (type.kind === "tuple" && !type.rest) return tuple(parts, type.names);
  if (type.kind === "meta") return meta(parts[0]);
  return type.kind === "union" ? union(parts) : type;
}

/** What shows the type or the strides, or copies all but an `Array`. First as the program calls it, then as anyone does. */
const TELLS_PROGRAM = new Set(["isa", "typeof", "typeassert", "strides", "stride", "full", "objectid"]);
const TELLS_ANYONE = new Set(["convert", "_summary", "_recipe"]);

class WatchfulDispatcher extends Dispatcher {
  /** The name of the first call that tells. */
  telltale?: string;
  /** The program's own call that was compiled last: what a telltale in the library is put down to. */
  private latest = "";

  override choose(callee: Type, args: readonly Type[], fromUser: boolean): Choice | undefined {
    const choice = super.choose(callee, args, fromUser);
    const name = calleeName(callee);
    const isInvolved = [callee, ...args].some(mentionsRowMajor);
    if (isInvolved && fromUser && name !== "_from_js") this.latest = name;
    if (name === "_needs_column_major" || (isInvolved && this.tells(choice, callee, args, fromUser)))
      this.telltale ??= this.latest;
    return choice;
  }

  private tells(choice: Choice | undefined, callee: Type, args: readonly Type[], fromUser: boolean): boolean {
    const name = calleeName(callee);
    const copied = args.map(asColumnMajor);
    if (TELLS_ANYONE.has(name)) return !(name === "convert" && args[0].key === meta(args[1]).key);
    if (name === "===" || name === "!==") return args[0].key !== args[1].key && copied[0].key === copied[1].key;
    const passesType = name !== "_from_js" && args.some((arg) => arg.kind === "meta" && mentionsRowMajor(arg));
    if (fromUser && (TELLS_PROGRAM.has(name) || passesType)) return true;
    const usual = super.choose(asColumnMajor(callee), copied, fromUser)?.candidate;
    // Without a usual method, the library is at work on a `_RowMajor` as such.
    if (choice?.candidate === usual || !usual) return false;
    if (!choice || choice.candidate.isUser || usual.isUser) return true;
    // The library's methods for arrays agree with each other. One for anything at all would see a struct.
    const signature = choice.candidate.signature();
    const takesArrays = (k: number): boolean =>
      isSubtype(where(signature.variables, parameterAt(signature, k)), unapplied(ABSTRACT_ARRAY));
    return args.some((arg, k) => isRowMajor(arg) && isArray(copied[k]) && !takesArrays(k));
  }
}

/** The program's facts, closed to news: the code that relies on them is compiled already. */
class SettledFacts extends Facts {
  constructor(private readonly settled: Facts) {
    super();
  }

  override contents(place: string): Type {
    return this.settled.contents(place);
  }

  override holds(flag: string): boolean {
    return this.settled.holds(flag);
  }

  override record(place: string, type: Type): void {
    const known = new Set(membersOf(this.contents(place)).map(({ key }) => key));
    this.stale ||= !membersOf(type).every(({ key }) => known.has(key));
  }

  override raise(flag: string): void {
    this.stale ||= !this.holds(flag);
  }
}

export interface Trial {
  /** Leaves the round that it continues as it was. */
  readonly round: Round;
  /** Why the disguise failed, to complete "since the function…". */
  giveaway(): string | undefined;
}

export function startTrial(base: Round): Trial {
  const { namespace, settings } = base;
  const dispatcher = new WatchfulDispatcher(namespace, settings.isClassic);
  const facts = new SettledFacts(base.facts);
  const round = new Round(namespace, dispatcher, facts, settings, base.evaluator, base.ids);
  for (const [key, specialization] of base.specializations) round.specializations.set(key, specialization);
  for (const [name, value] of base.settled) round.settled.set(name, value);
  for (const candidate of base.wantsConstants) round.wantsConstants.add(candidate);
  for (const candidate of base.needsConstants) round.needsConstants.add(candidate);
  return {
    round,
    giveaway() {
      const { telltale } = dispatcher;
      if (telltale === undefined) return facts.stale ? "stores it in an untyped place" : undefined;
      return /^_|^$/.test(telltale) ? "needs it as an Array" : `passes it to ${telltale}`;
    },
  };
}
