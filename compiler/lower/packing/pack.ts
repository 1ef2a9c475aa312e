/**
 * Core trees as short strings, which is how the library ships: unpacking one is many times faster than parsing it.
 * A packed tree is its words in prefix order, each by its number in a vocabulary that all the trees share. Spans are
 * left out.
 */
import type { Span } from "../../diagnostics/source.ts";

/** A value that JSON can hold, or what to make of the words that follow. */
export type Word =
  | string
  | number
  | boolean
  | [form: "object", keys: string[]]
  | [form: "list", length: number]
  /** The next value is one that `again` names later, by its place among such values. */
  | [form: "shared"]
  | [form: "again", place: number]
  | [form: "bigint" | "number", text: string]
  | [form: "undefined"];

// A number is written as any leading digits and one last digit, in characters that need no escape.
const [LAST_ZERO, LAST_BASE] = [0x28, 52];
const [LEADING_ZERO, LEADING_BASE] = [0x5d, 34];

function digits(number: number): string {
  let text = String.fromCharCode(LAST_ZERO + (number % LAST_BASE));
  for (let rest = Math.floor(number / LAST_BASE); rest > 0; rest = Math.floor(rest / LEADING_BASE))
    text = String.fromCharCode(LEADING_ZERO + (rest % LEADING_BASE)) + text;
  return text;
}

const childrenOf = (node: object): unknown[] =>
  Object.entries(node).flatMap(([key, value]) => (key === "span" ? [] : [value]));

function wordFor(value: unknown): Word {
  if (Array.isArray(value)) return ["list", value.length];
  if (typeof value === "object") return ["object", Object.keys(value as object)];
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (Object.is(value, -0)) return ["number", "-0"];
  return typeof value === "number" && !Number.isFinite(value) ? ["number", String(value)] : (value as Word);
}

export class Packer {
  readonly vocabulary: Word[] = [];
  private readonly numbers = new Map<string, number>();

  /** The parts may share nodes, and must be unpacked in this order. */
  pack(...parts: unknown[]): string {
    const uses = new Map<unknown, number>();
    const count = (value: unknown): void => {
      if (typeof value !== "object") return;
      uses.set(value, (uses.get(value) ?? 0) + 1);
      if (uses.get(value) === 1) childrenOf(value as object).forEach(count);
    };
    parts.forEach(count);

    const shared: unknown[] = [];
    const write = (value: unknown): string => {
      if (typeof value !== "object") return this.word(wordFor(value));
      if (shared.includes(value)) return this.word(["again", shared.indexOf(value)]);
      const isShared = uses.get(value) !== 1;
      if (isShared) shared.push(value);
      const opening = (isShared ? this.word(["shared"]) : "") + this.word(wordFor(value));
      return (
        opening +
        childrenOf(value as object)
          .map(write)
          .join("")
      );
    };
    return parts.map(write).join("");
  }

  private word(word: Word): string {
    const key = JSON.stringify(word);
    if (!this.numbers.has(key)) this.numbers.set(key, this.vocabulary.push(word) - 1);
    return digits(this.numbers.get(key) as number);
  }
}

export class Unpacker {
  private position = 0;
  private readonly shared: unknown[] = [];

  /** Every node gets the one `span`. */
  constructor(
    private readonly text: string,
    private readonly vocabulary: readonly Word[],
    private readonly span: Span,
  ) {}

  /** The next part. */
  next(isShared = false): unknown {
    let number = 0;
    let code = this.text.charCodeAt(this.position++);
    for (; code >= LEADING_ZERO; code = this.text.charCodeAt(this.position++))
      number = number * LEADING_BASE + code - LEADING_ZERO;
    const word = this.vocabulary[number * LAST_BASE + code - LAST_ZERO];
    if (typeof word !== "object") return word;
    switch (word[0]) {
      case "object": {
        const node: Record<string, unknown> = {};
        if (isShared) this.shared.push(node);
        for (const key of word[1]) node[key] = key === "span" ? this.span : this.next();
        return node;
      }
      case "list": {
        const list = new Array<unknown>(word[1]);
        if (isShared) this.shared.push(list);
        for (let k = 0; k < list.length; k++) list[k] = this.next();
        return list;
      }
      case "shared":
        return this.next(true);
      case "again":
        return this.shared[word[1]];
      case "bigint":
        return BigInt(word[1]);
      case "number":
        return Number(word[1]);
      case "undefined":
        return undefined;
    }
  }
}
