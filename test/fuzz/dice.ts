import { type Element, isFloat, RANGES } from "./tree.ts";

/** A weight, and a way to make something that gives undefined where it does not apply. */
export type Option<T> = readonly [weight: number, make: () => T | undefined | false];

/** `tame` numbers add up exactly in any order, `rough` ones round, and `wild` ones include every edge. */
export type Temper = "tame" | "rough" | "wild";

const FLOAT_EDGES = [NaN, Infinity, -Infinity, -0, 0, 0.5, -2.5, 2 ** 31, 2 ** 24 + 1, 3e38, 1e308, 5e-324, 1e-40];
const INT_EDGES = [
  2 ** 31,
  2 ** 31 - 1,
  -(2 ** 31),
  2 ** 32,
  2 ** 32 + 1,
  2 ** 27,
  65536,
  46341,
  2 ** 52,
  -(2 ** 52),
  255,
  256,
];

/** What a leaning does to a weight. */
const FACTORS = [0.2, 1, 1, 1, 1, 3, 10];

export class Dice {
  private readonly leanings = new Map<number, number[]>();
  private leaningChoices = 0;

  /** `next` gives numbers in [0, 1). */
  constructor(private readonly next: () => number) {}

  static seeded(seed: number): Dice {
    let state = seed;
    return new Dice(() => {
      state = (state + 0x9e3779b9) | 0;
      const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
      const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
    });
  }

  /**
   * For so many choices, each list of options has lasting favourites, so that rare constructs meet each other. The
   * plain weights return after that, since only they are sure to end a recursion.
   */
  lean(choices: number): void {
    this.leaningChoices = choices;
  }

  private leaned<T>(options: Option<T>[]): Option<T>[] {
    if (this.leaningChoices-- <= 0) return options;
    // Lists of one length share their factors, which spares naming each.
    const factors = this.leanings.get(options.length) ?? options.map(() => this.pick(FACTORS));
    this.leanings.set(options.length, factors);
    return options.map(([weight, make], k) => [weight * factors[k], make]);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  /** One of the words of a list. */
  word(list: string): string {
    return this.pick(list.split(" "));
  }

  /** Tries options, by weight, until one applies. */
  oneOf<T>(...options: Option<T>[]): T {
    const left = this.leaned(options).filter(([weight]) => weight > 0);
    while (left.length > 0) {
      let ticket = this.next() * left.reduce((total, [weight]) => total + weight, 0);
      let k = 0;
      for (; k < left.length - 1 && ticket >= left[k][0]; k++) ticket -= left[k][0];
      const made = left.splice(k, 1)[0][1]();
      if (made !== undefined && made !== false) return made;
    }
    throw new Error("no option applies");
  }

  number(element: Element, temper: Temper): number | bigint {
    if (element === "Bool") return this.between(0, 1);
    const isEdge = temper === "wild" && this.chance(0.2);
    if (isFloat(element) || element === "ComplexF64") {
      if (isEdge) return this.pick(FLOAT_EDGES);
      return temper === "rough" ? (this.next() - 0.3) * 10 : this.between(-12, 24) / 4;
    }
    const [low, high] = RANGES[element];
    const reach = temper === "rough" ? 100_000 : 9;
    const value = isEdge
      ? this.pick([low, high, low + 1n, high - 1n, -1n, 0n, BigInt(this.pick(INT_EDGES))])
      : BigInt(this.between(-reach, 2 * reach));
    return value < low || value > high ? low + ((value < 0n ? -value : value) % (high - low + 1n)) : value;
  }
}
