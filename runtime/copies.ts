/** What `deepcopy` has copied so far, by identity and then by kind, so that shared parts stay shared and cycles end. */
type Copies = Map<unknown, Map<string, unknown>>;

export function createCopies(): Copies {
  return new Map();
}

export function copyOf(copies: Copies, original: unknown, ...kind: (string | number)[]): unknown {
  return copies.get(original)?.get(kind.join());
}

export function recordCopy(copies: Copies, copy: unknown, original: unknown, ...kind: (string | number)[]): void {
  copies.set(original, (copies.get(original) ?? new Map<string, unknown>()).set(kind.join(), copy));
}
