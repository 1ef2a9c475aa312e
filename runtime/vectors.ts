// Vectors that change length, at either end, in amortised constant time.
import { failure } from "./errors.ts";
import { type Buffer, checkListLength, classOf, MAX_LENGTH, sizeError } from "./memory.ts";

/** In each function here, `width` entries of `data` make one element. */
interface Growable {
  data: Buffer | unknown[];
  length: number;
  /** How many unused elements lie before the first. Only a vector that may change at its front has it. */
  head?: number;
  /** Its data belongs to JavaScript, or to an array of another type. */
  foreign?: boolean;
}

function checkLength(vector: Growable, length: number, width: number, site: string): void {
  if (length < 0 || length * width > MAX_LENGTH) throw sizeError(site, [length]);
  if (vector.foreign && length !== vector.length) {
    throw failure(site, "ArgumentError", "a vector that JavaScript owns cannot grow or shrink; resize a copy of it");
  }
}

function extend(list: unknown[], entries: number): void {
  checkListLength(entries);
  while (list.length < entries) list.push(undefined);
}

/** Puts the elements after `head` unused ones, with room for `capacity` in all. A list stays the same object. */
function relocate(vector: Growable, head: number, capacity: number, width: number): void {
  const { data } = vector;
  const [from, to, count] = [(vector.head ?? 0) * width, head * width, vector.length * width];
  if (Array.isArray(data)) {
    extend(data, to + count);
    data.copyWithin(to, from, from + count).fill(undefined, 0, to);
    data.length = to + count;
  } else {
    vector.data = new (classOf(data))(Math.max(Math.min(capacity * width, MAX_LENGTH), to + count));
    vector.data.set(data.subarray(from, from + count), to);
  }
  if (vector.head !== undefined) vector.head = head;
}

/** Adds or drops elements at the end. The usual case is kept short, so that engines inline it into `push!`. */
export function resize(vector: Growable, length: number, width: number, site: string): void {
  const { data, head = 0 } = vector;
  if (Array.isArray(data) || vector.foreign || length < 0 || (head + length) * width > data.length)
    prepareEnd(vector, length, width, site);
  vector.length = length;
}

function prepareEnd(vector: Growable, length: number, width: number, site: string): void {
  checkLength(vector, length, width, site);
  const { data, head = 0 } = vector;
  if (Array.isArray(data)) {
    data.fill(undefined, (head + length) * width, (head + vector.length) * width);
    extend(data, (head + length) * width);
  } else if ((head + length) * width > data.length) {
    // A vector that grows at both ends by turns keeps some of the room before it.
    const kept = Math.min(head, vector.length >> 2);
    relocate(vector, kept, kept + Math.max(length, 2 * vector.length, head > 0 ? 64 : 8), width);
  }
}

/** Adds or drops elements at the front. */
export function resizeFront(vector: Required<Growable>, length: number, width: number, site: string): void {
  checkLength(vector, length, width, site);
  const added = length - vector.length;
  if (added > vector.head) {
    const spare = 4 + (length >> 1);
    relocate(vector, added + spare, length + spare + (spare >> 1), width);
  }
  const { data, head } = vector;
  vector.head -= added;
  vector.length = length;
  if (!Array.isArray(data)) return;
  for (let k = head * width; k < vector.head * width; k++) data[k] = undefined;
  // A list never runs out of room at its end, so a queue that travels along it is fetched back here.
  if (vector.head > 2 * length + 64) relocate(vector, 0, length, width);
}

/** For code that takes the first entry of `data` to be the first of the vector. */
export function closeFront(vector: Growable, width: number): void {
  if (vector.head) relocate(vector, 0, vector.length, width);
}
