import { type Atom, int } from "../../ir/nodes.ts";
import { allocate, arrayValue, generate, isAssigned, load, partsOfArray, store, widthOf } from "../arrays.ts";
import type { Frame } from "../frame.ts";
import { bufferTypeOf, growableFlag, isGrowable, itemsOf } from "../layout.ts";
import { typeIn } from "../type-arguments.ts";
import { BOOL, isArray } from "../types/builtin.ts";
import { boolValue, NOTHING_VALUE, scalar, tupleValue, type Value } from "../values.ts";
import { type Intrinsics, intrinsic } from "./intrinsic.ts";

const indicesOf = (frame: Frame, values: readonly Value[]): Atom[] => values.map((value) => frame.index(value));

export function dimsOf(frame: Frame, dims: Value): Atom[] {
  if (dims.type.kind !== "tuple") frame.fail("intrinsic-misused", [`dimensions must be a tuple, not ${dims.type.key}`]);
  return indicesOf(frame, itemsOf(frame.round, dims));
}

export const arrayIntrinsics: Intrinsics = {
  __alloc: intrinsic((frame, [type, dims]) => allocate(frame, typeIn(frame, type), dimsOf(frame, dims))),
  __generate: intrinsic((frame, [f, ...rest]) =>
    generate(
      frame,
      dimsOf(frame, rest[rest.length - 1]),
      rest.length > 1 ? typeIn(frame, rest[0]) : undefined,
      (indices) => frame.call(f, indices),
    ),
  ),
  __size: intrinsic((frame, [array]) =>
    tupleValue(partsOfArray(frame, array).dims.map((size) => frame.intValue(size))),
  ),
  __length: intrinsic((frame, [array]) => {
    const { builder } = frame;
    return frame.intValue(
      builder.op("narrow", [builder.product(partsOfArray(frame, array).dims)], { type: "int", extent: true }),
    );
  }),
  __load: intrinsic((frame, [array, ...indices]) => load(frame, partsOfArray(frame, array), indicesOf(frame, indices))),
  __store: intrinsic((frame, [array, value, ...indices]) => {
    store(frame, partsOfArray(frame, array), value, indicesOf(frame, indices));
    return NOTHING_VALUE;
  }, 1),
  __is_assigned: intrinsic((frame, [array, ...indices]) =>
    scalar(BOOL, isAssigned(frame, partsOfArray(frame, array), indicesOf(frame, indices))),
  ),
  __stretch: intrinsic((frame, args) => frame.intValue(frame.builder.op("stretch", indicesOf(frame, args)))),
  __bounds: intrinsic((frame, [dims, indices]) => {
    const sizes = dimsOf(frame, dims);
    frame.builder.perform("bounds", [frame.site, ...dimsOf(frame, indices).flatMap((index, k) => [index, sizes[k]])]);
    return NOTHING_VALUE;
  }),
  __reshape: intrinsic((frame, [array, dims]) =>
    arrayValue(frame, { ...partsOfArray(frame, array), dims: dimsOf(frame, dims) }),
  ),
  __reinterpret: intrinsic((frame, [type, array, dims]) => {
    const { builder } = frame;
    const element = typeIn(frame, type);
    const sizes = dimsOf(frame, dims);
    const length = builder.product([...sizes, int(widthOf(frame, element))]);
    const sample = builder.op("alloc", [int(0)], bufferTypeOf(element));
    const buffer = builder.op("host", [partsOfArray(frame, array).buffer, sample, length, frame.site], sample.type, {
      name: "reinterpret",
    });
    return arrayValue(frame, { element, buffer, dims: sizes }, true);
  }),
  __resize: intrinsic((frame, [vector, length]) => {
    const { type, leaves } = vector;
    if (!isArray(type)) return frame.fail("intrinsic-misused", [`__resize of ${type.key}`]);
    // Until the next round, such vectors are not objects yet.
    const isReady = isGrowable(frame.round, type);
    frame.round.facts.raise(growableFlag(type));
    const width = int(widthOf(frame, type.args[0]));
    if (isReady) frame.builder.perform("host", [leaves[0], frame.index(length), width, frame.site], { name: "resize" });
    return vector;
  }),
  __is_growable: intrinsic((frame, [{ type }]) => boolValue(isArray(type) && isGrowable(frame.round, type))),
  __overlap: intrinsic((frame, arrays) =>
    scalar(
      BOOL,
      frame.builder.op(
        "overlap",
        arrays.map((array) => partsOfArray(frame, array).buffer),
        "bool",
      ),
    ),
  ),
};
