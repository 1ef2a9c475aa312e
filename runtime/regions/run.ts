// Runs a region: finds the memory that most of its arrays are in, copies the others there, and undoes a run that fails.
import {
  CACHE_SIZE,
  FAR_COST,
  FILLED,
  FIRST_SLOT,
  FRAME_ROOM,
  LIMIT_SLOT,
  MAY_COINCIDE,
  MAY_STREAM,
  NEAR_COST,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  type RunChunk,
  SAVING_SLOT,
  type Services,
  SLOTS,
  START_COST,
  STREAMED,
  THREADS_SLOT,
  TOP_SLOT,
  WRITTEN,
} from "../convention.ts";
import type { Buffer } from "../memory.ts";
import { type Arena, type Job, ownArena, type Pool, realm } from "./arena.ts";
import { type Place, placeOf, windowOn } from "./places.ts";

export interface RegionModule {
  /** A byte in each character's low bits. */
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
  /** Only in a region that guesses at its values: how many calls it sits out after its next failure, and after its last. */
  patience?: number;
  pause?: number;
}

interface Instance {
  readonly module: WebAssembly.Module;
  readonly exports: (() => void)[] & { t: RunChunk };
}

export const regionValues = /* @__PURE__ */ new Float64Array(SLOTS);
export const regionBuffers: (Buffer | undefined)[] = [];
/** For tests. */
export const regionStatistics = { runs: 0, abandoned: 0 };
/** An array of no more bytes than `minStreamed` is copied whole. Tests lower it. */
export const regionSettings = { minStreamed: 2 ** 16 };

/** The most calls that a region sits out after guessing wrong. */
const MAX_PATIENCE = 2 ** 12;
/** Threads cannot stream, so they are used on ordinary arrays only if the saving is this many times the cost of copying. */
const THREADS_PAY = 4;

// The run in progress. A region never calls code that could start another.
const places: (Place | undefined)[] = [];
/** For each buffer: where its copy is, and the first byte and the number of bytes that the copy holds. */
const copies = /* @__PURE__ */ new Float64Array(3 * SLOTS);
const job = {} as Job;
let ends = 0;

function copy(k: number, isBack: boolean): void {
  const address = copies[3 * k];
  const start = copies[3 * k + 1];
  const size = copies[3 * k + 2];
  if (size <= 0) return;
  const { bytes } = job.arena;
  const outside = windowOn(places[k] as Place, start, size);
  if (isBack) outside.set(windowOn(placeOf(bytes) as Place, address, size));
  else bytes.set(outside, address);
}

const services: Services = {
  w(k, first, last, isFilled) {
    const { entrySize } = places[k] as Place;
    const from = Math.max(first, regionValues[ends + 2 * k]);
    copies[3 * k + 1] = from * entrySize;
    copies[3 * k + 2] = (Math.min(last, regionValues[ends + 2 * k + 1]) + 1 - from) * entrySize;
    if (!isFilled) copy(k, false);
    return copies[3 * k] - from * entrySize;
  },
  c: (k) => copy(k, true),
  f(task, frame, chunks, top) {
    job.task = task;
    job.frame = frame;
    job.chunks = chunks;
    job.top = top;
    (realm().pool as Pool).fork(job);
  },
};

function instanceOf(module: RegionModule, { instances, memory, isShared }: Arena): Instance | false {
  let instance = instances.get(module) as Instance | false | undefined;
  if (instance === undefined) {
    try {
      const bytes = Uint8Array.from(module.code, (character) => character.charCodeAt(0));
      if (isShared) bytes[module.sharing] = 3;
      const compiled = new WebAssembly.Module(bytes);
      const links = { e: { m: memory, ...services }, m: Math as never, r: module.calls ?? {} };
      instance = { module: compiled, exports: new WebAssembly.Instance(compiled, links).exports as never };
    } catch {
      instance = false;
    }
    instances.set(module, instance);
  }
  return instance;
}

/** Runs the region on `regionBuffers` and `regionValues`. False leaves the work to JavaScript, with nothing changed that it will not do again. */
export function runRegion(region: Region): boolean {
  let isDone = region.pause ? region.pause-- < 0 : attempt(region, 0);
  // A region that runs out of memory gets a larger arena.
  for (let room = 2 ** 26; isDone === undefined && room < 2 ** 31; room *= 4) isDone = attempt(region, room);
  for (let k = 0; k < region.roles.length; k++) regionBuffers[k] = places[k] = undefined;
  if (!isDone || !region.outputs) job.arena = undefined as never;
  return isDone === true;
}

/** Whether a written buffer shares bytes with another. Two that may be, and are, the very same get the same ends. */
function isTangled(roles: readonly number[]): boolean {
  for (let k = 0; k < roles.length; k++) {
    const a = places[k] as Place;
    for (let j = 0; j < roles.length; j++) {
      const b = places[j] as Place;
      if (j === k || !(a.memory === b.memory || (a.isShared && b.isShared && !(a.arena && b.arena)))) continue;
      if (roles[k] & roles[j] & MAY_COINCIDE && regionBuffers[k] === regionBuffers[j]) {
        regionValues[ends + 2 * k] = Math.min(regionValues[ends + 2 * k], regionValues[ends + 2 * j]);
        regionValues[ends + 2 * k + 1] = Math.max(regionValues[ends + 2 * k + 1], regionValues[ends + 2 * j + 1]);
      } else if (roles[k] & WRITTEN && a.start < b.end && b.start < a.end) return true;
    }
  }
  return false;
}

/** Undefined if it needs more `room`. */
function attempt(region: Region, room: number): boolean | undefined {
  const { roles, inputs, outputs } = region;
  ends = FIRST_SLOT + inputs;
  let home: Arena | undefined;
  let most = -1;
  for (let k = 0, at = ends; k < roles.length; k++, at += 2) {
    const buffer = regionBuffers[k] as Buffer;
    const place = buffer && placeOf(buffer);
    if (!place) return false;
    places[k] = place;
    regionValues[at] = Math.max(regionValues[at], 0);
    regionValues[at + 1] = Math.min(regionValues[at + 1], buffer.length - 1);
    if (!room && place.arena && place.end - place.start > most) {
      home = place.arena;
      most = place.end - place.start;
    }
  }
  if (isTangled(roles)) return false;

  let cost = 0;
  let moved = 0;
  let needed = FRAME_ROOM;
  for (let k = 0, at = ends; k < roles.length; k++, at += 2) {
    const { arena, entrySize, isShared } = places[k] as Place;
    const role = roles[k];
    const size = Math.max(0, regionValues[at + 1] + 1 - regionValues[at]) * entrySize;
    const isUpdated = (role & (WRITTEN | FILLED)) === WRITTEN;
    // Copying back entries that it never wrote could undo another thread's work.
    if (isUpdated && isShared && !arena) return false;
    const count = home && arena === home ? (role & NEEDS_BACKUP ? 1 : 0) : isUpdated ? 2 : 1;
    cost += count * START_COST;
    moved += count * size;
    if (count || role & NEEDS_BACKUP_ON_THREADS) needed += size + 64;
    copies[3 * k + 1] = regionValues[at] * entrySize;
    copies[3 * k + 2] = size;
  }
  cost += moved * (moved > CACHE_SIZE ? FAR_COST : NEAR_COST);
  if (!(cost <= regionValues[SAVING_SLOT])) return false;
  if (home && home.workspace + needed > home.bytes.length) return undefined;
  const arena = home ?? ownArena(0, needed + room);
  const instance = arena && instanceOf(region.module, arena);
  if (!instance) return false;

  const { slots } = arena;
  const hasThreads = arena.isShared && realm().pool !== undefined && THREADS_PAY * cost <= regionValues[SAVING_SLOT];
  const backup = hasThreads ? NEEDS_BACKUP | NEEDS_BACKUP_ON_THREADS : NEEDS_BACKUP;
  job.arena = arena;
  job.module = instance.module;
  job.run = instance.exports.t;
  let top = arena.workspace;
  for (let k = 0; k < roles.length; k++) {
    const place = places[k] as Place;
    const role = roles[k];
    const isInPlace = place.arena === arena;
    const same = role & MAY_COINCIDE ? places.indexOf(place) : k;
    const isStreamed = !isInPlace && role & MAY_STREAM && !hasThreads && copies[3 * k + 2] > regionSettings.minStreamed;
    const address = same < k && !isInPlace ? copies[3 * same] : top;
    copies[3 * k] = address;
    slots[FIRST_SLOT + k] = isInPlace ? place.start : isStreamed ? STREAMED : address - copies[3 * k + 1];
    if (isInPlace && !(role & backup)) copies[3 * k + 2] = 0;
    if (address === top) top += Math.ceil(copies[3 * k + 2] / 64) * 64 + (isInPlace ? 0 : 64);
    if (isInPlace || !(isStreamed || role & FILLED)) copy(k, false);
  }
  for (let k = FIRST_SLOT + roles.length; k < ends; k++) slots[k] = regionValues[k];
  slots[TOP_SLOT] = top;
  slots[LIMIT_SLOT] = job.limit = arena.bytes.length - FRAME_ROOM;
  slots[THREADS_SLOT] = hasThreads ? 1 : 0;
  return finish(region, instance, outputs);
}

function finish(region: Region, { exports }: Instance, outputs: number): boolean | undefined {
  const { roles } = region;
  const { arena } = job;
  const { slots } = arena;
  // The results will take the arguments' slots.
  for (let k = 0; k < roles.length; k++) regionValues[FIRST_SLOT + k] = slots[FIRST_SLOT + k];
  let isDone = true;
  try {
    exports[region.entry]();
  } catch {
    isDone = false;
  }
  for (let k = 0; k < roles.length; k++) {
    const isInPlace = (places[k] as Place).arena === arena;
    if (isInPlace ? !isDone : isDone && roles[k] & WRITTEN && regionValues[FIRST_SLOT + k] !== STREAMED) copy(k, true);
  }
  if (isDone) {
    for (let k = FIRST_SLOT; k < FIRST_SLOT + outputs; k++) regionValues[k] = slots[k];
    regionStatistics.runs++;
    return true;
  }
  regionStatistics.abandoned++;
  if (slots[TOP_SLOT] < 0) return undefined;
  if (region.patience) {
    region.pause = region.patience >> 1;
    region.patience = Math.min(2 * region.patience, MAX_PATIENCE);
  }
  return false;
}

/** Copies out an array that the last region returned, as its result at `position`. */
export function regionArray(buffer: Buffer, position: number, length: number): void {
  places[0] = placeOf(buffer);
  copies[0] = regionValues[FIRST_SLOT + position];
  copies[1] = 0;
  copies[2] = length * buffer.BYTES_PER_ELEMENT;
  copy(0, true);
  places[0] = undefined;
}
