// The short way into a region, for arrays that are all in one heap and need no backup. Nothing is copied then, so all
// that run.ts would work out depends only on which arrays they are, and can be remembered: an arena is never resized or
// detached. `createHeap` puts this in the realm, so a program without a heap does not ship it.
import {
  FIRST_SLOT,
  LIMIT_SLOT,
  MAY_COINCIDE,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  SAVING_SLOT,
  THREADS_COST,
  THREADS_SLOT,
  TOP_SLOT,
  WRITTEN,
} from "../convention.ts";
import { type Buffer, mayBeInHeap } from "../memory.ts";
import { type Arena, type Instance, realm } from "./arena.ts";
import { type Place, placeOf } from "./places.ts";
import { type Region, regionStatistics } from "./run.ts";

type Buffers = readonly (Buffer | undefined)[];

/** What is known of a call on some arrays. They are all views of the arena, so holding them keeps no other memory alive. */
interface Plan {
  readonly arena: Arena;
  readonly buffers: (Buffer | undefined)[];
  readonly addresses: number[];
  /** The flags of all the buffers together. */
  roles: number;
  /** Undefined if the call must go the long way. */
  run: (() => void) | undefined;
}

interface PlannedRegion extends Region {
  /** By the last buffer, which is most often the destination. A plan lasts as long as that array does. */
  plans?: WeakMap<Buffer, Plan>;
}

/** Makes a plan, in the place of an `old` one so as to allocate nothing. Undefined if an array lies elsewhere. */
function planFor(region: PlannedRegion, buffers: Buffers, key: Buffer, old: Plan | undefined): Plan | undefined {
  const { roles } = region;
  const arena = placeOf(key)?.arena;
  // The first call goes the long way, which links the module.
  const instance = arena?.instances.get(region.module) as Instance | false | undefined;
  if (!arena || !instance) return undefined;
  for (let k = 0; k < roles.length; k++) if (placeOf(buffers[k] as Buffer)?.arena !== arena) return undefined;

  const plan = old ?? { arena, buffers: [], addresses: [], roles: 0, run: undefined };
  if (!old) (region.plans as WeakMap<Buffer, Plan>).set(key, plan);
  let isTangled = false;
  for (let k = 0; k < roles.length; k++) {
    const { start, end } = placeOf(buffers[k] as Buffer) as Place;
    for (let j = 0; j < k; j++) {
      if (!((roles[k] | roles[j]) & WRITTEN) || (roles[k] & roles[j] & MAY_COINCIDE && buffers[k] === buffers[j]))
        continue;
      isTangled ||= plan.addresses[j] < end && start < plan.addresses[j] + (buffers[j] as Buffer).byteLength;
    }
    plan.buffers[k] = buffers[k];
    plan.addresses[k] = start;
    plan.roles |= roles[k];
  }
  plan.run = isTangled || plan.roles & NEEDS_BACKUP ? undefined : instance.exports[region.entry];
  return plan;
}

/** Returns the arena, if the region ran to its end. Otherwise run.ts starts afresh. */
export function runInPlace(region: PlannedRegion, buffers: Buffers, values: Float64Array): Arena | undefined {
  const count = region.roles.length;
  const key = count > 0 ? buffers[count - 1] : undefined;
  if (!key || !mayBeInHeap(key)) return undefined;
  region.plans ??= new WeakMap();
  let plan = region.plans.get(key);
  let same = 0;
  while (plan && same < count && plan.buffers[same] === buffers[same]) same++;
  if (same < count) plan = planFor(region, buffers, key, plan);
  if (!plan?.run || plan.arena.isOld) return undefined;

  const { arena, addresses, run } = plan;
  const hasThreads = arena.isShared && values[SAVING_SLOT] >= THREADS_COST && realm().pool !== undefined;
  if (hasThreads && plan.roles & NEEDS_BACKUP_ON_THREADS) return undefined;
  const { slots } = arena;
  slots[TOP_SLOT] = arena.workspace;
  slots[LIMIT_SLOT] = arena.limit;
  slots[THREADS_SLOT] = hasThreads ? 1 : 0;
  for (let k = 0; k < count; k++) slots[FIRST_SLOT + k] = addresses[k];
  for (let k = FIRST_SLOT + count, end = FIRST_SLOT + region.inputs; k < end; k++) slots[k] = values[k];
  try {
    run();
  } catch {
    // The long way knows what to do about a failure. Later calls go there at once, so as not to fail twice.
    plan.run = undefined;
    return undefined;
  }
  for (let k = FIRST_SLOT, end = FIRST_SLOT + region.outputs; k < end; k++) values[k] = slots[k];
  regionStatistics.runs++;
  return arena;
}
