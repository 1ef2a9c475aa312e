// Runs a region: finds the memory that most of its arrays are in, copies the others there, and undoes a run that fails.
// Every module with a region ships this file, so what few regions need is in retry.ts.
import {
  CACHE_SIZE,
  FAR_COST,
  FILLED,
  FIRST_SLOT,
  LIMIT_SLOT,
  MAY_COINCIDE,
  MAY_STREAM,
  NEAR_COST,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  SAVING_SLOT,
  type Services,
  SLOTS,
  START_COST,
  STREAMED,
  THREADS_COST,
  THREADS_PAY,
  THREADS_SLOT,
  TOP_SLOT,
  WRITTEN,
} from "../convention.ts";
import type { Buffer } from "../memory.ts";
import { type Arena, type Instance, ownArena, type Pool, realm } from "./arena.ts";
import { mayOverlap, type Place, placeOf, windowOn } from "./places.ts";

export interface RegionModule {
  /** Its bytes, as `encoded` in compiler/emit/js/regions.ts writes them. */
  readonly code: string;
  /** The position of the byte that says whether its memory is shared. */
  readonly sharing: number;
  readonly calls?: WebAssembly.ModuleImports;
}

export interface Region {
  readonly module: RegionModule;
  readonly entry: number;
  readonly roles: readonly number[];
  /** How many arguments it has, buffers included, and how many results. */
  readonly inputs: number;
  readonly outputs: number;
}

export const regionValues = /* @__PURE__ */ new Float64Array(SLOTS);
export const regionBuffers: (Buffer | undefined)[] = [];
/** For tests. */
export const regionStatistics = { runs: 0 };
/** An array of no more bytes than `minStreamed` is copied whole. Tests lower it. */
export const regionSettings = { minStreamed: 2 ** 16 };

// The run in progress. A region never calls code that could start another.
/** The arena that it runs in, once it has been entered. */
export let entered: Arena | undefined;
/** Where the buffers' ends start in `regionValues`. */
let ends = 0;
const places: (Place | undefined)[] = [];
// For each buffer: where in the workspace its copy or its backup is, and which of its bytes that holds.
const offsets: number[] = [];
const starts: number[] = [];
const sizes: number[] = [];

/** A copy is aligned as its original is. Otherwise V8 moves shared memory byte by byte, over four times slower. */
const addressOf = (k: number): number =>
  (entered as Arena).workspace + offsets[k] + (((places[k] as Place).start + starts[k]) & 7);

function copy(k: number, isBack: boolean): void {
  if (!sizes[k]) return;
  const { bytes } = entered as Arena;
  const outside = windowOn(places[k] as Place, starts[k], sizes[k]);
  if (isBack) outside.set(windowOn(placeOf(bytes) as Place, addressOf(k), sizes[k]));
  else bytes.set(outside, addressOf(k));
}

/** Lets a buffer's copy hold those of its entries from `first` to `last` that are between its ends. */
function select(k: number, first: number, last: number): void {
  const { entrySize, start, end } = places[k] as Place;
  starts[k] = Math.max(0, first, regionValues[ends + 2 * k]) * entrySize;
  sizes[k] = Math.max(
    0,
    Math.min(end - start, (Math.min(last, regionValues[ends + 2 * k + 1]) + 1) * entrySize) - starts[k],
  );
}

function instantiate(module: RegionModule, arena: Arena): Instance | false {
  let instance: Instance | false = false;
  const environment: Services & { m: WebAssembly.Memory } = {
    m: arena.memory,
    w(k, first, last, isFilled) {
      select(k, first, last);
      if (!isFilled) copy(k, false);
      return addressOf(k) - starts[k];
    },
    c(k) {
      copy(k, true);
      sizes[k] = 0;
    },
    f: (task, frame, chunks, top) => (realm().pool as Pool).fork(arena, instance as Instance, task, frame, chunks, top),
  };
  try {
    const bytes = Uint8Array.from(
      module.code.match(/.!*/g) as string[],
      (digits) => digits.charCodeAt(0) + 86 * digits.length - 129,
    );
    if (arena.isShared) bytes[module.sharing] = 3;
    const compiled = new WebAssembly.Module(bytes);
    const { exports } = new WebAssembly.Instance(compiled, { e: environment, m: Math, r: module.calls } as never);
    instance = { module: compiled, exports: Object.values(exports) as never };
  } catch {
    // The host forbids WebAssembly, or lacks SIMD.
  }
  arena.instances.set(module, instance);
  return instance;
}

/** Runs the region on `regionBuffers` and `regionValues`. False leaves the work to JavaScript, with nothing changed that it will not do again. */
export function runRegion(region: Region): boolean {
  const isDone = attempt(region, 0);
  release(region);
  return isDone;
}

/** Lets go of the caller's arrays. */
export function release({ roles }: Region): void {
  for (let k = 0; k < roles.length; k++) regionBuffers[k] = places[k] = undefined;
  entered = undefined;
}

/** With `room`, it runs in the realm's own arena, and has that many bytes for its temporaries. */
export function attempt(region: Region, room: number): boolean {
  entered = room ? undefined : realm().byPlan?.(region, regionBuffers, regionValues);
  if (entered) return true;
  const { roles, module } = region;
  ends = FIRST_SLOT + region.inputs;
  let home: Arena | undefined;
  let most = -1;
  for (let k = 0; k < roles.length; k++) {
    const place = placeOf(regionBuffers[k] as Buffer);
    if (!place) return false;
    places[k] = place;
    select(k, 0, place.end);
    // To reach the threads, an array is copied out of an old arena if the work is worth a nanosecond a byte.
    if (!room && place.arena && sizes[k] > most && !(place.arena.isOld && sizes[k] < regionValues[SAVING_SLOT])) {
      home = place.arena;
      most = sizes[k];
    }
  }

  let cost = 0;
  let moved = 0;
  let needed = 0;
  for (let k = 0; k < roles.length; k++) {
    const place = places[k] as Place;
    const role = roles[k];
    const isUpdated = (role & (WRITTEN | FILLED)) === WRITTEN;
    const isAtHome = home && place.arena === home;
    const copies = isAtHome ? (role & NEEDS_BACKUP ? 1 : 0) : isUpdated ? 2 : 1;
    // Copying back entries that it never wrote could undo another thread's work.
    if (isUpdated && place.isShared && !place.arena) return false;
    cost += copies * START_COST;
    moved += copies * sizes[k];
    offsets[k] = needed;
    if (copies || role & NEEDS_BACKUP_ON_THREADS) needed += Math.ceil(sizes[k] / 64) * 64 + 64;
    for (let j = 0; j < k; j++) {
      const other = places[j] as Place;
      if (role & roles[j] & MAY_COINCIDE && place === other) {
        if (!isAtHome) offsets[k] = offsets[j];
      } else if ((role | roles[j]) & WRITTEN && mayOverlap(place, other)) return false;
    }
  }
  cost += moved * (moved > CACHE_SIZE ? FAR_COST : NEAR_COST);
  if (!(cost <= regionValues[SAVING_SLOT])) return false;
  if (home && home.workspace + needed > home.limit) return attempt(region, 1);
  const arena = home ?? ownArena(0, needed + room);
  const instance = arena && ((arena.instances.get(module) as Instance | undefined) ?? instantiate(module, arena));
  if (!instance) return false;

  entered = arena;
  const { slots } = arena;
  const hasThreads = arena.isShared && realm().pool && THREADS_PAY * cost + THREADS_COST <= regionValues[SAVING_SLOT];
  for (let k = 0; k < roles.length; k++) {
    const place = places[k] as Place;
    const role = roles[k];
    let address = addressOf(k) - starts[k];
    if (place.arena === arena) {
      address = place.start;
      if (role & (hasThreads ? NEEDS_BACKUP | NEEDS_BACKUP_ON_THREADS : NEEDS_BACKUP)) copy(k, false);
      else sizes[k] = 0;
    } else if (role & MAY_STREAM && !hasThreads && sizes[k] > regionSettings.minStreamed) {
      address = STREAMED;
      sizes[k] = 0;
    } else if (!(role & FILLED)) copy(k, false);
    regionValues[FIRST_SLOT + k] = address;
  }
  for (let k = FIRST_SLOT; k < ends; k++) slots[k] = regionValues[k];
  slots[TOP_SLOT] = arena.workspace + needed;
  slots[LIMIT_SLOT] = arena.limit;
  slots[THREADS_SLOT] = hasThreads ? 1 : 0;

  let isDone = true;
  try {
    instance.exports[region.entry]();
    for (let k = FIRST_SLOT; k < FIRST_SLOT + region.outputs; k++) regionValues[k] = slots[k];
    regionStatistics.runs++;
  } catch {
    isDone = false;
  }
  // A backup goes back after a failure, and a copy after a success.
  for (let k = 0; k < roles.length; k++)
    if (roles[k] & WRITTEN && ((places[k] as Place).arena === arena) !== isDone) copy(k, true);
  return isDone;
}
