/** The fixed point over the whole program: rounds of inference, until no fact has grown after it was relied on. */
import type { Ids } from "../ir/building/builder.ts";
import { Dispatcher } from "./dispatch/dispatcher.ts";
import type { Namespace } from "./dispatch/namespace.ts";
import { call } from "./evaluate/calls.ts";
import { evaluate } from "./evaluate/expressions.ts";
import { DIMENSIONS_VARY, type Facts } from "./facts.ts";
import { MAX_ROUNDS } from "./limits.ts";
import { noteFloatingIntegers } from "./retries/whole-subscripts.ts";
import type { Problem } from "./state/frame.ts";
import { type Evaluator, Round, type Settings } from "./state/round.ts";

export interface Setup {
  readonly namespace: Namespace;
  readonly settings: Settings;
  /** What is known before the first round. */
  readonly facts: Facts;
  readonly ids: Ids;
  /** Stands in for `evaluate`, to watch it. Each round then compiles everything, so that it sees everything. */
  readonly observer?: Evaluator["evaluate"];
}

/** The last round, and what `compile` gave in it. If that round's facts are stale, they never settled. */
export function inRounds<Outcome extends { readonly problems: readonly Problem[] }>(
  { namespace, settings, facts, ids, observer }: Setup,
  compile: (round: Round) => Outcome,
): Outcome & { readonly round: Round } {
  const dispatcher = new Dispatcher(namespace, settings.isClassic);
  const evaluator = { evaluate: observer ?? evaluate, call };
  let previous: Round | undefined;
  for (let count = 1; ; count++) {
    const round: Round = new Round(
      namespace,
      dispatcher,
      (previous?.facts ?? facts).renewed(),
      settings,
      evaluator,
      ids,
    );
    if (previous && !observer) round.earlier = previous.specializations;
    const outcome = compile(round);
    if (!round.facts.stale && outcome.problems.some(({ code }) => code === "needs-constant"))
      round.facts.raise(DIMENSIONS_VARY);
    noteFloatingIntegers(round);
    if (!round.facts.stale || count === MAX_ROUNDS) return { ...outcome, round };
    previous = round;
  }
}
