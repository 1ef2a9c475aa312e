/**
 * An `Int` is *narrow* where it is a JavaScript number, exact up to 2^53, and *wide* where it is a bigint with all 64 bits.
 *
 * `typemax(Int)` does not fit the narrow form of `Int`, which is what `zeros(Int, n)` or a field `::Int` holds. A
 * program that uses such a constant, and somewhere stores a wide value as a narrow one, is therefore compiled once more
 * with every `Int` wide. JavaScript must not notice: it has not asked for bigints, so at the boundary `Int` stays narrow.
 */
import { valueOfConstant } from "../../ir/nodes.ts";
import { plain } from "../flow/stand-ins.ts";
import { split } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import { tupleValue, typeValue, type Value } from "../layout/values.ts";
import type { Frame } from "../state/frame.ts";
import type { Round } from "../state/round.ts";
import type { Call } from "../state/trace.ts";
import { ARRAY, INT64, isArray, WIDE } from "../types/builtin.ts";
import { membersOf, meta, named, type Type, tuple } from "../types/types.ts";

const isPastNarrow = ({ type, leaves }: Value): boolean =>
  type === WIDE && Math.abs(Number(valueOfConstant(leaves[0]))) > Number.MAX_SAFE_INTEGER;
const NARROW = meta(INT64).key;

export function needsWideIntegers({ traces, specializations, settings }: Round): boolean {
  const calls = traces.flatMap((trace) => trace.calls);
  const hasLargeConstant = ({ args, result }: Call): boolean =>
    [...args, ...(result ? [result] : [])].some(isPastNarrow);
  // In a session, the constant may have come in an earlier input.
  if (
    !settings.isSession &&
    !calls.some(hasLargeConstant) &&
    !traces.some(({ meetings }) => meetings.some((m) => m.inputs.some(isPastNarrow)))
  )
    return false;
  // Every store goes through `convert`. `Int(x)` does not, and stays the way to ask for the narrow form, where it can work.
  const stores = [...specializations.values()].some(({ method, trace }) => {
    const [to, from] = trace?.parameters ?? [];
    return method.name === "convert" && to?.type.key === NARROW && from?.type === WIDE;
  });
  return stores || calls.some(({ callee, args }) => callee.type.key === NARROW && args.some(isPastNarrow));
}

/** The type with narrow integers, as far as it is made of arrays and tuples. */
export function narrowForm(type: Type): Type {
  if (type.kind === "tuple" && !type.rest) return tuple(type.items.map(narrowForm), type.names);
  if (isArray(type)) return named(ARRAY, [narrowForm(type.args[0]), type.args[1]]);
  return type === WIDE ? INT64 : type;
}

/** The form in which a function is given an argument of its export. For an array that means a copy. */
export function wideForm(type: Type, mayCopy: boolean): Type {
  if (mayCopy && isArray(type) && type.args[0] === INT64) return named(ARRAY, [WIDE, type.args[1]]);
  return type === INT64 ? WIDE : type;
}

export function widenedArgument(frame: Frame, value: Value, mayCopy: boolean): Value {
  const type = frame.round.settings.isImpliedWide ? wideForm(value.type, mayCopy) : value.type;
  return type === value.type ? value : frame.callLibrary("_in_form", typeValue(type), value);
}

/** An export's result, in the type that it has with narrow integers. What does not fit is an `OverflowError`. */
export function atBoundary(frame: Frame, exported: string, returned: Value): Value {
  const result = plain(frame, returned);
  const { isImpliedWide, narrowResults } = frame.round.settings;
  if (isImpliedWide) return narrowedResult(frame, result, narrowResults?.get(exported));
  narrowResults?.set(exported, result.type);
  return result;
}

function narrowedResult(frame: Frame, result: Value, wanted: Type | undefined): Value {
  return split(frame, result, (value) => {
    const { type } = value;
    const options = wanted ? membersOf(wanted) : [narrowForm(type)];
    if (type.kind === "tuple") {
      const alike = options.find((option) => option.kind === "tuple" && option.items.length === type.items.length);
      const items = itemsOf(frame.round, value);
      const wantedItem = (k: number): Type | undefined => (alike?.kind === "tuple" ? alike.items[k] : undefined);
      return tupleValue(
        items.map((item, k) => narrowedResult(frame, item, wantedItem(k))),
        type.names,
      );
    }
    const narrow = narrowForm(type);
    const isWanted = narrow.key !== type.key && options.some(({ key }) => key === narrow.key);
    return isWanted ? frame.callLibrary("_in_form", typeValue(narrow), value) : value;
  });
}
