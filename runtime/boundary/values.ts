/** What compiler/library/boundary/ calls, to make results and to keep track of objects. */
import type { Indexed, Numbers } from "./layout.ts";

export interface StridedResult {
  data: Indexed;
  shape: number[];
  stride: number[];
  offset: number;
}

type Identities = Map<unknown, unknown>;

/** The property in which a stand-in holds its call's links. No field can have this name. */
export const LINKS = "#links";

/** Nothing in a result tells complex elements from real ones, and restore.ts needs to know. */
let complexResults: WeakSet<object> | undefined;

export function vectorResult(data: Numbers, length: number): Numbers {
  return data.length === length ? data : data.subarray(0, length);
}

export function denseResult(data: Indexed, ...shape: number[]): StridedResult {
  let count = 1;
  const stride = shape.map((size) => {
    const step = count;
    count *= size;
    return step;
  });
  return { data, shape, stride, offset: 0 };
}

/** `sizes` is the shape and then the strides. */
export function stridedResult(data: Indexed, offset: number, ...sizes: number[]): StridedResult {
  const rank = sizes.length / 2;
  return { data, shape: sizes.slice(0, rank), stride: sizes.slice(rank), offset };
}

export function complexResult(result: StridedResult): StridedResult {
  complexResults ??= new WeakSet();
  complexResults.add(result);
  return result;
}

export function isComplexResult(result: StridedResult): boolean {
  return complexResults?.has(result) === true;
}

export function foreignBigInt(value: number | bigint): bigint {
  return BigInt(value);
}

export function foreignNumber(value: number | bigint): number {
  return Number(value);
}

export function foreignKind(value: unknown): string {
  return typeof value;
}

export function foreignPart(value: Record<string | number, unknown> | undefined, key: string | number): unknown {
  return value?.[key];
}

export function foreignMap(): Identities {
  return new Map();
}

export function foreignSet(): Set<unknown> {
  return new Set();
}

export function foreignAdd(set: Set<unknown>, item: unknown): void {
  set.add(item);
}

/** The map is undefined where an entry point has ruled out that any object occurs twice. */
export function foreignLookup(map: Identities | undefined, key: unknown): unknown {
  return map?.get(key);
}

export function foreignRecord(map: Identities | undefined, key: unknown, value: unknown): void {
  map?.set(key, value);
}

/** True once for each object that is written back in a call. */
export function firstVisit(links: Identities | undefined, target: object): boolean {
  if (!links) return true;
  const visited = (links.get(LINKS) ?? new Set()) as Set<object>;
  links.set(LINKS, visited);
  return !visited.has(target) && Boolean(visited.add(target));
}

/** Whether the canonical array `old` is this very array. */
export function isSameArray(old: Indexed | StridedResult | undefined, data: Indexed, ...shape: number[]): boolean {
  if (old === data) return data.length === shape[0];
  const array = old as StridedResult | undefined;
  if (array?.data !== data) return false;
  for (let d = 0; d < shape.length; d++) if (array.shape[d] !== shape[d]) return false;
  return true;
}

/** The caller's own object, where a new one would hold the same parts. */
export function keepIfSame(fresh: Record<string, unknown>, old: Record<string, unknown> | undefined): unknown {
  const alike = typeof old === "object" && old.length === fresh.length;
  return alike && Object.keys(fresh).every((key) => Object.is(fresh[key], old[key])) ? old : fresh;
}
