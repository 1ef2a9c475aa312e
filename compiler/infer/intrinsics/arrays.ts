import { type Atom, int } from "../../ir/nodes.ts";
import { bufferTypeOf, growableFlag, isGrowable, isMixed, isQueue, itemsOf, queueFlag } from "../layout/leaves.ts";
import { boolValue, NOTHING_VALUE, scalar, tupleValue, type Value } from "../layout/values.ts";
import {
  allocate,
  arrayValue,
  generate,
  isAssigned,
  load,
  partsInPlace,
  partsOfArray,
  reduce,
  store,
  widthOf,
} from "../memory/arrays.ts";
import { typeIn } from "../memory/type-arguments.ts";
import type { Frame } from "../state/frame.ts";
import { BOOL, isArray } from "../types/builtin.ts";
import { type Intrinsic, type Intrinsics, intrinsic } from "./intrinsic.ts";

const indicesOf = (frame: Frame, values: readonly Value[]): Atom[] => values.map((value) => frame.index(value));

export function dimsOf(frame: Frame, dims: Value): Atom[] {
  if (dims.type.kind !== "tuple") frame.fail("intrinsic-misused", [`dimensions must be a tuple, not ${dims.type.key}`]);
  return indicesOf(frame, itemsOf(frame.round, dims));
}

/** Calls the runtime's `name`, which needs the layout that the `flags` give to vectors of the type. */
function resizing(name: string, hasLayout: typeof isGrowable, flags: readonly (typeof growableFlag)[]): Intrinsic {
  return intrinsic((frame, [vector, length]) => {
    const { type, leaves } = vector;
    if (!isArray(type)) return frame.fail("intrinsic-misused", [`${name} of ${type.key}`]);
    // Until the next round, such vectors do not have it yet.
    const isReady = hasLayout(frame.round, type);
    for (const flag of flags) frame.round.facts.raise(flag(type));
    const width = int(widthOf(frame, type.args[0]));
    if (isReady) frame.builder.perform("host", [leaves[0], frame.index(length), width, frame.site], { name });
    return vector;
  });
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
  __reduce: intrinsic((frame, [term, start, count]) =>
    reduce(frame, start, frame.index(count), (index) => frame.call(term, [index])),
  ),
  __size: intrinsic((frame, [array]) =>
    tupleValue(partsInPlace(frame, array).dims.map((size) => frame.intValue(size))),
  ),
  __length: intrinsic((frame, [array]) => {
    const { builder } = frame;
    return frame.intValue(
      builder.op("narrow", [builder.product(partsInPlace(frame, array).dims)], { type: "int", extent: true }),
    );
  }),
  __load: intrinsic((frame, [array, ...indices]) => load(frame, partsInPlace(frame, array), indicesOf(frame, indices))),
  __store: intrinsic((frame, [array, value, ...indices]) => {
    store(frame, partsInPlace(frame, array), value, indicesOf(frame, indices));
    return NOTHING_VALUE;
  }, 1),
  __is_assigned: intrinsic((frame, [array, ...indices]) =>
    scalar(BOOL, isAssigned(frame, partsInPlace(frame, array), indicesOf(frame, indices))),
  ),
  __stretch: intrinsic((frame, args) => frame.intValue(frame.builder.op("stretch", indicesOf(frame, args)))),
  __bounds: intrinsic((frame, [dims, indices]) => {
    const sizes = dimsOf(frame, dims);
    const places = dimsOf(frame, indices);
    if (places.length !== sizes.length)
      frame.raise("BoundsError", `${places.length} indices cannot stand for ${sizes.length} dimensions`);
    frame.builder.perform("bounds", [frame.site, ...places.flatMap((index, k) => [index, sizes[k]])]);
    return NOTHING_VALUE;
  }),
  __reshape: intrinsic((frame, [array, dims]) =>
    arrayValue(frame, { ...partsOfArray(frame, array), dims: dimsOf(frame, dims) }),
  ),
  __reinterpret: intrinsic((frame, [type, array, dims]) => {
    const { builder } = frame;
    const element = typeIn(frame, type);
    const sizes = dimsOf(frame, dims);
    if (isMixed(element) || isMixed(partsOfArray(frame, array).element))
      frame.raise("ArgumentError", "reinterpret needs elements whose fields are all of one type");
    const length = builder.product([...sizes, int(widthOf(frame, element))]);
    const sample = builder.op("alloc", [int(0)], bufferTypeOf(element));
    const buffer = builder.op("host", [partsOfArray(frame, array).buffer, sample, length, frame.site], sample.type, {
      name: "reinterpret",
    });
    return arrayValue(frame, { element, buffer, dims: sizes }, true);
  }),
  __resize: resizing("resize", isGrowable, [growableFlag]),
  __resize_front: resizing("resizeFront", isQueue, [growableFlag, queueFlag]),
  __is_growable: intrinsic((frame, [{ type }]) => boolValue(isArray(type) && isGrowable(frame.round, type))),
  __overlap: intrinsic((frame, arrays) =>
    scalar(
      BOOL,
      frame.builder.op(
        "overlap",
        arrays.map((array) => partsInPlace(frame, array).buffer),
        "bool",
      ),
    ),
  ),
};
