/** Putting values into fields and elements, and taking them out. */
import { type Atom, int, text, UNDEFINED } from "../../ir/nodes.ts";
import { plain } from "../flow/stand-ins.ts";
import { cases, split } from "../flow/unions.ts";
import { itemsOf, layoutOf } from "../layout/leaves.ts";
import { jsValue, scalar, tupleValue, typeValue, type Value } from "../layout/values.ts";
import { MAX_STORED_TYPE_SIZE } from "../limits.ts";
import type { Frame } from "../state/frame.ts";
import { INT64, isAny, STRING, WIDE } from "../types/builtin.ts";
import { showType } from "../types/show.ts";
import { isSameType, isSubtype } from "../types/subtype.ts";
import { isConcrete, membersOf, partsOf, type Type, union } from "../types/types.ts";

/** Leaves as one JavaScript value. */
export function pack({ builder }: Frame, leaves: readonly Atom[]): Atom {
  if (leaves.length === 0) return UNDEFINED;
  return leaves.length === 1 ? builder.op("cast", leaves, "ref") : builder.op("list", leaves, "ref");
}

export function unpack(frame: Frame, packed: Atom, layout: ReturnType<typeof layoutOf>): Atom[] {
  const { builder } = frame;
  return layout.map((leaf, k) =>
    layout.length === 1 ? builder.op("cast", [packed], leaf) : builder.op("getFixed", [packed, int(k)], leaf),
  );
}

/** A value of any type as its type's key and a payload. `place` names the fact that lists the types. */
export function box(frame: Frame, value: Value, place: string): readonly Atom[] {
  return split(frame, value, (member) => {
    // What is read from a place, wrapped and stored there again, has a longer type in each round.
    if (member.type.key.length > MAX_STORED_TYPE_SIZE) frame.fail("unstable-type", ["what is stored here"]);
    frame.round.facts.record(place, member.type);
    return tupleValue([scalar(STRING, text(member.type.key)), jsValue(pack(frame, member.leaves))]);
  }).leaves;
}

export function unbox(frame: Frame, [key, payload]: readonly Atom[], place: string): Value {
  const types = membersOf(frame.round.facts.contents(place));
  if (types.length === 0) frame.raise("UndefRefError", "access to undefined reference");
  return cases(
    frame,
    types,
    (type) => frame.builder.op("eq", [key, text(type.key)]),
    (type) => ({ type, leaves: unpack(frame, payload, layoutOf(frame.round, type)) }),
  );
}

/** The value as the declared type, through `convert` where it is not of that type yet. */
export function converted(frame: Frame, value: Value, declared: Type): Value {
  if (value.type.key === declared.key || (!isConcrete(declared) && isSubtype(value.type, declared))) return value;
  return split(frame, value, (member) => {
    const result = isSubtype(member.type, declared)
      ? member
      : frame.callLibrary("convert", typeValue(declared), member);
    return isConcrete(declared)
      ? split(frame, result, (exact) => ({ type: declared, leaves: represented(frame, exact, declared) }))
      : result;
  });
}

/** Whether two types differ only in whose `Any` they have. Each such pair of places then holds what either does. */
function shareContents(frame: Frame, a: Type, b: Type): boolean {
  if (a.key === b.key) return true;
  if (isAny(a) && isAny(b)) {
    const { facts } = frame.round;
    const both = union([facts.contents(a.key), facts.contents(b.key)]);
    for (const { key } of [a, b]) facts.record(key, both);
    return true;
  }
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return (
    ours.length > 0 && ours.length === theirs.length && ours.every((part, k) => shareContents(frame, part, theirs[k]))
  );
}

/** Bridges the two forms of `Int64`, which count as one type. */
function represented(frame: Frame, value: Value, declared: Type): readonly Atom[] {
  const { builder } = frame;
  if (value.type.key === declared.key || value.leaves.length === 0) return value.leaves;
  if (value.type === INT64 && declared === WIDE) return [builder.convert(value.leaves[0], "i64")];
  if (value.type === WIDE && declared === INT64) return frame.callLibrary("convert", typeValue(INT64), value).leaves;
  if (value.type.kind === "tuple" && declared.kind === "tuple" && isSubtype(value.type, declared)) {
    return itemsOf(frame.round, value).flatMap((item, k) => converted(frame, item, declared.items[k]).leaves);
  }
  if (isSameType(value.type, declared) && shareContents(frame, value.type, declared)) return value.leaves;
  if (isSameType(value.type, declared)) frame.fail("wide-mismatch", [showType(declared)]);
  return frame.fail("library-refusal", [
    `cannot convert a value of type ${showType(value.type)} to ${showType(declared)}`,
    "Check what its convert method returns.",
  ]);
}

export function toStorage(frame: Frame, value: Value, declared: Type): readonly Atom[] {
  const stored = converted(frame, frame.isUser ? plain(frame, value) : value, declared);
  return isConcrete(declared) ? stored.leaves : box(frame, stored, declared.key);
}

export function fromStorage(frame: Frame, leaves: readonly Atom[], declared: Type): Value {
  return isConcrete(declared) ? { type: declared, leaves } : unbox(frame, leaves, declared.key);
}

export function isDefined({ builder }: Frame, atom: Atom): Atom {
  return builder.not(builder.op("same", [builder.op("cast", [atom], "ref"), UNDEFINED], "bool"));
}

export function requireDefined(frame: Frame, atom: Atom): void {
  frame.require(isDefined(frame, atom), "UndefRefError", "access to undefined reference");
}
