/**
 * A round is repeated when a fact grows after code has relied on it. Most specialisations never asked for that fact, so
 * the new round keeps each one whose own assumptions still hold, and those of all that it calls.
 */

import type { Round } from "../state/round.ts";
import type { Specialization } from "../state/specialization.ts";

export function keptFromEarlierRound(round: Round, key: string): Specialization | undefined {
  const earlier = round.earlier.get(key);
  if (!earlier || !isCurrent(round, earlier, new Set())) return undefined;
  adopt(round, earlier);
  return earlier;
}

/** This ends, because every cycle of calls has a recursive function, and that has no `basis`. */
function isCurrent(round: Round, specialization: Specialization, confirmed: Set<Specialization>): boolean {
  const { key, basis } = specialization;
  if (round.specializations.has(key)) return round.specializations.get(key) === specialization;
  if (confirmed.has(specialization)) return true;
  if (round.earlier.get(key) !== specialization) return false;
  const holds =
    basis !== undefined &&
    round.facts.confirms(basis.assumptions) &&
    [...basis.callees].every((callee) => isCurrent(round, callee, confirmed));
  if (holds) confirmed.add(specialization);
  else round.earlier.delete(key);
  return holds;
}

/** Its callees come along, since the advice and `explain` look at every specialisation of the round. */
function adopt(round: Round, specialization: Specialization): void {
  const { key, basis } = specialization;
  if (round.specializations.has(key) || !basis) return;
  round.specializations.set(key, specialization);
  round.facts.relyOn(basis.assumptions);
  for (const callee of basis.callees) adopt(round, callee);
}
