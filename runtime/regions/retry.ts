// Runs the regions that need more than run.ts does: those that allocate, that guess at their values, or that may be
// given one array twice.
import { FIRST_SLOT, MAY_COINCIDE, TOP_SLOT } from "../convention.ts";
import type { Buffer } from "../memory.ts";
import type { Arena } from "./arena.ts";
import { type Place, placeOf, windowOn } from "./places.ts";
import { attempt, entered, type Region, regionBuffers, regionValues, release } from "./run.ts";

export interface RetriedRegion extends Region {
  /** Only in a region that guesses at its values: twice the calls that it sits out after its next failure. */
  patience?: number;
  /** How many calls it has still to sit out. */
  pause?: number;
}

const MAX_PATIENCE = 2 ** 12;

/** Where the arrays are that the last region returned. */
let results: Arena | undefined;

/** An array that is given twice gets one copy, so both of its buffers need ends that take in what either touches. */
function joinEnds({ roles, inputs }: Region): void {
  const ends = FIRST_SLOT + inputs;
  for (let k = 0; k < roles.length; k++)
    for (let j = 0; j < roles.length; j++) {
      if (j === k || regionBuffers[k] !== regionBuffers[j]) continue;
      regionValues[ends + 2 * k] = Math.min(regionValues[ends + 2 * k], regionValues[ends + 2 * j]);
      regionValues[ends + 2 * k + 1] = Math.max(regionValues[ends + 2 * k + 1], regionValues[ends + 2 * j + 1]);
    }
}

/** Like `runRegion`. A region that runs out of memory gets a larger arena, and one that guesses wrong gets a rest. */
export function runRetriedRegion(region: RetriedRegion): boolean {
  let isDone = false;
  if (region.pause) region.pause--;
  else {
    if (region.roles[0] & MAY_COINCIDE) joinEnds(region);
    isDone = attempt(region, 0);
    for (let room = 2 ** 26; !isDone && entered && entered.slots[TOP_SLOT] < 0 && room < 2 ** 31; room *= 4)
      isDone = attempt(region, room);
    if (!isDone && entered && region.patience) {
      region.pause = region.patience >> 1;
      region.patience = Math.min(2 * region.patience, MAX_PATIENCE);
    }
  }
  results = isDone && region.outputs ? entered : undefined;
  release(region);
  return isDone;
}

/** Copies out an array that the last region returned, as its result at `position`. */
export function regionArray(buffer: Buffer, position: number, length: number): void {
  const size = length * buffer.BYTES_PER_ELEMENT;
  if (size === 0) return;
  const source = windowOn(placeOf((results as Arena).bytes) as Place, regionValues[FIRST_SLOT + position], size);
  windowOn(placeOf(buffer) as Place, 0, size).set(source);
}
