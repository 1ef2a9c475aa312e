/** Copies must not change what a kernel means: a write through one argument shows in every other that shares it. */
import { kindOf, type Passed } from "./call.ts";
import type { Layout, Numbers } from "./layout.ts";
import { eachColumn, extentOf, positionOf } from "./strided.ts";

/** The arguments that name the same elements in the same order. */
interface View extends Passed {
  /** In bytes, `end` exclusive. */
  start: number;
  end: number;
}

function viewOf({ layout, copy, written }: Passed): View {
  const { byteOffset, BYTES_PER_ELEMENT: width } = layout.data;
  const [first, last] = extentOf(layout);
  return { layout, copy, written, start: byteOffset + first * width, end: byteOffset + (last + 1) * width };
}

/** Marks the cells, of `unit` bytes from byte `start`, that a layout covers, and tells whether any was marked before. */
function mark(cells: Uint8Array, start: number, unit: number, layout: Layout): boolean {
  const span = layout.data.BYTES_PER_ELEMENT / unit;
  const base = (layout.data.byteOffset - start) / unit;
  let found = false;
  eachColumn(layout, (position, _, length, step) => {
    for (let i = 0; i < length; i++) {
      const first = base + (position + i * step) * span;
      for (let cell = Math.max(first, 0); cell < first + span && cell < cells.length; cell++) {
        found ||= cells[cell] === 1;
        cells[cell] = 1;
      }
    }
  });
  return found;
}

function shareElements(a: View, b: View): boolean {
  const start = Math.max(a.start, b.start);
  const end = Math.min(a.end, b.end);
  if (start >= end) return false;
  const unit = Math.min(a.layout.data.BYTES_PER_ELEMENT, b.layout.data.BYTES_PER_ELEMENT);
  const [first, second] = [a, b].map((view) => {
    const cells = new Uint8Array((end - start) / unit);
    mark(cells, start, unit, view.layout);
    return cells;
  });
  return first.some((cell, k) => cell & second[k]);
}

function repeatsElements({ layout, start, end }: View): boolean {
  const { shape, stride, data } = layout;
  const axes = Array.from(shape, (size, d) => [Math.abs(stride[d]), size]).sort((a, b) => a[0] - b[0]);
  let reach = 0;
  const nested = axes.every(([step, size]) => {
    const clear = size === 1 || step > reach;
    reach += step * (size - 1);
    return clear;
  });
  const unit = data.BYTES_PER_ELEMENT;
  return !nested && mark(new Uint8Array((end - start) / unit), start, unit, layout);
}

/** Looks dense to a kernel, while each access goes to the caller's data. Slow, and only for arguments that need it. */
function liveView(layout: Layout): Numbers {
  const { data, count } = layout;
  const place = (key: string | symbol) => positionOf(layout, Number(key));
  const isIndex = (key: string | symbol) => typeof key === "string" && Number(key) >= 0;
  return new Proxy({} as Numbers, {
    get(_, key) {
      if (isIndex(key)) return data[place(key)];
      if (key === "length") return count;
      const property = Reflect.get(data, key);
      // A method would act on all the data, in the wrong order.
      return typeof property === "function" && key !== "constructor" ? undefined : property;
    },
    set: (_, key, value) => isIndex(key) && Reflect.set(data, place(key), value),
  });
}

/** For each array, the copy or live view that keeps it shared as the caller shared it. */
export function shareCopies(arrays: readonly Passed[]): (Numbers | undefined)[] {
  const isAlone = new Set(arrays.map(({ layout }) => layout.data.buffer)).size === arrays.length;
  const buffers = new Map<ArrayBufferLike, Map<string, View>>();
  const views = arrays.map((passed) => {
    const { data, shape, stride, offset, count } = passed.layout;
    if (count === 0) return undefined;
    const neighbours = buffers.get(data.buffer) ?? new Map<string, View>();
    buffers.set(data.buffer, neighbours);
    const start = data.byteOffset + offset * data.BYTES_PER_ELEMENT;
    const key = isAlone ? "" : [kindOf(data), start, shape, stride, !passed.copy].join(" ");
    const view = neighbours.get(key) ?? viewOf(passed);
    neighbours.set(key, view);
    view.written ||= passed.written;
    return view;
  });
  for (const neighbours of buffers.values()) {
    const all = [...neighbours.values()];
    for (const view of all) {
      if (!view.copy) continue;
      const meets = (other: View) => other !== view && (view.written || other.written) && shareElements(view, other);
      if ((view.written && repeatsElements(view)) || all.some(meets)) view.copy = liveView(view.layout);
    }
  }
  return views.map((view, k) => view?.copy ?? arrays[k].copy);
}
