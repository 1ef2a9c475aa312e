import { int } from "../../ir/nodes.ts";
import { cases } from "../flow/unions.ts";
import { itemsOf } from "../layout/leaves.ts";
import { NOTHING_VALUE, stringValue, tupleValue, typeValue, type Value } from "../layout/values.ts";
import { MAX_TUPLE_LENGTH } from "../limits.ts";
import { construct, fieldAt, fieldNames, setFieldAt } from "../memory/structs.ts";
import { constantOf, typeIn } from "../memory/type-arguments.ts";
import type { Frame } from "../state/frame.ts";
import { bodyOf, fieldsOf, type Type } from "../types/types.ts";
import { type Intrinsics, intrinsic } from "./intrinsic.ts";

function items(frame: Frame, value: Value): Value[] {
  if (value.type.kind !== "tuple") frame.fail("intrinsic-misused", [`expected a tuple, not ${value.type.key}`]);
  return itemsOf(frame.round, value);
}

function fieldTypes(type: Type): readonly Type[] {
  return type.kind === "named" ? fieldsOf(type).map((field) => field.type) : type.kind === "tuple" ? type.items : [];
}

function itemAt(frame: Frame, tuple: Value, position: Value): Value {
  const { builder } = frame;
  const all = items(frame, tuple);
  const index = frame.index(position);
  const known = index.kind === "constant" ? all[Number(index.value) - 1] : undefined;
  if (known) return known;
  if (all.length === 0 || index.kind === "constant")
    frame.raise("BoundsError", `attempt to access a tuple of ${all.length} past its end`);
  const isAt = (k: number) => builder.op("eq", [index, int(k + 1)]);
  if (all.some(({ type }) => type.key !== all[0].type.key)) {
    frame.wishForConstants = 2;
    return cases(frame, [...all.keys()], isAt, (k) => all[k]);
  }
  const leaves = all[0].leaves.map((first, j) =>
    all.reduce((others, item, k) => (k === 0 ? first : builder.select(isAt(k), item.leaves[j], others)), first),
  );
  return { type: all[0].type, leaves };
}

export const tupleIntrinsics: Intrinsics = {
  __fields: intrinsic((frame, [x]) => tupleValue(fieldTypes(x.type).map((_, k) => fieldAt(frame, x, k)))),
  __field_names: intrinsic((frame, [type]) => tupleValue(fieldNames(bodyOf(typeIn(frame, type))).map(stringValue))),
  __field_types: intrinsic((frame, [type]) => tupleValue(fieldTypes(typeIn(frame, type)).map(typeValue))),
  __construct: intrinsic((frame, [type, fields]) => construct(frame, typeIn(frame, type), items(frame, fields))),
  __set_field: intrinsic((frame, [object, k, value]) => {
    setFieldAt(frame, object, Number(constantOf(frame, k)) - 1, value);
    return NOTHING_VALUE;
  }, 2),
  __tuple_length: intrinsic((frame, [tuple]) => frame.intConstant(items(frame, tuple).length)),
  __tuple_get: intrinsic((frame, [tuple, position]) => itemAt(frame, tuple, position)),
  __ntuple: intrinsic((frame, [f, count]) => {
    const length = Math.max(0, Number(constantOf(frame, count)));
    if (length > MAX_TUPLE_LENGTH) frame.fail("limit", ["the length of a tuple", String(MAX_TUPLE_LENGTH)]);
    return tupleValue(Array.from({ length }, (_, k) => frame.call(f, [frame.intConstant(k + 1)])));
  }),
  __map_tuple: intrinsic((frame, [f, ...tuples]) => {
    const columns = tuples.map((tuple) => items(frame, tuple));
    const length = Math.min(...columns.map((column) => column.length));
    return tupleValue(
      Array.from({ length }, (_, k) =>
        frame.call(
          f,
          columns.map((column) => column[k]),
        ),
      ),
    );
  }),
  __fold_tuple: intrinsic(
    (frame, [op, initial, tuple]) =>
      items(frame, tuple).reduce((total, item) => frame.call(op, [total, item]), initial),
    1,
  ),
};
