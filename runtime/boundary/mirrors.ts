/**
 * A kernel stores lists and mutable structs in its own way, so it works on a _mirror_ of each that its caller passes,
 * and writes the changes back when it returns. Mirrors are kept from call to call and filled anew, so that a warm call
 * allocates nothing. compiler/library/boundary/mirrors.jl fills them; this file only finds the one that is due.
 */

interface Mirror {
  /** The caller's object, for the length of one call. */
  original: object | undefined;
  /** The kernel's, once it has made one. */
  value: unknown;
  /** What `_identity` gives for it. */
  identity: object | undefined;
  /** The caller passed the same object earlier in this call. */
  isFilled: boolean;
}

/** The mirrors of one type in one kernel. A call takes them in order. */
interface Pool {
  mirrors: Mirror[];
  taken: number;
  /** Where each original was last put. An entry may be out of date, so it counts only if the mirror there agrees. */
  positions: WeakMap<object, number>;
  byIdentity: WeakMap<object, Mirror>;
  /** See `counterparts`. */
  counterparts: Map<unknown, unknown> | undefined;
}

/** So few are quicker to search than to look up. */
const SEARCHED = 8;

/** A pool with mirrors still taken belongs to a call that threw or is still running, and is left to it. */
export function openPool(pools: Pool[], k: number): Pool {
  if (k >= pools.length || pools[k].taken > 0) pools[k] = emptyPool();
  return pools[k];
}

function emptyPool(): Pool {
  return { mirrors: [], taken: 0, positions: new WeakMap(), byIdentity: new WeakMap(), counterparts: undefined };
}

/** Apart from `nextMirror`, to keep that short enough to be inlined wherever it is called. */
function addMirror({ mirrors }: Pool): void {
  mirrors.push({ original: undefined, value: undefined, identity: undefined, isFilled: false });
}

export function nextMirror(pool: Pool, original: object): Mirror {
  const { mirrors } = pool;
  if (pool.taken === mirrors.length) addMirror(pool);
  const mirror = mirrors[pool.taken++];
  mirror.original = original;
  mirror.isFilled = false;
  return mirror;
}

function seenAgain(mirror: Mirror): Mirror {
  mirror.isFilled = true;
  return mirror;
}

function lookUp(pool: Pool, original: object): Mirror {
  const { mirrors, taken, positions } = pool;
  const known = positions.get(original);
  if (known !== undefined && known < taken && mirrors[known].original === original) return seenAgain(mirrors[known]);
  if (known !== taken) positions.set(original, taken);
  return nextMirror(pool, original);
}

/** An object has one mirror however often it is passed, so that the kernel sees one object too. */
export function mirrorOf(pool: Pool, original: object): Mirror {
  const { mirrors, taken } = pool;
  for (let k = 0; k < taken && k < SEARCHED; k++) if (mirrors[k].original === original) return seenAgain(mirrors[k]);
  return taken < SEARCHED ? nextMirror(pool, original) : lookUp(pool, original);
}

export function keepInMirror(pool: Pool, mirror: Mirror, value: unknown, identity: object): void {
  mirror.value = value;
  mirror.identity = identity;
  pool.byIdentity.set(identity, mirror);
}

/** Undefined for what the kernel made itself. */
export function originalOf(pool: Pool, identity: object): object | undefined {
  return pool.byIdentity.get(identity)?.original;
}

/** The caller's object for each mirror. New objects that are written back are added, so that each is made once. */
export function counterparts(...pools: Pool[]): Map<unknown, unknown> {
  pools[0].counterparts ??= new Map(
    pools.flatMap(({ mirrors, taken }) =>
      mirrors.slice(0, taken).map(({ identity, original }) => [identity, original]),
    ),
  );
  return pools[0].counterparts;
}

/** Lets go of the caller's objects. */
export function closePool(pool: Pool): void {
  for (let k = 0; k < pool.taken; k++) pool.mirrors[k].original = undefined;
  pool.taken = 0;
  pool.counterparts = undefined;
}
