import { type Atom, FALSE, TRUE } from "../../ir/nodes.ts";
import { DIMENSIONS_VARY } from "../facts.ts";
import { split } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import { boolValue, scalar, stringValue, typesOf, typeValue, type Value } from "../layout/values.ts";
import { fieldAt, fieldNames, isStruct } from "../memory/structs.ts";
import { constantOf, typeIn } from "../memory/type-arguments.ts";
import { DIVERGED, type Frame } from "../state/frame.ts";
import { BOOL, INT64, isArray, WIDE } from "../types/builtin.ts";
import { calleeName, showType } from "../types/show.ts";
import { isSameType, isSubtype, typeJoin } from "../types/subtype.ts";
import { bodyOf, fieldsOf, isConcrete, NEVER, type Type } from "../types/types.ts";
import { type Intrinsic, type Intrinsics, intrinsic } from "./intrinsic.ts";

const ofType = (compute: (type: Type) => Value): Intrinsic =>
  intrinsic((frame, [type]) => compute(typeIn(frame, type)));

/** `a === b` */
function identical(frame: Frame, left: Value, right: Value): Atom {
  const { builder, round } = frame;
  const all = (tests: readonly Atom[]): Atom => tests.reduce((x, y) => builder.and(x, y), TRUE);
  const compare = (a: Value, b: Value): Atom => {
    if (a.type.kind === "tuple" && b.type.kind === "tuple") {
      const others = itemsOf(round, b);
      if (others.length !== a.type.items.length || String(a.type.names) !== String(b.type.names)) return FALSE;
      return all(itemsOf(round, a).map((item, k) => identical(frame, item, others[k])));
    }
    if (!isSameType(a.type, b.type)) return FALSE;
    if (a.type !== b.type && [a.type, b.type].every((type) => type === INT64 || type === WIDE)) {
      return builder.op(
        "eq",
        [a, b].map(({ leaves }) => builder.convert(leaves[0], "i64")),
      );
    }
    if (isStruct(a.type) && a.type.def.form === "struct" && fieldsOf(a.type).every(({ type }) => isConcrete(type))) {
      return all(fieldNames(a.type).map((_, k) => identical(frame, fieldAt(frame, a, k), fieldAt(frame, b, k))));
    }
    if (a.leaves.some((leaf, k) => leaf.type !== b.leaves[k]?.type)) return FALSE;
    return all(
      a.leaves.map((leaf, k) =>
        builder.op(/^(bool|[iu]\w+|string)$/.test(leaf.type) ? "eq" : "same", [leaf, b.leaves[k]], "bool"),
      ),
    );
  };
  return split(frame, left, (a) => split(frame, right, (b) => scalar(BOOL, compare(a, b)))).leaves[0];
}

/** Compiles a call in a block that is thrown away. */
function returnType(frame: Frame, callee: Value, declared: readonly Type[]): Type {
  const { builder, environment, round } = frame;
  const types = declared.map((type) => (isConcrete(type) ? type : round.facts.contents(type.key)));
  if (types.some(({ key }) => key === NEVER.key)) return NEVER;
  const since = frame.problems.length;
  const edge = frame.path(builder.open(), environment, () =>
    frame.call(
      callee,
      types.map((type) => frame.unknown(type)),
    ),
  );
  frame.environment = environment;
  if (!edge && frame.problems.length > since) {
    frame.require(FALSE, "MethodError", `no method of ${calleeName(callee.type)} fits`);
    throw DIVERGED;
  }
  return edge?.value.type ?? NEVER;
}

function baseName(type: Type): string {
  const body = bodyOf(type);
  return body.kind === "named" ? body.def.name : showType(body).replace(/^@|\{.*/g, "");
}

export const typeIntrinsics: Intrinsics = {
  __typeof: intrinsic((_, [{ type }]) => typeValue(type)),
  __isa: intrinsic((frame, [value, type]) => boolValue(isSubtype(value.type, typeIn(frame, type)))),
  __subtype: intrinsic((frame, [a, b]) => boolValue(isSubtype(typeIn(frame, a), typeIn(frame, b)))),
  __same: intrinsic((frame, [a, b]) => scalar(BOOL, identical(frame, a, b))),
  __typejoin: intrinsic((frame, [a, b]) => typeValue(typeJoin(typeIn(frame, a), typeIn(frame, b)))),
  __type_name: ofType((type) => stringValue(showType(type))),
  __base_name: ofType((type) => stringValue(baseName(type))),
  __function_name: intrinsic((_, [{ type }]) => stringValue(calleeName(type))),
  __is_concrete: ofType((type) => boolValue(isConcrete(type))),
  __is_mutable: ofType((type) => boolValue(isArray(type) || (isStruct(type) && type.def.form === "mutable"))),
  __is_wide: ofType((type) => boolValue(type === WIDE)),
  __is_user_type: ofType((type) => {
    const body = bodyOf(type);
    return boolValue(body.kind === "named" && body.def.isUser);
  }),
  __return_type: intrinsic((frame, [callee, ...types]) =>
    typeValue(
      returnType(
        frame,
        callee,
        types.map((type) => typeIn(frame, type)),
      ),
    ),
  ),
  __applicable: intrinsic((frame, [callee, ...args]) =>
    boolValue(frame.round.dispatcher.choose(callee.type, typesOf(args), false) !== undefined),
  ),
  __has_user_method: intrinsic((frame, [callee, ...args]) =>
    boolValue(frame.round.dispatcher.choose(callee.type, typesOf(args), false)?.candidate.isUser === true),
  ),
  // Only a program that needs it pays for the code of every case.
  __is_static: intrinsic((frame, [value]) => {
    if (value.leaves[0].kind === "constant") return boolValue(true);
    if (!frame.round.facts.holds(DIMENSIONS_VARY)) frame.fail("needs-constant");
    frame.wishForConstants = Infinity;
    return boolValue(false);
  }),
  __static: intrinsic((frame, [value]) => {
    for (const leaf of value.leaves) constantOf(frame, { ...value, leaves: [leaf] });
    return value;
  }),
};
