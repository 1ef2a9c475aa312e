// Where an array's bytes are. Asking the array costs about 10 ns a question, so the answers are kept.
import { type Buffer, isShared } from "../memory.ts";
import { type Arena, realm } from "./arena.ts";

export interface Place {
  readonly memory: ArrayBufferLike;
  readonly start: number;
  end: number;
  readonly entrySize: number;
  readonly isShared: boolean;
  readonly arena: Arena | undefined;
  /** Views of its bytes, so that a later call on the same array allocates nothing. */
  readonly windows: Map<number, { readonly start: number; readonly bytes: Uint8Array }>;
}

const places = /* @__PURE__ */ new WeakMap<object, Place>();

/** Whether `placeOf` has been asked about it. */
export const wasMet = (array: Buffer): boolean => places.has(array);

/** Undefined for what is no typed array. */
export function placeOf(array: Buffer | Uint8Array): Place | undefined {
  let place = places.get(array);
  if (!place && ArrayBuffer.isView(array)) {
    const { buffer: memory, byteOffset: start, BYTES_PER_ELEMENT: entrySize } = array;
    place = {
      memory,
      start,
      end: start,
      entrySize,
      isShared: isShared(memory),
      arena: realm().arenas.get(memory),
      windows: new Map(),
    };
    places.set(array, place);
  }
  // An array over a resizable buffer may have changed its length.
  if (place) place.end = place.start + array.length * place.entrySize;
  return place;
}

/** Two `SharedArrayBuffer`s may be one memory, unless both are arenas. */
export const mayOverlap = (a: Place, b: Place): boolean =>
  a.start < b.end && b.start < a.end && (a.memory === b.memory || (a.isShared && b.isShared && !(a.arena && b.arena)));

export function windowOn({ memory, start: base, windows }: Place, start: number, size: number): Uint8Array {
  const key = (start + 31337 * size) & 0x3fffffff;
  let known = windows.get(key);
  if (known?.start !== start || known.bytes.length !== size) {
    // An array whose windows never repeat must not gather views without end.
    if (windows.size > 8192) windows.clear();
    known = { start, bytes: new Uint8Array(memory, base + start, size) };
    windows.set(key, known);
  }
  return known.bytes;
}
