// What run.ts works out at each call of a region depends mostly on which arrays it is given. Where one of them is in a
// heap, the answers are kept as a *plan*, which shortcuts.ts follows for as long as the same arrays come again.
import { DIRECT_BUFFERS, FILLED, MAY_COINCIDE, NEAR_COST, START_COST, WRITTEN } from "../convention.ts";
import { type Buffer, mayBeInHeap } from "../memory.ts";
import type { Arena, Instance } from "./arena.ts";
import { mayOverlap, type Place, placeOf, wasMet, windowOn } from "./places.ts";
import { type Region, regionSettings } from "./run.ts";

export type Buffers = readonly (Buffer | undefined)[];

/** The copy in the workspace of an array that lies outside the arena. */
interface Copy {
  /** Undefined for an array in the arena. */
  bytes: Uint8Array | undefined;
  /** The number of the array's `Whole`. A plan that held an outside array itself would keep it alive. */
  id: number;
  length: number;
}

export interface Plan {
  readonly arena: Arena;
  readonly slots: Float64Array;
  readonly run: () => void;
  /** For each buffer: the array, if it is in the arena; its address there; and its copy. The first two lists are padded to `DIRECT_BUFFERS`. */
  readonly arrays: (Buffer | undefined)[];
  readonly addresses: number[];
  readonly copies: readonly Copy[];
  /** The flags of the arrays in the arena, all together. */
  rolesInPlace: number;
  /** Where the copies end, and the nanoseconds that they take. */
  top: number;
  cost: number;
  /** False if these arrays must go the long way. */
  isUsable: boolean;
}

export interface PlannedRegion extends Region {
  /** By one of the arrays in the arena. A plan lasts as long as that array does. */
  plans?: WeakMap<Buffer, Plan>;
  /** Which of the buffers that is. */
  key?: number;
}

/** All the bytes of an array that some plan copies. */
interface Whole {
  readonly id: number;
  bytes: Uint8Array;
}

/** Beside the copy of a larger array, a plan saves nothing. */
const MAX_COPIED = 2 ** 16;

const wholes = /* @__PURE__ */ new WeakMap<Buffer, Whole>();
let lastId = 0;

/** See `addressOf` in run.ts. */
export const alignedLike = (free: number, original: number): number => free + (original & 7);
export const roomFor = (size: number): number => Math.ceil(size / 64) * 64 + 64;

/** The bytes of an array that the plan at hand copies. */
export const bytesOf = (array: Buffer | undefined): Uint8Array => (wholes.get(array as Buffer) as Whole).bytes;

function idOf(array: Buffer, place: Place): number {
  const bytes = windowOn(place, 0, place.end - place.start);
  const whole = wholes.get(array) ?? { id: ++lastId, bytes };
  whole.bytes = bytes;
  wholes.set(array, whole);
  return whole.id;
}

/** The first position whose array is not the one that the plan was made for, or -1. An outside one may have been resized. */
function firstChange({ arrays, copies }: Plan, buffers: Buffers): number {
  for (let k = 0; k < copies.length; k++) {
    const array = buffers[k] as Buffer;
    if (arrays[k] === array) continue;
    if (arrays[k] !== undefined || array.length !== copies[k].length || wholes.get(array)?.id !== copies[k].id)
      return k;
  }
  return -1;
}

const arenaOf = (array: Buffer | undefined): Arena | undefined =>
  mayBeInHeap(array as Buffer) ? placeOf(array as Buffer)?.arena : undefined;

/** A new result, or a view that was made for the call, will not come again. So an array's first call goes the long way. */
function isWorthPlanning(buffers: Buffers, count: number): boolean {
  let mayHaveHome = false;
  for (let k = 0; k < count; k++) mayHaveHome ||= mayBeInHeap(buffers[k] as Buffer);
  for (let k = 0; mayHaveHome && k < count; k++) if (!wasMet(buffers[k] as Buffer)) return false;
  return mayHaveHome;
}

/** The position of the longest array that lies in an arena, or -1. */
function longestInArena(buffers: Buffers, count: number): number {
  let longest = -1;
  let most = 0;
  for (let k = 0; k < count; k++) {
    const array = buffers[k] as Buffer;
    if (arenaOf(array) && array.length * array.BYTES_PER_ELEMENT >= most) {
      longest = k;
      most = array.length * array.BYTES_PER_ELEMENT;
    }
  }
  return longest;
}

function emptyPlan({ roles }: Region, arena: Arena, run: () => void): Plan {
  const length = Math.max(roles.length, DIRECT_BUFFERS);
  return {
    arena,
    slots: arena.slots,
    run,
    rolesInPlace: 0,
    arrays: Array.from({ length }, () => undefined),
    addresses: Array.from({ length }, () => Number.NaN),
    copies: roles.map(() => ({ bytes: undefined, id: 0, length: 0 })),
    top: 0,
    cost: 0,
    isUsable: false,
  };
}

/** Fills in a plan anew, which allocates nothing for arrays that it has met. False if they need more than a plan can do. */
function revise(plan: Plan, roles: readonly number[], buffers: Buffers): boolean {
  const { arena, arrays, addresses, copies } = plan;
  plan.top = arena.workspace;
  plan.cost = plan.rolesInPlace = 0;
  // A plan that is left half done must fit no call.
  for (let k = 0; k < roles.length; k++) {
    arrays[k] = copies[k].bytes = undefined;
    copies[k].id = 0;
  }
  for (let k = 0; k < roles.length; k++) {
    const role = roles[k];
    const array = buffers[k] as Buffer;
    const place = placeOf(array);
    if (!place) return false;
    const isAtHome = place.arena === arena;
    for (let j = 0; j < k; j++) {
      const mayBeSame = isAtHome && role & roles[j] & MAY_COINCIDE && array === buffers[j];
      if ((role | roles[j]) & WRITTEN && !mayBeSame && mayOverlap(place, placeOf(buffers[j] as Buffer) as Place))
        return false;
    }
    if (isAtHome) {
      arrays[k] = array;
      addresses[k] = place.start;
      plan.rolesInPlace |= role;
      continue;
    }
    const size = place.end - place.start;
    if (size === 0 || size > Math.min(regionSettings.minStreamed, MAX_COPIED)) return false;
    // Copying back all of a shared array could undo another thread's work.
    if (role & WRITTEN && place.isShared) return false;
    addresses[k] = alignedLike(plan.top, place.start);
    plan.top += roomFor(size);
    plan.cost += ((role & (WRITTEN | FILLED)) === WRITTEN ? 2 : 1) * (START_COST + size * NEAR_COST);
    if (plan.top > arena.limit) return false;
    copies[k].bytes = windowOn(placeOf(arena.bytes) as Place, addresses[k], size);
    copies[k].id = idOf(array, place);
    copies[k].length = array.length;
  }
  return true;
}

/** Undefined if no array is in an arena, or one is new. */
export function planFor(region: PlannedRegion, buffers: Buffers): Plan | undefined {
  const known = region.plans?.get(buffers[region.key as number] as Buffer);
  const change = known === undefined ? -1 : firstChange(known, buffers);
  if (known !== undefined && change < 0) return known;

  if (!isWorthPlanning(buffers, region.roles.length)) return undefined;
  const longest = longestInArena(buffers, region.roles.length);
  if (longest < 0) return undefined;
  const arena = arenaOf(buffers[longest]) as Arena;
  // Only the long way links a module.
  const instance = arena.instances.get(region.module) as Instance | false | undefined;
  if (!instance) return undefined;
  // The best key is the array that tells the calls apart, such as a voice's own line where all voices add to one output.
  const hinted = change < 0 ? (region.key ?? longest) : change;
  const key = arenaOf(buffers[hinted]) === arena ? hinted : longest;
  region.key = key;
  region.plans ??= new WeakMap();
  const plan = region.plans.get(buffers[key] as Buffer) ?? emptyPlan(region, arena, instance.exports[region.entry]);
  region.plans.set(buffers[key] as Buffer, plan);
  plan.isUsable = revise(plan, region.roles, buffers);
  return plan;
}
