/**
 * A minimum of integers that starts at `Inf` is an integer in Julia, and so a subscript. Here it has been promoted to a
 * float. So in a program where that can happen, a float is a subscript if it is whole. In any other it is an error as
 * in Julia, which catches `x[n/2]`.
 */

import { valueOfConstant } from "../../ir/nodes.ts";
import { KNOWN, SUBSCRIPTS_FROM } from "../../library/known-names.ts";
import { isFloatType, isIntegerType } from "../advice/julia-arithmetic.ts";
import { isIndexedFromOne } from "../advice/zero-index.ts";
import { typesOf, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import type { Meeting } from "../state/trace.ts";
import { isSubtype } from "../types/subtype.ts";
import { membersOf, partsOf, type Type } from "../types/types.ts";

const INTEGERS_BECOME_FLOATS = "integers become floats";

const isFloat = ({ type }: Value): boolean => isFloatType(type);
const isInfinite = (value: Value): boolean =>
  isFloat(value) && Math.abs(Number(valueOfConstant(value.leaves[0]))) === Infinity;

/** The `0` before a sum does not count. */
const promotesInteger = ({ inputs, output, loop }: Meeting): boolean =>
  isFloat(output) && inputs.slice(loop ? 1 : 0).some(({ type }) => isIntegerType(type));

/** At the end of a round. The program is compiled again only if it has a float as a subscript. */
export function noteFloatingIntegers(round: Round): void {
  const holds = round.traces.some(
    ({ meetings, calls }) => meetings.some(promotesInteger) || calls.some(({ result }) => result && isInfinite(result)),
  );
  if (holds) round.facts.raise(INTEGERS_BECOME_FLOATS);
}

/** The arguments of a call, with integers for any subscripts that are floats. */
export function withWholeSubscripts(frame: Frame, { type }: Value, args: readonly Value[]): readonly Value[] {
  const from = frame.isUser && type.kind === "function" ? SUBSCRIPTS_FROM.get(type.name) : undefined;
  if (!from) return args;
  const isRangeOfFloats = (type: Type): boolean =>
    isSubtype(type, frame.round.namespace.library.type(KNOWN.abstractRange) as Type) && partsOf(type).some(isFloatType);
  const mayBeFloat = (arg: Value): boolean =>
    membersOf(arg.type).some((member) => isFloatType(member) || isRangeOfFloats(member));
  if (!args.slice(from).some(mayBeFloat) || !membersOf(args[0].type).some(isIndexedFromOne)) return args;
  const { dispatcher, facts } = frame.round;
  // The program's own array type may give a meaning to `A[1.5]`.
  if (dispatcher.choose(type, typesOf(args), true)?.candidate.isUser || !facts.holds(INTEGERS_BECOME_FLOATS))
    return args;
  return args.map((arg, k) => (k >= from && mayBeFloat(arg) ? frame.callLibrary("_whole_subscript", arg) : arg));
}
