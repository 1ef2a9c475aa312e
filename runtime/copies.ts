/** What `deepcopy` has copied so far, by identity, so that shared parts stay shared and cycles end. */
type Copies = Map<unknown, unknown>;

export function createCopies(): Copies {
  return new Map();
}

export function hasCopy(copies: Copies, original: unknown): boolean {
  return copies.has(original);
}

export function copyOf(copies: Copies, original: unknown): unknown {
  return copies.get(original);
}

export function recordCopy(copies: Copies, original: unknown, copy: unknown): void {
  copies.set(original, copy);
}
