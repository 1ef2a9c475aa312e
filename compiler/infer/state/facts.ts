import { type Type, union } from "../types/types.ts";

/** The flag for a program that picks a dimension at run time, as in `for d in 1:2; selectdim(A, d, 1); end`. */
export const DIMENSIONS_VARY = "dimensions vary";

/**
 * What is true of the whole program but found out on the way: the types stored under an abstract type or in a
 * variable on the heap, and flags such as "vectors of this type are resized". Code that relied on a fact before it
 * grew is out of date, and the program is then compiled again.
 */
export class Facts {
  private readonly consulted = new Set<string>();
  private readonly answers = new Map<string, boolean>();
  stale = false;

  constructor(
    private readonly stored = new Map<string, Type>(),
    private readonly flags = new Set<string>(),
  ) {}

  /** The same facts, for a new round. */
  renewed(): Facts {
    return new Facts(new Map(this.stored), new Set(this.flags));
  }

  /** The union of all that is stored in a place. */
  contents(place: string): Type {
    this.consulted.add(place);
    return this.stored.get(place) ?? union([]);
  }

  record(place: string, type: Type): void {
    const before = this.stored.get(place);
    const after = before ? union([before, type]) : type;
    if (after.key === before?.key) return;
    this.stored.set(place, after);
    this.stale ||= this.consulted.has(place);
  }

  /** Between the inputs of a session, a variable is known to hold just one type. */
  reset(place: string, type: Type): void {
    this.stored.set(place, type);
  }

  /** Keeps to its first answer, since layouts depend on it. */
  holds(flag: string): boolean {
    if (!this.answers.has(flag)) this.answers.set(flag, this.flags.has(flag));
    return this.answers.get(flag) === true;
  }

  raise(flag: string): void {
    this.flags.add(flag);
    this.stale ||= this.answers.get(flag) === false;
  }
}
