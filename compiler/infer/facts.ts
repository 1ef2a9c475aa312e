import { NEVER, type Type, union } from "./types/types.ts";

/** The flag for a program that picks a dimension at run time, as in `for d in 1:2; selectdim(A, d, 1); end`. */
export const DIMENSIONS_VARY = "dimensions vary";

/** The flag for a program that calls `rethrow()` outside the text of a `catch` block, which must then leave it the error. */
export const CATCHES_TRACKED = "catches tracked";

/** The answers that some code was compiled under: for a place its contents, and for a flag whether it holds. */
export type Assumptions = Map<string, Type | boolean>;

/**
 * What is true of the whole program but found out on the way: the types stored under an abstract type or in a
 * variable on the heap, and flags such as "vectors of this type are resized". Code that relied on a fact before it
 * grew is out of date, and the program is then compiled again.
 */
export class Facts {
  private readonly consulted = new Set<string>();
  private readonly answers = new Map<string, boolean>();
  private noted?: Assumptions;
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
    const type = this.stored.get(place) ?? NEVER;
    // Facts only grow, so the first answer is the one that goes out of date first.
    if (!this.noted?.has(place)) this.noted?.set(place, type);
    return type;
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
    const answer = this.answers.get(flag) === true;
    this.noted?.set(flag, answer);
    return answer;
  }

  raise(flag: string): void {
    this.flags.add(flag);
    this.stale ||= this.answers.get(flag) === false;
  }

  /** Runs `compile`, and adds the answers that it gets to `assumptions`. */
  noting<T>(assumptions: Assumptions, compile: () => T): T {
    const outer = this.noted;
    this.noted = assumptions;
    try {
      return compile();
    } finally {
      this.noted = outer;
    }
  }

  /** Whether the same questions would get the same answers now. */
  confirms(assumptions: Assumptions): boolean {
    return [...assumptions].every(([name, answer]) =>
      typeof answer === "boolean"
        ? answer === (this.answers.get(name) ?? this.flags.has(name))
        : answer.key === (this.stored.get(name) ?? NEVER).key,
    );
  }

  /** Asks the questions again, for code that uses what was worked out from their answers. */
  relyOn(assumptions: Assumptions): void {
    for (const [name, answer] of assumptions) {
      if (typeof answer === "boolean") this.holds(name);
      else this.contents(name);
    }
  }
}
