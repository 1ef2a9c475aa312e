// WebAssembly memories of fixed size. Growing one would detach its arrays and slow every typed-array loop for good.
import type { Buffer, BufferClass } from "../memory.ts";

const PAGE = 65536;
/** An arena starts with a kernel's inputs, then the space through which outside arrays are copied. */
export const STAGE_START = 2048;
export const STAGE_END = 64 * PAGE;

export interface Arena {
  readonly memory: WebAssembly.Memory;
  readonly bytes: Uint8Array;
  readonly inputs: Float64Array;
  /** Each kernel's function, or false where the host refused it. */
  readonly instances: WeakMap<object, (() => number) | false>;
  /** The first free byte. */
  top: number;
  /** Made by the runtime, for arrays that the program did not get from a heap. */
  isOwn?: boolean;
}

export const arenas = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Arena>();

/** Undefined where there is no WebAssembly, or not that much memory. */
export function createArena(size: number): Arena | undefined {
  try {
    const pages = Math.ceil((STAGE_END + size) / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    const arena = {
      memory,
      bytes: new Uint8Array(buffer),
      inputs: new Float64Array(buffer, 0, STAGE_START / 8),
      instances: new WeakMap(),
      top: STAGE_END,
    };
    arenas.set(buffer, arena);
    return arena;
  } catch {
    return undefined;
  }
}

/** Pages cost nothing until they are touched. */
const OWN_SIZE = 2 ** 28;
let own: Arena | false | undefined;

/** The runtime's arena, with room for `size` bytes. A full one is left to the collector, with its last array. */
export function ownArena(size: number): Arena | false {
  if (own === undefined || (own && own.top + size > own.bytes.length)) {
    own = createArena(OWN_SIZE) ?? false;
    if (own) own.isOwn = true;
  }
  return own;
}

/** Zeros where SIMD code can reach them, unless they are too few to gain or too many to fit. */
export function ownArray(kind: BufferClass, length: number): Buffer {
  const size = length * kind.BYTES_PER_ELEMENT;
  const arena = size >= 256 && size <= OWN_SIZE / 2 && ownArena(size);
  if (!arena) return new kind(length);
  const start = arena.top;
  arena.top += (size + 63) & -64;
  return new kind(arena.memory.buffer, start, length);
}
