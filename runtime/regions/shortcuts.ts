// The two short ways into a region, which follow the plans of plans.ts. `createHeap` puts `runByPlan` in the realm, and
// that gives each region the other, so a program without a heap ships neither.
import {
  CACHE_SIZE,
  FAR_COST,
  FILLED,
  FIRST_SLOT,
  LIMIT_SLOT,
  NEAR_COST,
  NEEDS_BACKUP,
  NEEDS_BACKUP_ON_THREADS,
  SAVING_SLOT,
  START_COST,
  THREADS_COST,
  THREADS_PAY,
  THREADS_SLOT,
  TOP_SLOT,
  WRITTEN,
} from "../convention.ts";
import type { Buffer } from "../memory.ts";
import { type Arena, type Pool, realm } from "./arena.ts";
import { alignedLike, type Buffers, bytesOf, type Plan, type PlannedRegion, planFor, roomFor } from "./plans.ts";
import { regionStatistics } from "./run.ts";

type Operand = Buffer | undefined;

/** See `DIRECT_BUFFERS` in convention.ts. */
interface DirectRegion extends PlannedRegion {
  slots?: Float64Array;
  open?: typeof open;
  run?: typeof run;
  /** The `regionValues` of the module's own copy of the runtime. */
  values?: Float64Array;
  /** From `open` to `run`. */
  opened?: Plan;
}

/** A plan copies whole arrays. Of one with more bytes than this, the region must touch every entry. */
const SMALL = 2048;

const hasThreads = ({ arena, cost }: Plan, values: Float64Array): boolean =>
  arena.isShared && THREADS_PAY * cost + THREADS_COST <= values[SAVING_SLOT] && realm().pool !== undefined;

const backupFlags = (isThreaded: boolean): number =>
  isThreaded ? NEEDS_BACKUP | NEEDS_BACKUP_ON_THREADS : NEEDS_BACKUP;

/** Four at a time, and so up to three too many: V8 looks up both arrays' data anew in each round of a loop. */
function copySlots(from: Float64Array, to: Float64Array, start: number, end: number): void {
  for (let k = start; k < end; k += 4) {
    to[k] = from[k];
    to[k + 1] = from[k + 1];
    to[k + 2] = from[k + 2];
    to[k + 3] = from[k + 3];
  }
}

/** False if it was abandoned. The long way knows what to do about that, so later calls go there at once. */
function enter(plan: Plan, outputs: number, values: Float64Array): boolean {
  try {
    plan.run();
  } catch {
    plan.isUsable = false;
    return false;
  }
  copySlots(plan.slots, values, FIRST_SLOT, FIRST_SLOT + outputs);
  regionStatistics.runs++;
  return true;
}

/** False if the region touches only a part of some long array, since the long way copies just that. */
function copyIn({ copies }: Plan, { roles, inputs }: PlannedRegion, buffers: Buffers, values: Float64Array): boolean {
  for (let k = 0, ends = FIRST_SLOT + inputs; k < copies.length; k++, ends += 2) {
    const { bytes, length } = copies[k];
    if (bytes === undefined) continue;
    const isWhole = values[ends] <= 0 && values[ends + 1] >= length - 1;
    if (!isWhole && bytes.length > SMALL) return false;
    if (!isWhole || !(roles[k] & FILLED)) bytes.set(bytesOf(buffers[k]));
  }
  return true;
}

function copyOut({ copies }: Plan, { roles }: PlannedRegion, buffers: Buffers): void {
  for (let k = 0; k < copies.length; k++) {
    const { bytes } = copies[k];
    if (bytes !== undefined && roles[k] & WRITTEN) bytesOf(buffers[k]).set(bytes);
  }
}

/** Goes through the entries that the region may touch in the arrays that need a backup. Returns where the backups end. */
function backups(
  action: "measure" | "save" | "restore",
  { arena, arrays, addresses, top }: Plan,
  { roles, inputs }: PlannedRegion,
  values: Float64Array,
  isThreaded: boolean,
): number {
  for (let k = 0, ends = FIRST_SLOT + inputs; k < roles.length; k++, ends += 2) {
    const array = arrays[k];
    if (array === undefined || !(roles[k] & backupFlags(isThreaded))) continue;
    const first = Math.max(values[ends], 0);
    const size = Math.max(0, Math.min(values[ends + 1] + 1, array.length) - first) * array.BYTES_PER_ELEMENT;
    const start = addresses[k] + first * array.BYTES_PER_ELEMENT;
    const backup = alignedLike(top, start);
    if (action === "restore") arena.bytes.copyWithin(start, backup, backup + size);
    else if (action === "save" && isThreaded) (realm().pool as Pool).copy(arena, backup, start, size);
    else if (action === "save") arena.bytes.copyWithin(backup, start, start + size);
    top += roomFor(size);
  }
  return top;
}

/** Returns the arena, if the region ran to its end. Otherwise run.ts starts afresh. */
export function runByPlan(region: DirectRegion, buffers: Buffers, values: Float64Array): Arena | undefined {
  const plan = planFor(region, buffers);
  if (plan === undefined || !plan.isUsable || plan.arena.isOld) return undefined;
  const { arena, slots, addresses, cost } = plan;
  if (cost === 0 && region.open === undefined && region.slots)
    Object.assign(region, { open, run, values, opened: undefined });

  const isThreaded = hasThreads(plan, values);
  const needsBackup = (plan.rolesInPlace & backupFlags(isThreaded)) !== 0;
  const top = needsBackup ? backups("measure", plan, region, values, isThreaded) : plan.top;
  const kept = top - plan.top;
  const keeping = needsBackup ? START_COST + kept * (kept > CACHE_SIZE ? FAR_COST : NEAR_COST) : 0;
  if (top > arena.limit || !(cost + keeping <= values[SAVING_SLOT])) return undefined;
  if (cost > 0 && !copyIn(plan, region, buffers, values)) return undefined;
  if (needsBackup) backups("save", plan, region, values, isThreaded);

  const count = region.roles.length;
  slots[TOP_SLOT] = top;
  slots[LIMIT_SLOT] = arena.limit;
  slots[THREADS_SLOT] = isThreaded ? 1 : 0;
  for (let k = 0; k < count; k++) slots[FIRST_SLOT + k] = addresses[k];
  copySlots(values, slots, FIRST_SLOT + count, FIRST_SLOT + region.inputs);
  if (!enter(plan, region.outputs, values)) {
    backups("restore", plan, region, values, isThreaded);
    return undefined;
  }
  if (cost > 0) copyOut(plan, region, buffers);
  return arena;
}

/**
 * If the arrays have a plan with no copies or backups, points `slots` at their arena, so that the caller writes the other arguments
 * straight there. It is spelt out for all `DIRECT_BUFFERS`, since each short loop would cost as much as all of this does.
 */
function open(this: DirectRegion, a: Operand, b: Operand, c: Operand, d: Operand, e: Operand, f: Operand): void {
  // A stack overflow can come between the two.
  if (this.opened !== undefined) close(this);
  const { key } = this;
  const array = key === 0 ? a : key === 1 ? b : key === 2 ? c : key === 3 ? d : key === 4 ? e : f;
  const plan = (this.plans as WeakMap<Buffer, Plan>).get(array as Buffer);
  if (plan === undefined || plan.isUsable === false || plan.cost > 0) return;
  const { arena, slots, arrays, addresses } = plan;
  if (arrays[0] !== a || arrays[1] !== b || arrays[2] !== c || arrays[3] !== d || arrays[4] !== e || arrays[5] !== f)
    return;
  const isThreaded = hasThreads(plan, this.values as Float64Array);
  if (arena.isOld === true || plan.rolesInPlace & backupFlags(isThreaded)) return;
  slots[TOP_SLOT] = plan.top;
  slots[LIMIT_SLOT] = arena.limit;
  slots[THREADS_SLOT] = isThreaded ? 1 : 0;
  slots[FIRST_SLOT] = addresses[0];
  slots[FIRST_SLOT + 1] = addresses[1];
  slots[FIRST_SLOT + 2] = addresses[2];
  slots[FIRST_SLOT + 3] = addresses[3];
  slots[FIRST_SLOT + 4] = addresses[4];
  slots[FIRST_SLOT + 5] = addresses[5];
  this.slots = slots;
  this.opened = plan;
}

/** A region outlives a heap, and must not keep it alive. */
function close(region: DirectRegion): void {
  region.opened = undefined;
  region.slots = region.values;
}

/** Undefined if `open` found no plan. */
function run(this: DirectRegion): boolean | undefined {
  const { opened, values } = this;
  if (opened === undefined) return undefined;
  close(this);
  return enter(opened, this.outputs, values as Float64Array);
}
