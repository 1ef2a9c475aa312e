// WebAssembly memories of fixed size. Growing one would detach its arrays and slow every typed-array loop for good.
import { FRAME_ROOM } from "../convention.ts";
import type { Buffer, BufferClass } from "../memory.ts";

const PAGE = 65536;
/** An arena starts with the slots. The space up to here is where modules of the first release copy outside arrays. */
export const ARRAYS_START = 64 * PAGE;

export interface Arena {
  readonly memory: WebAssembly.Memory;
  readonly bytes: Uint8Array;
  readonly slots: Float64Array;
  /** What each module's instance exports, or false where the host refused it. */
  readonly instances: WeakMap<object, unknown>;
  readonly isShared: boolean;
  /** Where the lasting arrays end, and the space for a region's copies and temporaries starts. */
  readonly workspace: number;
  /** Where that space ends. */
  readonly limit: number;
  /** The first byte that no lasting array has. */
  top: number;
  /** Made by the runtime, and not as a heap. */
  isOwn?: boolean;
  /** It was the realm's own until threads started, which cannot see it. Modules still keep scratch arrays in it. */
  isOld?: boolean;
}

/** A module of regions, linked to one arena. */
export interface Instance {
  readonly module: WebAssembly.Module;
  /** Its regions by number, and last its `RunChunk`, if it has tasks. An array is faster to index than the exports are. */
  readonly exports: readonly (() => void)[];
}

export interface Pool {
  readonly count: number;
  /** The service `f` of convention.ts. Returns once every chunk has run, and throws if one was abandoned. */
  fork(arena: Arena, instance: Instance, task: number, frame: number, chunks: number, top: number): void;
  /** Copies bytes within the arena, each thread about those that it will work on next. */
  copy(arena: Arena, target: number, start: number, size: number): void;
}

/** What all copies of the runtime in one realm share, such as those in standalone modules. A page has few memories to give. */
interface Realm {
  readonly arenas: WeakMap<ArrayBufferLike, Arena>;
  /** For ordinary arrays to be copied to. False where there is no WebAssembly. */
  own?: Arena | false;
  pool?: Pool;
  /** Once there is a heap: `runByPlan` of shortcuts.ts. */
  byPlan?(region: object, buffers: readonly (Buffer | undefined)[], values: Float64Array): Arena | undefined;
}

let known: Realm | undefined;

export function realm(): Realm {
  if (!known) {
    // The number is that of the layout above.
    const key = Symbol.for("dotfuse.1");
    known = (globalThis as Record<symbol, Realm | undefined>)[key] ?? { arenas: new WeakMap() };
    Reflect.set(globalThis, key, known);
  }
  return known;
}

/** Undefined where there is no WebAssembly, or not that much memory. */
export function createArena(size: number, room: number, isShared: boolean): Arena | undefined {
  try {
    const workspace = Math.ceil((ARRAYS_START + size) / PAGE) * PAGE;
    const pages = Math.min(Math.ceil((workspace + room) / PAGE), PAGE - 1);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: isShared });
    const { buffer } = memory;
    const arena = {
      memory,
      bytes: new Uint8Array(buffer),
      slots: new Float64Array(buffer),
      instances: new WeakMap(),
      isShared,
      workspace,
      limit: pages * PAGE - FRAME_ROOM,
      top: ARRAYS_START,
    };
    realm().arenas.set(buffer, arena);
    return arena;
  } catch {
    return undefined;
  }
}

/** Pages cost nothing until they are touched. */
const OWN_SIZE = 2 ** 27;

/**
 * The realm's arena, with `size` bytes for a lasting array and `room` to work in. One that is too small is left to the
 * collector, with its last array.
 */
export function ownArena(size: number, room = 0): Arena | false | undefined {
  const state = realm();
  const { own } = state;
  if (own === false || (own && own.top + size <= own.workspace && own.workspace + room <= own.limit)) return own;
  const arena = createArena(Math.max(OWN_SIZE, 2 * size), Math.max(OWN_SIZE, 1.5 * room), state.pool !== undefined);
  // Past 4 GB, it is smaller than was asked for.
  if (arena && arena.workspace + room > arena.limit) return undefined;
  if (arena) arena.isOwn = true;
  state.own = arena ?? own ?? (room > OWN_SIZE ? undefined : false);
  return arena;
}

/** Zeros where WebAssembly can reach them, unless they are too few to gain or too many to fit. */
export function ownArray(kind: BufferClass, length: number): Buffer {
  const size = length * kind.BYTES_PER_ELEMENT;
  const arena = size >= 256 && size <= OWN_SIZE && ownArena(size);
  if (!arena) return new kind(length);
  const start = arena.top;
  arena.top += (size + 63) & -64;
  return new kind(arena.memory.buffer, start, length);
}
