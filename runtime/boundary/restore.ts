import { type Call, kindOf, type Passed, runKernel } from "./call.ts";
import type { Layout, Numbers } from "./layout.ts";
import { countOf, eachColumn, positionOf } from "./strided.ts";
import { isComplexResult, type StridedResult } from "./values.ts";

/** The same elements in the caller's data, if strides can describe them there. */
function locate(result: StridedResult, { layout }: Passed): StridedResult | undefined {
  const width = isComplexResult(result) ? 2 : 1;
  const place = (k: number) => positionOf(layout, k * width) / width;
  const { shape } = result;
  const offset = place(result.offset);
  const stride = result.stride.map((step, d) => (shape[d] > 1 ? place(result.offset + step) - offset : step));
  const located = { data: layout.data, shape, stride, offset };
  if (countOf(shape) === 0 || !Number.isInteger(offset) || (width === 2 && layout.stride[0] !== 1)) return undefined;
  const packed = result.offset === 0 && result.stride.every((step, d) => step === countOf(shape.slice(0, d)));
  if (packed && `${shape}` === `${layout.shape.slice(width - 1)}`) return located;
  let fits = true;
  eachColumn(result, (position, done, length, step) => {
    const first = positionOf(located, done);
    for (let i = 0; fits && i < length; i++) fits = place(position + i * step) === first + i * (stride[0] ?? 0);
  });
  return fits ? located : undefined;
}

/** A copy as it is, and a live view as a copy, since it is no typed array. */
function solid(copy: Numbers, layout: Layout): Numbers {
  return ArrayBuffer.isView(copy) ? copy : layout.transfer(Reflect.construct(layout.data.constructor, [layout.count]));
}

function restoreVector(copy: Numbers, passed: Passed): unknown {
  const located = locate({ data: copy, shape: [copy.length], stride: [1], offset: 0 }, passed);
  if (located?.stride[0] === 1) return passed.layout.data.subarray(located.offset, located.offset + copy.length);
  // Only a caller who passed a strided vector expects one back.
  return located && passed.layout.shape.length === 1 ? located : solid(copy, passed.layout);
}

/** Gives a function that replaces, all through a value from the kernel, what stood in for the caller's own. */
export function restorer(call: Call): (value: unknown) => unknown {
  const copies = new Map<unknown, Passed>();
  for (const passed of call.arrays) if (passed.copy) copies.set(passed.copy, passed);
  const restored = new Map(call.originals);
  function restore(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    const copied = copies.get(value);
    if (copied) return restoreVector(value as Numbers, copied);
    if (ArrayBuffer.isView(value)) return value;
    if (restored.has(value)) return restored.get(value);
    const array = value as StridedResult;
    // A list of rank 2 or more, in a new place.
    if (Array.isArray(array.stride) && call.originals?.has(array.data)) return call.originals.get(array.data);
    const passed = Array.isArray(array.stride) && copies.get(array.data);
    if (passed) return locate(array, passed) ?? { ...array, data: solid(array.data as Numbers, passed.layout) };
    restored.set(value, value);
    if (kindOf(value) === "Map") {
      const map = value as Map<unknown, unknown>;
      for (const [key, part] of map) map.set(key, restore(part));
    }
    const parts = value as Record<string, unknown>;
    for (const key of Object.keys(parts)) parts[key] = restore(parts[key]);
    return value;
  }
  return copies.size + restored.size > 0 ? restore : (value) => value;
}

/** For a kernel that writes to no argument, but may return one or a view of one. */
export function invokeViewing(call: Call): unknown {
  return restorer(call)(runKernel(call));
}
