/** The mutable values that are being printed, outermost first. */
const enclosing: unknown[] = [];

/** How many levels up `value` is already being printed. If it is not, returns 0, and `leaveValue` must follow. */
export function enterValue(value: unknown): number {
  const level = enclosing.lastIndexOf(value);
  if (level >= 0) return enclosing.length - level;
  enclosing.push(value);
  return 0;
}

export function leaveValue(): void {
  enclosing.pop();
}
