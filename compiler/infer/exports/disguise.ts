/**
 * A row-major argument used to be copied into an `Array`, and a program may rely on that: by a method for `Matrix`, by
 * `isa`, by storing it in a `Matrix` field. To pass it in place, as a `_RowMajor`, is an optimisation, and must not
 * show. So such a kernel is compiled on trial, under a dispatcher and facts that stop at whatever sees through the disguise.
 */

import { CompileError } from "../../diagnostics/index.ts";
import { KNOWN } from "../../library/known-names.ts";
import { type Choice, Dispatcher } from "../dispatch/dispatcher.ts";
import { parameterAt } from "../dispatch/signature.ts";
import { Facts } from "../facts.ts";
import { MAX_ROUNDS } from "../limits.ts";
import { Round } from "../state/round.ts";
import { ABSTRACT_ARRAY, ARRAY } from "../types/builtin.ts";
import { calleeName } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import { membersOf, meta, named, partsOf, type Type, tuple, unapplied, union, where } from "../types/types.ts";

const isRowMajor = (type: Type): boolean => type.kind === "named" && type.def.key === KNOWN.rowMajor;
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

const AGREE = new Set(["getindex", "setindex!"]);

/** Ends a trial at once. */
class Giveaway extends Error {}

export const NEEDS_ARRAY = "needs it as an Array";

class WatchfulDispatcher extends Dispatcher {
  /** The program's own call that was compiled last: the one to blame for what the library does. */
  private latest = "";

  override choose(callee: Type, args: readonly Type[], fromUser: boolean): Choice | undefined {
    const choice = super.choose(callee, args, fromUser);
    const name = calleeName(callee);
    const isInvolved = [callee, ...args].some(mentionsRowMajor);
    if (isInvolved && fromUser && name !== "_from_js") this.latest = name;
    if (name === "_needs_column_major" || (isInvolved && this.tells(choice, callee, args, fromUser)))
      throw new Giveaway(/^_|^$/.test(this.latest) ? NEEDS_ARRAY : `passes it to ${this.latest}`);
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
    if (choice?.candidate === usual || !usual || (callee.kind === "meta" && isRowMajor(callee.of) && !fromUser))
      return false;
    if (!choice || choice.candidate.isUser || usual.isUser) return true;
    const signature = choice.candidate.signature();
    if (signature.parameters.some(mentionsRowMajor)) return false;
    // A method for all arrays may do less than that for an `Array`, as `lu!` does, or see a struct, as `sizeof` does.
    // Those for indexing and the library's private ones for arrays agree.
    if (!name.startsWith("_") && !AGREE.has(name)) return true;
    const takesArrays = (k: number): boolean =>
      isSubtype(where(signature.variables, parameterAt(signature, k)), unapplied(ABSTRACT_ARRAY));
    return args.some((arg, k) => isRowMajor(arg) && !takesArrays(k));
  }
}

/**
 * The program's facts, closed to news: the code that relies on them is compiled already. The exception is what the
 * cells of boxed variables hold, since a cell belongs to one specialisation, and so a new one to the trial.
 */
class SettledFacts extends Facts {
  constructor(
    private readonly settled: Facts,
    private readonly cells: Facts,
  ) {
    super();
  }

  private isNewCell(place: string): boolean {
    return /^cell\d/.test(place) && membersOf(this.settled.contents(place)).length === 0;
  }

  override contents(place: string): Type {
    return (this.isNewCell(place) ? this.cells : this.settled).contents(place);
  }

  override holds(flag: string): boolean {
    return this.settled.holds(flag);
  }

  override record(place: string, type: Type): void {
    const known = new Set(membersOf(this.settled.contents(place)).map(({ key }) => key));
    if (this.isNewCell(place)) this.cells.record(place, type);
    else if (!membersOf(type).every(({ key }) => known.has(key))) throw new Giveaway("stores it in an untyped place");
  }

  override raise(flag: string): void {
    if (!this.holds(flag)) throw new Giveaway(NEEDS_ARRAY);
  }
}

/** A round that goes on from `base`, and leaves it as it was. */
function continuation(base: Round, dispatcher: Dispatcher, facts: Facts): Round {
  const round = new Round(base.namespace, dispatcher, facts, base.settings, base.evaluator, base.ids);
  for (const [key, specialization] of base.specializations) round.specializations.set(key, specialization);
  for (const [name, value] of base.settled) round.settled.set(name, value);
  for (const candidate of base.wantsConstants) round.wantsConstants.add(candidate);
  for (const candidate of base.needsConstants) round.needsConstants.add(candidate);
  return round;
}

/** What `compile` gives, and the round that it ran in; or why the disguise failed, to complete "since the function". */
export function onTrial<Result>(
  base: Round,
  compile: (round: Round) => Result,
): { round: Round; result: Result } | string {
  const dispatcher = new WatchfulDispatcher(base.namespace, base.settings.isClassic);
  try {
    for (let cells = new Facts(), attempt = 0; attempt < MAX_ROUNDS; cells = cells.renewed(), attempt++) {
      const round = continuation(base, dispatcher, new SettledFacts(base.facts, cells));
      const result = compile(round);
      if (!cells.stale) return { round, result };
    }
  } catch (error) {
    if (error instanceof Giveaway) return error.message;
    // A limit of the compiler's is no fault of a program that does without this kernel.
    if (!(error instanceof CompileError)) throw error;
  }
  return NEEDS_ARRAY;
}
