import { realm } from "../../runtime/regions/arena.ts";

/**
 * A script keeps its arrays in the runtime's WebAssembly memory. Those in its value get memory of their own, so that
 * holding or posting one does not take all of that along.
 */
export function detachArrays(root: object): void {
  const copies = new Map<unknown, unknown>();
  const holders = new Set([root]);
  const detached = (part: unknown): unknown => {
    if (!ArrayBuffer.isView(part)) {
      if (typeof part === "object" && part !== null) holders.add(part);
      return part;
    }
    if (!copies.has(part))
      copies.set(part, realm().arenas.get(part.buffer)?.isOwn ? (part as Float64Array).slice() : part);
    return copies.get(part);
  };
  for (const holder of holders) {
    if (holder instanceof Map) for (const [key, part] of holder) holder.set(key, detached(part));
    else for (const [key, part] of Object.entries(holder)) Reflect.set(holder, key, detached(part));
  }
}
